import { type Annotation, type Rational, spanToSamples } from "@epochal/core-spec";
import { instant, moved, resized, type Times } from "../model/edges.js";
import { type Actions, EDITING } from "./commands.js";
import { button, changeDetector, field, labelled, make, setField } from "./dom.js";
import type { Panel } from "./panel.js";
import { commandButton, LABELS_ID } from "./toolbar.js";

/** A decimal where that is exact, and else the fraction too. */
function exactSeconds(time: Rational): string {
  const decimal = time.toDecimal();
  return decimal !== null && decimal.length <= 14 ? `${decimal} s` : `${time.toFixed(6)} s (${time})`;
}

function factsOf({ onset, duration, chNames, id, hed, extras }: Annotation): HTMLElement[] {
  const facts: [string, string | null][] = [
    ["Onset", exactSeconds(onset)],
    ["Duration", duration === null ? "unknown" : exactSeconds(duration)],
    ["Channels", chNames.length === 0 ? "all" : chNames.join(", ")],
    ["Id", id],
    ["HED", hed],
    ...Object.entries(extras).map(([name, value]): [string, string] => [name, String(value ?? "n/a")]),
  ];
  return facts.flatMap(([name, text]) => (text === null ? [] : [make("dt", {}, name), make("dd", {}, text)]));
}

/** The selected annotation: fields for what can be edited, and its exact times, extras and HED. */
export function inspector(actions: Actions): Panel & { readonly label: HTMLInputElement } {
  const { workspace, act } = actions;
  const { raw, editor, chosen } = workspace;
  const sampleField = (
    timesOf: (item: Annotation, value: number, start: number) => Times,
  ): HTMLInputElement =>
    field({ type: "number", min: "0" }, ({ valueAsNumber }) =>
      act(() => {
        const item = workspace.selected?.item;
        if (!item || !Number.isFinite(valueAsNumber)) return;
        workspace.change(timesOf(item, valueAsNumber, spanToSamples(item, raw.sfreq).start));
        workspace.goTo(workspace.selected);
      }),
    );

  const label = field({}, ({ value }) => act(() => workspace.change({ description: value })));
  label.setAttribute("list", LABELS_ID);
  const first = sampleField((item, sample, start) => moved(item, sample - start, raw));
  const count = sampleField((item, samples, start) =>
    samples < 0.5 ? instant(start, raw) : resized(item, "stop", start + samples, raw),
  );
  const lock = make("input", { type: "checkbox" });
  lock.onchange = () =>
    act(() => {
      if (workspace.selected) workspace.selected = editor.setLocked(workspace.selected, lock.checked);
    });
  const onChosen = button("To chosen channels", () =>
    act(() => workspace.change({ chNames: workspace.chosenNames() })),
  );
  const onAll = button("To all channels", () => act(() => workspace.change({ chNames: [] })));
  const remove = commandButton("Delete", EDITING.remove, actions);
  const facts = make("dl");
  const form = make(
    "div",
    { className: "form" },
    labelled("Label", label),
    labelled("First sample", first),
    labelled("Samples", count),
    labelled("Locked", lock),
    facts,
    make("div", { className: "buttons" }, onChosen, onAll, remove),
  );
  const hint = make(
    "p",
    {},
    "Drag across the traces to draw an annotation, or click one to edit it. Ctrl+click names to limit it to those channels.",
  );
  const title = "Selected annotation";
  const element = make(
    "section",
    { className: "inspector", ariaLabel: title },
    make("h2", {}, title),
    hint,
    form,
  );

  const isOther = changeDetector();
  return {
    element,
    label,
    update() {
      const item = (workspace.draft ?? workspace.selected)?.item;
      [form.hidden, hint.hidden] = [!item, Boolean(item)];
      if (!item) return;
      const { start, stop } = spanToSamples(item, raw.sfreq);
      setField(label, item.description);
      setField(first, String(start));
      setField(count, item.duration === null ? "" : String(stop - start));
      lock.checked = item.locked;
      for (const control of [label, first, count, remove]) control.disabled = item.locked;
      onChosen.hidden = item.locked || chosen.size === 0;
      onAll.hidden = item.locked || item.chNames.length === 0;
      if (isOther(item)) facts.replaceChildren(...factsOf(item));
    },
  };
}
