// The extras of eye events. Every one is optional, and null where it was not measured.
import {
  boolean,
  type Field,
  type Fields,
  nonNegative,
  number,
  optional,
  orNull,
  record,
  type Schema,
  string,
} from "./schema.js";

function measure(description: string, schema: Schema = number): Field {
  return optional(orNull(schema), description);
}

function position(prefix: string, what: string): Fields {
  return {
    [`${prefix}x_px`]: measure(`${what}, in pixels from the screen's left edge.`),
    [`${prefix}y_px`]: measure(`${what}, in pixels from the screen's top edge.`),
    [`${prefix}x_rad`]: measure(`${what}, in radians to the right, where gaze is recorded as an angle.`),
    [`${prefix}y_rad`]: measure(`${what}, in radians downwards, where gaze is recorded as an angle.`),
  };
}

const shared: Fields = {
  eye: optional(
    { type: "string", enum: ["left", "right", "both"] },
    "The eye that it was measured on; `both` for the mean of the two.",
  ),
  source: optional(string, "What found it: the tracker, or the name of a detector."),
};

const direction = measure("The direction in degrees, anticlockwise from rightward: 90 is up.", {
  ...number,
  minimum: -180,
  maximum: 180,
});

const fixation = record("FixationExtras", "The extras of an annotation described as `fixation`.", {
  ...shared,
  ...position("", "The mean gaze position"),
  dispersion_deg: measure(
    "The width plus the height of the box around the gaze, in degrees of visual angle.",
    nonNegative,
  ),
  pupil_size_au: measure("The mean pupil size, in the tracker's arbitrary units.", nonNegative),
  pupil_size_m: measure(
    "The mean pupil size in metres, where the tracker is calibrated for that.",
    nonNegative,
  ),
  saccade_ref: measure("The `id` of the saccade that led to it.", string),
});

const saccade = record("SaccadeExtras", "The extras of an annotation described as `saccade`.", {
  ...shared,
  ...position("start_", "The gaze position at its start"),
  ...position("end_", "The gaze position at its end"),
  amplitude_deg: measure("The distance from start to end, in degrees of visual angle.", nonNegative),
  peak_velocity_deg_s: measure("The highest speed, in degrees of visual angle per second.", nonNegative),
  angle_deg: direction,
  is_microsaccade: optional(boolean, "True when its detector counts it as a microsaccade."),
  contains_blink: optional(boolean, "True when a blink lies within it, which spoils its measurements."),
});

const pursuit = record(
  "PursuitExtras",
  "The extras of smooth pursuit, described as `pursuit`. Since version 1.1; to version 1.0 it is an annotation like any other.",
  {
    ...shared,
    ...position("start_", "The gaze position at its start"),
    ...position("end_", "The gaze position at its end"),
    amplitude_deg: measure(
      "Its extent: the distance from start to end, in degrees of visual angle.",
      nonNegative,
    ),
    speed_deg_s: measure(
      "The mean speed along its path, in degrees of visual angle per second.",
      nonNegative,
    ),
    angle_deg: direction,
    saccade_ref: measure("The `id` of the saccade that led to it.", string),
  },
);

const blink = record(
  "BlinkExtras",
  "The extras of an annotation described as `BAD_blink`, or as `blink` once it is interpolated.",
  shared,
);

const oscillation = record(
  "OscillationExtras",
  "The extras of a post-saccadic oscillation, described as `pso`.",
  {
    ...shared,
    saccade_ref: measure("The `id` of the saccade that it follows.", string),
  },
);

/** The schema of the extras, by the description of the annotation. */
export const EYE_EXTRAS: Readonly<Record<string, Schema>> = {
  fixation,
  saccade,
  pursuit,
  pso: oscillation,
  BAD_blink: blink,
  blink,
};
