// The parts of an EEG recording between its pauses, each with its own offset from the tracker's clock.
import type { Raw } from "@epochal/core-spec";
import { breakMarks, coveredSamples, median, PAUSE_MARK } from "@epochal/core-spec/plugin";
import {
  type ClockFit,
  type ClockPart,
  type FitLimits,
  pairsOn,
  sharedLines,
  type TriggerPair,
  timetableOf,
} from "./clock-fit.js";
import type { Trigger } from "./triggers.js";

export interface Lists {
  readonly eye: readonly Trigger[];
  readonly eeg: readonly Trigger[];
}

export interface FittedPart extends ClockPart {
  readonly pairs: readonly TriggerPair[];
}

/** The seconds at which time was cut out of a recording. A pause that has its samples cuts nothing. */
export function cutsOf(raw: Raw): number[] {
  const breaks = raw.annotations.items
    .filter(({ description }) => breakMarks(description).length > 0)
    .map((item) => ({
      ...coveredSamples(item, raw.sfreq),
      isPause: breakMarks(item.description).includes(PAUSE_MARK),
    }));
  const ends = new Set(breaks.flatMap(({ isPause, start, stop }) => (isPause ? [start, stop] : [])));
  const samples = breaks.map(({ start }) => start).filter((at) => !ends.has(at) && at > 0 && at < raw.nTimes);
  return [...new Set(samples)].sort((a, b) => a - b).map((sample) => sample / raw.sfreq.toNumber());
}

/** A line for each run, all with one drift. Runs that follow each other on one line are joined. */
export function linesThrough(runs: readonly TriggerPair[][], { tolerance, maxDrift }: FitLimits): ClockFit[] {
  const lines = sharedLines(runs, maxDrift);
  const longest = Math.max(...runs.map((run) => run[run.length - 1].eye - run[0].eye));
  const joined: TriggerPair[][] = [];
  for (const [i, run] of runs.entries()) {
    // The drift is known only to about the tolerance over the longest run.
    const slack = i > 0 ? tolerance * (1 + (run[0].eye - runs[i - 1][0].eye) / longest / 2) : -1;
    if (Math.abs(lines[i].offset - lines[i - 1]?.offset) <= slack)
      joined.push([...(joined.pop() ?? []), ...run]);
    else joined.push(run);
  }
  return sharedLines(joined, maxDrift).map((line, i) => ({ ...line, pairs: joined[i] }));
}

/** Between which seconds of the EEG one line gives way to the next: wherever the most triggers then have a partner. */
function changeBetween(
  before: ClockFit,
  after: ClockFit,
  middles: number[],
  cuts: readonly number[],
): [number, number] {
  const within = (time: number): boolean => time >= middles[0] && time <= middles[1];
  const [early, late] = [before, after].map(({ pairs }) => pairs.map(({ eeg }) => eeg).filter(within));
  const paired = (at: number): number =>
    early.filter((time) => time < at).length + late.filter((time) => time >= at).length;
  const marks = [...new Set([...middles, ...early, ...late])].sort((a, b) => a - b);
  // A change at a mark is as good as one anywhere after the mark before it.
  const counts = marks.slice(1).map(paired);
  const most = Math.max(...counts);
  // A cut in the EEG only ever makes its times earlier.
  const known = after.offset < before.offset ? cuts.filter((at) => within(at) && paired(at) >= most - 1) : [];
  const best = Math.max(...known.map(paired));
  const likely = known.filter((at) => paired(at) === best);
  if (likely.length > 0) return [likely[0], likely[likely.length - 1]];
  return [marks[counts.indexOf(most)], marks[counts.lastIndexOf(most) + 1]];
}

/** How far the first or the last line holds past its outermost pair. `side` is -1 for the first. */
function reachOf(
  pair: TriggerPair,
  side: number,
  { eye, eeg }: Lists,
  cuts: readonly number[],
  end: number,
): number {
  const beyond = (list: readonly Trigger[], time: number): number[] =>
    list.map((trigger) => trigger.time).filter((other) => side * (other - time) > 0);
  const past = cuts.filter((at) => (side < 0 ? at <= pair.eeg : at > pair.eeg));
  const cut = (side < 0 ? past.at(-1) : past[0]) ?? end;
  const strays = beyond(eeg, pair.eeg).filter((time) => side * (cut - time) > 0);
  // Triggers that go on in both recordings and no longer agree tell of a pause that nothing marks.
  return strays.length >= 3 && beyond(eye, pair.eye).length >= 3 ? pair.eeg : cut;
}

/** The seconds of the EEG for which each line is sure to hold, with its pairs there. */
export function partsOf(
  found: readonly ClockFit[],
  lists: Lists,
  { cuts, duration, period }: { cuts: readonly number[]; duration: number; period: number },
  tolerance: number,
): FittedPart[] {
  const table = timetableOf(lists.eeg);
  const fits = found.map((fit) => ({ ...fit, pairs: pairsOn(fit, lists.eye, table, tolerance) }));
  const middles = found.map(({ pairs }) => median(pairs.map(({ eeg }) => eeg)));
  const changes = fits.slice(1).map((fit, i) => changeBetween(fits[i], fit, middles.slice(i, i + 2), cuts));
  const [first, last] = [found[0].pairs[0], found[found.length - 1].pairs.at(-1) as TriggerPair];
  return fits.map(({ offset, drift, pairs }, i) => {
    const start = changes[i - 1]?.[1] ?? reachOf(first, -1, lists, cuts, Math.min(0, first.eeg));
    const end = changes[i]?.[0] ?? reachOf(last, 1, lists, cuts, Math.max(duration, last.eeg));
    // A part that ends at a trigger has that trigger's sample.
    const stop = !cuts.includes(end) && pairs.some(({ eeg }) => eeg === end) ? end + period : end;
    return { start, stop, offset, drift, pairs: pairs.filter(({ eeg }) => eeg >= start && eeg < stop) };
  });
}
