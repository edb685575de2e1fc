/**
 * @module
 * @mergeModuleWith <project>
 */
export type { Annotation, AnnotationInit, Extras } from "./annotations/annotation.js";
export { Annotations, type AnnotationsCropOptions, type AnnotationsInit } from "./annotations/annotations.js";
export type { AttachOptions } from "./annotations/attach.js";
export type { AnnotationColumns } from "./annotations/columns.js";
export type { AnnotationsHeader, AnnotationsHeaderInit } from "./annotations/header.js";
export type { TimeFormat } from "./annotations/table-view.js";
export type { ArrayLayout, DataType, FloatArray, NdArray } from "./arrays/array.js";
export { type Block, type BlockOptions, readBlocks } from "./arrays/blocks.js";
export type { Reduction } from "./arrays/reduce.js";
export type { AxisSelection, Range, Selection } from "./arrays/selection.js";
export type { DataSource } from "./arrays/source.js";
export { AverageTFR, type AverageTfrInit } from "./containers/average-tfr.js";
export type { AxisName, Container, ContainerInit, GetDataOptions } from "./containers/container.js";
export type { EpochAxis, TrialData } from "./containers/epoch-axis.js";
export { type AverageOptions, Epochs, type EpochsInit } from "./containers/epochs.js";
export { EpochsTFR, type EpochsTfrInit } from "./containers/epochs-tfr.js";
export { Evoked, type EvokedInit, type EvokedKind } from "./containers/evoked.js";
export type { FrequencyWindow } from "./containers/frequency-axis.js";
export { Raw, type RawDataOptions, type RawInit } from "./containers/raw.js";
export { RawTFR, type RawTfrInit } from "./containers/raw-tfr.js";
export type {
  Baseline,
  BaselineInit,
  BaselineMode,
  DecimateOptions,
  SegmentContainer,
  SegmentInit,
} from "./containers/segment.js";
export { Spectrum, type SpectrumInit } from "./containers/spectrum.js";
export type { EdgeFree, TfrContainer, TfrInit, TfrOutput } from "./containers/tfr.js";
export type { TimedContainer } from "./containers/timed.js";
export { describePlace, EpochalError, isEpochalError, type Place } from "./diagnostics/errors.js";
export type { Notice, NoticeOptions } from "./diagnostics/notices.js";
export type { Progress, TaskOptions } from "./diagnostics/tasks.js";
export { type Event, type EventId, type EventInit, Events, type EventsInit } from "./events/events.js";
export { type Trial, type TrialSelector, Trials, type TrialsInit } from "./events/trials.js";
export type {
  AnnotationJson,
  AnnotationsJson,
  AverageTfrJson,
  BlinkExtrasJson,
  EpochsJson,
  EpochsTfrJson,
  EventsJson,
  EvokedJson,
  FixationExtrasJson,
  InfoJson,
  OscillationExtrasJson,
  RawJson,
  RawTfrJson,
  SaccadeExtrasJson,
  SpectrumJson,
  TableJson,
} from "./generated/wire-types.js";
export { type Channel, type ChannelInit, channelPosition, type Position } from "./info/channel.js";
export { CHANNEL_TYPES, type ChannelType, COORD_FRAME } from "./info/channel-codes.js";
export { Info, type InfoInit } from "./info/info.js";
export type { MontageOptions } from "./info/montage.js";
export type {
  Compensation,
  Device,
  DigPoint,
  Matrix,
  Montage,
  Projection,
  Subject,
  Transform,
} from "./info/parts.js";
export type { PickOptions, Picks } from "./info/picks.js";
export type { ByteSource, Folder } from "./io/byte-source.js";
export { type Input, openInput } from "./io/input.js";
export { type MemoryOutput, memoryOutput } from "./io/memory-output.js";
export { bytesSource, memoryFolder } from "./io/memory-sources.js";
export type { ByteSink, Destination, Output, WriteOptions } from "./io/output.js";
export type { TextOptions } from "./io/text.js";
export { LIMITS } from "./limits.js";
export { type MemoOptions, memoize } from "./memo/memoize.js";
export { type MemoStore, memoryStore } from "./memo/store.js";
export { detectFormat, findWriter, type PluginOptions, readValues, writeValues } from "./plugins/dispatch.js";
export type { FormatPlugin } from "./plugins/plugin.js";
export { type Column, type ColumnInit, type ColumnType, type Row, Table } from "./tables/table.js";
export type { TimeWindow } from "./time/axis.js";
export { type DateLike, dateToSeconds, secondsToDate } from "./time/dates.js";
export { Rational, type RationalLike } from "./time/rational.js";
export { type Rounding, sampleToTime, spanToSamples, timeToSample } from "./time/samples.js";
export { validateAnnotations } from "./validation/annotations.js";
export { validateEyeEvents } from "./validation/eye-events.js";
export { type FileValidation, validateFile } from "./validation/file.js";
export type { Issue, ValidateOptions } from "./validation/issues.js";
export { validate } from "./validation/validate.js";
export type { Json, JsonObject, Scalar } from "./values/json.js";
export {
  type AnyContainer,
  type AnyTFR,
  expectValue,
  isValue,
  type Value,
  type ValueOf,
  type ValueType,
} from "./values/value.js";
export { SPEC_VERSION } from "./values/version.js";
export { annotationsFromJson } from "./wire/annotations.js";
export { eventsFromJson } from "./wire/events.js";
export { infoFromJson } from "./wire/info.js";
export { jsonFormat } from "./wire/json-format.js";
export { tableFromJson } from "./wire/table.js";
