export { baselineChannels } from "../baseline/channels.js";
export { fitSphere, scalpPoints } from "../channels/head-sphere.js";
export { eegSpline, FEWEST_KNOTS, interpolated } from "../channels/interpolation.js";
export { type MixingTerm, mixedSource } from "../channels/mixing.js";
export {
  type Spline,
  type SplineOptions,
  sphericalSpline,
  splineWeights,
} from "../channels/spherical-spline.js";
export { concernsAny, concernsGood, freeRuns, partsOf, startingWith } from "../continuous/spans.js";
export { brokenLimits, screenExisting } from "../epochs/drop-bad.js";
export { dropWithReasons, REPAIRED_COLUMN } from "../epochs/drop-log.js";
export { screenEpochs } from "../epochs/make.js";
export { judgedChannels } from "../epochs/rejection.js";
export type { Screening } from "../epochs/screening.js";
export { TRIGGERS, triggerOptionsIn } from "../events/trigger-options.js";
export { butterworth, runSectionsTwice } from "../filters/butterworth.js";
export { Random } from "../random.js";
export { rowsOf } from "../rows/rows.js";
export { type BankOptions, bankSource } from "./bank/apply.js";
export { averageBank, type BankAverageOptions } from "./bank/average.js";
export type { BankDefinition, ComplexFilter } from "./bank/definition.js";
export { besselI0 } from "./bessel.js";
export { type ConvolveOptions, convolveRows, type RowPadding } from "./convolve.js";
export { type FftOptions, fft } from "./fft/fft.js";
export { type PeriodogramDefinition, type PeriodogramSink, periodograms } from "./periodograms.js";
export type { Enhancement, PermutationDefinition, PointGrid } from "./permutations/definition.js";
export { permutationMaxima } from "./permutations/maxima.js";
export { Samples, type ScoreMeans } from "./samples.js";
export { type Signals, signalsOf } from "./signals.js";
export { squareMultiplier } from "./squares.js";
export type { KernelOptions } from "./threads/job.js";
