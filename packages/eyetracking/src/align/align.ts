import {
  EpochalError,
  expectValue,
  Rational,
  type RationalLike,
  type Raw,
  type TaskOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, quoteList } from "@epochal/core-spec/plugin";
import { type ClockFit, type ClockPart, type FitLimits, type TriggerPair, toEegTime } from "./clock-fit.js";
import { fitOneLine, keepShared } from "./one-line.js";
import { cutsOf, type FittedPart, type Lists, linesThrough, partsOf } from "./parts.js";
import { findRuns } from "./runs.js";
import { likelyTriggers, type Trigger, type TriggerSource, triggersFrom } from "./triggers.js";

export interface AlignToEegOptions extends TaskOptions {
  /** By default each side tries its trigger channel, its `input/` annotations, and then its other annotations. */
  readonly eyeTriggers?: TriggerSource;
  readonly eegTriggers?: TriggerSource;
  /** Seconds by which a trigger may miss the fitted line. The default is 0.005 plus a sample of each recording. */
  readonly tolerance?: RationalLike;
  /** The most by which the clocks' speeds may differ, as a fraction. The default is 0.001. */
  readonly maxDrift?: number;
  /**
   * True allows for pauses that cut time out of a recording, and gives an offset for each part between them. The default is
   * false, which refuses such a recording.
   */
  readonly pauses?: boolean;
}

const ALIGN_TO_EEG: Declared<AlignToEegOptions> = {
  of: "alignToEeg",
  keys: { eyeTriggers: true, eegTriggers: true, tolerance: true, maxDrift: true, pauses: true },
};

/** How the tracker's clock runs against the EEG's: eeg = offset + (1 + drift) * eye, each from its first sample. */
export interface Alignment {
  /** Seconds. After a pause, each of the `parts` has its own. */
  readonly offset: number;
  /** A fraction: 2e-5 is 20 parts per million. */
  readonly drift: number;
  /** The root mean square and the largest size of the residuals, in seconds. */
  readonly residual: number;
  readonly maxResidual: number;
  /** The shared triggers: their code, their time in each recording, and how far the EEG's is past the line. */
  readonly pairs: readonly (TriggerPair & { readonly residual: number })[];
  /** The stretches of the EEG for which an offset is known. Without `pauses`, that is the whole. */
  readonly parts: readonly ClockPart[];
  /** The triggers, of codes that both have, for which the other recording has no partner. */
  readonly unmatchedEye: number;
  readonly unmatchedEeg: number;
}

/** The lines of a recording that may have been paused: one, if the runs of triggers agree with it. */
function fitLines(
  lists: Lists,
  limits: FitLimits & { pauses: boolean },
  options: TaskOptions,
): ClockFit[] | EpochalError {
  const { eye, eeg } = lists;
  const runs = limits.pauses ? findRuns(eye, eeg, limits) : [];
  const lines = runs.length > 1 ? linesThrough(runs, limits) : [];
  const isConvincing = 2 * runs.flat().length >= Math.min(eye.length, eeg.length);
  if (lines.length > 1 && isConvincing) return lines;
  const line = fitOneLine(eye, eeg, limits, options);
  return line instanceof EpochalError ? line : [line];
}

function reportParts(parts: readonly ClockPart[], duration: number, { onNotice }: TaskOptions): void {
  const seconds = (time: number): number => Number(time.toFixed(3));
  if (parts.length > 1) {
    const times = parts.slice(1).map(({ start }) => seconds(start));
    const message = `The offset between the clocks changes, as after a pause. It was fitted anew from ${times.join(", ")} s of the EEG.`;
    onNotice?.({ code: "alignment-in-parts", message, facts: { times } });
  }
  const spans = [0, ...parts.map(({ stop }) => stop)]
    .map((from, i) => [seconds(from), seconds(parts[i]?.start ?? duration)] as const)
    .filter(([from, to]) => to > from);
  if (spans.length === 0) return;
  const message = `The triggers do not show where the tracker's clock stood from ${spans.map((span) => span.join(" to ")).join(", ")} s of the EEG, so that time gets no gaze.`;
  onNotice?.({ code: "alignment-incomplete", message, facts: { spans } });
}

function alignmentOf(
  fitted: readonly FittedPart[],
  { eye, eeg }: Lists,
  { onNotice }: TaskOptions,
): Alignment {
  const pairs = fitted.flatMap((part) =>
    part.pairs.map((pair) => ({ ...pair, residual: pair.eeg - toEegTime(part, pair.eye) })),
  );
  const [unmatchedEye, unmatchedEeg] = [eye.length - pairs.length, eeg.length - pairs.length];
  if (unmatchedEye + unmatchedEeg > 0) {
    const message = `${unmatchedEye} of the tracker's triggers and ${unmatchedEeg} of the EEG's have no partner; ${pairs.length} do.`;
    onNotice?.({ code: "triggers-unmatched", message, facts: { unmatchedEye, unmatchedEeg } });
  }
  const residual = Math.sqrt(pairs.reduce((sum, pair) => sum + pair.residual ** 2, 0) / pairs.length);
  const maxResidual = pairs.reduce((most, pair) => Math.max(most, Math.abs(pair.residual)), 0);
  const parts = fitted.map(({ pairs: _, ...part }) => part);
  const [{ offset, drift }] = parts;
  return { offset, drift, residual, maxResidual, pairs, parts, unmatchedEye, unmatchedEeg };
}

/**
 * Fits the offset and the drift between an eye recording and an EEG recording, from the triggers that both
 * have. Either may have missed some, or have started later. Where no fit, or more than one, convinces, it
 * fails and says why.
 */
export async function alignToEeg(eye: Raw, eeg: Raw, options: AlignToEegOptions = {}): Promise<Alignment> {
  options = takeOptions(options, ALIGN_TO_EEG);
  const periods = [eye, eeg].map((raw) => 1 / expectValue(raw, "raw").sfreq.toNumber());
  const { maxDrift = 0.001, pauses = false } = options;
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
      const lists = { eye: shared, eeg: keepShared(eegList, eyeList) };
      const lines = fitLines(lists, { tolerance, maxDrift, pauses }, options);
      if (lines instanceof EpochalError) {
        failure ??= lines;
        continue;
      }
      const duration = eeg.duration.toNumber();
      const parts = pauses
        ? partsOf(lines, lists, { cuts: cutsOf(eeg), duration, period: periods[1] }, tolerance)
        : [{ ...lines[0], start: 0, stop: duration }];
      reportParts(parts, duration, options);
      return alignmentOf(parts, lists, options);
    }
  }
  const codesOf = (lists: Trigger[][]): string => quoteList(new Set(lists.flat().map(({ code }) => code)));
  throw (
    failure ??
    new EpochalError(
      "no-shared-triggers",
      `No trigger code is in both recordings. The tracker has: ${codesOf(eyeLists)}. The EEG has: ${codesOf(eegLists)}.`,
      { remedies: [{ goal: "say which messages are triggers", option: "eyeTriggers" }] },
    )
  );
}
