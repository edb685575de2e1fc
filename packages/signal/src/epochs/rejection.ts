import {
  type Channel,
  type ChannelType,
  type DataSource,
  type Epochs,
  type FloatArray,
  type Info,
  type Range,
  Rational,
  type RationalLike,
  type Raw,
  type TaskOptions,
  timeToSample,
} from "@epochal/core-spec";
import { advised, type Declared, type Keys, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, quote, quoteList } from "@epochal/core-spec/plugin";
import { samplesBetween } from "../baseline/window.js";
import { concernsGood, crossedBreak } from "../continuous/spans.js";

/** Peak-to-peak amplitudes by channel type, in the channels' units: `{ eeg: 150e-6 }`. */
export type AmplitudeLimits = { readonly [Type in ChannelType]?: number };

export interface RejectOptions extends TaskOptions {
  /** An epoch goes when a good channel spans more than this. The drop log names the channels. */
  readonly reject?: AmplitudeLimits | null;
  /** An epoch goes when a good channel spans less than this. */
  readonly flat?: AmplitudeLimits | null;
  /** Seconds. The part of each epoch that is judged, by default all. As in MNE, the limits leave out its last sample. */
  readonly rejectTmin?: RationalLike | null;
  readonly rejectTmax?: RationalLike | null;
}

export const REJECT: Keys<RejectOptions> = {
  reject: "nullable",
  flat: "nullable",
  rejectTmin: "nullable",
  rejectTmax: "nullable",
};

const JUDGED_CHANNELS: Declared<RejectOptions> = { of: "judgedChannels", keys: REJECT };

/** The units in which no signal from a body comes near 1. */
const TINY_IN = ["V", "T", "T/m"];

interface Limit {
  readonly channel: number;
  readonly isBroken: (span: number) => boolean;
}

function limitsOf(info: Info, options: RejectOptions): Limit[] {
  return (["reject", "flat"] as const).flatMap((field) => {
    const limits = options[field] ?? {};
    if (typeof limits !== "object")
      throw badArgument("Give limits by channel type, as { eeg: 150e-6 }.", field);
    return Object.entries(limits).flatMap(([type, limit]) => {
      if (!(typeof limit === "number" && limit >= 0))
        throw badArgument(
          `The limit for ${quote(type)} must be a number from 0, not ${quote(limit)}.`,
          field,
        );
      const channels = [...info.channels.keys()].filter((i) => info.channels[i].type === type);
      if (channels.length === 0)
        throw badArgument(
          `No channel is of type ${quote(type)}. There are: ${quoteList(new Set(info.chTypes))}.`,
          field,
        );
      const { unit } = info.channels[channels[0]];
      if (TINY_IN.includes(unit) && limit >= 1 && Number.isFinite(limit)) {
        const message = `The limit for ${quote(type)} is taken as ${limit} ${unit}. If smaller units were meant, give it as in 150e-6.`;
        options.onNotice?.({ code: "implausible-size", message, place: { field } });
      }
      const isBroken = (span: number): boolean => (field === "reject" ? span > limit : span < limit);
      return channels
        .filter((i) => !info.bads.includes(info.channels[i].name))
        .map((channel) => ({ channel, isBroken }));
    });
  });
}

/**
 * The channels that the limits judge, if they are more than those that are kept: a limit for a type of which none is
 * kept, such as EOG, applies to all channels of that type. Of a type of which some are kept only those are judged,
 * and a notice says so.
 */
export function judgedChannels(all: Info, kept: Info, options: RejectOptions): string[] | undefined {
  const { reject, flat, onNotice } = takeOptions(options, JUDGED_CHANNELS);
  const channels = all.channels
    .filter(({ name, type }) => (reject?.[type] ?? flat?.[type]) !== undefined && !all.bads.includes(name))
    .filter(({ name, type }) => kept.indexOf(name) < 0 && kept.chTypes.includes(type))
    .map(({ name }) => name);
  if (channels.length > 0) {
    const said = advised(
      `The amplitude limits judge only the picked channels, and not ${quoteList(channels)}.`,
      {
        goal: "judge all of them",
        step: "make the epochs of all channels first, and pick from those",
      },
    );
    onNotice({ code: "rejection-narrowed", ...said, facts: { channels } });
  }
  const absent = Object.keys({ ...reject, ...flat }).filter(
    (type) => !kept.chTypes.some((own) => own === type),
  );
  if (absent.length === 0 || all === kept) return undefined;
  // With a type that the recording lacks too, the error can then list all that it has.
  if (absent.some((type) => !all.chTypes.some((own) => own === type))) return all.chNames;
  const isJudged = ({ name, type }: Channel): boolean => kept.indexOf(name) >= 0 || absent.includes(type);
  return all.channels.filter(isJudged).map(({ name }) => name);
}

