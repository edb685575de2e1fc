import type { Info, JsonObject } from "@epochal/core-spec";
import { isJsonObject } from "@epochal/core-spec/plugin";
import type { Eye } from "../gaze/channels.js";
import type { Pair } from "../gaze/screen.js";
import { trackerInfo } from "../gaze/tracker-info.js";
import type { MessageRecord } from "./records.js";

/** One target of a validation. */
export interface ValidationPoint {
  /** Where the target was, and where the eye was seen to look, in pixels. */
  readonly position: Pair;
  readonly gaze: Pair;
  /** Degrees between the two. */
  readonly offset: number;
}

/** The outcome of a calibration or of a validation, for one eye. */
export interface Calibration {
  readonly kind: "calibration" | "validation";
  /** The tracker's clock in milliseconds. */
  readonly trackerTime: number;
  readonly eye: Eye;
  /** The pattern of targets: `HV9`, `HV13`. */
  readonly model: string;
  /** The tracker's verdict: `GOOD`, `FAIR`, `POOR`, `FAILED`. */
  readonly result: string;
  /** Degrees. Only a validation has them, and points. */
  readonly avgError: number | null;
  readonly maxError: number | null;
  readonly points: readonly ValidationPoint[];
}

const OUTCOME =
  /^!CAL (CALIBRATION|VALIDATION) (\w+) [LR]+ (LEFT|RIGHT) +(\w+)(?: +ERROR +([\d.]+) avg\. +([\d.]+) max)?/;
const POINT =
  /^VALIDATE [LR]+ \d?POINT +\d+ +(LEFT|RIGHT) +at +(-?\d+),(-?\d+) +OFFSET +([\d.]+) deg\. +(-?[\d.]+),(-?[\d.]+)/;

/** The calibrations and validations that messages report, in their wire form. */
export function calibrationsIn(messages: readonly MessageRecord[]): JsonObject[] {
  const found: JsonObject[] = [];
  const pointsOfEye = new Map<string, JsonObject[]>();
  const toError = (text: string | undefined): number | null =>
    Number.isFinite(Number(text)) ? Number(text) : null;
  for (const { time, text } of messages) {
    const outcome = OUTCOME.exec(text);
    if (outcome) {
      const [, kind, model, eye, result, average, most] = outcome;
      const points: JsonObject[] = [];
      pointsOfEye.set(eye, kind === "VALIDATION" ? points : []);
      const errors = { avg_error: toError(average), max_error: toError(most) };
      found.push({
        kind: kind.toLowerCase(),
        tracker_time: time,
        eye: eye.toLowerCase(),
        model,
        result,
        ...errors,
        points,
      });
    }
    const [, eye, ...numerals] = POINT.exec(text) ?? [];
    const [x, y, offset, across, down] = numerals.map(Number);
    if (Number.isFinite(x + y + offset + across + down)) {
      pointsOfEye.get(eye)?.push({ position: [x, y], gaze: [x + across, y + down], offset });
    }
  }
  return found;
}

/** The calibrations and validations of an EyeLink recording, in their order. Aborted ones are only messages. */
export function calibrationsOf({ info }: { readonly info: Info }): Calibration[] {
  const { calibrations } = trackerInfo(info);
  return (Array.isArray(calibrations) ? calibrations : []).filter(isJsonObject).map((stored): Calibration => {
    const { tracker_time: trackerTime, avg_error: avgError, max_error: maxError, ...same } = stored;
    return { ...same, trackerTime, avgError, maxError } as Calibration;
  });
}
