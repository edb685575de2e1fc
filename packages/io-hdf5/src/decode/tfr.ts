import {
  type AnyTFR,
  AverageTFR,
  annotationsFromJson,
  type BaselineInit,
  type DataSource,
  type EdgeFree,
  EpochalError,
  EpochsTFR,
  type NoticeOptions,
  Rational,
  RawTFR,
  type TfrInit,
  type TfrOutput,
} from "@epochal/core-spec";
import { toComposition } from "@epochal/core-spec/analysis";
import { BASELINE_MODES } from "@epochal/core-spec/plugin";
import { ExactReader } from "../exact.js";
import type { Field } from "../h5io/field.js";
import { DATA_TYPES } from "../vocabulary.js";
import { checkedDims } from "./axes.js";
import { decodeInfo } from "./info.js";
import { evidentTime, rateOfTimes } from "./times.js";
import { decodeTrials } from "./trials.js";

const AXES = /^(epoch )?channel (taper )?freq time$/;
/** Before MNE 1.7, the method also said what the values are: `morlet-power`, `stockwell-itc`. */
const METHOD_SUFFIX = /-(power|itc|phase|complex)$/;

function outputOf(state: Field, data: DataSource, { onNotice }: NoticeOptions): TfrOutput {
  if (data.complex) return "complex";
  const stated = METHOD_SUFFIX.exec(state.find("method")?.text() ?? "")?.[1];
  const label = state.find("data_type")?.text();
  const output = stated ?? Object.entries(DATA_TYPES).find(([, name]) => name === label)?.[0];
  if (output === undefined) {
    // MNE has several labels for power, and none for an array that its user made.
    if (!/power/i.test(label ?? "")) {
      const message =
        "The file does not say whether its values are power, phase or coherence. They are given as power.";
      onNotice?.({ code: "output-assumed", message, place: { field: "data_type" } });
    }
    return "power";
  }
  // MNE's abs() keeps the label of the complex values.
  return output === "complex" ? "amplitude" : (output as TfrOutput);
}

function checkTimes({ length }: ArrayLike<number>, { shape }: DataSource): void {
  if (length > 0 && length === shape.at(-1)) return;
  const reason = `There are ${length} times for ${shape.at(-1)} samples. MNE can save such a TFR when it decimates and crops in one call; crop first, and compute it again.`;
  throw new EpochalError("corrupt-file", reason, { field: "times" });
}

const toSpan = (span: readonly [string, string] | null): EdgeFree =>
  span && [Rational.from(span[0]), Rational.from(span[1])];

function decodeBaseline(
  field: Field | undefined,
  times: ArrayLike<number>,
  sfreq: Rational,
  exact: ExactReader,
  { onNotice }: NoticeOptions,
): BaselineInit | null {
  const ends = field
    ?.list()
    .map((end, i) => (end.item === null ? times[i && times.length - 1] : end.number()));
  if (field && ends?.length !== 2) throw field.invalid("two times");
  const stated = exact.use(
    "baseline",
    ends ?? null,
    ({ mode, window }: BaselineInit & { window: [string, string] | null }) => {
      if (!BASELINE_MODES.some((known) => known === mode)) throw new RangeError("The mode is not known.");
      return { mode, window: toSpan(window) };
    },
  );
  if (stated || !ends) return stated ?? null;
  const message =
    'The data have had a baseline correction, but MNE does not record which. It is given as "mean".';
  onNotice?.({ code: "baseline-mode-assumed", message });
  return { window: [evidentTime(ends[0], sfreq), evidentTime(ends[1], sfreq)] };
}

/** `name` is the one that a list of TFRs has for it. */
export function decodeTfr(state: Field, name: string, options: NoticeOptions): AnyTFR {
  const exact = new ExactReader(state, options);
  const data = state.get("data").source();
  const dims = state.find("dims");
  const averaged = state.entries().has("nave");
  // Before MNE 1.7, there were no names for the axes, no tapers and no continuous TFRs.
  const epoched = dims ? checkedDims(dims, data, AXES)[0] === "epoch" : !averaged && data.shape.length > 3;
  const times = state.get("times").numbers();
  checkTimes(times, data);
  const stated = decodeInfo(state.get("info"), exact, options);
  const sfreq = rateOfTimes(times, stated.sfreq);
  if (!sfreq.equals(stated.sfreq)) {
    const message = `The info says ${stated.sfreq.toNumber()} Hz, but the times are at ${sfreq.toNumber()} Hz, which is used.`;
    options.onNotice?.({ code: "rate-ignored", message });
  }
  if (state.find("itc"))
    options.onNotice?.({
      code: "field-dropped",
      message: "The coherence that lies beside the power is not read.",
      place: { field: "itc" },
    });
  const freqs = Array.from(state.get("freqs").numbers());
  const init: TfrInit = {
    info: stated.with({ sfreq }),
    data,
    freqs,
    tmin: exact.use("tmin", times[0], (text: string) => Rational.from(text)) ?? evidentTime(times[0], sfreq),
    method: dims ? state.find("method")?.text() : state.find("method")?.text().replace(METHOD_SUFFIX, ""),
    output: outputOf(state, data, options),
    weights: state.find("weights")?.matrix(),
    baseline: decodeBaseline(state.find("baseline"), times, sfreq, exact, options),
    edgeFree: exact.use("edge_free", [times[0], freqs], (spans: ([string, string] | null)[]) =>
      freqs.map((_, i) => toSpan(spans[i]) ?? null),
    ),
  };
  const comment = state.find("comment")?.text() ?? name;
  const annotations = exact.use("annotations", times[0], annotationsFromJson);
  if (epoched)
    return new EpochsTFR({
      ...init,
      comment,
      annotations,
      trials: decodeTrials(state, data.shape[0], exact, options),
    });
  return averaged
    ? new AverageTFR({
        ...init,
        comment,
        nave: state.find("nave")?.number(),
        composition: exact.use("composition", state.find("comment")?.text() ?? "", toComposition),
      })
    : new RawTFR({ ...init, annotations });
}
