import type { Raw } from "@epochal/core-spec";
import { checkOptions } from "@epochal/core-spec/plugin";
import { type Figure, figureGrid } from "../figure/figure.js";
import { type PlotGazeHeatmapOptions, plotGazeHeatmap } from "./heat-map.js";
import { measuredSaccades, plotMainSequence } from "./main-sequence.js";
import { type PlotGazePathOptions, plotGazePath } from "./path.js";

export interface PlotGazeOptions extends PlotGazePathOptions, PlotGazeHeatmapOptions {
  /** Panels in a row. The default is 3. */
  readonly columns?: number;
}

/** The gaze path and the heat map side by side, with the main sequence if there are measured saccades. */
export async function plotGaze(raw: Raw, options: PlotGazeOptions = {}): Promise<Figure> {
  checkOptions(options, "{ eye }");
  const { title, columns = 3, ...rest } = options;
  const panels = [await plotGazePath(raw, rest), await plotGazeHeatmap(raw, rest)];
  if (measuredSaccades(raw.annotations, rest).length > 0) {
    const side = Math.max(120, 0.75 * (options.width ?? 400));
    panels.push(await plotMainSequence(raw, { ...rest, width: side, height: side }));
  }
  return figureGrid(panels, { title, columns });
}
