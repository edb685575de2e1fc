import {
  type AnnotationInit,
  Annotations,
  type ByteSource,
  EpochalError,
  type Input,
  type JsonObject,
  type Rational,
  type Raw,
  sampleToTime,
} from "@epochal/core-spec";
import { takeOptions } from "@epochal/core-spec/diagnostics";
import {
  badArgument,
  checkChoice,
  counted,
  firstIndexWhere,
  toRate,
  withInput,
} from "@epochal/core-spec/plugin";
import { type Draft, linkEvents } from "../events/link.js";
import { addPosition } from "../events/metrics.js";
import { setTrackerAnnotations } from "../events/outside.js";
import { mergeScreens, screenOf, screenToJson } from "../gaze/screen.js";
import { trackerFrom } from "../trackers/check.js";
import { assembleTable } from "./assemble.js";
import { readBeside } from "./beside.js";
import { type EventSetting, eventsIn } from "./eye-events.js";
import { type MarkerRows, markersIn } from "./markers.js";
import { type OpenTable, openTable } from "./open.js";
import { READ_GAZE_TABLE, type ReadGazeTableOptions } from "./options.js";
import { PLAIN, reportValidity } from "./plain.js";
import { rowsIn, rowsWithGaze } from "./rows.js";
import { type Samples, timedSamples } from "./samples.js";
import { screenIn } from "./screen.js";
import { seriesIn, statedUnit, toScreen } from "./series.js";
import { TICKS_PER_SECOND } from "./units.js";

type Options = ReadGazeTableOptions;

/** The channels of some rows, with what the file and the caller say of the screen. */
function channelsOf({ sheet, layout }: OpenTable, rows: Int32Array, options: Options) {
  const isExport = layout.name !== PLAIN;
  const screen = mergeScreens(screenIn(sheet, layout, rows), options.screen);
  const foreign: JsonObject = { screen: screenToJson(screen), ...(isExport && { tracker: layout.name }) };
  return { series: seriesIn(sheet, layout, rows, { ...options, screen, isExport }), foreign };
}

function markersOf(
  { sheet, layout }: OpenTable,
  rows: Int32Array,
  within: Omit<MarkerRows, "isSample">,
  { onNotice }: Options,
): AnnotationInit[] {
  if (layout.markers.length === 0) return [];
  const isSample = new Uint8Array(sheet.cells.length);
  for (const row of rows) isSample[row] = 1;
  const { items, untimed } = markersIn(sheet, layout.markers, { ...within, isSample });
  if (untimed > 0)
    onNotice?.({ code: "events-skipped", message: `Left out ${counted(untimed, "marker")} without a time.` });
  return items;
}

function eyeEventsOf(
  { sheet, layout }: OpenTable,
  { rows }: Samples,
  setting: EventSetting,
  { gazeUnit }: Options,
): Draft[] {
  const { order } = setting.timing.grid;
  const sorted = order ? rows.map((_, i) => rows[order[i]]) : rows;
  const found = layout.events.map((events) => ({ events, list: eventsIn(sheet, events, sorted, setting) }));
  // Beside the events of single eyes, those of both together would say the same again.
  const hasSingle = found.some(({ events, list }) => events.eye && list.length > 0);
  return found
    .filter(({ events }) => events.eye || !hasSingle)
    .flatMap(({ events: { position }, list }) => {
      const [gaze] = layout.gaze;
      const fixations = list.filter(({ draft }) => draft.description === "fixation");
      if (position && gaze && position.every((name) => sheet.find(name) >= 0)) {
        const [x, y] = position.map((name) =>
          sheet.pick(
            name,
            Int32Array.from(fixations, ({ row }) => row),
          ),
        );
        const unit = toScreen(x, y, statedUnit(sheet, gaze, gazeUnit) ?? "px", gaze, screenOf(setting));
        for (const [i, { draft }] of fixations.entries())
          Object.assign(draft.extras, addPosition({}, "mean", unit, [x[i], y[i]]));
      }
      return list.map(({ draft }) => draft);
    });
}

