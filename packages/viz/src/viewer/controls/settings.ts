import { formatNumber } from "../../draw/numbers.js";
import { hasRegions } from "../model/rows.js";
import type { Display } from "../model/sheet.js";
import type { Actions } from "./commands.js";
import { button, field, labelled, make, setField } from "./dom.js";
import type { Panel } from "./panel.js";

const ORDERS = [
  ["file", "File"],
  ["type", "Type"],
  ["region", "Region"],
] as const;

/** What is done to the traces, for the status bar, where it shows with the panel folded away. */
export function describeDisplay({ lFreq, hFreq, notch, proj, reference }: Display): string {
  const band =
    lFreq && hFreq ? `${lFreq} to ${hFreq} Hz` : lFreq ? `from ${lFreq} Hz` : hFreq && `to ${hFreq} Hz`;
  const steps = [
    band,
    notch && `notch ${notch} Hz`,
    proj && "projected",
    reference && `reference ${reference}`,
  ];
  return steps.filter(Boolean).join(", ");
}

/** The filter, the reference, the projections and the order of the traces. */
export function settings({ workspace, act }: Actions): Panel {
  const { info } = workspace.raw;
  const show = (changes: Partial<Display>): void => act(() => workspace.show(changes));
  const hertz = (key: "lFreq" | "hFreq" | "notch"): HTMLInputElement =>
    field({ type: "number", step: "any", min: "0", placeholder: "off" }, ({ valueAsNumber }) =>
      show({ [key]: Math.max(0, valueAsNumber || 0) }),
    );
  const tick = (key: "proj" | "butterfly"): HTMLInputElement => {
    const box = make("input", { type: "checkbox" });
    box.onchange = () => show({ [key]: box.checked });
    return box;
  };
  const fields = { lFreq: hertz("lFreq"), hFreq: hertz("hFreq"), notch: hertz("notch") };
  const reference = field(
    { placeholder: "as recorded", title: "average, or channels with commas between them" },
    ({ value }) => show({ reference: value.trim() }),
  );
  reference.setAttribute("list", "references");
  const electrodes = info.channels.filter(({ type }) => ["eeg", "ecog", "seeg", "dbs"].includes(type));
  const choices = ["average", ...electrodes.map(({ name }) => name)].map((value) =>
    make("option", { value }),
  );
  reference.disabled = electrodes.length === 0;
  const [proj, butterfly] = [tick("proj"), tick("butterfly")];
  proj.disabled = info.projs.every(({ active }) => active);
  const projections = make("label", { className: "switch" }, proj, "Projections");
  if (proj.disabled)
    projections.title = info.projs.length > 0 ? "The data have them applied" : "The data have none";
  const orders = ORDERS.map(([order, text]) => button(text, () => show({ order })));
  if (!hasRegions(info))
    Object.assign(orders[2], { disabled: true, title: "The channels have no positions" });
  const own = `The data come with ${formatNumber(info.highpass, 4)} to ${formatNumber(info.lowpass, 4)} Hz.`;
  const element = make(
    "details",
    { className: "settings", open: true },
    make("summary", { title: "These change what is shown, and are not saved" }, "Traces"),
    make(
      "div",
      { className: "band", title: own },
      labelled("High-pass (Hz)", fields.lFreq),
      labelled("Low-pass (Hz)", fields.hFreq),
      labelled("Notch (Hz)", fields.notch),
    ),
    make(
      "div",
      { className: "form" },
      labelled("Reference", reference),
      make("datalist", { id: "references" }, ...choices),
      make(
        "div",
        { className: "choice", role: "group", ariaLabel: "Order" },
        make("span", {}, "Order by"),
        make("div", { className: "tabs" }, ...orders),
      ),
      make(
        "div",
        { className: "buttons" },
        make("label", { className: "switch" }, butterfly, "Butterfly"),
        projections,
      ),
    ),
  );
  return {
    element,
    update() {
      const { display } = workspace;
      for (const key of ["lFreq", "hFreq", "notch"] as const)
        setField(fields[key], String(display[key] || ""));
      setField(reference, display.reference);
      proj.checked = proj.disabled ? info.projs.length > 0 : display.proj;
      butterfly.checked = display.butterfly;
      for (const [i, [order]] of ORDERS.entries()) orders[i].ariaPressed = String(display.order === order);
    },
  };
}
