import type { Steps } from "@epochal/core-spec/diagnostics";
import { findRuns, uniteRanges } from "../gaze/ranges.js";
import { gaussianWeights } from "../gaze/series.js";
import type { Bridged } from "./losses.js";
import { runningMedian } from "./noise.js";
import { velocityOf } from "./velocity.js";

/** Seconds. The steady velocity is a median at every `HOP`, over so long a `REACH` that saccades do not move it. */
const SMOOTHING = 0.005;
const HOP = 0.02;
const REACH = 0.2;
/** With less than this share of the median speed, the median velocity is only noise. */
const STEADY_SHARE = 0.5;
/** Degrees a second from one sample to the next. No saccade reaches it, so the tracker has slipped. */
const SLIP_VELOCITY = 1200;

/**
 * The gaze as the moving target would see it. Pursuit passes for noise, which hides the small saccades that catch up
 * with a target, and draws out the ends of the others.
 */
export function* withoutSteadyMotion(gaze: Bridged): Steps<Bridged> {
  const { rate } = gaze;
  const velocity = yield* velocityOf(gaze, gaussianWeights(rate, SMOOTHING));
  const [hop, reach] = [Math.ceil(HOP * rate), Math.ceil(REACH * rate)];
  const x = yield* runningMedian(velocity.x, hop, reach);
  const y = yield* runningMedian(velocity.y, hop, reach);
  const speed = yield* runningMedian(velocity.speed, hop, reach);
  const [azimuth, elevation] = [gaze.azimuth.slice(), gaze.elevation.slice()];
  for (let i = 0, across = 0, down = 0; i < azimuth.length; i++) {
    if (x(i) ** 2 + y(i) ** 2 > (STEADY_SHARE * speed(i)) ** 2) {
      across += x(i) / rate;
      down += y(i) / rate;
    }
    azimuth[i] -= across;
    elevation[i] -= down;
  }
  const slips = findRuns(
    azimuth.length - 1,
    (i) => Math.hypot(azimuth[i + 1] - azimuth[i], elevation[i + 1] - elevation[i]) * rate > SLIP_VELOCITY,
  );
  return { rate, azimuth, elevation, losses: uniteRanges([...gaze.losses, ...slips]), moving: gaze };
}
