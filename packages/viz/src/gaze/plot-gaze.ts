import type { Raw } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { COLORS } from "../draw/colors.js";
import { arrange, type Figure } from "../figure/figure.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { PLOT_GAZE_HEATMAP, type PlotGazeHeatmapOptions, plotGazeHeatmap } from "./heat-map.js";
import { measuredSaccades, type PlotMainSequenceOptions, plotMainSequence } from "./main-sequence.js";
import { type PlotGazePathOptions, plotGazePath } from "./path.js";
import { GAZE } from "./view.js";

export interface PlotGazeOptions
  extends PlotGazePathOptions,
    PlotGazeHeatmapOptions,
    Pick<PlotMainSequenceOptions, "fit"> {
  /** Panels in a row. The default is 3. */
  readonly columns?: number;
}

const PLOT_GAZE: Declared<PlotGazeOptions> = {
  of: "plotGaze",
  keys: { ...GAZE, ...COLORS, sigma: true, fixations: true, fit: true, columns: true },
  mne: PLOT_GAZE_HEATMAP.mne,
};

/** The gaze path and the heat map side by side, with the main sequence if there are measured saccades. */
export async function plotGaze(raw: Raw, options: PlotGazeOptions = {}): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_GAZE);
  const { title, columns, ...rest } = options;
  const panels = [await plotGazePath(raw, rest), await plotGazeHeatmap(raw, rest)];
  if (measuredSaccades(raw.annotations, rest).length > 0) {
    const side = Math.max(120, 0.75 * (options.width ?? 400));
    panels.push(await plotMainSequence(raw, { ...rest, width: side, height: side }));
  }
  return arrange(panels, { title, columns }, 3);
}
