import {
  type BaselineMode,
  type DataSource,
  EpochalError,
  type Events,
  expectValue,
  type NdArray,
  type NoticeOptions,
  type Picks,
  type Range,
} from "@epochal/core-spec";
import { isContrast } from "@epochal/core-spec/analysis";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { BASELINE_MODES, badArgument, checkChoice, counted } from "@epochal/core-spec/plugin";
import { dropWithReasons } from "../epochs/drop-log.js";
import { changedChannels } from "../rows/rows.js";
import { pupilChannels, reportUncorrected, signalChannels } from "./channels.js";
import { PAIRING, type PairingOptions } from "./pairing.js";
import {
  arrayReference,
  asOneEpoch,
  type Correctable,
  matchReference,
  pairEpochs,
  UNCORRECTED,
} from "./reference.js";
import { correctedSource } from "./source.js";
import { type BaselineWindow, resolveWindow } from "./window.js";

export interface ApplyBaselineOptions extends PairingOptions, NoticeOptions {
  /** The default is from the start to 0 s, or with `from` all of its times. Null corrects nothing. */
  readonly baseline?: BaselineWindow | null;
  /**
   * With m the baseline's mean: `mean` (the default) is x - m, `ratio` x / m, `logratio` log10(x / m) and `percent`
   * (x - m) / m. `zscore` and `zlogratio` are `mean` and `logratio` over their standard deviation in the baseline.
   */
  readonly mode?: BaselineMode;
  /** Takes one baseline from all epochs together, in place of one from each. The default is false. */
  readonly pooled?: boolean;
  /**
   * Other data that hold the baseline. Their epochs pair with these in order, or by time when `pairing` is
   * given, and an epoch without a partner is then dropped. Data without epochs serve every epoch. An array has
   * the shape of the data, with a time axis of any length or none.
   */
  readonly from?: Correctable | NdArray;
  /** For pairing by time: all the events that `from` was cut around, if it has lost some and has no annotations. */
  readonly events?: Events;
  /** The channels to correct. For epochs the default leaves out triggers and other channels that are no signal. */
  readonly picks?: Picks;
}

const APPLY_BASELINE: Declared<ApplyBaselineOptions> = {
  of: "applyBaseline",
  keys: { baseline: "nullable", mode: true, pooled: true, from: true, events: true, picks: true, ...PAIRING },
};

function checkCorrectable(value: Correctable, mode: BaselineMode, fromOtherData: boolean): void {
  if (value.source.complex || ("output" in value && value.output === "phase"))
    throw badArgument("A baseline applies to power, amplitude or ITC, and not to phases or complex values.");
  if (value.type === "average_tfr" && isContrast(value) && mode !== "mean" && mode !== "zscore")
    throw badArgument(
      `A difference or a slope varies around 0, so a ${mode} baseline means nothing. Correct the data that it is made from.`,
      "mode",
    );
  if (value.baseline && (fromOtherData || (mode !== "mean" && mode !== "zscore"))) {
    throw new EpochalError(
      "already-corrected",
      `The data have had a ${value.baseline.mode} baseline, so this one would be meaningless.`,
      { facts: { mode: value.baseline.mode }, remedies: [UNCORRECTED] },
    );
  }
}

/** The epochs that have a partner, and a source with each one's partner. */
function paired(
  value: Correctable,
  from: Correctable,
  options: ApplyBaselineOptions,
): [Correctable, DataSource] {
  if (options.pairing === undefined && options.maxGap === undefined && options.events === undefined)
    return [value, from.source];
  if (!("trials" in value && "trials" in from))
    throw badArgument("Pairing by time needs epochs on both sides.", "pairing");
  const partners = pairEpochs(value, from, options);
  const kept = dropWithReasons(
    value,
    partners.map((partner) => (typeof partner === "number" ? [] : partner)),
    options,
  );
  return [kept, from.select(partners.filter((partner) => typeof partner === "number")).source];
}

/**
 * Epochs, evoked data or a TFR with a baseline taken out, and a record of it in `baseline`. The window holds the
 * samples between its two times, ends included, and missing ones are passed over.
 * Nothing is read until the result's data are.
 */
export function applyBaseline<Value extends Correctable>(
  value: Value,
  options: ApplyBaselineOptions = {},
): Value {
  options = takeOptions(options, APPLY_BASELINE);
  let target: Correctable = expectValue(value, "epochs", "evoked", "epochs_tfr", "average_tfr", "raw_tfr");
  const { baseline, mode = "mean", from, picks, onNotice } = options;
  let { pooled = false } = options;
  checkChoice(mode, BASELINE_MODES, "mode");
  if (baseline === null) return value;
  checkCorrectable(target, mode, from !== undefined);
  if (!from && options.pairing) throw badArgument("Pairing needs the epochs that hold the baseline.", "from");

  const own = from ? null : resolveWindow(target, baseline ?? [null, 0]);
  let reference = target.source;
  let window: Range | undefined = own?.range;
  if (from && "source" in from) {
    window = resolveWindow(from, baseline ?? [null, null]).range;
    [target, reference] = paired(target, matchReference(target, from), options);
  } else if (from) {
    if (baseline) throw badArgument("An array has no times, so all of it is the baseline.", "baseline");
    reference = arrayReference(target, from);
  }
  window ??= { start: 0, stop: reference.shape[reference.shape.length - 1] };

  const hasEpochs = "trials" in target;
  if (hasEpochs && reference.shape.length < target.shape.length)
    [reference, pooled] = [asOneEpoch(reference), true];
  pooled &&= hasEpochs;
  const [rows, wanted] = [reference, target].map(({ shape }) => shape.slice(pooled ? 1 : 0, -1).join(" x "));
  if (rows !== wanted || (pooled && reference.shape[0] === 0 && target.shape[0] > 0)) {
    const remedies = hasEpochs
      ? [
          { goal: "pair the epochs by time", option: "pairing", value: "previous" },
          { goal: "take one baseline from all of them", option: "pooled", value: true },
        ]
      : [{ goal: "use it", step: "average its epochs first" }];
    const epochs = `${counted(reference.shape[0], "baseline epoch")} for ${target.shape[0]}`;
    throw badArgument(
      `The baseline does not fit the data (${hasEpochs ? epochs : `${rows} for ${wanted}`}).`,
      "from",
      ...remedies,
    );
  }

  const channels =
    target.type === "epochs"
      ? signalChannels(target.info, picks)
      : changedChannels(target.info, picks, ["all"]);
  if (channels.size === 0) {
    const remedy = { goal: "name the channels to correct", option: "picks" };
    onNotice?.({
      code: "baseline-unused",
      ...advised("No channel is of a type that takes a baseline by default.", remedy),
    });
    return target as Value;
  }
  if (target.type === "epochs" && picks === undefined)
    reportUncorrected(target.info, pupilChannels(target.info), "picks", options);
  const channelAxis = hasEpochs ? 1 : 0;
  const data = correctedSource(target.source, {
    mode,
    channelAxis,
    channels,
    reference,
    window,
    pooled,
    onNotice,
  });
  // Taking out a mean does not change the unit that an earlier mode gave. A pooled baseline is not the window's own.
  const record = {
    mode: mode === "mean" ? (target.baseline?.mode ?? mode) : mode,
    window: pooled ? null : (own?.times ?? null),
  };
  return target.with({ data, baseline: record }) as Value;
}
