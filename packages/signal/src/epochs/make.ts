import {
  type DataSource,
  Epochs,
  type EventId,
  expectValue,
  type PickOptions,
  type Picks,
  type Range,
  Rational,
  type RationalLike,
  type Raw,
  type Table,
  Trials,
  timeToSample,
} from "@epochal/core-spec";
import { fillingSource, readInto } from "@epochal/core-spec/analysis";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  badArgument,
  borrowArray,
  byteCount,
  checkChoice,
  counted,
  selectionLength,
} from "@epochal/core-spec/plugin";
import { type ApplyBaselineOptions, applyBaseline } from "../baseline/apply.js";
import { baselineChannels } from "../baseline/channels.js";
import { PAIRING, type PairingOptions } from "../baseline/pairing.js";
import { type BaselineWindow, checkWindow } from "../baseline/window.js";
import { project } from "../channels/projection.js";
import { TRIGGERS, type TriggerOptions, triggerOptionsIn } from "../events/trigger-options.js";
import { epochMetadata } from "../metadata/from-annotations.js";
import { latencyTable, METADATA_WINDOW, type MetadataWindow } from "../metadata/from-events.js";
import { type ChosenEvents, type Codes, chooseEvents, type EventsLike, type Tags } from "./choose-events.js";
import { reportCrossings } from "./crossings.js";
import { detrendEpochs } from "./detrend.js";
import { dropWithReasons, keepClean, reportDrops } from "./drop-log.js";
import { baselineWindows, becauseOfBaseline } from "./event-baseline.js";
import {
  judgedChannels,
  limitChecks,
  REJECT,
  type RejectOptions,
  unusableBecause,
  watchedRange,
} from "./rejection.js";
import { Screening } from "./screening.js";
import { windowsSource } from "./windows.js";

export interface MakeEpochsOptions extends RejectOptions, PairingOptions, PickOptions, TriggerOptions {
  /**
   * `/`-separated tags of annotations (a list means any of them), or events. Numbers that no annotation has
   * are codes on the trigger channel. The default is every annotation but bad spans and edges.
   */
  readonly events?: EventsLike;
  /** Which of the `events` give epochs: tags, codes, or a map from names to codes. The default is all. */
  readonly eventId?: Tags | Codes | EventId | null;
  /** Seconds from the event, each taken to its nearest sample and included. The defaults are -0.2 and 0.5. */
  readonly tmin?: RationalLike;
  readonly tmax?: RationalLike;
  /** The window whose mean is taken out. The default is the part of the epoch up to 0 s, if it starts before. */
  readonly baseline?: BaselineWindow | null;
  /** With it, `baseline` counts from each epoch's partner among these events, and an epoch with none is dropped. */
  readonly baselineEvent?: EventsLike | null;
  /** The channels that the baseline corrects. By default a pupil or gaze is left as it is, unless only such are picked. */
  readonly baselinePicks?: Picks;
  /** The default is every channel, bad ones too. */
  readonly picks?: Picks;
  /** A row for each event or for each chosen one; or a window, for the table that `makeMetadata` would give. */
  readonly metadata?: Table | MetadataWindow | null;
  /** Drops epochs that meet a bad annotation on one of their channels. The default is true. */
  readonly rejectByAnnotation?: boolean;
  /** Applies the projections to the picked channels. The default is true. */
  readonly proj?: boolean;
  /** Takes out the mean (0) or a line (1) before the baseline. The default is neither. */
  readonly detrend?: 0 | 1 | null;
  /** Keeps every nth sample, after the baseline. The default is 1. */
  readonly decim?: number;
  /**
   * Reads the data into memory. By default they are read when asked for. Epochs that are only cut and corrected share
   * the memory of a recording that is one array, if they would take half as much or more.
   */
  readonly preload?: boolean;
}

const MAKE_EPOCHS: Declared<MakeEpochsOptions> = {
  of: "makeEpochs",
  keys: {
    events: true,
    eventId: "nullable",
    tmin: true,
    tmax: true,
    baseline: "nullable",
    baselineEvent: "nullable",
    baselinePicks: true,
    picks: true,
    exclude: "nullable",
    metadata: "nullable",
    rejectByAnnotation: true,
    proj: true,
    detrend: "nullable",
    decim: true,
    preload: true,
    ...REJECT,
    ...PAIRING,
    ...TRIGGERS,
  },
  mne: { eventRepeated: { same: ["error"], note: "Events on one sample each get an epoch." } },
};

/** For a step whose notices another step gives, or that the caller did not ask for. */
const SILENT = { onNotice(): void {} };

function inMemory(source: DataSource): DataSource {
  return fillingSource({ ...source, loaded: true }, (...read) => readInto(source, ...read));
}

