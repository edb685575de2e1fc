import { typeName } from "../../channels/units.js";
import { componentMap, describeComponent } from "../controls/component-maps.js";
import { toggleChannel, toggleComponent } from "../controls/deciding.js";
import { button, changeDetector, make } from "../controls/dom.js";
import type { Desk, Panel } from "../controls/panel.js";
import type { Row } from "../model/rows.js";
import type { Frame } from "./frame.js";

/** CSS pixels that a name needs. In lower rows, only some channels are named. */
const NAME_HEIGHT = 11;
const COMPONENTS_WIDTH = 150;

/**
 * The names beside the traces. Pressing one marks its channel bad or excludes its component. With Ctrl it chooses the
 * channel for new annotations, and with Shift a range. They are one stop of Tab, within which the arrows move.
 */
export function channelNames(frame: () => Frame, { workspace, act, say }: Desk): Panel {
  const { view, chosen, review } = workspace;
  const element = make("div", { className: "names", role: "group", ariaLabel: "Names of the traces" });
  const [hasMoved, isOtherSheet] = [changeDetector(), changeDetector()];
  let shown = new Map<number, HTMLElement>();
  let lastChosen: number | undefined;
  /** The row that has the focus, or would get it. */
  let current = 0;

  function choose(row: number, isRange: boolean): void {
    const { rows } = workspace.sheet;
    const from = isRange && chosen.size > 0 ? (lastChosen ?? row) : row;
    const isOn = !chosen.has(rows[row].name);
    for (const { name } of rows.slice(Math.min(from, row), Math.max(from, row) + 1)) {
      if (isOn) chosen.add(name);
      else chosen.delete(name);
    }
    lastChosen = row;
  }

  function nameOf({ name, channels }: Row, row: number): HTMLElement {
    const { sheet, display } = workspace;
    if (sheet.isButterfly) return make("span", { title: name }, name);
    const ica = display.showsComponents ? review.decomposition?.ica : undefined;
    const type = typeName(sheet.info.channels[channels[0]].type);
    const title = ica ? describeComponent(ica, row) : `${name}: ${type}. A click marks it bad or good.`;
    const made = button(ica ? "" : name, () => undefined, { title });
    if (ica) {
      const label = make("small", {}, ica.components[row].label?.replaceAll("_", " ") ?? "");
      made.append(make("span", {}, make("span", {}, name), label), componentMap(ica, row));
    }
    made.onclick = ({ shiftKey, ctrlKey, metaKey }) =>
      act(() => {
        current = row;
        if (ica) toggleComponent(workspace, row, say);
        else if (shiftKey || ctrlKey || metaKey) choose(row, shiftKey);
        else toggleChannel(workspace, name, say);
      });
    return made;
  }

  function layOut(): void {
    const { sheet, display } = workspace;
    if (isOtherSheet(sheet.rows)) {
      shown.clear();
      const longest = sheet.rows.reduce((most, { name }) => Math.max(most, name.length), 4);
      element.style.width = `${display.showsComponents ? COMPONENTS_WIDTH : Math.min(22, longest) * 7.5 + 18}px`;
      element.classList.toggle("with-maps", display.showsComponents);
    }
    const { pitch } = frame();
    const every = Math.ceil(NAME_HEIGHT / pitch);
    const height = Math.min(display.showsComponents ? 84 : 22, every * pitch);
    const kept = shown;
    shown = new Map();
    for (let row = view.firstRow; view.hasRow(row); row += every) {
      const made = kept.get(row) ?? nameOf(sheet.rows[row], row);
      made.style.top = `${frame().y(row) + (pitch - height) / 2}px`;
      made.style.height = `${height}px`;
      shown.set(row, made);
    }
    element.replaceChildren(...shown.values());
  }

  element.onkeydown = (event) => {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    // After a click, the arrows go on scrolling.
    if (!step || event.shiftKey || !isByKeys) return;
    event.stopPropagation();
    event.preventDefault();
    const rows = [...shown.keys()];
    act(() => {
      const next = rows[rows.indexOf(current) + step];
      if (next === undefined) view.showRows(view.firstRow + step);
      current = next ?? current + step;
    });
  };
  let isByKeys = false;
  element.addEventListener("focusin", ({ target }) => {
    isByKeys = (target as HTMLElement).matches(":focus-visible");
  });

  return {
    element,
    update() {
      const { sheet, display } = workspace;
      const hadFocus = element.matches(":focus-within");
      if (hasMoved(sheet.rows, view.firstRow, view.rows, frame().pitch)) layOut();
      if (sheet.isButterfly) return;
      current = [...shown.keys()].reduce((a, b) => (Math.abs(b - current) < Math.abs(a - current) ? b : a));
      for (const [row, made] of shown) {
        const { name } = sheet.rows[row];
        const isOut = display.showsComponents ? review.isExcluded(row) : review.bads.includes(name);
        made.ariaPressed = String(isOut);
        made.classList.toggle("bad", isOut);
        made.classList.toggle("chosen", !display.showsComponents && chosen.has(name));
        made.tabIndex = row === current ? 0 : -1;
      }
      if (hadFocus) shown.get(current)?.focus({ preventScroll: true });
    },
  };
}
