// From a recording or existing epochs to the epochs that a job works on.

import { EpochalError, type Epochs, type Raw } from "@epochal/core-spec";
import { byteCount, quoteList } from "@epochal/core-spec/plugin";
import { type EventsLike, type Tags, where, whereHed } from "@epochal/signal";
import {
  judgedChannels,
  type Screening,
  screenEpochs,
  screenExisting,
  triggerOptionsIn,
} from "@epochal/signal/kernel";
import { noteUncut, rejection } from "../deciding/epochs.js";
import { withSteps } from "../history/history.js";
import { epochingMethods, uncutMethods } from "../history/methods.js";
import { checkRanges, conflict, refuse, term } from "../options/conflicts.js";
import { type Job, taskOf } from "../options/steps.js";
import type { EpochingOptions, Series } from "./options.js";
import { type Cut, type Limited, repaired, withLimits } from "./repair.js";
import { withSaccades } from "./saccades.js";
import { CUTTING_KEYS, cleaned, toUncut, trimmed } from "./uncut.js";

type Options = Job<EpochingOptions>;
type Reviewed = Awaited<ReturnType<typeof rejection>>;

/** Epochs of up to this size are kept once they have been judged, so that the job need not compute them again. */
const HELD_BYTES = 2e8;

/** Refuses what no input could make right, before the input is read. */
export function checkEpoching(options: EpochingOptions): void {
  checkRanges(options);
  if (options.baselineEvent === undefined) refuse(options, ["maxGap"], "without ", term("baselineEvent"));
  if (options.baseline === null)
    refuse(options, ["baselineEvent", "baselinePicks"], "with ", term("baseline", null));
  if (options.repair !== undefined) refuse(options, ["baselineEvent"], "with ", term("repair"));
}

/** The events as tags, to select trials by. A number would be taken for a position. */
export function tagsOf(events: EventsLike): Tags {
  if ([events].flat().every((tag) => typeof tag === "string")) return events as Tags;
  throw conflict(["With data that are cut already, ", term("events"), " takes tags as text."]);
}

/** The epochs that fit the queries. */
async function fitting(given: Epochs, options: Options): Promise<Epochs> {
  const all = withSaccades(given);
  const epochs = options.where === undefined ? all : all.select(where(options.where));
  return options.hed === undefined
    ? epochs
    : epochs.select(await whereHed(options.hed, epochs.annotations.header));
}

/** As `fitting`, and it is an error if none is left. The history gains the steps since `origin`. */
async function queried(origin: Raw | Epochs, all: Epochs, options: Options): Promise<Epochs> {
  const epochs = await fitting(all, options);
  if (epochs.length > 0)
    return withSteps(epochs, () => epochingMethods(epochs, options, origin.type === "raw"));
  const reasons = new Set(all.dropLog.flat().filter((reason) => reason !== "IGNORED"));
  throw new EpochalError(
    "no-epochs",
    all.length > 0
      ? `None of the ${all.length} epochs fits the query.`
      : `Every epoch was dropped, for: ${quoteList(reasons)}.`,
  );
}

function cut(raw: Raw, options: Limited, decim: number): Promise<Screening> {
  const { events, tmin, tmax, baseline, baselineEvent, maxGap, detrend, metadata } = options;
  const { picks, baselinePicks, proj, reject, flat, rejectByAnnotation } = options;
  checkRanges({ tmin: tmin ?? -0.2, tmax: tmax ?? 0.5 }, " By default, epochs run from -0.2 to 0.5 s.");
  return screenEpochs(cleaned(raw, options), {
    ...{ events, tmin, tmax, baseline, baselineEvent, maxGap, detrend, metadata },
    ...{ picks, baselinePicks, proj, reject, flat, rejectByAnnotation, decim },
    ...triggerOptionsIn(options),
    ...taskOf(options, "Cutting epochs"),
  });
}

async function partOf(epochs: Epochs, options: Limited, decim: number): Promise<Screening> {
  refuse(options, [...CUTTING_KEYS, "rejectByAnnotation"], "with data that are epochs already");
  const { events, reject, flat } = options;
  const selected = events === undefined ? epochs : epochs.select(tagsOf(events));
  const shaped = (settings: Options): Epochs => {
    const part = trimmed(selected, settings);
    return decim === 1 ? part : part.decimate(decim, taskOf(settings));
  };
  const chosen = shaped(options);
  const picks = judgedChannels(epochs.info, chosen.info, { reject, flat, onNotice: options.onNotice });
  const judged = picks ? shaped({ ...options, picks, onNotice() {} }) : chosen;
  return screenExisting(chosen, judged, { ...taskOf(options, "Rejecting epochs"), reject, flat });
}

function screened(value: Raw | Epochs, options: Limited, decim: number): Promise<Screening> {
  return value.type === "raw" ? cut(value, options, decim) : partOf(value, options, decim);
}

/** Takes epochs, and gives those that the review has left. Those that are read to judge them may stay in memory. */
function taker(reviewed: Reviewed, decim: number, willBeJudged = false): Cut {
  return async (given, settings) => {
    const screening = await screened(given, settings, decim);
    const isHeld =
      (willBeJudged || screening.hasLimits) && byteCount(screening.candidates.source) <= HELD_BYTES;
    return reviewed(await screening.finish(isHeld), settings);
  };
}

/** Epochs from a recording, around all of its events by default, or a part of existing epochs. */
export async function toEpochs(value: Raw | Epochs, options: Options, decim = 1): Promise<Epochs> {
  const reviewed = await rejection(value, options);
  const take = taker(reviewed, decim);
  const limited = await withLimits(value, options, take);
  const { repair } = options;
  return queried(
    value,
    await (repair === undefined
      ? take(value, limited)
      : repaired(value, repair, limited, taker(reviewed, decim, true))),
    options,
  );
}

/** The epochs of a job that judges them as it goes. */
export interface PendingEpochs {
  readonly screening: Screening;
  /** Those of its candidates that nothing but the amplitude limits can still drop. */
  readonly wanted: Epochs;
  /** What `toEpochs` gives, with its notices and errors. */
  finish(): Promise<Epochs>;
}

/** As `toEpochs` without repair, up to where the amplitude limits are applied. */
export async function toPendingEpochs(value: Raw | Epochs, options: Options): Promise<PendingEpochs> {
  const reviewed = await rejection(value, options);
  const screening = await screened(value, await withLimits(value, options, taker(reviewed, 1)), 1);
  return {
    screening,
    wanted: await fitting(reviewed(screening.candidates, { ...options, onNotice() {} }), options),
    finish: async () => queried(value, reviewed(await screening.finish(), options), options),
  };
}

/** Epochs when there are `events` or the data are epochs already; else the data uncut. */
export async function toSeries(value: Series, options: Options): Promise<Series> {
  if (value.type === "epochs") return toEpochs(value, options);
  if (value.type === "raw" && options.events !== undefined) return toEpochs(value, options);
  await noteUncut(value, options);
  return withSteps(toUncut(value, options), () => uncutMethods(options));
}
