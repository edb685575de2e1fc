import type { AnnotationInit, Rational } from "@epochal/core-spec";
import type { Screen } from "../gaze/screen.js";
import type { MessageRecord, PortRecord } from "./records.js";

/** A whole number and then some text. A number alone is the text. */
const OFFSET = /^([+-]?\d{1,9})\s+(\S.*)$/s;

/** The `message_kind` of a text. What none of these fits is the experiment's own: `user`. */
const KINDS: readonly (readonly [string, RegExp])[] = [
  ["calibration", /^(?:!CAL|VALIDATE|DRIFTCORRECT)\b/],
  ["viewer", /^!V\b/],
  ["trial", /^(?:TRIALID|TRIAL_RESULT|TRIAL_VAR\w*|TRIAL (?:OK|ERROR|ABORTED|REPEATED))\b/],
  [
    "tracker",
    /^(?:!MODE|!CMD|RECCFG|ELCL\w*|(?:GAZE|DISPLAY)_COORDS|THRESHOLDS|CAMERA_LENS\w*|PUPIL_DATA_TYPE|RETRACE_INTERVAL|FRAMERATE|TRACKER_TIME|ERROR MESSAGES LOST)\b/,
  ],
];

export function messageKind(text: string): string {
  return KINDS.find(([, pattern]) => pattern.test(text))?.[0] ?? "user";
}

/** Seconds from the first sample to a time on the tracker's clock. */
export type Clock = (milliseconds: number) => Rational;

export function messageAnnotation(
  { time, text, continuation }: MessageRecord,
  clock: Clock,
  applyOffsets: boolean,
): AnnotationInit {
  const [, offset, body = text] = OFFSET.exec(text) ?? [];
  // The offset says how long before its stamp the thing happened.
  const onset = clock(applyOffsets && offset ? time - Number(offset) : time);
  const extras = {
    message_kind: messageKind(body),
    tracker_time_ms: time,
    offset_ms: offset === undefined ? undefined : Number(offset),
    continuation: continuation.join("\n") || undefined,
  };
  return { onset, description: applyOffsets ? body : text, extras };
}

export function portAnnotation(
  { kind, time, values: [value, state] }: PortRecord,
  clock: Clock,
): AnnotationInit {
  const description = kind === "input" ? `input/${value}` : `button_${value}_${state ? "press" : "release"}`;
  return { onset: clock(time), description, extras: { tracker_time_ms: time } };
}

/** The pixel grid that gaze is reported in: the tracker's own statement, or else the display program's. */
export function screenIn(messages: readonly MessageRecord[], before: number): Screen {
  for (const keyword of ["GAZE_COORDS", "DISPLAY_COORDS"]) {
    const pattern = new RegExp(`^(?:-?\\d+\\s+)?${keyword}[\\s=]+(.*)`);
    const stating = messages.filter(({ text }) => pattern.test(text));
    const message = stating.findLast(({ time }) => time <= before) ?? stating[0];
    const corners = pattern.exec(message?.text ?? "")?.[1].split(/,?\s+/) ?? [];
    const [left, top, right, bottom] = corners.map((word) => Number(word.replace(",", ".")));
    if (!(right > left && bottom > top && Number.isFinite(right - left + bottom - top))) continue;
    // The corners are the first and the last pixel.
    const resolution = [right - left + 1, bottom - top + 1] as const;
    return left === 0 && top === 0 ? { resolution } : { resolution, origin: [left, top] };
  }
  return {};
}
