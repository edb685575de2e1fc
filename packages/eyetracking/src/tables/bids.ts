import {
  type ByteSource,
  EpochalError,
  type FormatOptions,
  type FormatPlugin,
  type Input,
  isEpochalError,
  type JsonObject,
  type Place,
  type Rational,
  type Raw,
  sampleToTime,
  type TaskOptions,
  TEXT_OPTIONS,
  type TextOptions,
} from "@epochal/core-spec";
import { type DelimitedText, parseDelimited } from "@epochal/core-spec/csv";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  firstIndexWhere,
  headText,
  isJsonObject,
  readText,
  toRate,
  unlessUnusable,
  withInput,
} from "@epochal/core-spec/plugin";
import { mergeScreens, type ScreenOptions, screenToJson } from "../gaze/screen.js";
import { assembleTable, gazeSeries, pupilSeries, type Series } from "./assemble.js";
import { type OnsetClock, withPhysioEvents } from "./bids-events.js";
import { moveOrigin, presentedScreen } from "./bids-screen.js";
import { inheritedFields } from "./bids-sidecars.js";
import { meaningOf } from "./columns.js";
import { findRestarts, timeGoesBack } from "./recordings.js";
import { type Timing, ticksOf, timingOf } from "./timing.js";

const GAZE_COLUMNS = ["x_coordinate", "y_coordinate", "pupil_size", "timestamp"];

export interface ReadGazeBidsOptions extends ScreenOptions, TextOptions, TaskOptions {
  /** The sidecar's fields, for input that has no folder to find it in. They replace those that are found. */
  readonly sidecar?: JsonObject;
}

export const READ_GAZE_BIDS: Declared<ReadGazeBidsOptions> = {
  of: "readGazeBids",
  keys: { sidecar: true, encoding: true, screen: true },
};

function seriesIn(table: DelimitedText, sidecar: JsonObject): Series[] {
  const recorded = String(sidecar.RecordedEye).toLowerCase();
  const eye = recorded === "left" || recorded === "right" ? recorded : "unknown";
  const unitOf = (name: string): string | undefined => {
    const stated = isJsonObject(sidecar[name]) ? sidecar[name].Units : undefined;
    return typeof stated === "string" ? (meaningOf(stated.replace("°", "deg")).unit ?? stated) : undefined;
  };
  const numbers = (name: string): Float64Array => table.numbers(table.find(name));
  const others = table.names.filter((name) => !GAZE_COLUMNS.includes(name));
  return [
    gazeSeries("xpos", eye, unitOf("x_coordinate") ?? "px", numbers("x_coordinate")),
    gazeSeries("ypos", eye, unitOf("y_coordinate") ?? "px", numbers("y_coordinate")),
    ...(table.find("pupil_size") < 0 ? [] : [pupilSeries(eye, unitOf("pupil_size"), numbers("pupil_size"))]),
    ...others.flatMap((name) => {
      const cells = table.values(table.find(name));
      const isNumeric = cells.every((cell) => cell === null || typeof cell === "number");
      // The eye in the name lets the files of two eyes be joined.
      return isNumeric
        ? { channel: { name: eye === "unknown" ? name : `${name}_${eye}` }, values: numbers(name) }
        : [];
    }),
  ];
}

/** The grid of the `timestamp` column, or null without one. */
function stampsIn(table: DelimitedText, rate: number, { onNotice }: TaskOptions): Timing | null {
  const column = table.find("timestamp");
  if (column < 0) return null;
  const times = table.numbers(column);
  const placeOf = (row: number): Place => table.place(row, column);
  const untimed = times.findIndex((time) => !Number.isFinite(time));
  if (untimed >= 0) throw new EpochalError("bad-number", "This row has no time.", placeOf(untimed));
  const [back] = Object.values(findRestarts(times)).flat();
  if (back !== undefined) throw timeGoesBack(times[back - 1], times[back], placeOf(back));
  return timingOf(times, { ticks: ticksOf(times, { sfreq: rate }), nominal: rate, placeOf, onNotice });
}

