// What plugins are built from. A program that only uses plugins needs none of it.

export { checkChoice } from "../diagnostics/choices.js";
export { badArgument, unlessInvalid, withPlace } from "../diagnostics/errors.js";
export { checkOptions } from "../diagnostics/options/form.js";
export { counted, describeBytes, quote, quoteList } from "../diagnostics/phrases.js";
export { throwIfAborted } from "../diagnostics/tasks.js";
export { breakMarks, coveredSamples, isCut, JOINT_MARKS, PAUSE_MARK } from "../spec/annotations/breaks.js";
export { allocateArray, byteCount, elementCount, layoutOf, stridesOf } from "../spec/arrays/array.js";
export { gather, scatter } from "../spec/arrays/copy.js";
export { median, medianInPlace } from "../spec/arrays/median.js";
export { firstIndexWhere } from "../spec/arrays/search.js";
export { boundsOf, indicesOf, selectAll, selectionLength } from "../spec/arrays/selection.js";
export {
  arraySource,
  borrowArray,
  concatSources,
  defineSource,
  mapSource,
  type SourceDefinition,
  selectSource,
  slabSource,
} from "../spec/arrays/source.js";
export { describeConditions } from "../spec/containers/epoch-axis.js";
export { BASELINE_MODES } from "../spec/containers/segment.js";
export { hasTags, MARKS_EVENT, matchTags } from "../spec/events/tags.js";
export { parseUnit } from "../spec/info/units.js";
export { toDate } from "../spec/time/dates.js";
export { snapToSample, toRate } from "../spec/time/samples.js";
export { isJsonObject } from "../spec/values/json.js";
export { parseJson } from "../spec/wire/json-text.js";
export { type RowSourceDefinition, rowSource } from "./arrays/row-source.js";
export { type Fiducials, fiducialNamed, toHeadFrame } from "./channels/head-frame.js";
export { uniqueNames } from "./channels/unique-names.js";
export { brainVisionEventCode } from "./events/brainvision-codes.js";
export { encodePatch, exactTrials, patchFields, type WireFields } from "./exact/fields.js";
export { type ExactOptions, reportExactIgnored, trustExact } from "./exact/trust.js";
export { baseName, boundedSource } from "./io/byte-source.js";
export { Checksum } from "./io/checksum.js";
export { findCompanion, stemOf } from "./io/companions.js";
export type { FolderDraft } from "./io/destination.js";
export { withInput } from "./io/input.js";
export { writeAtomically, writeContent, writeFolder } from "./io/output.js";
export { type Extent, preloadSource, readAhead } from "./io/read-ahead.js";
export { unlessUnusable } from "./io/side-files.js";
export { concatBytes, isGzip, readContent, readHead, refuseGzip, streamContent } from "./io/streams.js";
export { decodeText, headText, markedEncoding, readText } from "./io/text.js";
export { writeBehind } from "./io/write-behind.js";
export { withValidBirthday } from "./plausibility/birthday.js";
export { wholeFrames } from "./plausibility/frames.js";
export { reportFractionalTriggers } from "./plausibility/triggers.js";
export { reportLosses } from "./plugins/losses.js";
export { checkSamples, onlyValue } from "./plugins/writable.js";
export { fitStampGrid, type StampGridOptions } from "./stamps/fit.js";
export type { StampGrid, StampStretch } from "./stamps/grid.js";
export { type StampedSourceDefinition, stampedSource } from "./stamps/source.js";
export { stampPeriod } from "./stamps/stretches.js";
export { tableFromRecords, tableToRecords } from "./tables/records.js";
export { evidentFraction } from "./time/evident.js";
