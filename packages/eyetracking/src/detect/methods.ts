import { Rational, type RationalLike } from "@epochal/core-spec";
import type { Keys, Steps } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, quote, withPlace } from "@epochal/core-spec/plugin";
import { ADAPTIVE_DEFAULTS, type AdaptiveParameters, detectAdaptive } from "./adaptive.js";
import {
  detectEngbertKliegl,
  ENGBERT_KLIEGL_DEFAULTS,
  type EngbertKlieglParameters,
} from "./engbert-kliegl.js";
import type { Bridged } from "./losses.js";
import { PURSUIT_DEFAULTS, type PursuitParameters } from "./pursuit.js";
import type { Segments } from "./segments.js";
import {
  DISPERSION_DEFAULTS,
  type DispersionParameters,
  detectByDispersion,
  detectByVelocity,
  VELOCITY_DEFAULTS,
  type VelocityParameters,
} from "./thresholds.js";

interface SharedParameters {
  /** Seconds of lost gaze that are bridged as a dropout. The default is 0.01, or one sample if that is longer. */
  readonly maxDropoutDuration: number;
  /** Seconds of lost gaze above which it is `BAD_gaze_lost` and not `BAD_blink`. The default is 1. */
  readonly maxBlinkDuration: number;
}

export type DetectionParameters = SharedParameters &
  PursuitParameters &
  AdaptiveParameters &
  EngbertKlieglParameters &
  VelocityParameters &
  DispersionParameters;

const TIMES = [
  "maxDropoutDuration",
  "maxBlinkDuration",
  "minFixationDuration",
  "minSaccadeDuration",
  "minSeparation",
  "smoothing",
] as const;

/** The parameters as a caller states them. Each method takes its own, and a time may be a fraction. */
export type DetectionSettings = {
  readonly [Name in keyof DetectionParameters]?: Name extends (typeof TIMES)[number] ? RationalLike : number;
};

export const DETECTION_SETTINGS: Keys<DetectionSettings> = {
  maxDropoutDuration: true,
  maxBlinkDuration: true,
  minFixationDuration: true,
  minSaccadeDuration: true,
  minSeparation: true,
  smoothing: true,
  noiseFactor: true,
  minVelocity: true,
  minAmplitude: true,
  minPursuitAmplitude: true,
  lambda: true,
  microsaccadeAmplitude: true,
  velocityThreshold: true,
  dispersionThreshold: true,
};

const METHODS = {
  adaptive: { defaults: ADAPTIVE_DEFAULTS, detect: detectAdaptive },
  "engbert-kliegl": { defaults: ENGBERT_KLIEGL_DEFAULTS, detect: detectEngbertKliegl },
  velocity: { defaults: VELOCITY_DEFAULTS, detect: detectByVelocity },
  dispersion: { defaults: DISPERSION_DEFAULTS, detect: detectByDispersion },
};

/** The rules by which eye events can be found. @useDeclaredType */
export type DetectionMethod = keyof typeof METHODS;

/** Seconds. More smoothing than this leaves no saccade, so it was meant as milliseconds. */
const MOST_SMOOTHING = 0.1;

/** A method with its defaults filled in. A parameter of another method is an error, since it would do nothing. */
export function chooseMethod(
  method: DetectionMethod,
  given: DetectionSettings,
  rate: number,
): { parameters: DetectionParameters; detect(gaze: Bridged): Steps<Segments> } {
  checkChoice(method, Object.keys(METHODS), "method");
  const own = {
    maxDropoutDuration: Math.max(0.01, 1 / rate),
    maxBlinkDuration: 1,
    minFixationDuration: 0.04,
    ...PURSUIT_DEFAULTS,
    ...METHODS[method].defaults,
  };
  const parameters = {
    ...ADAPTIVE_DEFAULTS,
    ...ENGBERT_KLIEGL_DEFAULTS,
    ...VELOCITY_DEFAULTS,
    ...DISPERSION_DEFAULTS,
    ...own,
  };
  for (const name of Object.keys(parameters) as (keyof DetectionParameters)[]) {
    const stated = given[name];
    if (stated === undefined) continue;
    if (!(name in own)) throw badArgument(`The method ${method} takes ${Object.keys(own).join(", ")}.`, name);
    const value = TIMES.some((time) => time === name)
      ? withPlace({ field: name }, () => Rational.from(stated)).toNumber()
      : (stated as number);
    const mayBeZero = /^m(?:in|ax)/.test(name);
    if (!Number.isFinite(value) || value < 0 || (value === 0 && !mayBeZero)) {
      throw badArgument(
        `This is a number ${mayBeZero ? "from 0 up" : "above 0"}, not ${quote(value)}.`,
        name,
      );
    }
    parameters[name] = value;
  }
  if (parameters.smoothing > MOST_SMOOTHING)
    throw badArgument(`This is in seconds, up to ${MOST_SMOOTHING}.`, "smoothing");
  return { parameters, detect: (gaze) => METHODS[method].detect(gaze, parameters) };
}
