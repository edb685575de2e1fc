// A table's gaze and pupils as channels: in their units, from the top left, and NaN where they are lost.

import { EpochalError } from "@epochal/core-spec";
import { badArgument, checkChoice, counted } from "@epochal/core-spec/plugin";
import { EYES } from "../gaze/channels.js";
import type { Screen } from "../gaze/screen.js";
import type { RowRule, TrackerGaze, TrackerPupil } from "../trackers/description.js";
import { gazeSeries, pupilSeries, type Series } from "./assemble.js";
import { meaningOf } from "./columns.js";
import { GAZE_UNITS, type ReadGazeTableOptions } from "./options.js";
import type { Layout, Sheet } from "./sheet.js";

interface Setting extends Pick<ReadGazeTableOptions, "gazeUnit" | "onNotice"> {
  readonly screen: Screen;
  /** Whether a tracker is known, so that its marks for lost samples are no guess. */
  readonly isExport: boolean;
}

/** Tables hold fractions of the screen as often as pixels, and read as pixels they would show no saccade. */
function looksLikeFractions(x: Float64Array, y: Float64Array): boolean {
  let [seen, small] = [0, 0];
  for (let i = 0; i < x.length; i++) {
    const size = Math.max(Math.abs(x[i]), Math.abs(y[i]));
    if (size > 0) seen++;
    if (size > 0 && size < 1.5) small++;
  }
  return small > 0.9 * seen;
}

/** Sets the samples that the rules pick to NaN, and counts those that had a value. */
function markLost(
  sheet: Sheet,
  rules: readonly RowRule[] = [],
  rows: Int32Array,
  values: Float64Array,
): number {
  if (rules.length === 0) return 0;
  const isLost = sheet.matching(rules);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    if (!isLost[rows[i]] || Number.isNaN(values[i])) continue;
    values[i] = Number.NaN;
    count++;
  }
  return count;
}

/** Trackers write (0, 0) or (-1, -1) when they lose the eye. */
function markCorner(x: Float64Array, y: Float64Array, { isExport, onNotice }: Setting): void {
  let count = 0;
  for (const corner of isExport ? [0, -1] : [0]) {
    for (let i = x.indexOf(corner); i >= 0; i = x.indexOf(corner, i + 1)) {
      if (y[i] !== corner) continue;
      x[i] = y[i] = Number.NaN;
      count++;
    }
  }
  if (count === 0 || isExport) return;
  const message = `Took ${counted(count, "sample")} at exactly (0, 0) for lost, as trackers write that.`;
  onNotice?.({ code: "zeros-as-lost", message, facts: { count } });
}

/** Brings coordinates to the top left, and fractions to pixels if the screen allows. Returns their unit. */
export function toScreen(
  x: Float64Array,
  y: Float64Array,
  unit: string,
  { origin: from = "top-left" }: TrackerGaze,
  screen: Screen,
): string {
  const { resolution, origin = [0, 0] } = screen;
  const isAngle = unit === "deg" || unit === "rad";
  const extent = isAngle ? [0, 0] : unit === "fraction" ? [1, 1] : resolution;
  if (from !== "top-left") {
    if (!extent) {
      throw new EpochalError(
        "screen-unknown",
        "Pixels that do not count from the top left need the screen's resolution.",
        {
          facts: { missing: ["resolution"] },
          remedies: [{ goal: "state it", option: "screen.resolution" }],
        },
      );
    }
    const [left, bottom] = from === "centre" ? [extent[0] / 2, extent[1] / 2] : [0, extent[1]];
    for (let i = 0; i < x.length; i++) {
      x[i] += left;
      y[i] = bottom - y[i];
    }
  }
  if (unit !== "fraction" || !resolution) return unit;
  for (const [k, values] of [x, y].entries())
    for (let i = 0; i < values.length; i++) values[i] = origin[k] + values[i] * resolution[k];
  return "px";
}

/** The unit that the caller, the description or the column's name states. */
export function statedUnit(sheet: Sheet, gaze: TrackerGaze, gazeUnit?: string): string | undefined {
  const stated = gazeUnit ?? gaze.unit ?? meaningOf(sheet.nameOf(gaze.x)).unit;
  if (stated) checkChoice(stated, GAZE_UNITS, "gazeUnit");
  return stated;
}

function gazeIn(sheet: Sheet, gaze: TrackerGaze, rows: Int32Array, setting: Setting): Series[] {
  const { screen } = setting;
  const stated = statedUnit(sheet, gaze, setting.gazeUnit);
  const [x, y] = [sheet.take(gaze.x, rows), sheet.take(gaze.y, rows)];
  if (!stated && screen.resolution && looksLikeFractions(x, y))
    throw badArgument(
      "Gaze stays below 1.5, which is not like pixels. State its unit: fraction, deg, rad or px.",
      "gazeUnit",
    );
  const count = markLost(sheet, gaze.lost, rows, x);
  markLost(sheet, gaze.lost, rows, y);
  if (count > rows.length / 2 && hasData({ values: x })) {
    const message = `The tracker does not trust ${count} of the ${rows.length} samples of ${sheet.nameOf(gaze.x)}, so they were taken for lost.`;
    setting.onNotice?.({ code: "samples-invalid", message, facts: { count } });
  }
  const hasCorner = stated !== "deg" && stated !== "rad" && gaze.origin !== "centre" && !screen.origin;
  if (hasCorner) markCorner(x, y, setting);
  const unit = toScreen(x, y, stated ?? "px", gaze, screen);
  return [
    gazeSeries("xpos", gaze.eye ?? "unknown", unit, x, !sheet.isWhole(gaze.x)),
    gazeSeries("ypos", gaze.eye ?? "unknown", unit, y, !sheet.isWhole(gaze.y)),
  ];
}

export function pupilIn(sheet: Sheet, { eye, column, unit, lost }: TrackerPupil, rows: Int32Array): Series {
  const values = sheet.take(column, rows);
  markLost(sheet, lost, rows, values);
  return pupilSeries(eye ?? "unknown", unit ?? meaningOf(sheet.nameOf(column)).unit, values);
}

function hasData({ values }: Pick<Series, "values">): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) return true;
  return false;
}

/** Each eye's gaze and pupil. An export has the columns of both eyes even when one was followed, so empty ones are left out. */
export function seriesIn(sheet: Sheet, layout: Layout, rows: Int32Array, setting: Setting): Series[] {
  const read = (entries: readonly TrackerGaze[]) =>
    entries.map((gaze) => ({ eye: gaze.eye, series: gazeIn(sheet, gaze, rows, setting) }));
  const followed = (all: ReturnType<typeof read>) => all.filter(({ series }) => hasData(series[0]));
  const single = read(layout.gaze.filter(({ eye }) => eye));
  // Beside single eyes, the gaze of no eye is their mean.
  const all =
    followed(single).length > 0 ? single : [...read(layout.gaze.filter(({ eye }) => !eye)), ...single];
  const gaze = followed(all).length > 0 ? followed(all) : single.length > 0 ? single : all;
  const pupils = layout.pupils
    .map((pupil) => ({ eye: pupil.eye, series: [pupilIn(sheet, pupil, rows)] }))
    .filter(
      ({ eye, series }) => hasData(series[0]) || gaze.length === 0 || gaze.some((one) => one.eye === eye),
    );
  const order = gaze.some(({ eye }) => !eye) ? [undefined, ...EYES] : [...EYES, undefined];
  return order
    .flatMap((side) => [...gaze, ...pupils].filter(({ eye }) => eye === side))
    .flatMap(({ series }) => series);
}
