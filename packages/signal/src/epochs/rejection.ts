import {
  badArgument,
  type ChannelType,
  type Epochs,
  expectValue,
  type FloatArray,
  type Info,
  quote,
  quoteList,
  type Range,
  Rational,
  type RationalLike,
  type Raw,
  readBlocks,
  selectSource,
  type TaskOptions,
} from "@epochal/core-spec";
import { samplesBetween } from "../baseline/window.js";
import { startingWith } from "../continuous/spans.js";
import { rowsOf } from "../rows/rows.js";
import { dropWithReasons } from "./drop-log.js";

/** Peak-to-peak amplitudes by channel type, in the channels' units: `{ eeg: 150e-6 }`. */
export type AmplitudeLimits = { readonly [Type in ChannelType]?: number };

export interface RejectOptions extends TaskOptions {
  /** An epoch goes when a good channel spans more than this. The drop log names the channels. */
  readonly reject?: AmplitudeLimits | null;
  /** An epoch goes when a good channel spans less than this. */
  readonly flat?: AmplitudeLimits | null;
  /** Seconds. The part of each epoch that is judged, ends included. The default is all of it. */
  readonly rejectTmin?: RationalLike | null;
  readonly rejectTmax?: RationalLike | null;
}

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
      const isBroken = (span: number): boolean => (field === "reject" ? span > limit : span < limit);
      return channels
        .filter((i) => !info.bads.includes(info.channels[i].name))
        .map((channel) => ({ channel, isBroken }));
    });
  });
}

/** Missing samples are passed over. With no other, it is NaN, which breaks no limit. */
function peakToPeak(row: FloatArray): number {
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < row.length; i++) {
    if (row[i] < low) low = row[i];
    if (row[i] > high) high = row[i];
  }
  return high >= low ? high - low : Number.NaN;
}

/** The samples of an epoch that are judged. */
export function judgedRange(
  axis: Pick<Epochs, "tmin" | "tmax" | "sfreq" | "nTimes">,
  options: RejectOptions,
): Range {
  const [first, last] = [options.rejectTmin ?? axis.tmin, options.rejectTmax ?? axis.tmax].map(Rational.from);
  const between = samplesBetween(axis, first, last);
  const range = { start: Math.max(0, between.start), stop: Math.min(axis.nTimes, between.stop) };
  if (range.start < range.stop) return range;
  throw badArgument(
    `The epochs have no sample from ${first.toNumber()} to ${last.toNumber()} s.`,
    "rejectTmin",
  );
}

/** For each epoch, the names of the channels that break a limit. */
export async function brokenLimits(epochs: Epochs, options: RejectOptions): Promise<string[][]> {
  const { info, length } = epochs;
  const limits = limitsOf(info, options);
  const channels = [...new Set(limits.map(({ channel }) => channel))].sort((a, b) => a - b);
  const rowOf = limits.map(({ channel }) => channels.indexOf(channel));
  const reasons = Array.from({ length }, (): string[] => []);
  const judged = selectSource(epochs.source, [
    { start: 0, stop: length },
    channels,
    judgedRange(epochs, options),
  ]);
  for await (const { ranges, array } of readBlocks(judged, { ...options, axes: [0], reuse: true })) {
    const spans = rowsOf(array).map(peakToPeak);
    for (let i = 0; i < array.shape[0]; i++) {
      reasons[ranges[0].start + i] = limits
        .filter(({ isBroken }, k) => isBroken(spans[i * channels.length + rowOf[k]]))
        .map(({ channel }) => info.channels[channel].name);
    }
  }
  return reasons;
}

/**
 * Why a window of a recording's samples cannot be used, if it cannot. A bad annotation counts when it concerns
 * one of the channels and reaches into the `judged` samples. An instant counts when it lies strictly inside them.
 */
export function unusableBecause(raw: Raw, window: Range, judged: Range | null): string[] {
  if (window.start < 0 || window.start >= raw.nTimes) return ["NO_DATA"];
  if (judged) {
    const start = raw.timeAt(judged.start);
    const items = raw.annotations.overlapping(start, raw.timeAt(judged.stop));
    const bad = startingWith({ items }, ["bad"]).find(
      (item) =>
        item.end.gt(start) &&
        (item.chNames.length === 0 || item.chNames.some((name) => raw.info.indexOf(name) >= 0)),
    );
    if (bad) return [bad.description];
  }
  return window.stop > raw.nTimes ? ["TOO_SHORT"] : [];
}

/** Without the epochs that break a peak-to-peak limit. The data are read once, block by block. */
export async function dropBad(epochs: Epochs, options: RejectOptions): Promise<Epochs> {
  return dropWithReasons(epochs, await brokenLimits(expectValue(epochs, "epochs"), options), options);
}
