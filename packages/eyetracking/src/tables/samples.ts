// The samples of one recording among a table's rows.

import { EpochalError, type Place } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { rowsWithMarkers } from "./markers.js";
import type { ReadGazeTableOptions } from "./options.js";
import { PLAIN } from "./plain.js";
import {
  chooseRecording,
  endsInStray,
  findRestarts,
  namedRecordings,
  type Recording,
  timeGoesBack,
} from "./recordings.js";
import { rowsBetween, rowsIn, rowsWithGaze } from "./rows.js";
import { type Layout, type Sheet, valuesAt } from "./sheet.js";
import { type Timing, ticksOf, timingOf } from "./timing.js";
import { timeUnitIn } from "./units.js";

/** Seconds. Where a counter skips no sample, only a longer wait is a gap. */
const LONGEST_WAIT = 0.1;

interface Part extends Recording {
  /** The rows that are samples. */
  readonly rows: Int32Array;
  /** Those of them whose stamp cannot be right. */
  readonly strays: readonly number[];
}

/** The times of some rows, with no copy if those are all. */
const timesOf = (column: Float64Array, rows: Int32Array): Float64Array =>
  rows.length === column.length ? column : valuesAt(column, rows);

/** A recording in pieces, at each sample where its time starts again. */
function splitAtRestarts(recording: Recording, rows: Int32Array, sheet: Sheet, layout: Layout): Part[] {
  const times = sheet.numbers(layout.time) as Float64Array;
  const ofSamples = timesOf(times, rows);
  const { restarts, strays } = findRestarts(ofSamples);
  const hasTotals = layout.counter !== undefined && endsInStray(ofSamples);
  if (hasTotals && strays.at(-1) !== rows.length - 1) strays.push(rows.length - 1);
  if (layout.name === PLAIN && restarts.length > 0) {
    const [before, row] = [rows[restarts[0] - 1], rows[restarts[0]]];
    throw timeGoesBack(times[before], times[row], sheet.cells.place(row, sheet.find(layout.time)));
  }
  // The markers between two recordings go with the one whose clock they have.
  const firstRow = (sample: number): number => {
    const [before, own] = [times[rows[sample - 1]], times[rows[sample]]];
    let row = rows[sample];
    while (row - 1 > rows[sample - 1] && times[row - 1] < (before + own) / 2) row--;
    return row;
  };
  const edges = [
    recording.start,
    ...restarts.map(firstRow),
    hasTotals ? rows[rows.length - 1] : recording.stop,
  ];
  return [0, ...restarts].map((first, k) => {
    const stop = restarts[k] ?? rows.length;
    const own = strays.filter((i) => i >= first && i < stop).map((i) => rows[i]);
    return {
      names: recording.names,
      start: edges[k],
      stop: edges[k + 1],
      rows: rows.subarray(first, stop),
      strays: own,
    };
  });
}

/** Turns a mask of the rows to skip into one of the samples. Returns the rows that have no time. */
function markSamples(
  mask: Uint8Array,
  times: Float64Array,
  hasGaze: Uint8Array,
  isMarker: Uint8Array | null,
): number[] {
  const untimed: number[] = [];
  for (let row = 0; row < mask.length; row++) {
    const isTimed = Number.isFinite(times[row]);
    if (!isTimed) untimed.push(row);
    mask[row] = isTimed && (hasGaze[row] === 1 || (mask[row] === 0 && isMarker?.[row] !== 1)) ? 1 : 0;
  }
  return untimed;
}

/** 1 for each row that may be a sample. */
function candidates(sheet: Sheet, layout: Layout, hasGaze: Uint8Array, isMarker: Uint8Array): Uint8Array {
  const times = sheet.numbers(layout.time) as Float64Array;
  if (sheet.isWhole(layout.time) && !hasGaze.includes(0)) return hasGaze.slice();
  const mask = sheet.matching(layout.skip);
  // A marker's row has no gaze. Where markers are written on samples, such a row is a lost one.
  const marksSamples = isMarker.includes(1) && isMarker.some((marks, row) => marks && hasGaze[row]);
  const mustHaveTime = layout.name === PLAIN;
  const untimed = markSamples(mask, times, hasGaze, marksSamples ? null : isMarker);
  const faulty = untimed.find((row) => hasGaze[row] || (mustHaveTime && !isMarker[row]));
  if (faulty !== undefined)
    throw new EpochalError(
      "bad-number",
      "This row has no time.",
      sheet.cells.place(faulty, sheet.find(layout.time)),
    );
  return mask;
}

export interface Samples extends Recording {
  /** In the file's order. */
  readonly rows: Int32Array;
  readonly timing: Timing;
}

/** The samples of the chosen recording, on their grid. */
export function timedSamples(sheet: Sheet, layout: Layout, options: ReadGazeTableOptions): Samples {
  const { sfreq, onNotice } = options;
  const [hasGaze, isMarker] = [rowsWithGaze(sheet, layout), rowsWithMarkers(sheet, layout.markers)];
  const column = sheet.numbers(layout.time) as Float64Array;
  const mask = candidates(sheet, layout, hasGaze, isMarker);
  const parts = namedRecordings(
    (layout.recording ?? []).map((name) => sheet.texts(name)),
    mask.length,
  )
    .flatMap((recording) => splitAtRestarts(recording, rowsIn(mask, recording), sheet, layout))
    .filter(({ rows }) => rows.length > 0);
  if (parts.length === 0) throw new EpochalError("empty-file", "The table has no rows that are samples.");
  const { strays, ...part } = chooseRecording(parts, options);
  const placeOfRow = (row: number): Place => sheet.cells.place(row, sheet.find(layout.time));
  if (strays.length > 0) {
    const message = `Left out ${counted(strays.length, "sample")} whose time is far from that of the rows around.`;
    onNotice?.({
      code: "samples-dropped",
      message,
      facts: { count: strays.length },
      place: placeOfRow(strays[0]),
    });
  }
  const without = (dropped: readonly number[]): Int32Array => {
    for (const row of dropped) mask[row] = 0;
    return rowsIn(mask, part);
  };
  let rows = strays.length > 0 ? without(strays) : part.rows;
  const isTold = layout.skip.length > 0 || layout.counter !== undefined;
  const between = isTold ? [] : rowsBetween(rows, column, hasGaze);
  if (between.length > 0) rows = without(between);
  const unexplained = between.filter((row) => !isMarker[row]);
  if (unexplained.length > 0) {
    const message = `Left out ${counted(unexplained.length, "row")} without gaze between two samples.`;
    onNotice?.({ code: "events-skipped", message, place: placeOfRow(unexplained[0]) });
  }
  // Markers still need the column.
  const times = layout.markers.length > 0 ? sheet.pick(layout.time, rows) : sheet.take(layout.time, rows);
  const unit = options.timeUnit ?? layout.timeUnit ?? timeUnitIn(sheet.nameOf(layout.time));
  const counts = sheet.numbers(layout.counter);
  const isComplete = counts && rows.every((row, i) => i === 0 || counts[row] === counts[rows[i - 1]] + 1);
  const timing = timingOf(times, {
    ticks: ticksOf(times, { sfreq, unit }),
    sfreq,
    leastGap: isComplete ? LONGEST_WAIT : 0,
    placeOf: (i) => placeOfRow(rows[i]),
    onNotice,
  });
  return { ...part, rows, timing };
}