/** Places an onset among the rows, so that it falls on its sample whatever the holes before it. */
function onsetClock(table: DelimitedText, sfreq: Rational, timing: Timing | null): OnsetClock {
  const columns = new Map<string, Float64Array>();
  const numbers = (name: string): Float64Array =>
    columns.get(name) ?? (columns.set(name, table.numbers(table.find(name))).get(name) as Float64Array);
  const rowAt = (onset: number, values: Float64Array): number => {
    const next = firstIndexWhere(table.length, (row) => values[row] >= onset);
    const after = Math.min(table.length - 1, Math.max(1, next));
    return after - 1 + (onset - values[after - 1]) / (values[after] - values[after - 1] || 1);
  };
  const stampAt = (row: number): number => {
    const [times, before] = [numbers("timestamp"), Math.max(0, Math.min(table.length - 2, Math.floor(row)))];
    return times[before] + (row - before) * (times[before + 1] - times[before]);
  };
  return (onset, column) => {
    if (column !== null && table.find(column) < 0) return null;
    const row = column === null ? onset : rowAt(onset, numbers(column));
    const thousandths = Math.round(1000 * row);
    if (!Number.isSafeInteger(thousandths)) return null;
    if (!timing || table.length < 2) return sampleToTime(thousandths, sfreq).div(1000);
    return timing.grid.timeOf(timing.stampOf(column === "timestamp" ? onset : stampAt(row)));
  };
}

async function read(source: ByteSource, options: ReadGazeBidsOptions): Promise<Raw> {
  const sidecar = { ...(await inheritedFields(source, "physio", options)), ...options.sidecar };
  const { Columns: names, SamplingFrequency: rate, StartTime: startTime } = sidecar;
  if (!Array.isArray(names) || typeof rate !== "number") {
    throw new EpochalError(
      "missing-sidecar",
      'This file needs a _physio.json beside it, with "Columns" and "SamplingFrequency".',
    );
  }
  if (!names.includes("x_coordinate") || !names.includes("y_coordinate")) {
    throw new EpochalError(
      "unsupported",
      "Only eye tracking is read from physio files, and this one has no x_coordinate and y_coordinate.",
    );
  }
  const { StimulusPresentation: stated } = {
    ...(await unlessUnusable(() => inheritedFields(source, "events", options), options.onNotice)),
    ...sidecar,
  } as JsonObject;
  const presentation = isJsonObject(stated) ? stated : {};
  const screen = mergeScreens(presentedScreen(presentation, options), options.screen);
  const text = await readText(source, options);
  // BIDS forbids a header here, but files have one all the same.
  const header = /^[^\n]*x_coordinate/.test(text) || names.map(String);
  const table = parseDelimited(text, {
    file: source.name,
    header,
    delimiter: "\t",
    multiline: false,
    isFirstRow: () => true,
    onNotice: options.onNotice,
  });
  const series = seriesIn(table, sidecar);
  moveOrigin(series, presentation.ScreenOrigin, screen);
  if (table.length === 0) throw new EpochalError("empty-file", "The table has no rows.");
  const timing = stampsIn(table, rate, options);
  const raw = assembleTable(series, timing?.grid ?? toRate(rate), {
    screen: screenToJson(screen),
    start_time: typeof startTime === "number" ? startTime : null,
  });
  const addEvents = (): Promise<Raw> =>
    withPhysioEvents(raw, source, onsetClock(table, raw.sfreq, timing), options);
  return (await unlessUnusable(addEvents, options.onNotice)) ?? raw;
}

/**
 * Reads one eye from a BIDS `_physio.tsv.gz`, with its sidecars, the screen from the task's `_events.json`, and
 * the events in `_physioevents.tsv.gz`. Join two eyes' files with `addChannels`.
 */
export async function readGazeBids(input: Input, options: ReadGazeBidsOptions = {}): Promise<Raw> {
  options = takeOptions(options, READ_GAZE_BIDS);
  return withInput(input, options, read);
}

/** Any rows of numbers look like this format, so a file of another name is not told that it lacks a sidecar. */
function refusal(error: unknown, { name }: ByteSource): unknown {
  const hasOtherName = /\.\w+$/.test(name) && !/physio[^/\\]*$/i.test(name);
  if (!isEpochalError(error) || error.code !== "missing-sidecar" || !hasOtherName) return error;
  return new EpochalError(
    "wrong-format",
    "These rows of numbers fit no format. A table needs a header, and an event list needs a number in each cell, with no n/a.",
    { file: name, line: 1 },
  );
}

/** BIDS eye tracking. Its files have no header, so all that their bytes show is rows of numbers between tabs. */
export const bidsGazeFormat: FormatPlugin = Object.freeze({
  name: "bids-gaze",
  title: "BIDS eye tracking",
  extensions: ["_physio.tsv.gz"],
  reads: ["raw"],
  readOptions: {
    ...TEXT_OPTIONS,
    screen: { kind: "other" },
    sidecar: { kind: "other" },
  } satisfies FormatOptions<ReadGazeBidsOptions>,
  sniff: (head) => /^(?:(?:[-+\d.e]+|n\/a)\t){2,}(?:[-+\d.e]+|n\/a)\r?\n/i.test(headText(head)),
  read: async (source, options) => [
    await readGazeBids(source, options).catch((error) => Promise.reject(refusal(error, source))),
  ],
} satisfies FormatPlugin);
