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

/** A line that holds from `start` up to `stop`, in seconds from the EEG's first sample. */
export interface ClockPart extends ClockLine {
  readonly start: number;
  readonly stop: number;
}

/** One line for the whole EEG, or that of the first of its `parts`. */
export interface Clocks extends ClockLine {
  readonly parts?: readonly ClockPart[];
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

/** One recording's trigger times by their code, in order. */
export type Timetable = ReadonlyMap<string, readonly number[]>;

export function timetableOf(triggers: readonly Trigger[]): Timetable {
  const table = new Map<string, number[]>(triggers.map(({ code }) => [code, []]));
  for (const { time, code } of triggers) table.get(code)?.push(time);
  return table;
}

export function nearest(times: readonly number[], time: number): number {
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

/** By least squares, a line for each set of pairs. The clocks are the same throughout, so all lines have one drift. */
export function sharedLines(sets: readonly (readonly TriggerPair[])[], maxDrift: number): ClockLine[] {
  const moments = sets.map((pairs) => {
    const sum = (of: (pair: TriggerPair) => number): number =>
      pairs.reduce((total, pair) => total + of(pair), 0);
    const [centre, lead] = [
      sum(({ eye }) => eye) / pairs.length,
      sum(({ eye, eeg }) => eeg - eye) / pairs.length,
    ];
    const across = sum(({ eye, eeg }) => (eye - centre) * (eeg - eye - lead));
    return { centre, lead, across, along: sum(({ eye }) => (eye - centre) ** 2) };
  });
  const total = (name: "across" | "along"): number => moments.reduce((sum, own) => sum + own[name], 0);
  const drift = Math.max(-maxDrift, Math.min(maxDrift, total("across") / total("along") || 0));
  return moments.map(({ centre, lead }) => ({ drift, offset: lead - drift * centre }));
}

/** The pairs that lie on a line. Of two tracker's triggers that claim one of the EEG's, the nearer has it. */
export function pairsOn(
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
  const table = timetableOf(eeg);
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
        [line] = sharedLines([pairs], limits.maxDrift);
      }
      return { ...line, pairs };
    });
  return fits.sort((a, b) => b.pairs.length - a.pairs.length);
}
