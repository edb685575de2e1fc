import { EYES } from "../gaze/channels.js";
import type { RowRule, Tracker, TrackerFile } from "./description.js";

/** The confidence below which Pupil Player leaves data out. */
const UNSURE: RowRule[] = [{ column: "confidence", below: 0.6 }];

/** Camera 0 films the right eye. Where both detectors ran, each frame has a second row from the 2D one. */
const pupilPositions = (eye: "left" | "right", camera: string): TrackerFile => ({
  file: "pupil_positions.csv",
  time: ["pupil_timestamp", "timestamp"],
  skip: [
    { column: ["eye_id", "id"], isNot: [camera] },
    { column: "diameter_3d", is: [""] },
  ],
  pupils: [{ eye, column: "diameter_3d", unit: "mm", lost: UNSURE }],
});

/** Pupil Player's gaze in the scene camera. */
export const PUPIL_CORE: Tracker = {
  name: "pupil-core",
  time: ["gaze_timestamp", "timestamp", "world_timestamp"],
  timeUnit: "s",
  gaze: [{ x: "norm_pos_x", y: "norm_pos_y", unit: "fraction", origin: "bottom-left", lost: UNSURE }],
  file: "gaze_positions.csv",
  beside: [
    { file: "annotations.csv", time: "timestamp", markers: "label" },
    { file: "fixations.csv", time: "start_timestamp", kind: "fixation", milliseconds: "duration" },
    { file: "blinks.csv", time: "start_timestamp", kind: "blink", end: "end_timestamp" },
    pupilPositions("left", "1"),
    pupilPositions("right", "0"),
  ],
};

export const PUPIL_CORE_SURFACE: Tracker = {
  name: "pupil-core-surface",
  time: "gaze_timestamp",
  timeUnit: "s",
  gaze: [{ x: "x_norm", y: "y_norm", unit: "fraction", origin: "bottom-left", lost: UNSURE }],
};

const NOT_WORN: RowRule[] = [{ column: "worn", is: ["0", "False"] }];

/** The time series of Pupil Cloud and Neon Player, for Neon and Invisible. */
export const NEON: Tracker = {
  name: "neon",
  time: "timestamp [ns]",
  recording: ["recording id"],
  gaze: [
    {
      x: "gaze position on surface x [normalized]",
      y: "gaze position on surface y [normalized]",
      unit: "fraction",
    },
    { x: "gaze position in reference image x [px]", y: "gaze position in reference image y [px]" },
    { x: "gaze x [px]", y: "gaze y [px]", lost: NOT_WORN, inDegrees: ["azimuth [deg]", "elevation [deg]"] },
  ],
  pupils: EYES.map((eye) => ({ eye, column: `pupil diameter ${eye} [mm]` })),
  events: [
    { column: "fixation id", kind: "fixation" },
    { column: "blink id", kind: "blink" },
  ],
  file: "gaze.csv",
  beside: [
    { file: "events.csv", time: "timestamp [ns]", markers: "name" },
    { file: "saccades.csv", time: "start timestamp [ns]", kind: "saccade", end: "end timestamp [ns]" },
    {
      file: "3d_eye_states.csv",
      time: "timestamp [ns]",
      pupils: EYES.map((eye) => ({ eye, column: `pupil diameter ${eye} [mm]` })),
    },
  ],
};
