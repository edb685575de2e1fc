// What plugins are built from. A program that only uses plugins needs none of it.
export { allocateArray, byteCount, elementCount, layoutOf, stridesOf } from "../arrays/array.js";
export { gather, scatter } from "../arrays/copy.js";
export { median, medianInPlace } from "../arrays/median.js";
export { type RowSourceDefinition, rowSource } from "../arrays/row-source.js";
export { firstIndexWhere } from "../arrays/search.js";
export { boundsOf, indicesOf, selectAll, selectionLength } from "../arrays/selection.js";
export {
  arraySource,
  borrowArray,
  concatSources,
  defineSource,
  mapSource,
  type SourceDefinition,
  selectSource,
  slabSource,
} from "../arrays/source.js";
export { describeConditions } from "../containers/epoch-axis.js";
export { BASELINE_MODES } from "../containers/segment.js";
export { checkChoice } from "../diagnostics/choices.js";
export { badArgument, unlessInvalid, withPlace } from "../diagnostics/errors.js";
export { checkOptions } from "../diagnostics/options.js";
export { counted, describeBytes, quote, quoteList } from "../diagnostics/phrases.js";
export { throwIfAborted } from "../diagnostics/tasks.js";
export { brainVisionEventCode } from "../events/brainvision-codes.js";
export { hasTags, MARKS_EVENT, matchTags } from "../events/tags.js";
export { uniqueNames } from "../info/unique-names.js";
export { parseUnit } from "../info/units.js";
export { baseName, boundedSource } from "../io/byte-source.js";
export { withInput } from "../io/input.js";
export { writeAtomically, writeContent } from "../io/output.js";
export { type Extent, preloadSource, readAhead } from "../io/read-ahead.js";
export { concatBytes, isGzip, readContent, readHead, refuseGzip, streamContent } from "../io/streams.js";
export { decodeText, headText, markedEncoding, readText } from "../io/text.js";
export { writeBehind } from "../io/write-behind.js";
export { tableFromRecords, tableToRecords } from "../tables/records.js";
export { toDate } from "../time/dates.js";
export { evidentFraction } from "../time/evident.js";
export { snapToSample, toRate } from "../time/samples.js";
export { isJsonObject } from "../values/json.js";
export { parseJson } from "../wire/json-text.js";
export { reportLosses } from "./losses.js";
export { checkSamples, onlyValue } from "./writable.js";
