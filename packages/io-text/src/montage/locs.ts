import { EpochalError, type Montage, type Position } from "@epochal/core-spec";
import { type DelimitedOptions, parseDelimited } from "@epochal/core-spec/csv";
import { reportSkippedLines } from "../rows/source.js";
import { pointsByName } from "./points.js";

const NUMBER = /^[+\-−–]?[\d.][\d.,e+-]*$/i;
/** A radius of 1 is straight down. Electrodes on the neck are sometimes drawn a little further out. */
const LARGEST_RADIUS = 1.5;

/**
 * EEGLAB's polar form: rows of number, angle, radius and name. The angle is in degrees from the nose
 * towards the right ear, and a radius of 0.5 is a quarter turn from the vertex.
 */
export function readLocs(text: string, headSize: number, options: DelimitedOptions): Montage {
  const isFirstRow = (cells: readonly string[]): boolean =>
    cells.length >= 4 && cells.slice(0, 3).every((cell) => NUMBER.test(cell));
  const delimiter = options.delimiter ?? (/\d"?;/.test(text) ? ";" : /^[ "]*\d+"?,/m.test(text) ? "," : " ");
  const header = ["number", "angle", "radius", "name"];
  const table = parseDelimited(text.replace(/^[ \t]*[%#].*/gm, ""), {
    ...options,
    delimiter,
    header,
    isFirstRow,
    freeText: 3,
  });
  if (table.length === 0 || !NUMBER.test(table.cell(0, 0))) {
    throw new EpochalError(
      "wrong-format",
      "A .locs file has rows of a number, an angle, a radius and a name.",
    );
  }
  reportSkippedLines(table, options);
  const [angles, radii] = [table.numbers(1), table.numbers(2)];
  // Files of x, y and z have these extensions too.
  const odd = radii.findIndex(
    (radius, row) => Math.abs(radius) > LARGEST_RADIUS || /^[+-]?[\d.,]+[\s,;]+\D/.test(table.cell(row, 3)),
  );
  if (odd >= 0) {
    const reason =
      "This row is not a number, an angle, a radius up to 1 and a name. For x, y and z, use a .tsv file with a header.";
    throw new EpochalError("wrong-format", reason, table.place(odd));
  }
  // EEGLAB pads names to four characters with points.
  const names = table.cells(3).map((name) => name.replace(/(?<=[^.])\.{1,3}$/, ""));
  const pointAt = (row: number): Position => {
    const [azimuth, polar] = [(angles[row] * Math.PI) / 180, radii[row] * Math.PI];
    const across = headSize * Math.sin(polar);
    return [across * Math.sin(azimuth), across * Math.cos(azimuth), headSize * Math.cos(polar)];
  };
  return { positions: Object.fromEntries(pointsByName(table, names, pointAt, options)) };
}
