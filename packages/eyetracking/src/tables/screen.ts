// What an export tells of its screen, in so many words or by giving the gaze in two units.

import { median } from "@epochal/core-spec/plugin";
import { MOST_METRES, type Pair, type Screen } from "../gaze/screen.js";
import type { ColumnName, TrackerGaze } from "../trackers/description.js";
import { bareName } from "../trackers/names.js";
import type { Layout, Sheet } from "./sheet.js";

/** Gaze in two units shows their ratio only if it is this near to a line. */
const LEAST_CORRELATION = 0.99;
/** About this many samples are enough for a ratio or a median. */
const ENOUGH = 5000;

/** The numbers above 0 in the first line above the table that has one of the names, or in a cell of such a column. */
function stated(sheet: Sheet, name: ColumnName = [], row: number): number[] {
  const texts = [name].flat().flatMap((one) => {
    const lines = sheet.cells.preamble.map((line) => /^([^:\t]*)[:\t](.*)/.exec(line) ?? ["", "", ""]);
    return [lines.find(([, key]) => bareName(key) === bareName(one))?.[2] ?? "", sheet.texts(one).at(row)];
  });
  // No screen is under a hundred pixels or millimetres, so the sign in 1.920 groups thousands.
  const found = texts
    .find((text) => /[1-9]/.test(text))
    ?.replace(/(?<=(?<![\d.,])\d\d?)[.,'’ \u00a0\u202f](?=\d{3}\b)/g, "");
  const numerals = found?.match(/\d+(?:\.\d+|,\d\d?\b)?/g) ?? [];
  return numerals.map((numeral) => Number(numeral.replace(",", "."))).filter((number) => number > 0);
}

/** How much `to` changes with each step of `from`, without its sign, or NaN if they do not lie on a line. */
function ratioOf(from: Float64Array, to: Float64Array): number {
  const known = [...from.keys()].filter((i) => from[i] > 0 && Number.isFinite(to[i]));
  const mean = (term: (i: number) => number): number =>
    known.reduce((sum, i) => sum + term(i), 0) / known.length;
  const [a, b] = [mean((i) => from[i]), mean((i) => to[i])];
  const together = Math.abs(mean((i) => (from[i] - a) * (to[i] - b)));
  const [ofFrom, ofTo] = [mean((i) => (from[i] - a) ** 2), mean((i) => (to[i] - b) ** 2)];
  return together > LEAST_CORRELATION * Math.sqrt(ofFrom * ofTo) ? together / ofFrom : Number.NaN;
}

/** The other unit per pixel, along x and y, from the first gaze that shows it. */
function perPixel(
  sheet: Sheet,
  all: readonly TrackerGaze[],
  field: "inMillimetres" | "inDegrees",
  rows: Int32Array,
): Pair | undefined {
  for (const { x, y, lost, [field]: other } of all) {
    if (!other || other.some((name) => sheet.find(name) < 0)) continue;
    const isLost = sheet.matching(lost);
    const valid = rows.filter((row) => !isLost[row]);
    const [across, down] = [x, y].map((name, k) =>
      ratioOf(sheet.pick(name, valid), sheet.pick(other[k], valid)),
    );
    if (across > 0 && down > 0) return [across, down];
  }
  return undefined;
}

function pairOf([first, second]: readonly number[], scale = 1): Pair | undefined {
  return first > 0 && second > 0
    ? [Number((first / scale).toPrecision(4)), Number((second / scale).toPrecision(4))]
    : undefined;
}

export function screenIn(sheet: Sheet, { screen = {}, gaze }: Layout, samples: Int32Array): Screen {
  const step = Math.ceil(samples.length / ENOUGH);
  const rows = Int32Array.from({ length: Math.ceil(samples.length / step) }, (_, i) => samples[i * step]);
  const numbers = (name?: ColumnName): number[] => stated(sheet, name, rows[0]);
  const [width, height] = [
    ...numbers(screen.resolution),
    ...numbers(screen.width),
    ...numbers(screen.height),
  ];
  const resolution = height ? ([width, height] as const) : undefined;
  const [millimetres, degrees] = [
    perPixel(sheet, gaze, "inMillimetres", rows),
    perPixel(sheet, gaze, "inDegrees", rows),
  ];
  const measured = resolution && millimetres ? [width * millimetres[0], height * millimetres[1]] : [];
  const size = pairOf([...numbers(screen.size), ...measured], 1000);
  const distances = [screen.distance ?? []].flat().flatMap((name) => [...sheet.pick(name, rows)]);
  const seen = distances.filter((value) => value > 0);
  const distance = Math.round(seen.length > 0 ? median(seen) : numbers(screen.distance)[0]) / 1000;
  return {
    resolution,
    size: size?.every((metres) => metres <= MOST_METRES) ? size : undefined,
    distance: distance > 0 && distance <= MOST_METRES ? distance : undefined,
    pixelsPerDegree: degrees && pairOf([1 / degrees[0], 1 / degrees[1]]),
  };
}
