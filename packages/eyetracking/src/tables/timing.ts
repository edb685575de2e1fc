import { EpochalError, type Place, type Rational, type RationalLike } from "@epochal/core-spec";
import { badArgument, median, toRate } from "@epochal/core-spec/plugin";
import { meaningOf } from "./columns.js";

export const TICKS_PER_SECOND = { s: 1, ms: 1e3, us: 1e6, ns: 1e9 };
/** The unit of a table's time column. @useDeclaredType */
export type TimeUnit = keyof typeof TICKS_PER_SECOND;

/** The unit of time that a column's name, or a sidecar's `Units`, states. */
export function timeUnitIn(text: string): TimeUnit | undefined {
  const { unit = "" } = meaningOf(text);
  return Object.hasOwn(TICKS_PER_SECOND, unit) ? (unit as TimeUnit) : undefined;
}

/** Trackers' rates in hertz. The range is narrower than the step from one unit to the next, so it settles the unit. */
const [SLOWEST, FASTEST] = [15, 5000];
/** A step of this many usual ones has lost a sample. */
const HOLE = 1.6;
const LONGEST_SECONDS = 7 * 24 * 3600;

export interface Timing {
  readonly sfreq: Rational;
  /** The sample of each row, or null when each row is the next one. */
  readonly samples: Float64Array | null;
}

function stepsOf(times: Float64Array, placeOf: (row: number) => Place): Float64Array {
  const untimed = times.findIndex((time) => !Number.isFinite(time));
  if (untimed >= 0) throw new EpochalError("bad-number", "This row has no time.", placeOf(untimed));
  const steps = times.subarray(1).map((time, i) => time - times[i]);
  const back = steps.findIndex((step) => step < 0);
  if (back < 0) return steps;
  const reason = `The time goes back from ${times[back]} to ${times[back + 1]}. Put each recording in a file of its own, in order.`;
  throw new EpochalError("corrupt-file", reason, placeOf(back + 1));
}

/**
 * The rate and the holes that a time column shows. Rows stay consecutive through jitter and rounded stamps,
 * and only a step well above the usual one leaves samples out.
 */
export function timingOf(
  times: Float64Array,
  { sfreq, unit }: { readonly sfreq?: RationalLike; readonly unit?: TimeUnit },
  placeOf: (row: number) => Place,
): Timing {
  if (times.length === 0) throw new EpochalError("empty-file", "The table has no rows.");
  const steps = stepsOf(times, placeOf);
  const usual = median(steps.filter((step) => step > 0));
  if (Number.isNaN(usual)) {
    if (sfreq !== undefined) return { sfreq: toRate(sfreq), samples: null };
    throw badArgument("The time column does not show the sampling rate, so state it in hertz.", "sfreq");
  }
  const plain = steps.filter((step) => step <= HOLE * usual);
  const period = plain.reduce((sum, step) => sum + step, 0) / plain.length;
  const samples = new Float64Array(times.length);
  for (const [i, step] of steps.entries())
    samples[i + 1] = samples[i] + (step > HOLE * usual ? Math.round(step / period) : 1);
  const [last, span] = [samples[times.length - 1], times[times.length - 1] - times[0]];
  const stated = sfreq === undefined ? null : toRate(sfreq);
  const fits = (rate: number): boolean =>
    stated
      ? Math.abs(rate / stated.toNumber() - 1) < 0.05
      : unit !== undefined || (rate >= SLOWEST && rate <= FASTEST);
  const scales = unit ? [TICKS_PER_SECOND[unit]] : Object.values(TICKS_PER_SECOND);
  const rate = scales.map((ticks) => (last / span) * ticks).find(fits);
  if (rate === undefined) {
    // A column that counts the samples says nothing against a stated rate.
    if (stated && !unit && period === 1) return { sfreq: stated, samples };
    const advance = `The time advances by ${Number(period.toPrecision(4))}${unit ? ` ${unit}` : ""} a row`;
    if (stated) throw badArgument(`${advance}, which does not fit ${stated.toNumber()} Hz.`, "sfreq");
    throw badArgument(`${advance}.`, "timeUnit", { goal: "state its unit", option: "timeUnit" });
  }
  if (!(last / rate <= LONGEST_SECONDS))
    throw new EpochalError("limit-exceeded", "The times span over a week.", placeOf(times.length - 1));
  // The roundest rate that misses the last stamp by no more than the stamps scatter, in samples.
  const scatter = plain.reduce((most, step) => Math.max(most, Math.abs(step / period - 1)), 1e-6);
  const roundest = [2, 3, 4, 5, 6, 7, 8, 9]
    .map((digits) => Number(rate.toPrecision(digits)))
    .find((near) => Math.abs(near / rate - 1) * last <= scatter);
  return { sfreq: stated ?? toRate(roundest ?? rate), samples };
}
