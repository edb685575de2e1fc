export type { Colormap, Limits } from "./draw/colors.js";
export { type Figure, type FigureOptions, figureGrid, type GridOptions } from "./figure/figure.js";
export { type PlotTopomapOptions, plotTopomap } from "./head/plot-topomap.js";
export { type PlotTfrJointOptions, plotTfrJoint } from "./tfr/plot-joint.js";
export { type PlotTfrOptions, plotTfr } from "./tfr/plot-tfr.js";
export { type PlotTfrTopoOptions, plotTfrTopo } from "./tfr/plot-topo.js";
