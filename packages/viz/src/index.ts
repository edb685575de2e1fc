/**
 * @module
 * @mergeModuleWith <project>
 */
export type { Combine, CombineFunction } from "./channels/combine.js";
export { type PlotClustersOptions, plotClusters } from "./clusters/plot-clusters.js";
export type { VizCodes } from "./codes.js";
export type { Colormap, Limit, Limits, TypeLimits } from "./draw/colors.js";
export type { MeanTraceOptions } from "./epochs/mean-trace.js";
export { plotDropLog } from "./epochs/plot-drop-log.js";
export { type PlotEpochsImageOptions, plotEpochsImage } from "./epochs/plot-image.js";
export { type PlotEventsOptions, plotEvents } from "./events/plot-events.js";
export { type Figure, type FigureGridOptions, type FigureOptions, figureGrid } from "./figure/figure.js";
export { type PlotGazeHeatmapOptions, plotGazeHeatmap } from "./gaze/heat-map.js";
export { type PlotMainSequenceOptions, plotMainSequence } from "./gaze/main-sequence.js";
export { type PlotGazePathOptions, plotGazePath } from "./gaze/path.js";
export { type ClockAlignment, plotAlignment } from "./gaze/plot-alignment.js";
export { type PlotGazeOptions, plotGaze } from "./gaze/plot-gaze.js";
export { type PlotComponentsOptions, plotComponents } from "./head/plot-components.js";
export { type PlotSensorsOptions, plotSensors } from "./head/plot-sensors.js";
export { type PlotTopomapOptions, plotTopomap } from "./head/plot-topomap.js";
export {
  type ChannelValues,
  type PlotValueMapOptions,
  plotValueMap,
  type ValuesAtSensors,
} from "./head/plot-value-map.js";
export type { MaskParams } from "./head/sensor-marks.js";
export type { Sphere } from "./head/sphere.js";
export type { TileLayout } from "./head/tile-places.js";
export type { Span } from "./marks/highlight.js";
export type { ChannelMask } from "./marks/mask.js";
export { loadFont } from "./print/load-font.js";
export type { Font, PrintOptions } from "./print/options.js";
export type { CleaningContent } from "./report/cleaning/content.js";
export type { ReportContent } from "./report/content.js";
export { renderReport, writeReport } from "./report/report.js";
export type { ReportedTest, SubjectRow } from "./report/study.js";
export { type PlotSpectrumOptions, plotSpectrum } from "./spectra/plot-spectrum.js";
export type { TfrValueOptions } from "./tfr/planes.js";
export { type PlotTfrJointOptions, plotTfrJoint, type TimeFrequency } from "./tfr/plot-joint.js";
export { type PlotTfrOptions, plotTfr, type TfrCombine } from "./tfr/plot-tfr.js";
export { type PlotTfrTopoOptions, plotTfrTopo } from "./tfr/plot-topo.js";
export type { Conditions } from "./traces/conditions.js";
export {
  type PlotCompareEvokedsOptions,
  plotCompareEvokeds,
} from "./traces/plot-compare.js";
export { type PlotEvokedOptions, plotEvoked } from "./traces/plot-evoked.js";
export { type PlotEvokedJointOptions, plotEvokedJoint } from "./traces/plot-evoked-joint.js";
export { type PlotEvokedTopoOptions, plotEvokedTopo } from "./traces/plot-evoked-topo.js";
export { type PlotRawOptions, plotRaw } from "./traces/plot-raw.js";
