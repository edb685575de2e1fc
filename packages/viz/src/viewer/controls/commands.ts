// Every key of the viewer. The toolbar and the help are made from this table too.
import { drawn, instant, moved } from "../model/edges.js";
import type { Workspace } from "../model/workspace.js";
import { judgeProposal, stepProposal, toggleEpoch } from "./deciding.js";
import type { Desk } from "./panel.js";

/** What commands need beyond the workspace. */
export interface Actions extends Desk {
  open(): void;
  save(): void;
  export(): void;
  /** Folds the side panel away, or out again. */
  fold(): void;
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
    if (workspace.display.showsEpochs) {
      workspace.goToEpoch(
        workspace.currentEpoch + (workspace.epoch === workspace.currentEpoch ? direction : 0),
      );
      const { review, currentEpoch: epoch } = workspace;
      return say(
        `Epoch ${epoch}, ${review.epochNames[epoch].label}${review.rejected.has(epoch) ? ", rejected" : ""}`,
      );
    }
    const entry = workspace.neighbour(direction);
    if (entry) workspace.goTo(entry);
    else say(`There is no ${direction > 0 ? "later" : "earlier"} annotation.`);
  };
}

function inRecording(run: (workspace: Workspace) => void): Command["run"] {
  return (workspace, { say }) =>
    workspace.display.showsEpochs
      ? say("Annotations are drawn on the recording, not on epochs.")
      : run(workspace);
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
  earlier: command("ArrowLeft", "Earlier", ({ view }) => view.page(-0.25)),
  later: command("ArrowRight", "Later", ({ view }) => view.page(0.25)),
  pageBack: command("Shift+ArrowLeft", "A window earlier", ({ view }) => view.page(-1)),
  pageOn: command("Shift+ArrowRight", "A window later", ({ view }) => view.page(1)),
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
  butterfly: command("B", "Butterfly", (workspace) =>
    workspace.show({ butterfly: !workspace.display.butterfly, showsComponents: false }),
  ),
  fold: command("S", "Fold the side panel", (_, { fold }) => fold()),
};

export const REVIEWING = {
  epochs: command("V", "Epochs, or the recording", (workspace, { say }) => {
    if (!workspace.review.epochs) say("There are no epochs.");
    else if (workspace.data.type === "raw") workspace.show({ showsEpochs: !workspace.display.showsEpochs });
  }),
  reject: command("E", "Reject the epoch at hand, or keep it", (workspace, { say }) =>
    workspace.display.showsEpochs
      ? toggleEpoch(workspace, workspace.currentEpoch, say)
      : say("No epochs are on show."),
  ),
  components: command("C", "Components, or channels", (workspace, { say }) =>
    workspace.review.decomposition
      ? workspace.show({ showsComponents: !workspace.display.showsComponents })
      : say("No decomposition is open."),
  ),
  before: command("O", "Also the traces before removal", (workspace) =>
    workspace.show({ before: !workspace.display.before }),
  ),
  nextProposal: command(".", "Next proposal", (workspace, { say }) => stepProposal(workspace, 1, say)),
  previousProposal: command(",", "Previous proposal", (workspace, { say }) =>
    stepProposal(workspace, -1, say),
  ),
  accept: command("Y", "Accept it", (workspace, { say }) => judgeProposal(workspace, true, say)),
  discard: command("X", "Throw it out", (workspace, { say }) => judgeProposal(workspace, false, say)),
};

export const EDITING = {
  next: command("N", "Next annotation or epoch", step(1)),
  previous: command("P", "Previous annotation or epoch", step(-1)),
  span: command(
    "A",
    "Add a span in the middle",
    inRecording((workspace) => {
      const { middle, length } = workspace.view;
      workspace.add(drawn(middle - length / 20, middle + length / 20, workspace.raw));
    }),
  ),
  instant: command(
    "I",
    "Add an instant in the middle",
    inRecording((workspace) => workspace.add(instant(workspace.view.middle, workspace.raw))),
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
  save: command("Ctrl+S", "Save the decisions", (_, { save }) => save()),
  export: command("Ctrl+E", "Export the annotations", (_, actions) => actions.export()),
  open: command("Ctrl+O", "Open files", (_, { open }) => open()),
  help: command("? F1", "Help", (_, { help }) => help()),
};

const ALL: readonly Command[] = [LOOKING, REVIEWING, EDITING].flatMap((table) => Object.values(table));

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
