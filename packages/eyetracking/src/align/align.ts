import {
  EpochalError,
  expectValue,
  Rational,
  type RationalLike,
  type Raw,
  type Remedy,
  type TaskOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, quoteList } from "@epochal/core-spec/plugin";
import { type ClockFit, type FitLimits, fitClocks, type TriggerPair, toEegTime } from "./clock-fit.js";
import { likelyTriggers, type Trigger, type TriggerSource, triggersFrom } from "./triggers.js";

export interface AlignToEegOptions extends TaskOptions {
  /** By default each side tries its trigger channel, its `input/` annotations, and then its other annotations. */
  readonly eyeTriggers?: TriggerSource;
  readonly eegTriggers?: TriggerSource;
  /** Seconds by which a trigger may miss the fitted line. The default is 0.005 plus a sample of each recording. */
  readonly tolerance?: RationalLike;
  /** The most by which the clocks' speeds may differ, as a fraction. The default is 0.001. */
  readonly maxDrift?: number;
}

const ALIGN_TO_EEG: Declared<AlignToEegOptions> = {
  of: "alignToEeg",
  keys: { eyeTriggers: true, eegTriggers: true, tolerance: true, maxDrift: true },
};

/** How the tracker's clock runs against the EEG's: eeg = offset + (1 + drift) * eye, each from its first sample. */
export interface Alignment {
  /** Seconds. */
  readonly offset: number;
  /** A fraction: 2e-5 is 20 parts per million. */
  readonly drift: number;
  /** The root mean square and the largest size of the residuals, in seconds. */
  readonly residual: number;
  readonly maxResidual: number;
  /** The shared triggers: their code, their time in each recording, and how far the EEG's is past the line. */
  readonly pairs: readonly (TriggerPair & { readonly residual: number })[];
  /** The triggers, of codes that both have, for which the other recording has no partner. */
  readonly unmatchedEye: number;
  readonly unmatchedEeg: number;
}

/** A second fit with this share of the best one's pairs casts doubt on it. */
const RIVAL_SHARE = 0.75;
/** Fewer pairs than this on another line may be chance. */
const SHORTEST_STRETCH = 5;

const LOOSER: Remedy = {
  goal: "accept triggers that came late",
  option: "tolerance",
  step: 'raise "tolerance"',
};

function keepShared(own: readonly Trigger[], other: readonly Trigger[]): Trigger[] {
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

function alignLists(
  eye: readonly Trigger[],
  eeg: readonly Trigger[],
  limits: FitLimits,
  { onNotice }: TaskOptions,
): Alignment | EpochalError {
  const [best, ...others] = fitClocks(eye, eeg, limits);
  if (!best || !isConvincing(best, eye, eeg)) {
    const found = `Only ${best?.pairs.length ?? 0} of the tracker's ${eye.length} and the EEG's ${counted(eeg.length, "trigger")} line up`;
    return new EpochalError(
      "alignment-failed",
      `${found} within ${Number(limits.tolerance.toPrecision(3))} s. Check that the recordings belong together and that neither was paused.`,
      { facts: { paired: best?.pairs.length ?? 0, tolerance: limits.tolerance }, remedies: [LOOSER] },
    );
  }
  const { offset, drift, pairs: found } = best;
  const second = secondStretch(best, eye, eeg, limits);
  if (second) {
    const from = second.pairs[0].eye;
    const jump = toEegTime(second, from) - toEegTime(best, from);
    return new EpochalError(
      "alignment-ambiguous",
      `${second.pairs.length} triggers from ${from.toFixed(1)} s on the tracker's clock lie ${jump.toFixed(3)} s off the line of the other ${found.length}. If a recording was paused, crop and align each part on its own.`,
      { remedies: [LOOSER] },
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
  if (unmatchedEye + unmatchedEeg > 0) {
    const message = `${unmatchedEye} of the tracker's triggers and ${unmatchedEeg} of the EEG's have no partner; ${found.length} do.`;
    onNotice?.({ code: "triggers-unmatched", message, facts: { unmatchedEye, unmatchedEeg } });
  }
  const pairs = found.map((pair) => ({ ...pair, residual: pair.eeg - toEegTime(best, pair.eye) }));
  const residual = Math.sqrt(pairs.reduce((sum, pair) => sum + pair.residual ** 2, 0) / pairs.length);
  const maxResidual = pairs.reduce((most, pair) => Math.max(most, Math.abs(pair.residual)), 0);
  return { offset, drift, residual, maxResidual, pairs, unmatchedEye, unmatchedEeg };
}

/**
 * Fits the offset and the drift between an eye recording and an EEG recording, from the triggers that both
 * have. Either may have missed some, or have started later. Where no fit, or more than one, convinces, it
 * fails and says why.
 */
export async function alignToEeg(eye: Raw, eeg: Raw, options: AlignToEegOptions = {}): Promise<Alignment> {
  options = takeOptions(options, ALIGN_TO_EEG);
  const periods = [eye, eeg].map((raw) => 1 / expectValue(raw, "raw").sfreq.toNumber());
  const { maxDrift = 0.001 } = options;
  const tolerance = Rational.from(options.tolerance ?? 0.005 + periods[0] + periods[1]).toNumber();
  if (!(tolerance > 0)) throw badArgument("The tolerance is in seconds, above 0.", "tolerance");
  if (!(maxDrift >= 0 && maxDrift < 0.5))
    throw badArgument("The drift is a fraction from 0 to 0.5.", "maxDrift");
  const listsOf = async (raw: Raw, source: TriggerSource | undefined): Promise<Trigger[][]> =>
    source ? [triggersFrom(raw, source)] : likelyTriggers(raw, options);
  const [eyeLists, eegLists] = [
    await listsOf(eye, options.eyeTriggers),
    await listsOf(eeg, options.eegTriggers),
  ];
  let failure: EpochalError | undefined;
  for (const eyeList of eyeLists) {
    for (const eegList of eegLists) {
      const shared = keepShared(eyeList, eegList);
      if (shared.length === 0) continue;
      const result = alignLists(shared, keepShared(eegList, eyeList), { tolerance, maxDrift }, options);
      if (!(result instanceof EpochalError)) return result;
      failure ??= result;
    }
  }
  const codesOf = (lists: Trigger[][]): string => quoteList(new Set(lists.flat().map(({ code }) => code)));
  throw (
    failure ??
    new EpochalError(
      "no-shared-triggers",
      `No trigger code is in both recordings. The tracker has: ${codesOf(eyeLists)}. The EEG has: ${codesOf(eegLists)}.`,
    )
  );
}
