import { counted } from "@epochal/core-spec/plugin";
import { type Actions, type Command, EDITING, keyName, LOOKING } from "./commands.js";
import { button, changeDetector, field, labelled, make, setField } from "./dom.js";
import type { Panel } from "./panel.js";

const MOST_SUGGESTIONS = 200;
/** The id of the list of descriptions that fields suggest. */
export const LABELS_ID = "labels";

/** A button that runs a command. One that shows only a sign is named by the command. */
export function commandButton(text: string, command: Command, actions: Actions): HTMLButtonElement {
  return button(text, () => actions.act(() => command.run(actions.workspace, actions)), {
    title: `${command.title} (${keyName(command)})`,
    ariaLabel: text.length === 1 ? command.title : null,
  });
}

export function toolbar(actions: Actions): Panel {
  const { workspace, act } = actions;
  const { view, editor, rate, chosen } = workspace;
  const press = (text: string, command: Command): HTMLButtonElement => commandButton(text, command, actions);
  const group = (ariaLabel: string, ...controls: (HTMLElement | string)[]): HTMLElement =>
    make("div", { role: "group", ariaLabel }, ...controls);
  const number = (enter: (value: number) => void): HTMLInputElement =>
    field({ type: "number", step: "any", min: "0" }, ({ valueAsNumber }) =>
      act(() => Number.isFinite(valueAsNumber) && enter(valueAsNumber)),
    );

  const [save, undo, redo] = [
    press("Save…", EDITING.save),
    press("Undo", EDITING.undo),
    press("Redo", EDITING.redo),
  ];
  const from = number((seconds) => view.show(seconds * rate));
  const length = number((seconds) => view.show(view.start, seconds * rate));
  const rows = number((count) => view.showRows(view.firstRow, count));
  rows.step = "1";
  const label = make("input", { value: workspace.label, spellcheck: false });
  label.oninput = () => {
    workspace.label = label.value;
  };
  label.setAttribute("list", LABELS_ID);
  const suggestions = make("datalist", { id: LABELS_ID });
  const scope = button("", () => act(() => chosen.clear()));
  const element = make(
    "header",
    {},
    group("File", press("Open…", EDITING.open), save, undo, redo),
    group(
      "Time",
      labelled("From (s)", from),
      labelled("Length (s)", length),
      press("−", LOOKING.zoomOut),
      press("+", LOOKING.zoomIn),
      press("All", LOOKING.whole),
    ),
    group(
      "Traces",
      labelled("Channels", rows),
      make("span", {}, "Size"),
      press("−", LOOKING.smaller),
      press("+", LOOKING.larger),
      press("Fit", LOOKING.fit),
    ),
    group("New annotations", labelled("Draw", label), scope, suggestions),
    press("Help", EDITING.help),
  );

  const wasEdited = changeDetector();
  const seconds = (samples: number): string => String(Number(workspace.secondsAt(samples)));
  return {
    element,
    update() {
      setField(from, seconds(view.start));
      setField(length, seconds(view.length));
      setField(rows, String(view.rows));
      // A disabled button would lose the focus, and with it the keys.
      undo.ariaDisabled = String(!editor.canUndo);
      redo.ariaDisabled = String(!editor.canRedo);
      save.className = editor.hasUnsavedEdits ? "primary" : "";
      scope.ariaDisabled = String(chosen.size === 0);
      scope.textContent = chosen.size === 0 ? "on all channels" : `on ${counted(chosen.size, "channel")} ×`;
      scope.title = chosen.size === 0 ? "Click channel names to choose some" : "Go back to all channels";
      if (!wasEdited(editor.revision)) return;
      const common = [...editor.counts].sort(([, a], [, b]) => b - a).slice(0, MOST_SUGGESTIONS);
      suggestions.replaceChildren(...common.map(([value]) => make("option", { value })));
    },
  };
}
