import { type Annotations, expectValue, type Range, type Raw, type TaskOptions } from "@epochal/core-spec";
import { advised, checkpoint, type Declared, runSteps, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, quote, quoteList } from "@epochal/core-spec/plugin";
import type { EyeOptions } from "../events/eye-event.js";
import { type Draft, linkEvents } from "../events/link.js";
import { requireEyes } from "../gaze/channels.js";
import type { ScreenOptions } from "../gaze/screen.js";
import { sittingsOf } from "../gaze/sittings.js";
import { readTrace, type Trace } from "../gaze/trace.js";
import { describeSegments } from "./describe.js";
import { agreeWith } from "./engbert-kliegl.js";
import { type Bridged, bridgeGaps } from "./losses.js";
import { chooseMethod, DETECTION_SETTINGS, type DetectionMethod, type DetectionSettings } from "./methods.js";
import { sampleNoise } from "./noise.js";
import { separatePursuit } from "./pursuit.js";
import type { Segments } from "./segments.js";
import { withoutSteadyMotion } from "./steady.js";

export interface DetectEyeEventsOptions extends DetectionSettings, EyeOptions, ScreenOptions, TaskOptions {
  /** The default is `adaptive`, which follows the noise and separates post-saccadic oscillations. */
  readonly method?: DetectionMethod;
  /** For `engbert-kliegl` on two eyes: keeps only saccades that both eyes make. The default is true. */
  readonly binocular?: boolean;
  /** Tells smooth pursuit from fixations. Use it when things on the screen move. The default is false. */
  readonly pursuit?: boolean;
}

const DETECT_EYE_EVENTS: Declared<DetectEyeEventsOptions> = {
  of: "detectEyeEvents",
  keys: { method: true, binocular: true, pursuit: true, eye: true, screen: true, ...DETECTION_SETTINGS },
};

/** With more than this share of the fixations' time in pursuit, they are not what a user takes them for. */
const MUCH_DRIFT = 0.2;

/** Below this rate in hertz, or above this noise in degrees, kappa for pursuit falls from 0.7 to about 0.5. */
const [LEAST_RATE, MOST_NOISE] = [100, 0.25];

function lengthOf(ranges: readonly Range[] = []): number {
  return ranges.reduce((sum, { start, stop }) => sum + stop - start, 0);
}

/** Why pursuit is hard to tell in such gaze, or empty. */
function doubtOf(rate: number, noise: number): string {
  const reasons = [
    rate < LEAST_RATE && `at ${Math.round(rate)} Hz`,
    noise > MOST_NOISE && `with ${noise.toFixed(2)}° of noise`,
  ].filter(Boolean);
  if (reasons.length === 0) return "";
  return `In gaze ${reasons.join(" and ")}, small saccades are missed and look like pursuit, so it is often told wrongly from fixation.`;
}

function reportDrift(share: number, doubt: string, { onNotice }: TaskOptions): void {
  if (!(share > MUCH_DRIFT)) return;
  const problem = `The gaze glides for ${Math.round(100 * share)} % of the time of its fixations, as it does when it follows something that moves. ${doubt}`;
  const remedy = { goal: "tell smooth pursuit from fixations", option: "pursuit", value: true };
  onNotice?.({ code: "gaze-drifts", ...advised(problem.trim(), remedy), facts: { share } });
}

/**
 * Finds each eye's saccades, fixations and blinks, and on request its pursuits, and measures them. The
 * result is on the recording's clock; `setEyeEvents` puts it in place of the tracker's events.
 */
export async function detectEyeEvents(raw: Raw, options: DetectEyeEventsOptions = {}): Promise<Annotations> {
  options = takeOptions(options, DETECT_EYE_EVENTS);
  const { method = "adaptive", eye, binocular, pursuit = false, signal, onProgress } = options;
  const chosen = chooseMethod(method, options, expectValue(raw, "raw").sfreq.toNumber());
  const eyes = requireEyes(raw.info);
  if (eye !== undefined && !eyes.some((channels) => channels.eye === eye)) {
    throw badArgument(
      `There is no gaze of the eye ${quote(eye)}, only of: ${quoteList(eyes.map((own) => own.eye))}.`,
      "eye",
    );
  }
  const canAgree = method === "engbert-kliegl" && eyes.length === 2;
  if (binocular && !canAgree)
    throw badArgument("Agreement needs the method engbert-kliegl and two eyes.", "binocular");
  if (!pursuit && options.minPursuitAmplitude !== undefined)
    throw badArgument("This has no use unless pursuit is looked for.", "minPursuitAmplitude", {
      goal: "look for it",
      option: "pursuit",
      value: true,
    });
  const mustAgree = binocular ?? canAgree;
  const isWanted = (own: string): boolean => eye === undefined || own === eye;
  const needed = eyes.filter((channels) => mustAgree || isWanted(channels.eye));
  const { parameters } = chosen;
  const sittings = sittingsOf(raw, eyes);
  const drafts: Draft[] = [];
  let [done, resting, gliding, noise] = [0, 0, 0, 0];
  for (const { part, onset } of sittings) {
    const found: { trace: Trace; gaze: Bridged; segments: Segments }[] = [];
    for (const channels of needed) {
      const trace = await readTrace(part, channels, options);
      const gaze = bridgeGaps(trace, parameters.maxDropoutDuration);
      const steps = chosen.detect(pursuit ? await runSteps(withoutSteadyMotion(gaze), signal) : gaze);
      found.push({ trace, gaze, segments: await runSteps(steps, signal) });
      onProgress?.({ done: ++done, total: needed.length * sittings.length });
    }
    for (const [k, { trace, gaze, segments }] of found.entries()) {
      if (!isWanted(trace.channels.eye)) continue;
      const kept = mustAgree ? agreeWith(segments, found[1 - k].segments, part.nTimes) : segments;
      const parted = await runSteps(separatePursuit(gaze, kept, parameters), signal);
      resting += lengthOf(kept.fixations);
      gliding += lengthOf(parted.pursuits);
      noise += sampleNoise(gaze) * lengthOf(kept.fixations);
      const steps = describeSegments(part, trace, pursuit ? parted : kept, { method, parameters });
      for (const draft of await runSteps(steps, signal))
        drafts.push(onset.sign === 0 ? draft : { ...draft, onset: draft.onset.add(onset) });
    }
  }
  const doubt = doubtOf(raw.sfreq.toNumber(), noise / resting);
  if (!pursuit) reportDrift(gliding / resting, doubt, options);
  else if (doubt) options.onNotice?.({ code: "pursuit-unsure", message: doubt });
  await checkpoint(signal);
  return raw.annotations.with({ items: linkEvents(drafts) });
}
