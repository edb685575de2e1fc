import { area, line } from "d3-shape";
import type { Series } from "../page/live.js";
import { minMax, minMaxIndices, runLength } from "../traces/min-max.js";
import { clamp, type Interval } from "./numbers.js";
import type { Plot } from "./plot.js";
import { type Attributes, element, type SceneElement } from "./scene.js";

/** Renderers lose precision on points this many pixels outside, and nothing of them shows. */
const FAR = 1e5;

export interface Trace {
  readonly name: string;
  readonly xs: Float64Array;
  readonly ys: Float64Array;
}

function near(pixels: number): number {
  return clamp(pixels, -FAR, FAR);
}

/** A trace with no more points than a plot can show. Only an even x axis has runs of one width. */
export function thinned(trace: Trace, { width, xAxis }: Plot): Trace {
  const step = runLength(trace.xs.length, xAxis.log ? 20 * width : 2 * width);
  if (step === 1) return trace;
  const xs = minMaxIndices({ start: 0, stop: trace.xs.length }, step).map((index) => trace.xs[index]);
  return { ...trace, xs, ys: minMax(trace.ys, step) };
}

/** The parts of a line between two heights. It ends where it crosses one, and is broken while it is outside. */
export function cutOff({ xs, ys }: Omit<Trace, "name">, [low, high]: Interval): Omit<Trace, "name"> {
  const kept = { xs: [] as number[], ys: [] as number[] };
  const add = (x: number, y: number): void => {
    kept.xs.push(x);
    kept.ys.push(y);
  };
  for (const [i, y] of ys.entries()) {
    const before = ys[i - 1];
    for (const edge of before < y ? [low, high] : [high, low]) {
      const share = (edge - before) / (y - before);
      if (share > 0 && share < 1) add(xs[i - 1] + share * (xs[i] - xs[i - 1]), edge);
    }
    add(xs[i], y >= low && y <= high ? y : Number.NaN);
  }
  return { xs: Float64Array.from(kept.xs), ys: Float64Array.from(kept.ys) };
}

/** A line through the points, broken where one is not finite. */
export function curve(plot: Plot, { xs, ys }: Omit<Trace, "name">, style: Attributes): SceneElement {
  const path = line<number>(
    (x) => near(plot.x(x)),
    (_, i) => near(plot.y(ys[i])),
  )
    .defined((x, i) => Number.isFinite(x) && Number.isFinite(ys[i]))
    .digits(1);
  const pen = { fill: "none", "stroke-linejoin": "round", "stroke-linecap": "round" };
  return element("path", { class: "trace", d: path(xs) ?? "", ...pen, ...style });
}

/** The area between two lines. */
export function band(
  plot: Plot,
  xs: Float64Array,
  [low, high]: readonly Float64Array[],
  fill: string,
): SceneElement {
  const step = Math.ceil(xs.length / (4 * plot.width));
  const starts = [...xs.keys()].filter((i) => i % step === 0);
  const widest = (values: Float64Array, pick: typeof Math.min, i: number): number =>
    pick(...values.subarray(i, i + step));
  const path = area<number>(
    (i) => plot.x(xs[i]),
    (i) => near(plot.y(widest(low, Math.min, i))),
    (i) => near(plot.y(widest(high, Math.max, i))),
  )
    .defined((i) => Number.isFinite(widest(high, Math.max, i) - widest(low, Math.min, i)))
    .digits(1);
  return element("path", { class: "band", d: path(starts) ?? "", fill, "fill-opacity": 0.2 });
}

/** An unseen sheet over a plot, which in a page reads out the point nearest to the pointer. */
export function probe(plot: Plot, traces: readonly (Trace & Pick<Series, "stacked">)[]): SceneElement {
  const { width, height } = plot;
  const [xAxis, yAxis] = [plot.xAxis, plot.yAxis].map(({ domain, log, quantity }) => ({
    domain,
    log,
    quantity,
  }));
  const shared = traces[0]?.xs;
  const isShared = (xs: Float64Array): boolean =>
    xs.length === shared.length && xs.every((x, i) => x === shared[i]);
  const series = traces.map(({ name, xs, ys, stacked }) => ({
    name,
    xs: isShared(xs) ? undefined : xs,
    ys: new Float32Array(ys),
    stacked,
  }));
  const live = { kind: "points", width, height, xAxis, yAxis, xs: shared, series } as const;
  return element("rect", { width, height, fill: "none", "pointer-events": "all" }, [], live);
}
