// Finds the runs of triggers that keep step in both recordings, wherever either was paused.
import { firstIndexWhere } from "@epochal/core-spec/plugin";
import { type FitLimits, nearest, type Timetable, type TriggerPair, timetableOf } from "./clock-fit.js";
import type { Trigger } from "./triggers.js";

/** A run earns a point for each pair and loses one for each miss. It ends once it is this far below its best. */
const GIVE_UP = 6;
/** A run counts if chance would give no more than this many like it. */
const CHANCE = 0.01;
/** Another run with this share of the best one's points leaves it open which is meant. */
const RIVAL_SHARE = 0.75;

interface Run {
  readonly pairs: TriggerPair[];
  readonly points: number;
  /** The index of the EEG's first trigger after it. */
  readonly next: number;
}

/** Walks on from a guess at the tracker's time of one trigger of the EEG. */
function runFrom(
  eeg: readonly Trigger[],
  first: number,
  eye: number,
  table: Timetable,
  limits: FitLimits,
): Run {
  const pairs = [{ eye, eeg: eeg[first].time, code: eeg[first].code }];
  let best = { count: 1, points: 1, next: first + 1 };
  for (let i = first + 1, points = 1; i < eeg.length && points > best.points - GIVE_UP; i++) {
    const { time, code } = eeg[i];
    const last = pairs[pairs.length - 1];
    const expected = last.eye + time - last.eeg;
    const found = nearest(table.get(code) ?? [], expected);
    const isPair = Math.abs(found - expected) <= limits.tolerance + limits.maxDrift * (time - last.eeg);
    if (isPair) pairs.push({ eye: found, eeg: time, code });
    points += isPair ? 1 : -1;
    if (points > best.points) best = { count: pairs.length, points, next: i + 1 };
  }
  return { pairs: pairs.slice(0, best.count), points: best.points, next: best.next };
}

/** The chance of so many pairs among so many triggers, after the first, where one alone has `chance`. */
function chanceOf({ pairs, points }: Run, chance: number): number {
  const [hits, misses] = [pairs.length - 1, pairs.length - points];
  let log = hits * Math.log(chance);
  for (let i = 1; i <= misses; i++) log += Math.log(((1 - chance) * (hits + i)) / i);
  return hits > chance * (hits + misses) ? Math.exp(log) : 1;
}

/** The runs in the order of both clocks. Each code must be in both lists. */
export function findRuns(
  eye: readonly Trigger[],
  eeg: readonly Trigger[],
  limits: FitLimits,
): TriggerPair[][] {
  const table = timetableOf(eye);
  const span = eye[eye.length - 1].time - eye[0].time;
  const byDensity = Math.min(1, (2 * limits.tolerance * eye.length) / span);
  const found: TriggerPair[][] = [];
  for (let first = 0, guesses = 0, after = -Infinity; first < eeg.length; first++) {
    const times = table.get(eeg[first].code) ?? [];
    const runs = times
      .slice(firstIndexWhere(times.length, (i) => times[i] > after))
      .map((time) => runFrom(eeg, first, time, table, limits))
      .sort((a, b) => b.points - a.points);
    const [best, ...others] = runs;
    guesses += runs.length;
    if (!best || others[0]?.points >= RIVAL_SHARE * best.points) continue;
    // Evenly spaced triggers pair up far more often than their density says.
    const byTrial = others.filter(({ points }) => points > 1).length / Math.max(1, others.length);
    if (guesses * chanceOf(best, Math.max(byDensity, byTrial)) > CHANCE) continue;
    found.push(best.pairs);
    // Its last pair may be chance, and so must not hide the start of the next run.
    [first, guesses, after] = [best.next - 1, 0, best.pairs[Math.max(0, best.pairs.length - 3)].eye];
  }
  return found;
}
