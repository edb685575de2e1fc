// Lines up the data that hold a baseline with the data that it corrects.
import {
  type AverageTFR,
  type DataSource,
  type Epochs,
  type EpochsTFR,
  type Events,
  type Evoked,
  expectValue,
  type NdArray,
  type Rational,
  type RawTFR,
  type Remedy,
  sampleToTime,
  timeToSample,
} from "@epochal/core-spec";
import { arraySource, badArgument, counted, defineSource, layoutOf } from "@epochal/core-spec/plugin";
import { jointsOf } from "../continuous/spans.js";
import { NO_PARTNER, PARTNER_DROPPED, type PairingOptions, pairByTime } from "./pairing.js";

/** What has a baseline. */
export type Correctable = Epochs | Evoked | EpochsTFR | AverageTFR | RawTFR;

export const UNCORRECTED: Remedy = {
  goal: "start from uncorrected data",
  option: "baseline",
  value: null,
  step: "make them with baseline: null",
};

/** A source with a first axis of one epoch in front of its own. */
export function asOneEpoch(source: DataSource): DataSource {
  return defineSource({
    ...source,
    shape: [1, ...source.shape],
    async read(selection, options) {
      const block = await source.read(selection.slice(1), options);
      return { ...block, shape: [1, ...block.shape] };
    },
  });
}

/** `from`, checked to measure what `value` does, with the channels of `value` in their order. */
export function matchReference(value: Correctable, from: Correctable): Correctable {
  const kinds =
    "freqs" in value ? (["epochs_tfr", "average_tfr", "raw_tfr"] as const) : (["epochs", "evoked"] as const);
  expectValue(from, ...kinds);
  if (
    "freqs" in value &&
    "freqs" in from &&
    (`${from.freqs}` !== `${value.freqs}` || from.output !== value.output)
  )
    throw badArgument("The baseline must have the same frequencies and the same output as the data.", "from");
  if (from.baseline) throw badArgument("The baseline data are corrected themselves.", "from", UNCORRECTED);
  return from.reorderChannels(value.chNames);
}

/** An array of baseline samples as a source. Without a time axis, it holds one value for each row. */
export function arrayReference(value: Correctable, array: NdArray): DataSource {
  const { shape, complex } = layoutOf(array);
  const rows = value.shape.slice(0, -1);
  const fits = (wanted: readonly number[]): number[] | null => {
    if (`${shape}` === `${wanted}`) return [...wanted, 1];
    return `${shape.slice(0, -1)}` === `${wanted}` && shape.at(-1) !== 0 ? [...shape] : null;
  };
  const fitted = fits(rows) ?? ("trials" in value ? fits(rows.slice(1)) : null);
  if (!fitted || complex) {
    const message = `The baseline is ${shape.join(" x ")}, but must be real and ${rows.join(" x ")}, with or without an axis of times.`;
    throw badArgument(message, "from");
  }
  return arraySource({ data: array.data.slice(), shape: fitted });
}

function timesOf(events: Events, sfreq: Rational): Rational[] {
  return events.items.map(({ sample }) => sampleToTime(sample, events.sfreq ?? sfreq));
}

/** The times of all baseline events, those of dropped epochs too: else their trials would take a neighbour's. */
function candidateTimes(from: Epochs | EpochsTFR, events: Events | undefined): Rational[] {
  const rate = from.events.sfreq ?? from.sfreq;
  if (events) return timesOf(expectValue(events, "events"), rate);
  const kept = timesOf(from.events, rate);
  const dropped = from.dropLog.filter((reasons) => reasons.some((reason) => reason !== "IGNORED")).length;
  const { annotations } = from;
  const marked = annotations.items
    .filter(({ description }) => Object.hasOwn(from.events.eventId, description))
    .map(({ onset }) => sampleToTime(timeToSample(onset, rate), rate).add(annotations.offset ?? 0));
  const known = new Set(marked.map(String));
  if (marked.length >= kept.length + dropped && kept.every((time) => known.has(String(time)))) return marked;
  if (dropped === 0) return kept;
  const message = `${counted(dropped, "baseline epoch")} had been dropped, and pairing by time needs to know when. Give all the baseline events.`;
  throw badArgument(message, "events");
}

/** For each epoch of `value`, the position of its partner in `from`, or the reason why it has none. */
export function pairEpochs(
  value: Epochs | EpochsTFR,
  from: Epochs | EpochsTFR,
  options: PairingOptions & { readonly events?: Events },
): (number | string[])[] {
  const candidates = candidateTimes(from, options.events);
  const positions = new Map(
    timesOf(from.events, from.sfreq).map((time, position) => [String(time), position]),
  );
  const joints = jointsOf(value).map((time) => time.add(value.annotations.offset ?? 0));
  return pairByTime(timesOf(value.events, value.sfreq), candidates, joints, options).map((partner) =>
    partner < 0 ? [NO_PARTNER] : (positions.get(String(candidates[partner])) ?? [PARTNER_DROPPED]),
  );
}
