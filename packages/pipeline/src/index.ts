/**
 * @module
 * @mergeModuleWith <project>
 */
export { type Aligned, type AlignOptions, align } from "./analyses/align.js";
export { type AverageByConditionOptions, averageByCondition } from "./analyses/average.js";
export {
  analyseGaze,
  type ExtractEyeEventsOptions,
  extractEyeEvents,
  type GazeAnalysis,
} from "./analyses/eye-events.js";
export { type ComputeIcaOptions, computeIca } from "./analyses/ica.js";
export { type TakeMeasuresOptions, takeMeasures } from "./analyses/measures.js";
export { type ComputePsdOptions, computePsd } from "./analyses/psd.js";
export { type ComputeRegressionOptions, computeRegression } from "./analyses/regression.js";
export { type ComputeTfrOptions, computeTfr } from "./analyses/tfr.js";
export { type AddToBidsOptions, addToBids } from "./bids/add.js";
export { type Cleaning, clean } from "./cleaning/clean.js";
export { type CleanOptions, MARK_KINDS, type MarkKind } from "./cleaning/options.js";
export type { PipelineCodes } from "./codes.js";
export { compare } from "./comparing/compare.js";
export type { CompareOptions } from "./comparing/options.js";
export type { PlotOptions } from "./figures/options.js";
export { FIGURE_KINDS, type FigureKind, plot } from "./figures/plot.js";
export { type QuickLookOptions, quickLook } from "./figures/quick-look.js";
export { type PrepareReportOptions, prepareReport } from "./figures/report.js";
export { type CheckFileOptions, checkFile } from "./files/check.js";
export { type ConvertOptions, convert } from "./files/convert.js";
export { type Inspection, inspect } from "./files/inspect.js";
export { type LoadOptions, load, loadAll } from "./files/load.js";
export type { InputOptions, Source } from "./files/options.js";
export { checkSave, type Result, type ResultKind, type SaveOptions, save } from "./files/save.js";
export { FORMATS } from "./formats/all.js";
export type { Phrase, Term } from "./options/conflicts.js";
export type { JobOptions, StepProgress } from "./options/steps.js";
export {
  type PrepareEpochsOptions,
  type PreprocessOptions,
  prepareEpochs,
  preprocess,
} from "./preparing/jobs.js";
export type { CleaningOptions, EpochingOptions } from "./preparing/options.js";
