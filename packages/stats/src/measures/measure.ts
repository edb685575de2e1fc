import {
  type ColumnInit,
  EpochalError,
  expectValue,
  type Row,
  type Scalar,
  Table,
  TFR_TYPES,
} from "@epochal/core-spec";
import { takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice } from "@epochal/core-spec/plugin";
import { type Analysed, checkReal, reportUndefined } from "../trials/values.js";
import { isFlat, meanOf, POLARITIES, peakOf, pointOfShare, runningArea, standardErrorOf } from "./curves.js";
import { conditionsOf, eachAsItIs, eachCondition } from "./measured.js";
import { MEASURE, MEASURES, type Measure, type MeasureOptions } from "./options.js";
import { regionOf, sitesOf } from "./region.js";

const MAX_ROWS = 5_000_000;

/** The columns of one measure, and their cells for a curve. */
interface Meter {
  readonly columns: readonly Omit<ColumnInit, "values">[];
  cells(curve: Float64Array, trialMeans: Float64Array): Scalar[];
}

function meterOf(
  stat: Measure,
  value: Analysed,
  { polarity = "absolute", fraction = 0.5 }: MeasureOptions,
): Meter {
  const overTime = value.type !== "spectrum";
  const points = overTime ? [...value.times] : value.freqs;
  const columns = [{ name: stat, type: "number" } as const];
  if (stat === "mean") return { columns, cells: (curve) => [meanOf(curve)] };
  if (stat === "sme") return { columns, cells: (_, trialMeans) => [standardErrorOf(trialMeans)] };
  if (stat === "peak") {
    return {
      columns: [
        ...columns,
        { name: overTime ? "peak_latency" : "peak_freq", type: "number" },
        { name: "peak_polarity", type: "string" },
        { name: "peak_at_edge", type: "boolean" },
      ],
      cells: (curve) => peakOf(curve, points, polarity),
    };
  }
  if (points.length < 2)
    throw badArgument("An area needs two points or more, and this holds one.", overTime ? "window" : "band");
  if (stat === "area")
    return { columns, cells: (curve) => [runningArea(curve, points, polarity)[points.length - 1]] };
  if (!overTime) throw badArgument("A spectrum has no times, so its area has no latency.", "stats");
  return {
    columns,
    cells: (curve) => [
      isFlat(curve) ? null : pointOfShare(runningArea(curve, points, polarity), points, fraction),
    ],
  };
}

function checkedStats({ stats = "mean", polarity, fraction }: MeasureOptions): Measure[] {
  const list = [...new Set([stats].flat())].map((stat) => checkChoice(stat, MEASURES, "stats"));
  if (list.length === 0) throw badArgument("Name one measure or more.", "stats");
  if (polarity !== undefined) checkChoice(polarity, POLARITIES, "polarity");
  if (fraction !== undefined && !(fraction > 0 && fraction < 1))
    throw badArgument(`A share of the area lies between 0 and 1, and ${fraction} does not.`, "fraction");
  return list;
}

/** The ends of what was measured, which may differ a little from those that were asked for. */
function extentOf(value: Analysed): Row {
  return {
    ...("tmin" in value && { tmin: value.tmin.toNumber(), tmax: value.tmax.toNumber() }),
    ...("freqs" in value && { fmin: Math.min(...value.freqs), fmax: Math.max(...value.freqs) }),
  };
}

/** With each trial's metadata beside each of its rows. A column whose name is taken gets `metadata.` before it. */
function withMetadata(table: Table, metadata: Table): Table {
  const each = table.length / metadata.length;
  const repeated = metadata.take(Array.from({ length: table.length }, (_, row) => Math.floor(row / each)));
  const columns = repeated.columns.map(({ name: own, type, values }) => {
    let name = own;
    while (table.has(name) || (name !== own && metadata.has(name))) name = `metadata.${name}`;
    return { name, type, values };
  });
  return new Table([...table.columns, ...columns]);
}

/**
 * Measures epochs, evoked data, a TFR or a spectrum in a window of time and a band of frequencies. The table has a
 * row for each trial or condition and each channel or group, with values in the data's own units and times in
 * seconds. Rows of single trials also hold their metadata. Trials are read block by block.
 */
export async function measure(data: Analysed, options: MeasureOptions = {}): Promise<Table> {
  options = takeOptions(options, MEASURE);
  const stats = checkedStats(options);
  checkReal(expectValue(data, "epochs", "evoked", "spectrum", ...TFR_TYPES));
  const trials = "trials" in data ? data.trials : null;
  const hasError = stats.includes("sme");
  const { byCondition = hasError } = options;
  if (hasError && !(trials && byCondition))
    throw badArgument(
      "The measurement error is that of an average, and is worked out from its single trials.",
      "stats",
    );
  if (trials?.length === 0) throw new EpochalError("no-epochs", "There are no epochs to measure.");
  const value = regionOf(data, options);
  const sites = sitesOf(value, options);
  const meters = stats.map((stat) => meterOf(stat, value, options));
  const conditions = trials && byCondition && conditionsOf(trials, byCondition, hasError);
  const count = sites.length * (conditions ? conditions.size : (trials?.length ?? 1));
  if (count > MAX_ROWS) {
    const problem = `The table would have ${count} rows, and the limit is ${MAX_ROWS}.`;
    const remedies = [{ goal: "get fewer", option: "picks" }];
    throw new EpochalError("too-large", problem, { facts: { count, limit: MAX_ROWS }, remedies });
  }

  const columns = meters
    .flatMap((meter) => meter.columns)
    .map((column) => ({ ...column, values: [] as Scalar[] }));
  const [missing, flat] = [new Set<string>(), new Set<string>()];
  const rows: Row[] = [];
  const extent = extentOf(value);
  const all = conditions
    ? eachCondition(value, sites, conditions, options)
    : eachAsItIs(value, sites, options);
  for await (const { labels, curves, trialMeans = curves } of all) {
    for (const [i, { name, type, unit, channels }] of sites.entries()) {
      const size = options.groups && { n_channels: channels.length };
      rows.push({ ...labels, channel: name, ch_type: type, ...size, unit, ...extent });
      const isWhole = curves[i].every(Number.isFinite);
      if (!isWhole) missing.add(name);
      else if (isFlat(curves[i])) flat.add(name);
      const cells = isWhole ? meters.flatMap((meter) => meter.cells(curves[i], trialMeans[i])) : [];
      for (const [k, { values }] of columns.entries()) values.push(cells[k] ?? null);
    }
  }
  reportUndefined(missing, "Some cells are empty, as samples are missing in", options);
  reportUndefined(flat, "There is no peak and no latency where the signal is flat, as in", options);
  const labelled = Table.fromRows(rows).columns.map((column) =>
    column.name in extent ? { ...column, type: "number" as const } : column,
  );
  const table = new Table([...labelled, ...columns]);
  return trials?.metadata && !conditions ? withMetadata(table, trials.metadata) : table;
}
