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
  };
}

const shared: Fields = {
  eye: optional({ type: "string", enum: ["left", "right"] }, "The eye that it was measured on."),
  source: optional(string, "What found it: the tracker, or the name of a detector."),
};

const fixation = record("FixationExtras", "The extras of an annotation described as `fixation`.", {
  ...shared,
  ...position("", "The mean gaze position"),
  dispersion_deg: measure("The spread of the gaze, in degrees of visual angle.", nonNegative),
  pupil_size_au: measure("The mean pupil size, in the tracker's arbitrary units.", nonNegative),
  saccade_ref: measure("The `id` of the saccade that led to it.", string),
});

const saccade = record("SaccadeExtras", "The extras of an annotation described as `saccade`.", {
  ...shared,
  ...position("start_", "The gaze position at its start"),
  ...position("end_", "The gaze position at its end"),
  amplitude_deg: measure("The distance from start to end, in degrees of visual angle.", nonNegative),
  peak_velocity_deg_s: measure("The highest speed, in degrees of visual angle per second.", nonNegative),
  direction_deg: measure("The direction in degrees, anticlockwise from rightward."),
  contains_blink: optional(boolean, "True when a blink lies within it, which spoils its measurements."),
});

const blink = record("BlinkExtras", "The extras of an annotation described as `BAD_blink`.", shared);

/** The schema of the extras, by the description of the annotation. */
export const EYE_EXTRAS: Readonly<Record<string, Schema>> = { fixation, saccade, BAD_blink: blink };
