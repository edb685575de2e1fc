import { type Command, EDITING, keyName, LOOKING, REVIEWING } from "./commands.js";
import { button, make, openDialog } from "./dom.js";

type Row = readonly [how: string, what: string];

const MOUSE: readonly Row[] = [
  ["Drag", "Draw a span"],
  ["Shift+drag", "Draw over another annotation"],
  ["Double-click", "Add an instant"],
  ["Click an annotation", "Select it"],
  ["Drag it", "Move it. Select a marker or a long span first"],
  ["Drag its edge", "Resize it"],
  ["Click a name", "Mark the channel bad, or good again"],
  ["Ctrl+click a name", "Limit new annotations to it; with Shift, a range"],
  ["Click an epoch", "Reject it, or keep it"],
  ["Click a map", "Exclude the component, or keep it"],
  ["Wheel", "Scroll channels"],
  ["Shift+wheel", "Scroll time"],
  ["Ctrl+wheel", "Zoom at the pointer"],
  ["Alt+wheel", "Scale this type of channel"],
  ["Drag the time axis", "Scroll time"],
  ["Drop files", "Open them"],
];

function section(title: string, rows: readonly Row[]): HTMLElement {
  const terms = rows.flatMap(([how, what]) => [make("dt", {}, make("kbd", {}, how)), make("dd", {}, what)]);
  return make("section", {}, make("h3", {}, title), make("dl", {}, ...terms));
}

function rowsOf(commands: Readonly<Record<string, Command>>): Row[] {
  return Object.values(commands).map((command) => [keyName(command), command.title]);
}

export function showHelp(parent: ParentNode): void {
  const sections = [
    section("Mouse", MOUSE),
    section("Looking", rowsOf(LOOKING)),
    section("Reviewing", rowsOf(REVIEWING)),
    section("Annotating", rowsOf(EDITING)),
  ];
  const dialog = openDialog(
    parent,
    "Help",
    make("div", { className: "help" }, ...sections),
    make(
      "p",
      {},
      "Tab reaches the names, where ↑ and ↓ move and Enter is a click. Edges snap to samples. A label that starts with BAD marks data to leave out.",
    ),
    make(
      "footer",
      {},
      button("Close", () => dialog.close()),
    ),
  );
  dialog.scrollTop = 0;
}
