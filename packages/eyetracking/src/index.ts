export { type AddEyeDataOptions, addEyeData } from "./align/add.js";
export { type Alignment, type AlignOptions, alignToEeg } from "./align/align.js";
export type { TriggerSource } from "./align/triggers.js";
export { type DetectOptions, detectEyeEvents } from "./detect/detect.js";
export type { DetectionMethod } from "./detect/methods.js";
export { addIncomingSaccades, dropSaccadeEpochs, type SaccadeRejectionOptions } from "./events/epochs.js";
export {
  type Blink,
  blinksOf,
  type EyeEventInit,
  type Fixation,
  fixationsOf,
  incomingSaccade,
  makeEyeEvents,
  type Saccade,
  saccadesOf,
  setEyeEvents,
} from "./events/eye-event.js";
export { type MeasureOptions, measureEyeEvents } from "./events/measure.js";
export { type MergeOptions, mergeEyes } from "./events/merge.js";
export { trackerAnnotations } from "./events/outside.js";
export { eyeEventTable } from "./events/table.js";
export { type Calibration, calibrationsOf } from "./eyelink/calibration.js";
export { eyelinkFormat } from "./eyelink/format.js";
export { type EyelinkOptions, readRawEyelink } from "./eyelink/read.js";
export { type Screen, screenOf, setScreen } from "./gaze/screen.js";
export { type InterpolateBlinksOptions, interpolateBlinks } from "./pupil/interpolate.js";
export { type GazeOptions, readGaze } from "./read-gaze.js";
export { type SimulateGazeOptions, simulateGaze } from "./simulate.js";
export { type BidsGazeOptions, bidsGazeFormat, readGazeBids } from "./tables/bids.js";
export { type GazeTableOptions, readGazeTable } from "./tables/gaze-table.js";
