// Every key of the viewer. The toolbar and the help are made from this table too.
import { drawn, instant, moved } from "../model/edges.js";
import type { Workspace } from "../model/workspace.js";
import type { Desk } from "./panel.js";

/** What commands need beyond the workspace. */
export interface Actions extends Desk {
  open(): void;
  save(): void;
  help(): void;
  relabel(): void;
}

export interface Command {
  /** Values of `KeyboardEvent.key`, after `Ctrl+` (also ⌘) and `Shift+`. The help shows the first. */
  readonly keys: readonly string[];
  readonly title: string;
  run(workspace: Workspace, actions: Actions): unknown;
}

function command(keys: string, title: string, run: Command["run"]): Command {
  return { keys: keys.split(" "), title, run };
}

function step(direction: 1 | -1): Command["run"] {
  return (workspace, { say }) => {
    const entry = workspace.neighbour(direction);
    if (entry) workspace.goTo(entry);
    else say(`There is no ${direction > 0 ? "later" : "earlier"} annotation.`);
  };
}

function nudge(by: number): Command["run"] {
  return (workspace) => {
    if (!workspace.selected) return;
    workspace.change(moved(workspace.selected.item, by, workspace.raw));
    workspace.goTo(workspace.selected);
  };
}

function zoom(factor: number): Command["run"] {
  return ({ view, selected }) => {
    const isOnShow = selected && selected.start >= view.start && selected.start <= view.stop;
    view.zoom(factor, isOnShow ? selected.start : view.middle);
  };
}

function remove(workspace: Workspace, { say }: Actions): void {
  if (!workspace.selected) return;
  workspace.editor.remove(workspace.selected);
  say(`Deleted ${workspace.selected.item.description}.`);
  workspace.selected = null;
}

/** Wider than any gap between round spacings, so that each press shows. */
const GAIN_STEP = 1.7;

export const LOOKING = {
  earlier: command("ArrowLeft", "Earlier", ({ view }) => view.scroll(-0.25)),
  later: command("ArrowRight", "Later", ({ view }) => view.scroll(0.25)),
  pageBack: command("Shift+ArrowLeft", "A window earlier", ({ view }) => view.scroll(-1)),
  pageOn: command("Shift+ArrowRight", "A window later", ({ view }) => view.scroll(1)),
  start: command("Home", "To the start", ({ view }) => view.show(0)),
  end: command("End", "To the end", ({ view }) => view.show(view.nTimes)),
  zoomIn: command("+ =", "Zoom in", zoom(0.5)),
  zoomOut: command("- _", "Zoom out", zoom(2)),
  whole: command("0", "Show the whole recording", ({ view }) => view.show(0, view.nTimes)),
  up: command("ArrowUp", "A channel up", ({ view }) => view.showRows(view.firstRow - 1)),
  down: command("ArrowDown", "A channel down", ({ view }) => view.showRows(view.firstRow + 1)),
  pageUp: command("PageUp", "A page of channels up", ({ view }) => view.showRows(view.firstRow - view.rows)),
  pageDown: command("PageDown", "A page of channels down", ({ view }) =>
    view.showRows(view.firstRow + view.rows),
  ),
  fewer: command("Shift+ArrowUp", "Fewer channels", ({ view }) =>
    view.showRows(view.firstRow, Math.floor(view.rows / 1.25)),
  ),
  more: command("Shift+ArrowDown", "More channels", ({ view }) =>
    view.showRows(view.firstRow, Math.ceil(view.rows * 1.25)),
  ),
  larger: command("]", "Larger traces", ({ scales }) => scales.amplify(GAIN_STEP)),
  smaller: command("[", "Smaller traces", ({ scales }) => scales.amplify(1 / GAIN_STEP)),
  fit: command("F", "Fit the traces to this window", ({ scales }) => scales.reset()),
};

export const EDITING = {
  next: command("N", "Next annotation", step(1)),
  previous: command("P", "Previous annotation", step(-1)),
  span: command("A", "Add a span in the middle", (workspace) => {
    const { middle, length } = workspace.view;
    workspace.add(drawn(middle - length / 20, middle + length / 20, workspace.raw));
  }),
  instant: command("I", "Add an instant in the middle", (workspace) =>
    workspace.add(instant(workspace.view.middle, workspace.raw)),
  ),
  back: command("J", "Move it a sample earlier", nudge(-1)),
  on: command("K", "Move it a sample later", nudge(1)),
  relabel: command("R F2", "Relabel it", (_, { relabel }) => relabel()),
  remove: command("Delete Backspace", "Delete it", remove),
  deselect: command("Escape", "Select none, then choose no channel", (workspace) => {
    if (!workspace.selected) workspace.chosen.clear();
    workspace.selected = null;
  }),
  undo: command(
    "Ctrl+Z",
    "Undo",
    (workspace) => workspace.editor.canUndo && workspace.goTo(workspace.editor.undo()),
  ),
  redo: command(
    "Ctrl+Shift+Z Ctrl+Y",
    "Redo",
    (workspace) => workspace.editor.canRedo && workspace.goTo(workspace.editor.redo()),
  ),
  save: command("Ctrl+S", "Save the annotations", (_, { save }) => save()),
  open: command("Ctrl+O", "Open a recording or annotations", (_, { open }) => open()),
  help: command("? F1", "Help", (_, { help }) => help()),
};

const ALL: readonly Command[] = [...Object.values(LOOKING), ...Object.values(EDITING)];

/** The command of a key. Shift and AltGr only say how a sign such as `?` or `]` was typed. */
export function commandFor(
  event: Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "shiftKey" | "altKey">,
): Command | undefined {
  const isSign = event.key.length === 1 && !/[a-z]/i.test(event.key);
  if (event.altKey && !isSign) return undefined;
  const hasControl = (event.ctrlKey || event.metaKey) && !event.altKey;
  const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const name = `${hasControl ? "Ctrl+" : ""}${event.shiftKey && !isSign ? "Shift+" : ""}${key}`;
  return ALL.find(({ keys }) => keys.includes(name));
}

const ARROWS: Readonly<Record<string, string>> = { Left: "←", Right: "→", Up: "↑", Down: "↓" };

export function keyName({ keys: [key] }: Command): string {
  return key.replace(/Arrow(\w+)/, (_, side) => ARROWS[side]);
}