/** Missing samples are passed over. With no other, it is NaN, which breaks no limit. */
export function peakToPeak(values: FloatArray, start: number, stop: number): number {
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (let i = start; i < stop; i++) {
    const value = values[i];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return high >= low ? high - low : Number.NaN;
}

type Axis = Pick<Epochs, "tmin" | "tmax" | "sfreq" | "nTimes">;

function partOf(
  axis: Axis,
  { rejectTmin, rejectTmax }: RejectOptions,
  locate: (first: Rational, last: Rational) => Range,
): Range {
  const [first, last] = [rejectTmin ?? axis.tmin, rejectTmax ?? axis.tmax].map(Rational.from);
  const { start, stop } = locate(first, last);
  const range = { start: Math.max(0, start), stop: Math.min(axis.nTimes, stop) };
  if (range.start < range.stop) return range;
  throw badArgument(
    `The epochs have no sample to judge from ${first.toNumber()} to ${last.toNumber()} s.`,
    "rejectTmin",
  );
}

/** The samples of an epoch that no bad annotation may meet. Each end goes to its nearest sample. */
export function watchedRange(axis: Axis, options: RejectOptions): Range {
  const nearest = (time: Rational): number =>
    timeToSample(time, axis.sfreq) - timeToSample(axis.tmin, axis.sfreq);
  return partOf(axis, options, (first, last) => ({ start: nearest(first), stop: nearest(last) + 1 }));
}

/** The samples of an epoch that the amplitude limits apply to. */
function judgedRange(axis: Axis, options: RejectOptions): Range {
  const hasEnd = (options.rejectTmax ?? null) !== null;
  return partOf(axis, options, (first, last) => {
    const { start, stop } = samplesBetween(axis, first, last);
    return { start, stop: hasEnd ? Math.min(stop, axis.nTimes) - 1 : stop };
  });
}

/** Amplitude limits on some epochs. */
export interface LimitCheck {
  readonly source: DataSource;
  /** What is judged of each epoch. */
  readonly channels: readonly number[];
  readonly time: Range;
  /** Why an epoch goes, given the peak-to-peak amplitude of each of `channels`. */
  reasonsFor(spans: ArrayLike<number>): string[];
}

/** The check that names the channels which break a limit, or none if there are no limits. */
export function limitChecks(epochs: Epochs, options: RejectOptions): LimitCheck[] {
  const { info, source } = epochs;
  const limits = limitsOf(info, options);
  if (limits.length === 0) return [];
  const channels = [...new Set(limits.map(({ channel }) => channel))].sort((a, b) => a - b);
  const rows = limits.map(({ channel }) => channels.indexOf(channel));
  const reasonsFor = (spans: ArrayLike<number>): string[] =>
    limits
      .filter(({ isBroken }, k) => isBroken(spans[rows[k]]))
      .map(({ channel }) => info.channels[channel].name);
  return [{ source, channels, time: judgedRange(epochs, options), reasonsFor }];
}

/**
 * Why a window of a recording's samples cannot be used, if it cannot. A bad annotation counts when it concerns
 * one of the good channels and reaches into the `judged` samples. An instant counts when it lies strictly inside them.
 * A joint or a pause counts anywhere in the window.
 */
export function unusableBecause(raw: Raw, window: Range, judged: Range | null): string[] {
  if (window.start < 0 || window.start >= raw.nTimes) return ["NO_DATA"];
  if (judged) {
    const [start, stop] = [raw.timeAt(judged.start), raw.timeAt(judged.stop)];
    const items = raw.annotations.overlapping(raw.timeAt(window.start), raw.timeAt(window.stop));
    const bad =
      items.find(
        (item) => item.isBad && item.end.gt(start) && item.onset.lt(stop) && concernsGood(item, raw.info),
      ) ?? crossedBreak(raw, items, window);
    if (bad) return [bad.description];
  }
  return window.stop > raw.nTimes ? ["TOO_SHORT"] : [];
}
