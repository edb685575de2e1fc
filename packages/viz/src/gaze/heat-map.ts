import { type Raw, readBlocks } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { badArgument, selectSource } from "@epochal/core-spec/plugin";
import { COLORS, type ColorOptions, colorScale } from "../draw/colors.js";
import { formatNumber } from "../draw/numbers.js";
import { drawPlot, emptyRemark, titled } from "../draw/plot.js";
import { cellsOn, rasterImage, withColorbar } from "../draw/raster.js";
import { smoothAcrossRows, transposed } from "../draw/smoothing.js";
import { Figure } from "../figure/figure.js";
import { MNE_COLORS, MNE_STYLE } from "../figure/mne-options.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { GAZE, type GazeOptions, type GazeView, readGazeView, sketchOfView } from "./view.js";

/** Cells along the longer side. */
const CELLS = 160;
/** White where the gaze never was, then ever darker. */
const HEAT = ["#ffffff", "#fed98e", "#fb8d5b", "#de4968", "#8c2981", "#3b0f70"];

export interface PlotGazeHeatmapOptions extends GazeOptions, ColorOptions {
  /** The standard deviation of Gaussian smoothing, in the axes' unit. The default is a 50th of the width. */
  readonly sigma?: number;
}

export const PLOT_GAZE_HEATMAP: Declared<PlotGazeHeatmapOptions> = {
  of: "plotGazeHeatmap",
  keys: { ...GAZE, ...COLORS, sigma: true },
  mne: { ...MNE_COLORS, calibration: { use: "screen" }, alpha: { same: [1], ...MNE_STYLE } },
};

/** Seconds of gaze in each cell, by row from the top. With two eyes, each counts for half. */
async function dwellTimes(
  raw: Raw,
  { eyes, range, factor, plot }: GazeView,
  [columns, rows]: number[],
  options: GazeOptions,
): Promise<Float64Array[]> {
  const grid = Array.from({ length: rows }, () => new Float64Array(columns));
  const share = 1 / raw.sfreq.toNumber() / eyes.length;
  const source = selectSource(raw.source, [eyes.flatMap(({ channels }) => channels), range]);
  for await (const { array } of readBlocks(source, { axes: [1], signal: options.signal })) {
    const [{ data }, length] = [array, array.shape[1]];
    for (let start = 0; start < data.length; start += 2 * length) {
      for (let i = start; i < start + length; i++) {
        const column = Math.floor((plot.x(data[i] * factor) / plot.width) * columns);
        const row = Math.floor((plot.y(data[i + length] * factor) / plot.height) * rows);
        if (column >= 0 && column < columns && row >= 0 && row < rows) grid[row][column] += share;
      }
    }
  }
  return grid;
}

/** Where on the screen the gaze dwelt, as seconds per square of 100 pixels or per square degree. */
export async function plotGazeHeatmap(raw: Raw, options: PlotGazeHeatmapOptions = {}): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_GAZE_HEATMAP);
  const view = await readGazeView(raw, options);
  const { plot } = view;
  const [[left, right], [bottom, top]] = [plot.xAxis.domain, plot.yAxis.domain];
  const { sigma = (right - left) / 50, title = "Dwell time" } = options;
  if (!(sigma >= 0 && Number.isFinite(sigma))) throw badArgument(`${sigma} is not a distance.`, "sigma");
  const counts = [plot.width, plot.height].map((side) =>
    Math.ceil((CELLS * side) / Math.max(plot.width, plot.height)),
  );
  const [dx, dy] = [(right - left) / counts[0], (bottom - top) / counts[1]];
  const dwell = await dwellTimes(raw, view, counts, options);
  const columns = transposed(smoothAcrossRows(dwell, sigma / dy, "mirror"));
  const smooth = transposed(smoothAcrossRows(columns, sigma / dx, "mirror"));

  const { unit } = plot.xAxis.quantity;
  const [area, per] =
    unit === "px" ? [1e4, "100 × 100 px"] : [1, unit === "°" ? "deg²" : `${unit || "unit"}²`];
  const values = Float32Array.from(
    smooth.flatMap((row) => Array.from(row)),
    (seconds) => (seconds * area) / (dx * dy),
  );
  const quantity = { name: "Dwell time", unit: `s per ${per}` };
  const scale = colorScale(
    [values],
    { quantity, spread: "positive", type: "eyegaze" },
    { ...options, cmap: options.cmap ?? HEAT },
  );
  const steps = (count: number, start: number, step: number): Float64Array =>
    new Float64Array(count).map((_, i) => start + i * step);
  const total = dwell.reduce((sum, row) => row.reduce((a, b) => a + b, sum), 0);
  const note = `${formatNumber(total, 3)} s of gaze, σ = ${formatNumber(sigma, 2)}${unit === "°" ? "" : " "}${unit}`;
  const sketch = sketchOfView(view, ({ plot }) => {
    const raster = {
      width: plot.width,
      height: plot.height,
      columns: cellsOn(
        plot.x,
        steps(counts[0] + 1, left, dx),
        steps(counts[0], left + dx / 2, dx),
        plot.xAxis.quantity,
      ),
      rows: cellsOn(
        plot.y,
        steps(counts[1] + 1, top, dy),
        steps(counts[1], top + dy / 2, dy),
        plot.yAxis.quantity,
      ),
      values,
      smooth: true,
    };
    const marks = [
      rasterImage(raster, scale),
      ...(total > 0 ? [] : emptyRemark(plot, "No gaze on the screen")),
    ];
    const body = withColorbar(drawPlot(plot, marks, { boxed: true }), scale, {
      height: plot.height,
      after: plot.width,
      show: options.colorbar,
    });
    return titled(body, plot.width, title, title && note);
  });
  return new Figure(sketch, "Dwell time of the gaze over the screen");
}