function spanOf({ sfreq }: Raw, { tmin = -0.2, tmax = 0.5 }: MakeEpochsOptions): Range {
  const [first, last] = [Rational.from(tmin), Rational.from(tmax)];
  if (first.gt(last))
    throw badArgument(`The start (${first.toNumber()} s) is after the end (${last.toNumber()} s).`, "tmin");
  return { start: timeToSample(tmin, sfreq), stop: timeToSample(tmax, sfreq) + 1 };
}

function checkBaselineEvent({ baselineEvent, baseline, detrend, pairing, maxGap }: MakeEpochsOptions): void {
  if (!baselineEvent) {
    if (pairing ?? maxGap)
      throw badArgument("Pairing needs the events that hold the baseline.", "baselineEvent");
    return;
  }
  if (baseline === null) throw badArgument("A baseline event needs a baseline window.", "baseline");
  if (detrend === 0 || detrend === 1)
    throw badArgument(
      "Detrending would move the epochs away from a baseline that lies outside them.",
      "detrend",
    );
}

/** Beside tags, the trigger channels may be named only to give them their type. Any other option is meant for events. */
function reportUnusedTriggerOptions(options: MakeEpochsOptions): void {
  const { stimChannel, ...reading } = triggerOptionsIn(options);
  const isUnused =
    Object.keys(reading).length > 0 || (stimChannel !== undefined && options.events === undefined);
  if (!isUnused || options.baselineEvent) return;
  const problem =
    "The events are not those of a trigger channel, so the options for triggers had no effect on them.";
  const remedy = { goal: "choose triggers by their codes", option: "events" };
  options.onNotice?.({ code: "trigger-options-unused", ...advised(problem, remedy) });
}

/** The `metadata` option as a row for each chosen event. */
function tableOf(
  { all, positions }: ChosenEvents,
  raw: Raw,
  { metadata: given, onNotice }: MakeEpochsOptions,
): Table | null {
  if (!given) return null;
  if (typeof given !== "object" || Array.isArray(given))
    throw badArgument("Give a window as { tmin, tmax }, or a table from Table.fromRows(rows).", "metadata");
  if (!("columns" in given))
    return latencyTable(all, positions, raw.sfreq, takeOptions(given, METADATA_WINDOW, { onNotice }));
  if (given.length === positions.length) return given;
  if (given.length === all.length) return given.take(positions);
  const message = `There are ${counted(given.length, "row")} for ${counted(positions.length, "chosen event")} of ${all.length}.`;
  throw badArgument(message, "metadata");
}

function trialsOf({ all, positions, eventId }: ChosenEvents, table: Table | null): Trials {
  const events = all.with({ items: positions.map((position) => all.items[position]), eventId });
  const chosen = new Set(positions);
  const dropLog = all.items.map((_, position) => (chosen.has(position) ? [] : ["IGNORED"]));
  return new Trials({ events, selection: positions, dropLog, metadata: epochMetadata(events.items, table) });
}

function correction(
  epochs: Epochs,
  { picks, baselinePicks, onNotice }: MakeEpochsOptions,
): ApplyBaselineOptions {
  return { onNotice, picks: baselineChannels(epochs.info, { picks, baselinePicks, onNotice }) };
}

/** As in MNE, an open end is that of the epochs after decimation, though the mean is over every sample. */
function withOwnBaseline(epochs: Epochs, options: MakeEpochsOptions): Epochs {
  const { baseline, baselinePicks, decim = 1 } = options;
  if (baseline === null) return epochs;
  const { tmin, tmax } = epochs.decimate(decim, SILENT);
  if (baseline === undefined)
    return tmin.sign < 0
      ? applyBaseline(epochs, { baseline: [tmin, Rational.min(0, tmax)], picks: baselinePicks, ...SILENT })
      : epochs;
  if (decim === 1) return applyBaseline(epochs, { baseline, ...correction(epochs, options) });
  const [start, end] = checkWindow(baseline);
  return applyBaseline(epochs, { baseline: [start ?? tmin, end ?? tmax], ...correction(epochs, options) });
}