function annotated(raw: Raw, items: readonly AnnotationInit[], options: Options): Raw {
  return items.length === 0
    ? raw
    : setTrackerAnnotations(raw, new Annotations({ items: [...raw.annotations, ...items] }), options);
}

/** Without a time column, each row is the next sample. */
function readUntimed(table: OpenTable, options: Options): Raw {
  const { sheet, layout, blanks } = table;
  if (options.sfreq === undefined)
    throw badArgument("The table has no time column, so state its sampling rate in hertz.", "sfreq");
  const sfreq = toRate(options.sfreq);
  const all = { start: 0, stop: sheet.cells.length };
  const isSample = sheet.matching(layout.skip);
  const hasGaze = layout.skip.length > 0 ? rowsWithGaze(sheet, layout) : isSample;
  for (let row = 0; row < all.stop; row++) isSample[row] = hasGaze[row] || 1 - isSample[row];
  const rows = blanks ? Int32Array.from(blanks) : rowsIn(isSample, all);
  if (blanks) {
    const message = `Took ${counted(rows.length - all.stop, "row")} of empty cells for lost samples.`;
    options.onNotice?.({ code: "empty-rows-as-lost", message });
  }
  if (rows.length === 0) throw new EpochalError("empty-file", "The table has no rows that are samples.");
  const { series, foreign } = channelsOf(table, rows, options);
  const onsetOf = (row: number): Rational =>
    sampleToTime(
      firstIndexWhere(rows.length, (i) => rows[i] >= row),
      sfreq,
    );
  return annotated(
    assembleTable(series, sfreq, foreign),
    markersOf(table, rows, { ...all, onsetOf }, options),
    options,
  );
}

async function readTimed(source: ByteSource, table: OpenTable, options: Options): Promise<Raw> {
  const { sheet, layout } = table;
  const samples = timedSamples(sheet, layout, options);
  const { rows, timing, names } = samples;
  const { series, foreign } = channelsOf(table, rows, options);
  const raw = assembleTable(series, timing.grid, foreign);
  const times = sheet.numbers(layout.time) ?? [];
  const onsetOf = (row: number): Rational | null =>
    Number.isFinite(times[row]) ? timing.grid.timeOf(timing.stampOf(times[row])) : null;
  const setting = { info: raw.info, timing, source: layout.name };
  const { signal, onNotice } = options;
  const beside = await readBeside(source, { ...setting, tracker: layout, names, signal, onNotice });
  const items = [
    ...linkEvents([...eyeEventsOf(table, samples, setting, options), ...beside.drafts]),
    ...markersOf(table, rows, { ...samples, onsetOf }, options),
    ...beside.markers,
  ];
  return annotated(
    beside.pupils.reduce((all, pupil) => all.addChannels(pupil), raw),
    items,
    options,
  );
}

/**
 * Reads gaze from delimited text: the export of a tracker in `TRACKERS`, of one that `tracker` describes, or a plain
 * table with columns for x and y. Each sample and marker ends up within one sample period of its time stamp. Lost
 * samples are NaN. Markers before the first sample or after the last are given by `trackerAnnotations`.
 */
export async function readGazeTable(input: Input, options: ReadGazeTableOptions = {}): Promise<Raw> {
  options = takeOptions(options, READ_GAZE_TABLE);
  const { tracker, timeUnit, signal, onNotice } = options;
  const given = tracker === undefined ? undefined : await trackerFrom(tracker, { signal, onNotice });
  return withInput(input, options, async (source, placed) => {
    if (timeUnit !== undefined) checkChoice(timeUnit, Object.keys(TICKS_PER_SECOND), "timeUnit");
    const table = await openTable(source, given, placed);
    if (table.layout.name === PLAIN) reportValidity(table.sheet.cells.names, placed);
    return table.layout.time === undefined ? readUntimed(table, placed) : readTimed(source, table, placed);
  });
}
