import { typeName } from "../../channels/units.js";
import { button, changeDetector, make } from "../controls/dom.js";
import type { Desk, Panel } from "../controls/panel.js";
import type { Frame } from "./frame.js";

/** CSS pixels that a name needs. In lower rows, only some channels are named. */
const NAME_HEIGHT = 11;

/** The names beside the traces. Pressing one chooses its channel for new annotations, and with Shift a range. */
export function channelNames(frame: () => Frame, { workspace, act }: Desk): Panel {
  const { raw, view, chosen } = workspace;
  const element = make("div", {
    className: "names",
    role: "group",
    ariaLabel: "Channels for new annotations",
  });
  const longest = raw.chNames.reduce((most, name) => Math.max(most, name.length), 4);
  element.style.width = `${Math.min(22, longest) * 7.5 + 18}px`;
  const hasMoved = changeDetector();
  let buttons = new Map<string, HTMLButtonElement>();
  let lastPressed: number | undefined;

  function press(index: number, isRange: boolean): void {
    const from = isRange ? (lastPressed ?? index) : index;
    const isOn = !chosen.has(raw.chNames[index]);
    for (const name of raw.chNames.slice(Math.min(from, index), Math.max(from, index) + 1)) {
      if (isOn) chosen.add(name);
      else chosen.delete(name);
    }
    lastPressed = index;
  }

  function nameButton(index: number): HTMLButtonElement {
    const { name, type } = raw.info.channels[index];
    const isBad = raw.info.bads.includes(name);
    const title = `${name}: ${typeName(type)}${isBad ? ", marked bad" : ""}`;
    const made = button(name, () => undefined, { title, className: isBad ? "bad" : "" });
    made.onclick = (event) => act(() => press(index, event.shiftKey));
    return made;
  }

  function layOut(): void {
    const every = Math.ceil(NAME_HEIGHT / frame().pitch);
    const height = Math.min(22, every * frame().pitch);
    const hadFocus = element.matches(":focus-within");
    const kept = buttons;
    const focused = [...kept.values()].find((one) => one.matches(":focus"));
    buttons = new Map();
    for (let index = view.firstRow; index < view.firstRow + view.rows; index += every) {
      const made = kept.get(raw.chNames[index]) ?? nameButton(index);
      made.style.top = `${frame().y(index) + (frame().pitch - height) / 2}px`;
      made.style.height = `${height}px`;
      buttons.set(raw.chNames[index], made);
    }
    element.replaceChildren(...buttons.values());
    if (hadFocus) (focused?.isConnected ? focused : [...buttons.values()][0]).focus({ preventScroll: true });
  }

  return {
    element,
    update() {
      if (hasMoved(view.firstRow, view.rows, frame().pitch)) layOut();
      for (const [name, made] of buttons) made.ariaPressed = String(chosen.has(name));
    },
  };
}
