/**
 * @module
 * @mergeModuleWith <project>
 */
export { type Alignable, type AlignDataOptions, type Average, alignData } from "./averages/agreement.js";
export {
  type CombineAveragesOptions,
  combineAverages,
  type GrandAverageOptions,
  grandAverage,
} from "./averages/combine.js";
export { type ApplyBaselineOptions, applyBaseline } from "./baseline/apply.js";
export type { Correctable } from "./baseline/reference.js";
export type { BaselineWindow } from "./baseline/window.js";
export { applyGradientCompensation } from "./channels/compensation.js";
export { setMontage } from "./channels/montage.js";
export {
  addReferenceChannels,
  type SetBipolarReferenceOptions,
  setBipolarReference,
} from "./channels/new-channels.js";
export { applyProj } from "./channels/projection.js";
export { type SetEegReferenceOptions, setEegReference } from "./channels/reference.js";
export { type MontageName, standardMontage } from "./channels/standard-montage.js";
export type { SignalCodes } from "./codes.js";
export { type GetCleanDataOptions, getCleanData } from "./continuous/clean-data.js";
export { concatenateRaws } from "./continuous/concatenate.js";
export { type CropByAnnotationsOptions, cropByAnnotations } from "./continuous/crop-by-annotations.js";
export type { Codes, EventsLike, Tags } from "./epochs/choose-events.js";
export { type ConcatenateEpochsOptions, concatenateEpochs } from "./epochs/concatenate.js";
export { dropBad } from "./epochs/drop-bad.js";
export { type EqualizeOptions, equalizeEpochCounts, equalizeEventCounts } from "./epochs/equalize.js";
export { type MakeEpochsOptions, makeEpochs } from "./epochs/make.js";
export type { AmplitudeLimits, RejectOptions } from "./epochs/rejection.js";
export { type MakeFixedLengthEventsOptions, makeFixedLengthEvents } from "./events/fixed-length.js";
export { type EventsFromAnnotationsOptions, eventsFromAnnotations } from "./events/from-annotations.js";
export { type AnnotationsFromEventsOptions, annotationsFromEvents } from "./events/to-annotations.js";
export type { TriggerOptions } from "./events/trigger-options.js";
export { type FindEventsOptions, findEvents } from "./events/triggers.js";
export { createFilter } from "./filters/design.js";
export { filter, notchFilter } from "./filters/filter.js";
export type {
  FilterBand,
  FilterOptions,
  FirWindow,
  IirParams,
  NotchFilterOptions,
} from "./filters/options.js";
export type { Padding } from "./filters/stretch.js";
export {
  type MakeMetadataOptions,
  type MetadataWindow,
  makeMetadata,
  type WindowEnd,
} from "./metadata/from-events.js";
export { type TrialPredicate, where, whereHed } from "./query/where.js";
export { type ResampleOptions, resample } from "./resampling/resample.js";
export { applyFunction, type RowFunction } from "./rows/apply-function.js";
export { type SimulateRecordingOptions, simulateRecording } from "./simulation/recording.js";
