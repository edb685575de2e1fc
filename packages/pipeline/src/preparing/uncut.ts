// The steps on data that are not cut into epochs here.
import { type Evoked, KIND_NAMES, type Picks, type Raw } from "@epochal/core-spec";
import { quoteList } from "@epochal/core-spec/plugin";
import {
  applyBaseline,
  applyProj,
  type FilterOptions,
  filter,
  notchFilter,
  setEegReference,
} from "@epochal/signal";
import { baselineChannels } from "@epochal/signal/kernel";
import { phrased, refuse, term } from "../options/conflicts.js";
import { type Job, taskOf } from "../options/steps.js";
import type { CleaningOptions, EpochingOptions, Series } from "./options.js";
import { TRIGGER_READING_KEYS } from "./triggers.js";

export const CUTTING_KEYS = [
  "baselineEvent",
  "maxGap",
  "detrend",
  "metadata",
  ...TRIGGER_READING_KEYS,
] as const;
const TRIAL_KEYS = ["events", "reject", "flat", "repair", "where", "hed"] as const;

/** Data channels are filtered, as in MNE. A choice of others alone, such as a pupil, takes their place. */
function otherChannels({ info }: Series, { picks }: CleaningOptions): string[] | undefined {
  const picked = picks === undefined ? undefined : info.pick(picks);
  if (!picked || picked.hasChannelType("data")) return undefined;
  const others = picked.channels.filter(({ type }) => type !== "stim").map(({ name }) => name);
  return others.length > 0 ? others : undefined;
}

/** Says which picked channels a filter passes over, since data channels were picked beside them. */
function reportUnfiltered({ info }: Series, { picks, onNotice }: Job<CleaningOptions>): void {
  if (picks === undefined || !info.hasChannelType("data")) return;
  const filtered = new Set(info.pickIndices("data", { exclude: [] }));
  const channels = info
    .pickIndices(picks)
    .filter((i) => !filtered.has(i) && !["stim", "ref_meg"].includes(info.channels[i].type))
    .map((i) => info.channels[i].name);
  if (channels.length === 0) return;
  const message = `Only MEG, EEG and other data channels were filtered, and not ${quoteList(channels)}. Others are filtered when they are picked alone.`;
  onNotice({ code: "filter-partial", message, facts: { channels } });
}

function designOf(options: CleaningOptions): Pick<FilterOptions, "method" | "phase" | "iirParams"> {
  const { notch, lFreq, hFreq, butterworth: order, causal } = options;
  if ((notch ?? lFreq ?? hFreq) === undefined)
    refuse(options, ["butterworth", "causal"], "without a filter or a notch");
  if (order === undefined) return { phase: causal ? "minimum" : "zero" };
  return { method: "iir", iirParams: { order }, phase: causal ? "forward" : "zero" };
}

/** Projected, referenced, notched and filtered, in that order. */
export function cleaned<Value extends Series>(
  value: Value,
  options: Job<CleaningOptions & Pick<FilterOptions, "threads">>,
  filtered: Picks | undefined = otherChannels(value, options),
): Value {
  const { proj, refChannels, notch, lFreq, hFreq } = options;
  const task = taskOf(options);
  const application = { ...task, ...designOf(options), picks: filtered, threads: options.threads };
  if (filtered === undefined && (notch ?? lFreq ?? hFreq) !== undefined) reportUnfiltered(value, options);
  let result = proj ? applyProj(value, task) : value;
  if (refChannels !== undefined) result = setEegReference(result, { ...task, refChannels });
  if (notch !== undefined) result = notchFilter(result, { ...application, freqs: notch });
  return (lFreq ?? hFreq) === undefined ? result : filter(result, { ...application, lFreq, hFreq });
}

/** Cleaned, picked, corrected and cropped, in that order. */
export function trimmed<Value extends Series>(value: Value, options: Job<EpochingOptions>): Value {
  const { tmin, tmax, picks, baseline, baselinePicks } = options;
  const task = taskOf(options);
  let result: Series = cleaned(value, options);
  if (baseline === null && result.type !== "raw" && result.baseline) {
    const phrase = [
      "The data were saved with their baseline taken out, and ",
      term("baseline", null),
      " cannot put it back.",
    ];
    options.onNotice({ code: "flag-unused", ...phrased(phrase) });
  }
  if (picks !== undefined) result = result.pick(picks);
  if (baseline && result.type !== "raw") {
    const corrected =
      result.type === "epochs"
        ? baselineChannels(result.info, { picks, baselinePicks, onNotice: task.onNotice })
        : (baselinePicks ?? otherChannels(value, options));
    result = applyBaseline(result, { ...task, baseline, picks: corrected });
  } else refuse(options, ["baselinePicks"], "without ", term("baseline"));
  return ((tmin ?? tmax) === undefined ? result : result.crop({ ...task, tmin, tmax })) as Value;
}

/** A recording or evoked data after the steps that apply to those. */
export function toUncut<Value extends Raw | Evoked>(value: Value, options: Job<EpochingOptions>): Value {
  const situation =
    value.type === "raw" ? ["on a recording without ", term("events")] : [`with ${KIND_NAMES.evoked}`];
  refuse(options, [...CUTTING_KEYS, ...TRIAL_KEYS], ...situation);
  if (value.type === "evoked") refuse(options, ["rejectByAnnotation"], ...situation);
  else if (options.baseline) refuse(options, ["baseline"], ...situation);
  return trimmed(value, options);
}
