// A few extreme values leave too few steps for the rest of a channel. Clipping them gives the steps back.
import type { Info, NoticeOptions, Remedy } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { badArgument, quoteList } from "@epochal/core-spec/plugin";
import type { Variant } from "../header/layout.js";

export type Interval = readonly [low: number, high: number];

export interface ClipOptions {
  /** The lowest and the highest value to write, in the channels' units: `[-1e-3, 1e-3]` is ±1 mV. The default is no limit. */
  readonly clip?: readonly number[];
  /** The channels that `clip` holds for, by name or type. The default is all in volts, but for triggers. */
  readonly clipChannels?: readonly string[];
}

/** A channel is lost when the middle 90% of its values span fewer steps than this. */
export const FEWEST_STEPS = 16;
/** The range that is offered reaches this many times that span beyond it, on each side. */
const HEADROOM = 10;

/** The limits of each channel. */
export function limitsOf(info: Info, { clip, clipChannels }: ClipOptions): Interval[] {
  const none: Interval = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  if (clip === undefined) {
    if (clipChannels !== undefined) throw badArgument("Channels to clip need a range to clip to.", "clip");
    return info.channels.map(() => none);
  }
  if (!Array.isArray(clip) || clip.length !== 2 || !clip.every(Number.isFinite) || clip[0] >= clip[1])
    throw badArgument("Give two numbers: the lowest value, and then the highest.", "clip");
  const named = clipChannels && new Set(info.pickIndices(clipChannels));
  const chosen = info.channels.map(({ unit, type }, i) => named?.has(i) ?? (unit === "V" && type !== "stim"));
  if (!chosen.includes(true))
    throw badArgument("No channel is in volts. Name those to clip.", "clipChannels");
  return chosen.map((isChosen) => (isChosen ? [clip[0], clip[1]] : none));
}

/** Round limits that hold these intervals with room to spare. */
function rangeAround(intervals: readonly Interval[]): number[] {
  const low = Math.min(...intervals.map(([from, to]) => from - HEADROOM * (to - from)));
  const high = Math.max(...intervals.map(([from, to]) => to + HEADROOM * (to - from)));
  const step = 10 ** Math.floor(Math.log10((high - low) / 2));
  return [Math.floor(low / step), Math.ceil(high / step)].map((steps) =>
    Number((steps * step).toPrecision(12)),
  );
}

export function widerFormat({ name }: Variant): Remedy {
  return { goal: "keep all values", step: `write a ${name === "EDF" ? "BDF or " : ""}FIF file` };
}

/** Says which channels are of no use in the file. Each comes with the interval that holds most of its values. */
export function reportLost(
  lost: readonly { name: string; unit: string; bulk: Interval }[],
  variant: Variant,
  { onNotice }: NoticeOptions,
): void {
  for (const unit of new Set(lost.map((channel) => channel.unit))) {
    const own = lost.filter((channel) => channel.unit === unit);
    const channels = own.map(({ name }) => name);
    const [is, its] = own.length > 1 ? ["are", "their"] : ["is", "its"];
    const problem = `${quoteList(channels)} ${is} lost: extreme values stretch ${its} range so far that most samples fall on fewer than ${FEWEST_STEPS} of ${variant.name}'s steps.`;
    const remedies: Remedy[] = [
      { goal: "clip the extreme values", option: "clip", value: rangeAround(own.map(({ bulk }) => bulk)) },
      { goal: "clip no other channel", option: "clipChannels", value: channels },
      widerFormat(variant),
    ];
    onNotice?.({ code: "channels-lost", ...advised(problem, ...remedies), facts: { channels } });
  }
}
