export { type AddEyeDataOptions, addEyeData } from "./align/add.js";
export { type Alignment, type AlignToEegOptions, alignToEeg } from "./align/align.js";
export type { ClockLine, ClockPart, Clocks, TriggerPair } from "./align/clock-fit.js";
export type { TriggerSource } from "./align/triggers.js";
export type { EyetrackingCodes } from "./codes.js";
export { type DetectEyeEventsOptions, detectEyeEvents } from "./detect/detect.js";
export type { DetectionMethod, DetectionSettings } from "./detect/methods.js";
export { addIncomingSaccades, type DropSaccadeEpochsOptions, dropSaccadeEpochs } from "./events/epochs.js";
export {
  type Annotated,
  type Blink,
  blinksOf,
  type EyeDescription,
  type EyeEventInit,
  type EyeOptions,
  type Fixation,
  fixationsOf,
  incomingSaccade,
  makeEyeEvents,
  type Pursuit,
  pursuitsOf,
  type Saccade,
  saccadesOf,
  setEyeEvents,
} from "./events/eye-event.js";
export { type MeasureEyeEventsOptions, measureEyeEvents } from "./events/measure.js";
export { type MergeEyesOptions, mergeEyes } from "./events/merge.js";
export { trackerAnnotations } from "./events/outside.js";
export { eyeEventTable, withIncomingSaccades } from "./events/table.js";
export { type Calibration, calibrationsOf, type ValidationPoint } from "./eyelink/calibration.js";
export { eyelinkFormat } from "./eyelink/format.js";
export { type ReadRawEyelinkOptions, readRawEyelink } from "./eyelink/read.js";
export type { HrefAngle } from "./eyelink/units.js";
export type { Eye } from "./gaze/channels.js";
export { type GazeQuality, type GazeQualityOptions, gazeQuality } from "./gaze/quality.js";
export { type Pair, type Screen, screenOf, setScreen } from "./gaze/screen.js";
export { type CleanPupilOptions, cleanPupil } from "./pupil/clean.js";
export { type InterpolateBlinksOptions, interpolateBlinks } from "./pupil/interpolate.js";
export { type ReadGazeOptions, readGaze } from "./read-gaze.js";
export { type SimulateGazeOptions, simulateGaze } from "./simulate.js";
export { bidsGazeFormat, type ReadGazeBidsOptions, readGazeBids } from "./tables/bids.js";
export type { GazeColumnNames } from "./tables/columns.js";
export { trackerTableFormat } from "./tables/format.js";
export { readGazeTable } from "./tables/gaze-table.js";
export type { ReadGazeTableOptions } from "./tables/options.js";
export type { TimeUnit } from "./tables/units.js";
export type {
  ColumnName,
  RowRule,
  Tracker,
  TrackerEventKind,
  TrackerEvents,
  TrackerFile,
  TrackerGaze,
  TrackerMarker,
  TrackerPupil,
  TrackerScreen,
} from "./trackers/description.js";
export { TRACKERS } from "./trackers/known.js";
