/**
 * @module
 * @mergeModuleWith <project>
 */

export type { Code, Codes, FactsOf, KnownCode, NoFacts } from "./diagnostics/codes.js";
export { EpochalError, type ErrorDetails, isEpochalError } from "./diagnostics/errors.js";
export { hasCode } from "./diagnostics/has-code.js";
export type { Notice, NoticeOptions } from "./diagnostics/notices.js";
export { describePlace, type Place } from "./diagnostics/place.js";
export type { Remedy } from "./diagnostics/remedies.js";
export type { Progress, TaskOptions } from "./diagnostics/tasks.js";
export { jsonFormat } from "./kit/formats/json.js";
export type { ByteSource, Folder } from "./kit/io/byte-source.js";
export type { ByteSink, Destination, Draft } from "./kit/io/destination.js";
export { type Input, openInput } from "./kit/io/input.js";
export { type MemoryOutput, memoryOutput } from "./kit/io/memory-output.js";
export { bytesSource, memoryFolder } from "./kit/io/memory-sources.js";
export type { Output, WriteOptions } from "./kit/io/output.js";
export { TEXT_OPTIONS, type TextOptions } from "./kit/io/text.js";
export {
  detectFormat,
  findWriter,
  readValues,
  writeValues,
} from "./kit/plugins/dispatch.js";
export type { FormatOption, FormatOptions } from "./kit/plugins/format-options.js";
export type { FormatPlugin, StreamListing } from "./kit/plugins/plugin.js";
export type { PluginOptions } from "./kit/plugins/plugin-options.js";
export { type FileValidation, validateFile } from "./kit/plugins/validate-file.js";
export { LIMITS } from "./limits.js";
export { type MemoOptions, memoize } from "./memo/memoize.js";
export { type MemoryStoreOptions, type MemoStore, memoryStore } from "./memo/store.js";
export type { Annotation, AnnotationInit, Extras } from "./spec/annotations/annotation.js";
export { Annotations } from "./spec/annotations/annotations.js";
export type { AttachOptions } from "./spec/annotations/attach.js";
export type { AnnotationColumns } from "./spec/annotations/columns.js";
export type { AnnotationsHeader, AnnotationsHeaderInit } from "./spec/annotations/header.js";
export type {
  AnnotationsChanges,
  AnnotationsCropOptions,
  AnnotationsInit,
  AnnotationTableOptions,
  ComplementOptions,
  SpanOptions,
} from "./spec/annotations/options.js";
export type { TimeFormat } from "./spec/annotations/table-view.js";
export type { ArrayLayout, DataType, FloatArray, NdArray } from "./spec/arrays/array.js";
export { type Block, type BlockOptions, readBlocks } from "./spec/arrays/blocks.js";
export type { Reduction } from "./spec/arrays/reduce.js";
export type { AxisSelection, Range, Selection } from "./spec/arrays/selection.js";
export type { Slice } from "./spec/arrays/slice.js";
export type { DataSource } from "./spec/arrays/source.js";
export { Comparison, type ComparisonInit, type MaskOptions } from "./spec/comparison/comparison.js";
export type {
  Cluster,
  ClusterInit,
  ComparedCondition,
  MapAxis,
  Neighbours,
  PointMap,
  TestSettings,
  Tfce,
} from "./spec/comparison/parts.js";
export { AverageTFR, type AverageTfrInit } from "./spec/containers/average-tfr.js";
export type { Composition, CompositionPart } from "./spec/containers/composition.js";
export type { AxisName, Container, ContainerInit, GetDataOptions } from "./spec/containers/container.js";
export type { EpochAxis, ReduceOptions, TrialData } from "./spec/containers/epoch-axis.js";
export { type AverageOptions, Epochs, type EpochsInit } from "./spec/containers/epochs.js";
export { EpochsTFR, type EpochsTfrInit } from "./spec/containers/epochs-tfr.js";
export { Evoked, type EvokedInit, type EvokedKind } from "./spec/containers/evoked.js";
export type { FrequencyWindow } from "./spec/containers/frequency-axis.js";
export { Raw, type RawDataOptions, type RawInit } from "./spec/containers/raw.js";
export { RawTFR, type RawTfrInit } from "./spec/containers/raw-tfr.js";
export type {
  Baseline,
  BaselineInit,
  BaselineMode,
  DecimateOptions,
  SegmentContainer,
  SegmentInit,
} from "./spec/containers/segment.js";
export { Spectrum, type SpectrumInit } from "./spec/containers/spectrum.js";
export type { EdgeFree, TfrContainer, TfrInit, TfrOutput } from "./spec/containers/tfr.js";
export type { TimedContainer } from "./spec/containers/timed.js";
export { Decisions, type DecisionsInit } from "./spec/decisions/decisions.js";
export type {
  ComponentChoice,
  Probe,
  RejectedEpoch,
  Reviewable,
  ReviewedRecording,
} from "./spec/decisions/parts.js";
export { factsOf, listFacts, summarise } from "./spec/describe/describe.js";
export type { ValueFacts } from "./spec/describe/description.js";
export { type Event, type EventId, type EventInit, Events, type EventsInit } from "./spec/events/events.js";
export { type Trial, type TrialSelector, Trials, type TrialsInit } from "./spec/events/trials.js";
export { CONTAINER_TYPES, KIND_NAMES } from "./spec/generated/kinds.js";
export type {
  AnnotationJson,
  AnnotationsJson,
  AverageTfrJson,
  BlinkExtrasJson,
  ComparisonJson,
  DecisionsJson,
  EpochsJson,
  EpochsTfrJson,
  EventsJson,
  EvokedJson,
  FixationExtrasJson,
  IcaJson,
  InfoJson,
  OscillationExtrasJson,
  PursuitExtrasJson,
  RawJson,
  RawTfrJson,
  SaccadeExtrasJson,
  SpectrumJson,
  TableJson,
} from "./spec/generated/wire-types.js";
export { ICA, type IcaComponent, type IcaInit } from "./spec/ica/ica.js";
export { type Channel, type ChannelInit, channelPosition, type Position } from "./spec/info/channel.js";
export { CHANNEL_TYPES, type ChannelType, COORD_FRAME } from "./spec/info/channel-codes.js";
export { Info, type InfoInit } from "./spec/info/info.js";
export type { MontageOptions } from "./spec/info/montage.js";
export type { OnMissing } from "./spec/info/on-missing.js";
export type {
  Compensation,
  Device,
  DigPoint,
  Matrix,
  Montage,
  Projection,
  Subject,
  Transform,
} from "./spec/info/parts.js";
export type { PickOptions, Picks } from "./spec/info/picks.js";
export { type Column, type ColumnInit, type ColumnType, type Row, Table } from "./spec/tables/table.js";
export type { TimeWindow } from "./spec/time/axis.js";
export { type DateLike, dateToSeconds, type OriginDate, secondsToDate } from "./spec/time/dates.js";
export { Rational, type RationalLike } from "./spec/time/rational.js";
export { type Rounding, sampleToTime, spanToSamples, timeToSample } from "./spec/time/samples.js";
export { validateAnnotations } from "./spec/validation/annotations.js";
export { validateEyeEvents } from "./spec/validation/eye-events.js";
export type { Issue, ValidateOptions } from "./spec/validation/issues.js";
export { validate } from "./spec/validation/validate.js";
export type { Json, JsonObject, Scalar } from "./spec/values/json.js";
export { SERIES_TYPES, TFR_TYPES } from "./spec/values/kinds.js";
export {
  type AnyContainer,
  type AnyTFR,
  expectValue,
  isValue,
  type Value,
  type ValueOf,
  type ValueType,
} from "./spec/values/value.js";
export { SPEC_VERSION } from "./spec/values/version.js";
export { annotationsFromJson } from "./spec/wire/annotations.js";
export { eventsFromJson } from "./spec/wire/events.js";
export { infoFromJson } from "./spec/wire/info.js";
export { tableFromJson } from "./spec/wire/table.js";
export { valueFromJson } from "./spec/wire/value.js";
