import {
  isEpochalError,
  type Notice,
  type Row,
  SERIES_TYPES,
  Table,
  TFR_TYPES,
  type ValueOf,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, withPlace } from "@epochal/core-spec/plugin";
import { type MeasureOptions, measure } from "@epochal/stats";
import { entitiesOf } from "../files/entities.js";
import { openAll } from "../files/open.js";
import { INPUT, type InputOptions, type Source, wholeOnly } from "../files/options.js";
import { nameOf } from "../files/sources.js";
import { conflict, refuse, term } from "../options/conflicts.js";
import { type Job, taskOf } from "../options/steps.js";
import { checkEpoching } from "../preparing/epochs.js";
import { EPOCHING, type EpochingOptions, MNE_EPOCHING } from "../preparing/options.js";
import { toAnalysed } from "../preparing/trials.js";
import { analysedChannels } from "./automatic.js";

/** The settings of the measures are those of `measure`. Data with times need a `window`. */
export interface TakeMeasuresOptions
  extends InputOptions,
    EpochingOptions,
    Pick<MeasureOptions, "window" | "band" | "stats" | "polarity" | "fraction" | "groups"> {
  /** Measures the average of each tag of `events`, or of each name of an event, and not each trial. `sme` implies it. */
  readonly byCondition?: boolean;
}

const TAKE_MEASURES: Declared<TakeMeasuresOptions> = {
  of: "takeMeasures",
  keys: {
    window: true,
    band: true,
    stats: true,
    polarity: true,
    fraction: true,
    groups: true,
    byCondition: true,
    ...EPOCHING,
    ...INPUT,
  },
  mne: MNE_EPOCHING,
};

const TYPES = [...SERIES_TYPES, ...TFR_TYPES, "spectrum"] as const;

type Options = Job<TakeMeasuresOptions>;

function checkMeasures(options: Options): void {
  const stats: readonly string[] = [options.stats ?? []].flat();
  if (!stats.includes("area_latency"))
    refuse(options, ["fraction"], "without ", term("stats", "area_latency"));
  if (stats.every((stat) => stat === "mean" || stat === "sme"))
    refuse(options, ["polarity"], "without a peak or an area");
  if (options.groups) refuse(options, ["picks"], "with ", term("groups"));
}

async function tableOf(given: ValueOf<(typeof TYPES)[number]>, options: Options): Promise<Table> {
  const { window, band, stats, polarity, fraction, groups, events } = options;
  if (window === undefined && given.type !== "spectrum")
    throw conflict(["Give the times to measure as ", term("window"), "."]);
  const value = await toAnalysed(given, options);
  const tags = [events ?? []].flat().filter((tag) => typeof tag === "string");
  const byCondition = (options.byCondition ?? [stats].flat().includes("sme")) && (tags.length === 0 || tags);
  const settings = {
    window,
    band,
    stats,
    polarity,
    fraction,
    groups,
    byCondition,
    ...analysedChannels(value, options),
  };
  return measure(value, { ...settings, ...taskOf(options, "Measuring") }).catch((error) => {
    if (given.type !== "raw" || !isEpochalError(error) || error.place.field !== "window") throw error;
    throw error.with({ remedies: [{ goal: "cut longer epochs", option: "tmax" }] });
  });
}

/** With columns before the others that say which file it is of. Metadata of the same name gets `metadata.` before it. */
function labelled(table: Table, labels: Row): Table {
  const own = Object.entries(labels).map(([name, label]) => ({
    name,
    values: new Array(table.length).fill(label),
  }));
  const others = table.columns.map((column) =>
    Object.hasOwn(labels, column.name) ? { ...column, name: `metadata.${column.name}` } : column,
  );
  return new Table([...own, ...others]);
}

/**
 * One table of measures from any number of sources: a row for each source, trial or condition, and channel. It starts
 * with the file's name and its BIDS entities. A recording is first cut as in `prepareEpochs`.
 */
export async function takeMeasures(
  sources: readonly Source[],
  options: TakeMeasuresOptions = {},
): Promise<Table> {
  const job = wholeOnly(takeOptions(options, TAKE_MEASURES));
  if (!Array.isArray(sources) || sources.length === 0)
    throw badArgument("Give a list of one source or more.");
  checkEpoching(job);
  checkMeasures(job);
  const tables: Table[] = [];
  for (const [i, source] of sources.entries()) {
    const file = nameOf(source);
    const onNotice = (notice: Notice): void => job.onNotice({ ...notice, place: { file, ...notice.place } });
    const labels: Row = file === undefined ? { input: i + 1 } : { file, ...entitiesOf(file) };
    const values = await openAll(source, TYPES, job);
    for (const [position, value] of values.entries()) {
      const table = await withPlace({ file }, () => tableOf(value, { ...job, onNotice }));
      tables.push(labelled(table, values.length > 1 ? { ...labels, position } : labels));
    }
  }
  return Table.concat(tables);
}
