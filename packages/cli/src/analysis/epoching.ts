// The EPOCHING flags, and the steps that they stand for.

import { EpochalError, type Epochs, type Evoked, Rational, type Raw } from "@epochal/core-spec";
import { quoteList } from "@epochal/core-spec/plugin";
import {
  applyBaseline,
  applyProj,
  dropBad,
  filter,
  makeEpochs,
  notchFilter,
  setEegReference,
  where,
  whereHed,
} from "@epochal/signal";
import type { Option } from "commander";
import { standsFor } from "../arguments/meanings.js";
import { checkRanges, refuseFlags } from "../arguments/usage-error.js";
import {
  band,
  baseline,
  duration,
  keysOf,
  limits,
  listOf,
  names,
  option,
  positive,
  rational,
  timeOrNames,
  type Window,
  windowOf,
} from "../arguments/values.js";
import type { Context } from "../commands/command.js";
import { KIND_NAMES } from "../files/kinds.js";

export type Series = Raw | Epochs | Evoked;

export interface EpochingFlags {
  readonly events?: string[];
  readonly tmin?: Rational;
  readonly tmax?: Rational;
  /** False is `none`. */
  readonly baseline?: Window<Rational> | false;
  readonly baselineEvent?: string[];
  readonly maxGap?: Rational;
  readonly filter?: Window<number>;
  readonly notch?: number[];
  readonly proj?: boolean;
  readonly reference?: string[];
  readonly picks?: string[];
  readonly metadata?: Window<Rational | string[]>;
  readonly keepFirst?: string[];
  readonly keepLast?: string[];
  readonly reject?: Record<string, number>;
  readonly flat?: Record<string, number>;
  readonly keepBadSpans?: boolean;
  readonly where?: string;
  readonly hed?: string;
}

export function epochingOptions(): Option[] {
  return [
    standsFor(
      option("--events <tag,...>", "annotations by /-separated tags, or trigger codes", names),
      { call: "makeEpochs" },
      { option: "eventId" },
    ),
    option(
      "--tmin <s>",
      "the start of each epoch, or where to crop other data (default: -0.2; -1 for a report or a TFR figure)",
      rational,
    ),
    option("--tmax <s>", "the end, which is included (default: 0.5; 1.5 for those)", rational),
    standsFor(
      option(
        "--baseline <a:b|none>",
        "the window whose mean is taken out; an empty side is the edge (default: :0)",
        baseline,
      ),
      { call: "applyBaseline" },
    ),
    option(
      "--baseline-event <tag,...>",
      "count the baseline from the last such event before each epoch's own",
      names,
    ),
    option("--max-gap <s>", "the furthest that a baseline event may lie", duration),
    standsFor(
      option(
        "--filter <low:high>",
        "zero-phase FIR pass band in Hz; an empty side is open, and HIGH:LOW is a stop band",
        band,
      ),
      { call: "filter" },
      { option: "lFreq" },
      { option: "hFreq" },
    ),
    standsFor(option("--notch <hz,...>", "frequencies to take out", listOf(positive)), {
      call: "notchFilter",
    }),
    standsFor(option("--proj", "apply the projections before all else; epochs get them in any case"), {
      call: "applyProj",
    }),
    standsFor(
      option("--reference <name,...|average>", "the new EEG reference", names),
      { call: "setEegReference" },
      { option: "refChannels" },
    ),
    option("--picks <name,...>", "channels by name or type", names),
    standsFor(
      option(
        "--metadata <tmin:tmax>",
        "add the latencies of the events in this window; a side is seconds, event names, or empty",
        windowOf(timeOrNames),
      ),
      { call: "makeMetadata" },
    ),
    standsFor(
      option("--keep-first <tag,...>", "in the metadata, the time and kind of the first such event", names),
      { option: "metadata.keepFirst" },
    ),
    standsFor(option("--keep-last <tag,...>", "likewise for the last", names), {
      option: "metadata.keepLast",
    }),
    option(
      "--reject <type=limit,...>",
      "drop epochs whose peak-to-peak amplitude is above this, as in eeg=150e-6",
      limits,
    ),
    option("--flat <type=limit,...>", "drop epochs whose amplitude is below this", limits),
    standsFor(option("--keep-bad-spans", "use data that an annotation marks as bad"), {
      option: "rejectByAnnotation",
      value: false,
    }),
    option("--where <query>", "keep the epochs whose metadata fit, as in 'rt > 0.4'"),
    option("--hed <query>", "keep the epochs whose HED fits"),
  ].map((made) => made.helpGroup("Epoching:"));
}

const CUTTING_FLAGS = ["baselineEvent", "maxGap", "metadata", "keepFirst", "keepLast"] as const;
const TRIAL_FLAGS = ["events", "reject", "flat", "where", "hed"] as const;

/** Refuses each of the EPOCHING flags but those that are `used`. */
export function refuseEpoching(
  flags: EpochingFlags,
  used: readonly (keyof EpochingFlags)[],
  where: string,
): void {
  refuseFlags(
    flags,
    keysOf<EpochingFlags>(epochingOptions()).filter((key) => !used.includes(key)),
    where,
  );
}

/** Data channels are filtered and corrected, as in MNE. A choice of others alone, such as a pupil, takes their place. */
function otherChannels({ info }: Series, { picks }: EpochingFlags): string[] | undefined {
  const picked = picks && info.pick(picks);
  if (!picked || picked.hasChannelType("data")) return undefined;
  const others = picked.channels.filter(({ type }) => type !== "stim").map(({ name }) => name);
  return others.length > 0 ? others : undefined;
}

