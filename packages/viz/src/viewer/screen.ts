import { type FormatPlugin, isEpochalError } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { formatNumber } from "../draw/numbers.js";
import { type Actions, commandFor, EDITING } from "./controls/commands.js";
import { changeDetector, make } from "./controls/dom.js";
import { showHelp } from "./controls/help.js";
import type { Messages } from "./controls/messages.js";
import type { Desk } from "./controls/panel.js";
import { proposalBar } from "./controls/proposal-bar.js";
import { decisionSaver, type Keeper } from "./controls/save-decisions.js";
import { saveDialog } from "./controls/save-dialog.js";
import { describeDisplay } from "./controls/settings.js";
import { sidePanel } from "./controls/side-panel.js";
import { toolbar } from "./controls/toolbar.js";
import { saveFormats } from "./files/save.js";
import { NO_CHOICES } from "./model/choices.js";
import type { Workspace } from "./model/workspace.js";
import { stage } from "./stage/stage.js";

/** What a screen gets from the viewer around it. */
export interface Surroundings {
  readonly root: ShadowRoot;
  readonly plugins: readonly FormatPlugin[];
  readonly messages: Messages;
  /** Without it, saving is a download. */
  readonly keep?: Keeper;
  chooseFiles(): void;
  onChange(): void;
}

/** The toolbar, the traces, the side panel and the status bar of one recording. */
export interface Screen extends Desk {
  readonly element: HTMLElement;
  focus(): void;
  close(): void;
}

/** CSS pixels under which the side panel starts folded away. */
const NARROW = 800;

function takesKeys(target: EventTarget | null): boolean {
  return target instanceof HTMLInputElement && !["checkbox", "range"].includes(target.type);
}

export function makeScreen(workspace: Workspace, around: Surroundings): Screen {
  const { root, messages } = around;
  const { raw, editor, review } = workspace;
  const said = make("span", { className: "said", role: "status" });
  let frame: number | undefined;
  /** Something was said since the last redraw, which the selection's own announcement must not replace. */
  let hasSpoken = false;
  const desk: Desk = {
    workspace,
    say(text) {
      said.textContent = text;
      hasSpoken = true;
    },
    act(action) {
      try {
        action?.();
      } catch (error) {
        if (isEpochalError(error) && error.code === "locked") desk.say(error.problem);
        else messages.onError(error);
      }
      try {
        workspace.show();
      } catch (error) {
        // A decision has left no channel for the reference or the projections.
        messages.onError(error);
        workspace.show({ reference: "", proj: false });
      }
      frame ??= requestAnimationFrame(update);
    },
  };
  /** Whether the user has folded the side panel away. Until they say, the width decides. */
  let wish: boolean | undefined;
  const isFolded = (): boolean => wish ?? element.clientWidth < NARROW;
  const actions: Actions = {
    ...desk,
    open: around.chooseFiles,
    save: decisionSaver(root, around.keep, desk, messages),
    export:
      workspace.data.type === "raw"
        ? saveDialog(
            root,
            saveFormats(around.plugins),
            desk,
            messages,
            () => !around.keep && editor.choices === NO_CHOICES,
          )
        : () => desk.say("Annotations are exported from a recording, not from epochs."),
    fold() {
      wish = !isFolded();
    },
    help: () => showHelp(root),
    relabel() {
      if (!workspace.selected) return;
      wish = false;
      const label = side.showLabel();
      label.focus();
      label.select();
    },
  };

  const traces = stage(desk, { onNotice: messages.onceEach(), onError: messages.onError });
  const [tools, bar, side] = [toolbar(actions, isFolded), proposalBar(actions), sidePanel(actions)] as const;
  const [steps, tally] = [make("em"), make("span", { className: "tally" })];
  const unsaved = make("strong", {}, "Unsaved edits");
  const extent = workspace.data.type === "raw" ? `, ${formatNumber(raw.nTimes / workspace.rate, 6)} s` : "";
  const facts = `${counted(raw.chNames.length, "channel")}, ${formatNumber(workspace.rate, 6)} Hz${extent}`;
  const element = make(
    "div",
    { className: "screen", tabIndex: -1 },
    tools.element,
    bar.element,
    traces.element,
    side.element,
    make(
      "footer",
      {},
      make("h1", {}, workspace.name),
      make("span", { className: "facts" }, facts),
      tally,
      steps,
      unsaved,
      said,
      traces.readout,
    ),
  );
  const focus = (): void => traces.plot.focus({ preventScroll: true });

  const [isOther, wasEdited] = [changeDetector(), changeDetector()];
  function update(): void {
    frame = undefined;
    const focused = root.activeElement;
    side.element.hidden = isFolded();
    for (const panel of [tools, bar, traces, side]) if (panel !== side || !isFolded()) panel.update();
    steps.textContent = describeDisplay(workspace.display);
    tally.textContent =
      review.epochs && `${review.rejected.size} of ${counted(review.epochs.length, "epoch")} rejected`;
    // A control that has gone takes the focus with it, and the keys would stop working.
    if (
      focused &&
      (root.activeElement ?? focused) === focused &&
      (!focused.checkVisibility() || focused.matches(":disabled"))
    )
      focus();
    unsaved.hidden = !editor.hasUnsavedEdits;
    const { selected } = workspace;
    if (isOther(selected) && !hasSpoken)
      said.textContent =
        selected && `${selected.item.description} at ${workspace.secondsAt(selected.start)} s`;
    hasSpoken = false;
    if (wasEdited(editor.revision, editor.hasUnsavedEdits)) around.onChange();
  }

  element.addEventListener("keydown", (event) => {
    const command = commandFor(event);
    if (takesKeys(event.target)) {
      const input = event.target as HTMLInputElement;
      if (event.key === "Escape" && input.dataset.shown !== undefined) input.value = input.dataset.shown;
      const isFileCommand = [EDITING.save, EDITING.export, EDITING.open].some((one) => one === command);
      // Leaving a field makes it take effect.
      if (isFileCommand || (!event.isComposing && ["Enter", "Escape"].includes(event.key))) focus();
      if (!isFileCommand) return;
    }
    if (!command) return;
    event.preventDefault();
    desk.act(() => command.run(workspace, actions));
  });
  desk.act();

  return {
    ...desk,
    element,
    focus,
    close() {
      traces.close();
      if (frame !== undefined) cancelAnimationFrame(frame);
      // With one for ever pending, no other frame is asked for.
      frame = Number.NaN;
      element.remove();
    },
  };
}
