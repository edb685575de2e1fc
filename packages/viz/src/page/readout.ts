// What lies under the pointer, in words. Positions are pixels from the element's top left corner.
import { formatNumber, type Quantity } from "../draw/numbers.js";
import { cellAt } from "../draw/paint.js";
import { positionOn } from "../draw/ticks.js";
import type { Cells, Live, LivePoints, LiveRaster } from "./live.js";

export interface Readout {
  readonly lines: readonly string[];
  /** The point that the lines are about, when it is not the pointer's. */
  readonly point?: readonly [number, number];
}

function reading({ name, unit }: Quantity, value: number, digits: number): string {
  const amount = Number.isFinite(value) ? `${formatNumber(value, digits)} ${unit}`.trim() : "no data";
  return name ? `${name}: ${amount}` : amount;
}

/** Enough digits for a position to tell milliseconds apart in a long recording. */
function digitsFor(value: number): number {
  return 4 + Math.max(0, Math.floor(Math.log10(Math.abs(value))));
}

function rasterReadout(raster: LiveRaster, x: number, y: number): Readout {
  const [column, row] = [cellAt(raster.columns, x), cellAt(raster.rows, y)];
  const place = ({ quantity, values }: Cells, index: number): string[] =>
    quantity && values ? [reading(quantity, values[index], digitsFor(values[index]))] : [];
  const value = raster.values[row * (raster.columns.edges.length - 1) + column];
  return {
    lines: [
      ...(raster.name ? [raster.name] : []),
      ...place(raster.columns, column),
      ...place(raster.rows, row),
      reading(raster.quantity, value, 4),
    ],
  };
}

function pointReadout(plot: LivePoints, x: number, y: number): Readout {
  const [toX, toY] = [positionOn(plot.xAxis, [0, plot.width]), positionOn(plot.yAxis, [plot.height, 0])];
  let [least, nearest]: [number, Readout] = [Number.POSITIVE_INFINITY, { lines: [] }];
  for (const { name, xs = plot.xs ?? [], ys, stacked } of plot.series) {
    for (let i = 0; i < ys.length; i++) {
      const px = toX(xs[i]);
      if (Math.abs(px - x) >= least) continue;
      const py = toY(stacked ? stacked.offset + stacked.gain * ys[i] : ys[i]);
      const distance = Math.hypot(px - x, py - y);
      if (!(distance < least)) continue;
      const value = reading(stacked ? { name: "", unit: stacked.unit } : plot.yAxis.quantity, ys[i], 4);
      const lines = [name, reading(plot.xAxis.quantity, xs[i], digitsFor(xs[i]))];
      const hasValue = stacked || plot.yAxis.quantity.name || plot.yAxis.quantity.unit;
      [least, nearest] = [
        distance,
        { lines: [...lines, hasValue ? value : ""].filter(Boolean), point: [px, py] },
      ];
    }
  }
  return nearest;
}

export function readoutAt(live: Live, x: number, y: number): Readout {
  if (live.kind === "raster") return rasterReadout(live, x, y);
  if (live.kind === "points") return pointReadout(live, x, y);
  if (live.kind === "note") return { lines: [live.text] };
  return { lines: ["Drag to stretch the scale", "Shift-drag to move it", "Double-click to reset"] };
}