function cleaned<Value extends Series>(value: Value, flags: EpochingFlags, { terminal }: Context): Value {
  const application = { ...terminal.task, picks: otherChannels(value, flags) };
  const reference = flags.reference?.join().toLowerCase() === "average" ? "average" : flags.reference;
  let result = flags.proj ? applyProj(value, terminal.task) : value;
  if (reference) result = setEegReference(result, { refChannels: reference });
  if (flags.notch) result = notchFilter(result, { ...application, freqs: flags.notch });
  if (flags.filter)
    result = filter(result, { ...application, lFreq: flags.filter[0], hFreq: flags.filter[1] });
  return result;
}

async function queried(all: Epochs, flags: EpochingFlags): Promise<Epochs> {
  let epochs = flags.where === undefined ? all : all.select(where(flags.where));
  if (flags.hed !== undefined) epochs = epochs.select(await whereHed(flags.hed, epochs.annotations.header));
  if (epochs.length > 0) return epochs;
  const reasons = new Set(all.dropLog.flat().filter((reason) => reason !== "IGNORED"));
  throw new EpochalError(
    "no-epochs",
    all.length > 0
      ? `None of the ${all.length} epochs fits the query.`
      : `Every epoch was dropped, for: ${quoteList(reasons)}.`,
  );
}

async function cut(raw: Raw, flags: EpochingFlags, context: Context, decim: number): Promise<Epochs> {
  const { events, tmin, tmax, baselineEvent, maxGap, picks, reject, flat, keepFirst, keepLast } = flags;
  checkRanges(
    { tmin: tmin ?? Rational.from(-0.2), tmax: tmax ?? Rational.from(0.5) },
    " By default, epochs run from -0.2 to 0.5 s.",
  );
  if (!flags.metadata) refuseFlags(flags, ["keepFirst", "keepLast"], "without --metadata");
  if (!baselineEvent) refuseFlags(flags, ["maxGap"], "without --baseline-event");
  if (flags.baseline === false) refuseFlags(flags, ["baselineEvent"], "with --baseline none");
  const options = {
    ...{ events, tmin, tmax, baselineEvent, maxGap, picks, reject, flat, decim },
    baseline: flags.baseline === false ? null : flags.baseline,
    metadata: flags.metadata && { tmin: flags.metadata[0], tmax: flags.metadata[1], keepFirst, keepLast },
    rejectByAnnotation: !flags.keepBadSpans,
  };
  return context.terminal.track("Cutting epochs", (task) =>
    makeEpochs(cleaned(raw, flags, context), { ...options, ...task }),
  );
}

/** Data that are not cut into epochs here: filtered, corrected, cropped and picked, in that order. */
function trimmed<Value extends Series>(value: Value, flags: EpochingFlags, context: Context): Value {
  const { tmin, tmax, picks, baseline: window } = flags;
  const { task } = context.terminal;
  let result: Series = cleaned(value, flags, context);
  if (window === false && result.type !== "raw" && result.baseline) {
    const message =
      "The data were saved with their baseline taken out, and --baseline none cannot put it back.";
    context.terminal.notify({ code: "flag-unused", message });
  }
  if (window && result.type !== "raw")
    result = applyBaseline(result, { ...task, baseline: window, picks: otherChannels(value, flags) });
  if (tmin || tmax) result = result.crop({ ...task, tmin, tmax });
  return (picks ? result.pick(picks) : result) as Value;
}

/** Epochs from a recording, around all of its events by default, or a part of existing epochs. */
export async function toEpochs(
  value: Raw | Epochs,
  flags: EpochingFlags,
  context: Context,
  decim = 1,
): Promise<Epochs> {
  if (value.type === "raw") return queried(await cut(value, flags, context, decim), flags);
  refuseFlags(flags, [...CUTTING_FLAGS, "keepBadSpans"], "with data that are epochs already");
  const { reject, flat } = flags;
  const part = trimmed(flags.events ? value.select(flags.events) : value, flags, context);
  const chosen = decim === 1 ? part : part.decimate(decim, context.terminal.task);
  return queried(
    reject || flat
      ? await context.terminal.track("Rejecting epochs", (task) => dropBad(chosen, { ...task, reject, flat }))
      : chosen,
    flags,
  );
}

/** A recording or evoked data with the flags that apply to those. */
export function toUncut<Value extends Raw | Evoked>(
  value: Value,
  flags: EpochingFlags,
  context: Context,
): Value {
  const where = value.type === "raw" ? "on a recording without --events" : `with ${KIND_NAMES.evoked}`;
  refuseFlags(flags, [...CUTTING_FLAGS, ...TRIAL_FLAGS], where);
  if (value.type === "evoked") refuseFlags(flags, ["keepBadSpans"], where);
  else if (flags.baseline) refuseFlags(flags, ["baseline"], where);
  return trimmed(value, flags, context);
}

/** Epochs when there are `--events` or the data are epochs already; else the data as they are. */
export async function toSeries(value: Series, flags: EpochingFlags, context: Context): Promise<Series> {
  if (value.type === "epochs") return toEpochs(value, flags, context);
  return value.type === "raw" && flags.events
    ? toEpochs(value, flags, context)
    : toUncut(value, flags, context);
}
