import type { Info, Raw } from "@epochal/core-spec";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, isJsonObject } from "@epochal/core-spec/plugin";
import { type AddRecordingBidsOptions, addRecordingBids, type BidsEntities } from "@epochal/io-text";
import { annotationsFromEvents, findEvents } from "@epochal/signal";
import { triggerOptionsIn } from "@epochal/signal/kernel";
import { noteUncut } from "../deciding/epochs.js";
import { openOne } from "../files/open.js";
import { INPUT, type InputOptions, type Source, wholeOnly } from "../files/options.js";
import { FORMATS } from "../formats/all.js";
import { refuse, term } from "../options/conflicts.js";
import { type Job, taskOf } from "../options/steps.js";
import {
  hasOnlyTriggers,
  TRIGGER_READING,
  TRIGGER_READING_KEYS,
  type TriggerReading,
} from "../preparing/triggers.js";
import { anonymized } from "./anonymize.js";

export interface AddToBidsOptions
  extends InputOptions,
    TriggerReading,
    BidsEntities,
    Pick<AddRecordingBidsOptions, "eegReference" | "datasetName"> {
  /** The dataset's folder. It is made if it is missing. */
  readonly root: string | URL;
  /** The frequency of the mains in hertz. The default is the recording's, then the dataset's, and else n/a. */
  readonly lineFreq?: number;
  /** Whether the trigger channels' events are added. The default is to add them when no annotation marks an event. */
  readonly triggers?: boolean;
  /** Drops the personal fields, and the dates unless `daysBack` is given. */
  readonly anonymize?: boolean;
  /** Moves the dates back by so many days. It implies `anonymize`. */
  readonly daysBack?: number;
  /** Allows replacing a recording that has the same labels. The default is false. */
  readonly overwrite?: boolean;
}

const ADD_TO_BIDS: Declared<AddToBidsOptions> = {
  of: "addToBids",
  keys: {
    root: true,
    subject: true,
    session: true,
    task: true,
    acquisition: true,
    run: true,
    lineFreq: true,
    eegReference: true,
    datasetName: true,
    triggers: true,
    anonymize: true,
    daysBack: true,
    overwrite: true,
    ...TRIGGER_READING,
    ...INPUT,
  },
};

/** The FIFF kind of a projection that is an average reference. */
const AVERAGE_REFERENCE = 10;

/** The reference, where the recording states one that still holds. */
function referenceOf({ projs, customRefApplied, foreign, channels }: Info): string | undefined {
  if (projs.some(({ kind, active }) => kind === AVERAGE_REFERENCE && active)) return "average";
  const stated = isJsonObject(foreign.brainvision) && foreign.brainvision.references;
  if (customRefApplied || !isJsonObject(stated)) return undefined;
  const [only, ...others] = new Set(
    channels.filter(({ type }) => type === "eeg").map(({ name }) => stated[name]),
  );
  return others.length === 0 && typeof only === "string" && only !== "" ? only : undefined;
}

async function withTriggers(raw: Raw, job: Job<AddToBidsOptions>): Promise<Raw> {
  if (!(job.triggers ?? hasOnlyTriggers(raw))) {
    refuse(job, TRIGGER_READING_KEYS, "without ", term("triggers"));
    return raw;
  }
  const events = await findEvents(raw, { ...triggerOptionsIn(job), ...taskOf(job, "Finding triggers") });
  const { items } = annotationsFromEvents(events, { firstSample: raw.firstSample });
  if (!job.triggers && items.length > 0) {
    const problem = `No annotation marks an event, so the table has the trigger channel's ${counted(items.length, "event")}.`;
    const remedy = { goal: "leave them out", option: "triggers", value: false };
    job.onNotice({ code: "triggers-added", ...advised(problem, remedy), facts: { count: items.length } });
  }
  // BIDS tools take an event's code from the column `value`.
  const coded = items.map((item) => ({ ...item, extras: { value: Number(item.description) } }));
  return raw.with({ annotations: raw.annotations.append(coded) });
}

/**
 * Adds the recording of a source to a BIDS dataset, or starts one. EEG and iEEG are written as BrainVision, and MEG
 * as FIF. It needs a disk. Returns what it wrote, and the path of the data file from the root.
 */
export async function addToBids(
  source: Source,
  options: AddToBidsOptions,
): Promise<{ raw: Raw; file: string }> {
  const job = takeOptions(options, ADD_TO_BIDS);
  const { root, subject, session, task, acquisition, run, lineFreq, daysBack, datasetName, overwrite } = job;
  if (lineFreq !== undefined && !(lineFreq > 0 && Number.isFinite(lineFreq)))
    throw badArgument("The frequency of the mains is a number of hertz above 0.", "lineFreq");
  if (daysBack !== undefined && !(Number.isSafeInteger(daysBack) && daysBack > 0))
    throw badArgument("Dates are moved back by a whole number of days, from 1.", "daysBack");
  let raw = await withTriggers(await openOne(source, ["raw"], wholeOnly(job)), job);
  await noteUncut(raw, job);
  if (raw.hasChannelType("meg")) refuse(job, ["eegReference"], "with MEG");
  const eegReference = job.eegReference ?? referenceOf(raw.info);
  if (lineFreq !== undefined) raw = raw.with({ info: raw.info.with({ lineFreq }) });
  if (job.anonymize || daysBack !== undefined) raw = anonymized(raw, daysBack, job);
  const file = await addRecordingBids(root, raw, {
    ...{ subject, session, task, acquisition, run, eegReference, datasetName, overwrite },
    ...taskOf(job, `Writing to ${root}`),
    plugins: FORMATS,
  });
  return { raw, file };
}
