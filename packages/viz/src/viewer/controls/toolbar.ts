import { counted } from "@epochal/core-spec/plugin";
import { type Actions, type Command, EDITING, keyName, LOOKING, REVIEWING } from "./commands.js";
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

export function toolbar(actions: Actions, isFolded: () => boolean): Panel {
  const { workspace, act } = actions;
  const { view, editor, rate, chosen, review } = workspace;
  const press = (text: string, command: Command): HTMLButtonElement => commandButton(text, command, actions);
  const group = (ariaLabel: string, ...controls: (HTMLElement | string)[]): HTMLElement =>
    make("div", { role: "group", ariaLabel }, ...controls);
  const number = (enter: (value: number) => void): HTMLInputElement =>
    field({ type: "number", step: "any", min: "0" }, ({ valueAsNumber }) =>
      act(() => Number.isFinite(valueAsNumber) && enter(valueAsNumber)),
    );

  const [save, undo, redo] = [
    press("Save", EDITING.save),
    press("Undo", EDITING.undo),
    press("Redo", EDITING.redo),
  ];
  /** The samples in what the fields count: a second or an epoch. */
  const unit = (): number => view.epochLength || rate;
  const from = number((place) => view.show(place * unit()));
  const length = number((count) => view.show(view.start, count * unit()));
  const [fromLabel, lengthLabel] = [labelled("", from), labelled("", length)];
  const tabs = (
    ariaLabel: string,
    key: "showsEpochs" | "showsComponents",
    { keys }: Command,
    ...texts: string[]
  ): Panel => {
    const buttons = texts.map((text, i) =>
      button(text, () => act(() => workspace.show({ [key]: i > 0 })), {
        title: `Show the ${text.toLowerCase()} (${keys[0]})`,
      }),
    );
    return {
      element: make("div", { className: "tabs", role: "group", ariaLabel }, ...buttons),
      update() {
        for (const [i, made] of buttons.entries())
          made.ariaPressed = String(workspace.display[key] === i > 0);
      },
    };
  };
  const timeTabs = tabs("Time", "showsEpochs", REVIEWING.epochs, "Recording", "Epochs");
  timeTabs.element.hidden = !review.epochs || workspace.data.type === "epochs";
  const rowTabs = tabs("Rows", "showsComponents", REVIEWING.components, "Channels", "Components");
  const exporter = press("Export…", EDITING.export);
  exporter.hidden = workspace.data.type === "epochs";
  const fold = press("Panel", LOOKING.fold);
  const rows = number((count) => view.showRows(view.firstRow, count));
  rows.step = "1";
  const rowsLabel = labelled("", rows);
  const label = make("input", {
    value: workspace.label,
    spellcheck: false,
    title: "The label of new annotations",
  });
  label.oninput = () => {
    workspace.label = label.value;
  };
  label.setAttribute("list", LABELS_ID);
  const suggestions = make("datalist", { id: LABELS_ID });
  const scope = button("", () => act(() => chosen.clear()), { title: "Go back to all channels" });
  const drawing = group("New annotations", labelled("Draw", label), scope, suggestions);
  drawing.hidden = exporter.hidden;
  const element = make(
    "header",
    {},
    group("File", press("Open…", EDITING.open), save, exporter, undo, redo),
    timeTabs.element,
    rowTabs.element,
    group(
      "Window",
      fromLabel,
      lengthLabel,
      press("−", LOOKING.zoomOut),
      press("+", LOOKING.zoomIn),
      press("All", LOOKING.whole),
    ),
    group(
      "Traces",
      rowsLabel,
      make("span", {}, "Size"),
      press("−", LOOKING.smaller),
      press("+", LOOKING.larger),
      press("Fit", LOOKING.fit),
    ),
    drawing,
    group("More", press("Help", EDITING.help), fold),
  );

  const wasEdited = changeDetector();
  const seconds = (samples: number): string =>
    String(Number(view.epochLength ? (samples / unit()).toFixed(2) : workspace.secondsAt(samples)));
  return {
    element,
    update() {
      const { showsEpochs, showsComponents, butterfly } = workspace.display;
      fromLabel.children[0].textContent = showsEpochs ? "From epoch" : "From (s)";
      lengthLabel.children[0].textContent = showsEpochs ? "Shown" : "Length (s)";
      label.disabled = showsEpochs;
      rowsLabel.children[0].textContent = showsComponents || butterfly ? "Rows" : "Channels";
      rowTabs.element.hidden = !review.decomposition;
      for (const panel of [timeTabs, rowTabs]) panel.update();
      fold.ariaExpanded = String(!isFolded());
      setField(from, seconds(view.start));
      setField(length, seconds(view.length));
      setField(rows, String(view.rows));
      // A disabled button would lose the focus, and with it the keys.
      undo.ariaDisabled = String(!editor.canUndo);
      redo.ariaDisabled = String(!editor.canRedo);
      save.className = editor.hasUnsavedEdits ? "primary" : "";
      scope.hidden = chosen.size === 0;
      scope.textContent = `on ${counted(chosen.size, "channel")} ×`;
      if (!wasEdited(editor.revision)) return;
      const common = [...editor.counts].sort(([, a], [, b]) => b - a).slice(0, MOST_SUGGESTIONS);
      suggestions.replaceChildren(...common.map(([value]) => make("option", { value })));
    },
  };
}
