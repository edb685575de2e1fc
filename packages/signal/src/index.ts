export {
  type CombineOptions,
  combineAverages,
  type GrandAverageOptions,
  grandAverage,
} from "./averages/combine.js";
export { applyBaseline, type BaselineOptions } from "./baseline/apply.js";
export type { BaselineWindow } from "./baseline/window.js";
export { applyGradientCompensation } from "./channels/compensation.js";
export { setMontage } from "./channels/montage.js";
export { applyProj } from "./channels/projection.js";
export { type ReferenceOptions, setEegReference } from "./channels/reference.js";
export { type MontageName, standardMontage } from "./channels/standard-montage.js";
export { type CleanDataOptions, getCleanData } from "./continuous/clean-data.js";
export { concatenateRaws } from "./continuous/concatenate.js";
export { type CropByAnnotationsOptions, cropByAnnotations } from "./continuous/crop-by-annotations.js";
export { type ConcatenateEpochsOptions, concatenateEpochs } from "./epochs/concatenate.js";
export { type EqualizeOptions, equalizeEpochCounts, equalizeEventCounts } from "./epochs/equalize.js";
export { type MakeEpochsOptions, makeEpochs } from "./epochs/make.js";
export { type AmplitudeLimits, dropBad, type RejectOptions } from "./epochs/rejection.js";
export { type FixedLengthOptions, makeFixedLengthEvents } from "./events/fixed-length.js";
export { type EventsFromAnnotationsOptions, eventsFromAnnotations } from "./events/from-annotations.js";
export { type AnnotationsFromEventsOptions, annotationsFromEvents } from "./events/to-annotations.js";
export { type FindEventsOptions, findEvents } from "./events/triggers.js";
export { createFilter, type FilterBand } from "./filters/design.js";
export { type FilterOptions, filter, type NotchOptions, notchFilter } from "./filters/filter.js";
export { type MetadataOptions, type MetadataWindow, makeMetadata } from "./metadata/from-events.js";
export { type TrialPredicate, where, whereHed } from "./query/where.js";
export { type ResampleOptions, resample } from "./resampling/resample.js";
export { applyFunction, type RowFunction } from "./rows/apply-function.js";
export { type SimulationOptions, simulateRecording } from "./simulation/recording.js";
