import type { Declared } from "@epochal/core-spec/diagnostics";
import { badArgument, counted } from "@epochal/core-spec/plugin";
import { below, type Drawing } from "../draw/drawing.js";
import { curve, probe } from "../draw/lines.js";
import { extent, formatNumber, type Interval } from "../draw/numbers.js";
import { drawPlot, makePlot, type Plot, type Size, sizeFrom, verticalRules, zeroLine } from "../draw/plot.js";
import { element, rounded, type SceneElement } from "../draw/scene.js";
import { categoryColor, INK } from "../draw/theme.js";
import { FIGURE, Figure, type FigureOptions } from "../figure/figure.js";
import { withTitle } from "../figure/sketch.js";
import { takeFigureOptions } from "../figure/take-options.js";

/** What is drawn of the result of `alignToEeg`. Times are in seconds. */
export interface ClockAlignment {
  readonly drift: number;
  readonly residual: number;
  readonly pairs: readonly { readonly eye: number; readonly eeg: number; readonly residual: number }[];
  readonly parts: readonly { readonly start: number; readonly stop: number; readonly offset: number }[];
}

const PLOT_ALIGNMENT: Declared<FigureOptions> = { of: "plotAlignment", keys: FIGURE };

function dots(plot: Plot, xs: Float64Array, ys: Float64Array, name: string): SceneElement[] {
  const r = xs.length > 500 ? 1.2 : 2;
  const circles = Array.from(xs, (x, i) =>
    element("circle", { cx: rounded(plot.x(x)), cy: rounded(plot.y(ys[i])), r }),
  );
  return [
    element("g", { class: "triggers", fill: categoryColor(0), "fill-opacity": 0.7 }, circles),
    probe(plot, [{ name, xs, ys }]),
  ];
}

/**
 * How the tracker's clock runs against the EEG's. Above is what each trigger gains over its part's offset, with the line of
 * the drift. Below is its distance from that line, which should show no pattern. Upright lines mark the pauses.
 */
export async function plotAlignment(alignment: ClockAlignment, options: FigureOptions = {}): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_ALIGNMENT);
  if (!(alignment?.pairs?.length > 0 && alignment.parts?.length > 0))
    throw badArgument("This takes an alignment, as alignToEeg gives it.");
  const { drift, residual, pairs, parts } = alignment;
  const xs = Float64Array.from(pairs, ({ eeg }) => eeg);
  const misses = Float64Array.from(pairs, (pair) => 1000 * pair.residual);
  const gains = Float64Array.from(pairs, (pair, i) => 1000 * drift * pair.eye + misses[i]);
  const padded = ([low, high]: Interval, least: number): Interval => {
    const margin = Math.max(0.05 * (high - low), least);
    return [low - margin, high + margin];
  };
  const domain = padded(extent([xs]) as Interval, 0.5);
  const draw = ({ width, height }: Size): Drawing => {
    const panel = (values: Interval, name: string, across: string): Plot =>
      makePlot(
        { width, height: height / 2 },
        { domain, quantity: { name: across, unit: across && "s" } },
        { domain: padded(values, 0.1), quantity: { name, unit: "ms" } },
      );
    const most = Math.max(...(extent([misses]) as Interval).map(Math.abs));
    const upper = panel(extent([gains]) as Interval, "Gain", "");
    const lower = panel([-most, most], "Residual", "Time in the EEG");
    const lines = parts.map(({ start, stop, offset }) => {
      const ends = Float64Array.of(Math.max(start, xs[0]), Math.min(stop, xs[xs.length - 1]));
      const ys = ends.map((time) => (1000 * drift * (time - offset)) / (1 + drift));
      return curve(upper, { xs: ends, ys }, { stroke: INK, "stroke-width": 1 });
    });
    const pauses = parts.slice(1).flatMap(({ start }, i) => [...new Set([parts[i].stop, start])]);
    return below(
      drawPlot(upper, [...verticalRules(upper, pauses), ...dots(upper, xs, gains, "Gain"), ...lines]),
      drawPlot(lower, [
        ...verticalRules(lower, pauses),
        zeroLine(lower),
        ...dots(lower, xs, misses, "Residual"),
      ]),
      8,
    );
  };
  const offsets = parts.length > 1 ? `${parts.length} parts, the first at ` : "Offset ";
  const summary = `${offsets}${formatNumber(parts[0].offset, 6)} s, drift ${formatNumber(1e6 * drift, 3)} ppm, residual ${formatNumber(1000 * residual, 2)} ms`;
  return new Figure(
    withTitle(
      { size: sizeFrom(options, 480, 260), draw },
      options.title ?? summary,
      counted(pairs.length, "trigger"),
    ),
    `Alignment of two clocks: ${summary}`,
  );
}
