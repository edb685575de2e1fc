import { firstIndexWhere, median } from "@epochal/core-spec/plugin";
import type { Trigger } from "./triggers.js";

/** A trigger's time on the tracker's clock and on the EEG's. */
export interface TriggerPair {
  readonly eye: number;
  readonly eeg: number;
  readonly code: string;
}

/** eeg = offset + (1 + drift) * eye. */
export interface ClockLine {
  readonly offset: number;
  readonly drift: number;
}

export interface ClockFit extends ClockLine {
  readonly pairs: readonly TriggerPair[];
}

export interface FitLimits {
  readonly tolerance: number;
  readonly maxDrift: number;
}

/** Guesses start from this many of the tracker's triggers, any of which the EEG may have missed. */
const ANCHORS = 12;
/** A guess is first tried on this many neighbours to each side, and only the best are followed to the ends. */
const NEIGHBOURS = 10;
const FINALISTS = 30;

export function toEegTime({ offset, drift }: ClockLine, eyeTime: number): number {
  return offset + (1 + drift) * eyeTime;
}

/** The EEG's trigger times by their code, in order. */
type Timetable = ReadonlyMap<string, readonly number[]>;

function nearest(times: readonly number[], time: number): number {
  const after = firstIndexWhere(times.length, (i) => times[i] >= time);
  return after === times.length || time - times[after - 1] < times[after] - time
    ? times[after - 1]
    : times[after];
}

/** Walks out from a guessed pair. Each match renews the offset, so drift does not add up. */
function follow(
  eye: readonly Trigger[],
  table: Timetable,
  anchor: number,
  eegTime: number,
  limits: FitLimits,
  reach: number,
): TriggerPair[] {
  const first = { eye: eye[anchor].time, eeg: eegTime, code: eye[anchor].code };
  const [earlier, later] = [-1, 1].map((step) => {
    const pairs: TriggerPair[] = [];
    for (let i = anchor + step; i >= 0 && i < eye.length && Math.abs(i - anchor) <= reach; i += step) {
      const last = pairs.at(-1) ?? first;
      const { time, code } = eye[i];
      const expected = last.eeg + time - last.eye;
      const eeg = nearest(table.get(code) ?? [], expected);
      if (Math.abs(eeg - expected) <= limits.tolerance + limits.maxDrift * Math.abs(time - last.eye))
        pairs.push({ eye: time, eeg, code });
    }
    return pairs;
  });
  return [...earlier.reverse(), first, ...later];
}

/** A line that a few false pairs do not move: the median slope between pairs half the list apart. */
function robustLine(pairs: readonly TriggerPair[]): ClockLine {
  const half = pairs.length >> 1;
  const slopes = pairs.slice(half).map(({ eye, eeg }, i) => (eeg - pairs[i].eeg) / (eye - pairs[i].eye));
  const drift = median(slopes.filter(Number.isFinite)) - 1 || 0;
  return { drift, offset: median(pairs.map(({ eye, eeg }) => eeg - (1 + drift) * eye)) };
}

function leastSquares(pairs: readonly TriggerPair[], maxDrift: number): ClockLine {
  const mean = (of: (pair: TriggerPair) => number): number =>
    pairs.reduce((sum, pair) => sum + of(pair), 0) / pairs.length;
  const [centre, lead] = [mean(({ eye }) => eye), mean(({ eye, eeg }) => eeg - eye)];
  const slope =
    mean(({ eye, eeg }) => (eye - centre) * (eeg - eye - lead)) / mean(({ eye }) => (eye - centre) ** 2) || 0;
  const drift = Math.max(-maxDrift, Math.min(maxDrift, slope));
  return { drift, offset: lead - drift * centre };
}

/** The pairs that lie on a line. Of two tracker's triggers that claim one of the EEG's, the nearer has it. */
function pairsOn(
  line: ClockLine,
  eye: readonly Trigger[],
  table: Timetable,
  tolerance: number,
): TriggerPair[] {
  const claims = new Map<string, TriggerPair>();
  const miss = (pair: TriggerPair): number => Math.abs(pair.eeg - toEegTime(line, pair.eye));
  for (const { time, code } of eye) {
    const pair = { eye: time, eeg: nearest(table.get(code) ?? [], toEegTime(line, time)), code };
    if (!(miss(pair) <= tolerance)) continue;
    const key = `${pair.eeg} ${code}`;
    const rival = claims.get(key);
    if (!rival || miss(pair) < miss(rival)) claims.set(key, pair);
  }
  return [...claims.values()];
}

/** The ways in which two lists of triggers fit, the one with the most pairs first. Each code must be in both. */
export function fitClocks(eye: readonly Trigger[], eeg: readonly Trigger[], limits: FitLimits): ClockFit[] {
  const table = new Map<string, number[]>(eeg.map(({ code }) => [code, []]));
  for (const { time, code } of eeg) table.get(code)?.push(time);
  const anchors = new Set(
    Array.from({ length: ANCHORS }, (_, k) => Math.round((k * (eye.length - 1)) / (ANCHORS - 1))),
  );
  // A guess near the same place in both lists goes first, for triggers so regular that all guesses tie.
  const guesses = [...anchors].flatMap((anchor) =>
    (table.get(eye[anchor].code) ?? []).map((time, i, { length }) => ({
      anchor,
      time,
      score: follow(eye, table, anchor, time, limits, NEIGHBOURS).length,
      distance: Math.abs(i / length - anchor / eye.length),
    })),
  );
  const fits = guesses
    .sort((a, b) => b.score - a.score || a.distance - b.distance)
    .slice(0, FINALISTS)
    .flatMap(({ anchor, time }) => {
      let line = robustLine(follow(eye, table, anchor, time, limits, eye.length));
      let pairs: TriggerPair[] = [];
      for (let round = 0; round < 3; round++) {
        pairs = pairsOn(line, eye, table, limits.tolerance);
        if (pairs.length === 0) return [];
        line = leastSquares(pairs, limits.maxDrift);
      }
      return { ...line, pairs };
    });
  return fits.sort((a, b) => b.pairs.length - a.pairs.length);
}
