export {
  type ArrayLayout,
  allocateArray,
  byteCount,
  type DataType,
  elementCount,
  type FloatArray,
  layoutOf,
  type NdArray,
  stridesOf,
} from "./arrays/array.js";
export { type Block, type BlockOptions, readBlocks } from "./arrays/blocks.js";
export { gather, scatter } from "./arrays/copy.js";
export {
  type AxisSelection,
  boundsOf,
  indicesOf,
  type Range,
  type Selection,
  selectAll,
  selectionLength,
} from "./arrays/selection.js";
export {
  arraySource,
  concatSources,
  type DataSource,
  defineSource,
  mapSource,
  type SourceDefinition,
  selectSource,
  slabSource,
} from "./arrays/source.js";
export {
  badArgument,
  describePlace,
  EpochalError,
  isEpochalError,
  type Place,
  withPlace,
} from "./diagnostics/errors.js";
export type { Notice, NoticeOptions } from "./diagnostics/notices.js";
export { counted, describeBytes, quote, quoteList } from "./diagnostics/phrases.js";
export { type Progress, type TaskOptions, throwIfAborted } from "./diagnostics/tasks.js";
export { LIMITS } from "./limits.js";
export { type DateLike, dateToSeconds, secondsToDate, toDate } from "./time/dates.js";
export { Rational, type RationalLike } from "./time/rational.js";
export {
  type Rounding,
  sampleToTime,
  snapToSample,
  spanToSamples,
  timeToSample,
  toRate,
} from "./time/samples.js";
