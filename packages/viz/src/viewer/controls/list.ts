import type { Entry } from "../model/editor.js";
import { type Actions, EDITING } from "./commands.js";
import { button, changeDetector, make } from "./dom.js";
import type { Panel } from "./panel.js";
import { commandButton } from "./toolbar.js";

const MOST_ROWS = 100;

/** The annotations in the window, with a filter that also holds for the traces and for next and previous. */
export function annotationList(actions: Actions): Panel {
  const { workspace, act } = actions;
  const { editor, view } = workspace;
  const filter = make("input", {
    type: "search",
    placeholder: "Filter by label",
    ariaLabel: "Filter by label",
  });
  filter.oninput = () =>
    act(() => {
      workspace.filter = filter.value;
    });
  const [summary, list] = [make("p"), make("ul")];
  const steps = [commandButton("‹", EDITING.previous, actions), commandButton("›", EDITING.next, actions)];
  const element = make(
    "section",
    { className: "list", ariaLabel: "Annotations" },
    make("h2", {}, "Annotations"),
    make("div", { className: "buttons" }, filter, ...steps),
    summary,
    list,
  );

  function rowFor(entry: Entry): HTMLLIElement {
    const { description } = entry.item;
    const row = button("", () => act(() => workspace.goTo(entry)), { title: description });
    row.append(
      make("span", {}, description || "(no label)"),
      make("time", {}, workspace.secondsAt(entry.start)),
    );
    row.style.borderLeftColor = workspace.colorOf(description);
    return make("li", {}, row);
  }

  let rows = new Map<Entry, HTMLLIElement>();
  const [hasChanged, isOther] = [changeDetector(), changeDetector()];
  return {
    element,
    update() {
      const { selected } = workspace;
      if (!hasChanged(editor.revision, view.start, view.length, view.epochLength, workspace.filter, selected))
        return;
      const inView = workspace.inView();
      const first = selected ? Math.max(0, Math.floor(inView.indexOf(selected) / MOST_ROWS) * MOST_ROWS) : 0;
      const listed = inView.slice(first, first + MOST_ROWS);
      const part = listed.length < inView.length ? ` (${listed.length} listed)` : "";
      summary.textContent = `${inView.length} of ${editor.entries.length} in view${part}`;
      // Rows are kept while they stay, as one that is replaced loses the focus.
      if (listed.length !== rows.size || listed.some((entry) => !rows.has(entry))) {
        rows = new Map(listed.map((entry) => [entry, rows.get(entry) ?? rowFor(entry)]));
        list.replaceChildren(...rows.values());
      }
      for (const [entry, row] of rows) row.children[0].ariaCurrent = entry === selected ? "true" : null;
      if (isOther(selected) && selected) rows.get(selected)?.scrollIntoView({ block: "nearest" });
    },
  };
}
