// From values to pixels. A page runs this again while a colour bar is dragged.

import type { Cells, ColorScale, Raster } from "../page/live.js";
import { clamp } from "./numbers.js";

const MISSING = [217, 217, 217];

export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/** The cell at a position in pixels, or the nearest one. */
export function cellAt({ edges }: Cells, position: number): number {
  const sign = edges[edges.length - 1] > edges[0] ? 1 : -1;
  let [low, high] = [0, edges.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sign * edges[middle] <= sign * position) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * The cell of each pixel along a side. Even cells get a whole number of pixels each, and enough of them
 * to stay sharp in the editors and PDF converters that smooth every image.
 */
function cellsOfPixels(cells: Cells, length: number, smooth = false): Int32Array {
  const { edges } = cells;
  const count = edges.length - 1;
  const even = edges.every(
    (edge, i) => i === 0 || Math.abs(Math.abs(edge - edges[i - 1]) * count - length) < 0.1,
  );
  const pixels = smooth
    ? count
    : even
      ? count * Math.ceil(length / count)
      : Math.ceil(2 * Math.max(length, count));
  return new Int32Array(pixels).map((_, i) => cellAt(cells, ((i + 0.5) * length) / pixels));
}

/** The index of a value's colour. Values beyond the limits take the end colours. */
function stepOf({ limits, palette }: ColorScale, value: number): number {
  const share = (value - limits[0]) / (limits[1] - limits[0]);
  return Math.round(clamp(share, 0, 1) * (palette.length / 3 - 1));
}

/** One value per pixel, from one per cell. */
function perPixel(raster: Raster, cells: ArrayLike<number>): Pixels {
  const columns = cellsOfPixels(raster.columns, raster.width, raster.smooth);
  const rows = cellsOfPixels(raster.rows, raster.height, raster.smooth);
  const [width, height] = [columns.length, rows.length];
  const data = new Uint8ClampedArray(width * height);
  for (let y = 0; y < height; y++) {
    const rowStart = rows[y] * (raster.columns.edges.length - 1);
    for (let x = 0; x < width; x++) data[y * width + x] = cells[rowStart + columns[x]];
  }
  return { width, height, data };
}

function colorsOf(palette: Uint8Array): number[][] {
  return [
    ...Array.from({ length: palette.length / 3 }, (_, step) => [...palette.subarray(3 * step, 3 * step + 3)]),
    MISSING,
  ];
}

/** For each pixel, an index into `palette`, whose last colour is for missing values. It ignores any opacity. */
export function paintIndexed(raster: Raster, scale: ColorScale): Pixels & { palette: number[][] } {
  const { palette } = scale;
  const count = palette.length / 3;
  const steps = raster.values.map((value) => (Number.isNaN(value) ? count : stepOf(scale, value)));
  return { ...perPixel(raster, steps), palette: colorsOf(palette) };
}

/** For each pixel, red, green, blue and opacity. A missing value is never faded. */
export function paint(raster: Raster, scale: ColorScale): Pixels {
  const { width, height, data: steps, palette } = paintIndexed(raster, scale);
  const opacity = raster.opacity && perPixel(raster, raster.opacity).data;
  const inside = raster.outside && perPixel(raster, raster.outside.inside).data;
  const other = raster.outside ? colorsOf(raster.outside.palette) : palette;
  const data = new Uint8ClampedArray(4 * steps.length);
  for (let i = 0; i < steps.length; i++) {
    const color = (inside?.[i] ? palette : other)[steps[i]];
    for (let c = 0; c < 3; c++) data[4 * i + c] = color[c];
    data[4 * i + 3] = opacity && color !== MISSING ? opacity[i] : 255;
  }
  return { width, height, data };
}
