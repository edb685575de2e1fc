// Whether two lists of triggers lie on one line, beyond chance and doubt.
import { EpochalError, type Remedy, type TaskOptions } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { type ClockFit, type FitLimits, fitClocks, toEegTime } from "./clock-fit.js";
import type { Trigger } from "./triggers.js";

/** A second fit with this share of the best one's pairs casts doubt on it. */
const RIVAL_SHARE = 0.75;
/** Fewer pairs than this on another line may be chance. */
const SHORTEST_STRETCH = 5;

const PAUSED: Remedy = { goal: "align a recording that was paused", option: "pauses", value: true };
const LOOSER: Remedy = {
  goal: "accept triggers that came late",
  option: "tolerance",
  step: 'raise "tolerance"',
};

export function keepShared(own: readonly Trigger[], other: readonly Trigger[]): Trigger[] {
  const codes = new Set(other.map(({ code }) => code));
  return own.filter(({ code }) => codes.has(code));
}

/** Chance pairs up a few triggers of any two lists. A real fit has half of them, or half of a long common stretch. */
function isConvincing(fit: ClockFit, eye: readonly Trigger[], eeg: readonly Trigger[]): boolean {
  const { length } = fit.pairs;
  const fewer = Math.min(eye.length, eeg.length);
  if (length < 3) return length === 2 && Math.max(eye.length, eeg.length) === 2;
  const eyeTimes = eye.map(({ time }) => toEegTime(fit, time));
  const eegTimes = eeg.map(({ time }) => time);
  const within = (own: number[], other: number[]): number =>
    own.filter((time) => time >= other[0] && time <= other[other.length - 1]).length;
  return (
    2 * length >= fewer ||
    (length >= 10 && 2 * length >= Math.min(within(eyeTimes, eegTimes), within(eegTimes, eyeTimes)))
  );
}

/** A convincing fit among the triggers that the best one left over, as when a recording was paused. */
function secondStretch(
  best: ClockFit,
  eye: readonly Trigger[],
  eeg: readonly Trigger[],
  limits: FitLimits,
): ClockFit | undefined {
  const leftOver = (triggers: readonly Trigger[], side: "eye" | "eeg"): Trigger[] => {
    const paired = new Set(best.pairs.map((pair) => pair[side]));
    return triggers.filter(({ time }) => !paired.has(time));
  };
  const eyeRest = keepShared(leftOver(eye, "eye"), leftOver(eeg, "eeg"));
  const eegRest = keepShared(leftOver(eeg, "eeg"), eyeRest);
  if (eyeRest.length < SHORTEST_STRETCH) return undefined;
  const [fit] = fitClocks(eyeRest, eegRest, limits);
  return fit?.pairs.length >= SHORTEST_STRETCH && isConvincing(fit, eyeRest, eegRest) ? fit : undefined;
}

/** The one line that the triggers lie on, or why there is none. */
export function fitOneLine(
  eye: readonly Trigger[],
  eeg: readonly Trigger[],
  limits: FitLimits & { readonly pauses: boolean },
  { onNotice }: TaskOptions,
): ClockFit | EpochalError {
  const [best, ...others] = fitClocks(eye, eeg, limits);
  if (!best || !isConvincing(best, eye, eeg)) {
    const found = `Only ${best?.pairs.length ?? 0} of the tracker's ${eye.length} and the EEG's ${counted(eeg.length, "trigger")} line up`;
    return new EpochalError(
      "alignment-failed",
      `${found} within ${Number(limits.tolerance.toPrecision(3))} s. Check that the recordings belong together${limits.pauses ? "" : " and that neither was paused"}.`,
      { facts: { paired: best?.pairs.length ?? 0, tolerance: limits.tolerance }, remedies: [LOOSER] },
    );
  }
  const { offset, pairs: found } = best;
  const second = secondStretch(best, eye, eeg, limits);
  if (second) {
    const from = second.pairs[0].eye;
    const jump = toEegTime(second, from) - toEegTime(best, from);
    return new EpochalError(
      "alignment-ambiguous",
      `${second.pairs.length} triggers from ${from.toFixed(1)} s on the tracker's clock lie ${jump.toFixed(3)} s off the line of the other ${found.length}.`,
      { remedies: [...(limits.pauses ? [] : [PAUSED]), LOOSER] },
    );
  }
  const middle = found[found.length >> 1].eye;
  const rival = others.find(
    (fit) => Math.abs(toEegTime(fit, middle) - toEegTime(best, middle)) > 2 * limits.tolerance,
  );
  const [unmatchedEye, unmatchedEeg] = [eye.length - found.length, eeg.length - found.length];
  if (rival && rival.pairs.length >= RIVAL_SHARE * found.length) {
    const doubt = `The triggers fit at an offset of ${offset.toFixed(3)} s, and nearly as well at ${rival.offset.toFixed(3)} s`;
    if (unmatchedEye + unmatchedEeg > 0) {
      return new EpochalError(
        "alignment-ambiguous",
        `${doubt}. They are too regular: add some with other codes.`,
      );
    }
    onNotice?.({ code: "triggers-regular", message: `${doubt}. The first was taken, as it pairs them all.` });
  }
  return best;
}