/** The part of `makeEpochs` that comes before any epoch is read. `preload` is left to the screening's `finish`. */
export async function screenEpochs(raw: Raw, options: MakeEpochsOptions = {}): Promise<Screening> {
  options = takeOptions(options, { ...MAKE_EPOCHS, of: "screenEpochs" });
  const { picks, exclude, baseline, baselineEvent, rejectByAnnotation = true, proj = true } = options;
  const { detrend = null, decim = 1, reject } = options;
  checkChoice(detrend, [0, 1, null], "detrend");
  if ((proj as unknown) === "delayed")
    throw badArgument("The projections are applied now or not at all.", "proj", {
      goal: "apply them later",
      call: "applyProj",
      step: "set proj: false, and call applyProj when you want them",
    });
  checkBaselineEvent(options);
  if (baseline === null && options.baselinePicks !== undefined)
    throw badArgument("Correcting these channels needs a baseline window.", "baseline");
  const span = spanOf(expectValue(raw, "raw"), options);
  const length = selectionLength(span);
  if (length > raw.nTimes) {
    const [wanted, whole] = [raw.timeAt(length - 1), raw.duration].map((time) => Number(time.toFixed(4)));
    throw badArgument(
      `Epochs of ${wanted} s do not fit in a recording of ${whole} s. Their start and end are in seconds.`,
    );
  }
  const picked = picks === undefined && exclude === undefined ? raw : raw.pick(picks ?? "all", { exclude });
  const [tmin, tmax] = [raw.timeAt(span.start), raw.timeAt(span.stop - 1)];
  const chosen = await chooseEvents(raw, options);
  if (!chosen.isFromTriggers) reportUnusedTriggerOptions(options);
  const candidates = trialsOf(chosen, tableOf(chosen, raw, options));

  const partners = baselineEvent
    ? await baselineWindows(picked, chosen, span, {
        whole: raw,
        ...options,
        baselineEvent,
        baseline: baseline ?? undefined,
        rejectByAnnotation,
      })
    : null;
  const judged = watchedRange({ tmin, tmax, sfreq: raw.sfreq, nTimes: length }, options);
  const starts = candidates.events.items.map(({ sample }) => sample - raw.firstSample + span.start);
  const reasons = starts.map((start, i) => {
    const watched = rejectByAnnotation ? { start: start + judged.start, stop: start + judged.stop } : null;
    const own = unusableBecause(picked, { start, stop: start + length }, watched);
    return own.length > 0 ? own : (partners?.reasons[i] ?? own);
  });
  const { positions, trials } = keepClean(candidates, reasons);
  const cut = ({ info, annotations, source }: Raw, from: readonly number[], count: number): Epochs => {
    const data = windowsSource(
      source,
      positions.map((position) => from[position]),
      count,
    );
    return new Epochs({ info, tmin, trials, annotations, data });
  };
  const referenceOf = (recording: Raw): Epochs | null =>
    partners && cut(recording, partners.starts, partners.length);
  const epochsOf = (recording: Raw, settings: MakeEpochsOptions): Epochs => {
    const reference = referenceOf(recording);
    let result = cut(recording, starts, length);
    if (detrend !== null) result = detrendEpochs(result, detrend);
    result = reference
      ? applyBaseline(result, { from: reference, ...correction(result, settings) })
      : withOwnBaseline(result, settings);
    if (decim !== 1) result = result.decimate(decim, { onNotice: settings.onNotice });
    return proj ? project(result, settings) : result;
  };

  const lazy = epochsOf(picked, options);
  // A copy of most of a recording that is in memory would cost more than cutting it again on each read.
  const isView =
    options.preload &&
    borrowArray(raw.source) &&
    (detrend ?? partners) === null &&
    decim === 1 &&
    !(proj && picked.info.projs.length > 0) &&
    2 * byteCount(lazy.source) >= byteCount(raw.source);
  const epochs = isView ? lazy.with({ data: inMemory(lazy.source) }) : lazy;
  const wider = judgedChannels(raw.info, picked.info, options);
  const judgedRaw = wider ? raw.pick(wider) : picked;
  const checks = limitChecks(wider ? epochsOf(judgedRaw, { ...options, ...SILENT }) : epochs, options);
  const reference = referenceOf(judgedRaw);
  if (reference) {
    for (const check of limitChecks(proj ? project(reference, {}) : reference, { reject, ...SILENT }))
      checks.push({ ...check, reasonsFor: (spans) => becauseOfBaseline(check.reasonsFor(spans)) });
  }
  const conclude = (all: Epochs, broken: string[][]): Epochs => {
    const kept = dropWithReasons(all, broken, SILENT);
    const dropped = chosen.positions
      .map((position) => kept.dropLog[position])
      .filter((entry) => entry.length > 0);
    reportDrops(dropped, candidates.length, options);
    if (!rejectByAnnotation) reportCrossings(picked, kept.events, span, options);
    return kept;
  };
  return new Screening(epochs, checks, conclude, options);
}

/**
 * Cuts a recording into epochs around events. The extras, `hed` and `id` of each event's annotation become its
 * metadata. The drop log is complete on return, and a notice sums it up. Unless there are amplitude limits or
 * `preload` is set, no data are read.
 */
export async function makeEpochs(raw: Raw, options: MakeEpochsOptions = {}): Promise<Epochs> {
  options = takeOptions(options, MAKE_EPOCHS);
  return (await screenEpochs(raw, options)).finish(options.preload);
}
