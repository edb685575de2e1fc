import { type FormatPlugin, isEpochalError } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { formatNumber } from "../draw/numbers.js";
import { type Actions, commandFor, EDITING } from "./controls/commands.js";
import { changeDetector, make } from "./controls/dom.js";
import { showHelp } from "./controls/help.js";
import { inspector } from "./controls/inspector.js";
import { annotationList } from "./controls/list.js";
import type { Messages } from "./controls/messages.js";
import type { Desk } from "./controls/panel.js";
import { saveDialog } from "./controls/save-dialog.js";
import { toolbar } from "./controls/toolbar.js";
import { saveFormats } from "./files/save.js";
import type { Workspace } from "./model/workspace.js";
import { stage } from "./stage/stage.js";

/** What a screen gets from the viewer around it. */
export interface Surroundings {
  readonly root: ShadowRoot;
  readonly plugins: readonly FormatPlugin[];
  readonly messages: Messages;
  chooseFiles(): void;
  onChange(): void;
}

/** The toolbar, the traces, the side panel and the status bar of one recording. */
export interface Screen extends Desk {
  readonly element: HTMLElement;
  focus(): void;
  close(): void;
}

function takesKeys(target: EventTarget | null): boolean {
  return target instanceof HTMLInputElement && !["checkbox", "range"].includes(target.type);
}

export function makeScreen(workspace: Workspace, around: Surroundings): Screen {
  const { root, messages } = around;
  const { raw, editor } = workspace;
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
      frame ??= requestAnimationFrame(update);
    },
  };
  const actions: Actions = {
    ...desk,
    open: around.chooseFiles,
    save: saveDialog(root, saveFormats(around.plugins), desk, messages),
    help: () => showHelp(root),
    relabel() {
      details.update();
      details.label.focus();
      details.label.select();
    },
  };

  const traces = stage(desk, { onNotice: messages.onceEach(), onError: messages.onError });
  const [tools, details, list] = [toolbar(actions), inspector(actions), annotationList(actions)] as const;
  const unsaved = make("strong", {}, "Unsaved edits");
  const facts = `${counted(raw.chNames.length, "channel")}, ${formatNumber(workspace.rate, 6)} Hz, ${formatNumber(raw.nTimes / workspace.rate, 6)} s`;
  const element = make(
    "div",
    { className: "screen", tabIndex: -1 },
    tools.element,
    traces.element,
    make("aside", {}, details.element, list.element),
    make(
      "footer",
      {},
      make("h1", {}, workspace.name),
      make("span", {}, facts),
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
    for (const panel of [tools, traces, details, list]) panel.update();
    // A control that has gone takes the focus with it, and the keys would stop working.
    if (focused && (!focused.checkVisibility() || focused.matches(":disabled"))) focus();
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
      const isFileCommand = command === EDITING.save || command === EDITING.open;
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
