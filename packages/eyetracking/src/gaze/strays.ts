import type { Screen } from "./screen.js";

/** No eye turns this fast, in degrees a second: the tracker has hold of something else. */
export const IMPOSSIBLE_VELOCITY = 2000;
/** Seconds. No eye goes somewhere and comes back in this time. */
const LONGEST_GLITCH = 0.01;

/**
 * Whether a position in pixels is no gaze: a tracker's mark for a lost sample, such as (0, 0) or (-1, -1), or a
 * place further from the screen than the screen is wide. Where an origin is stated, the marks may be real.
 */
export function isStray({ resolution, origin }: Screen): (x: number, y: number) => boolean {
  if (!resolution) return () => false;
  const [left, top] = origin ?? [0, 0];
  const [width, height] = resolution;
  const margin = Math.max(width, height);
  return (x, y) =>
    (!origin && x === y && x <= 0) ||
    x < left - margin ||
    x > left + width + margin ||
    y < top - margin ||
    y > top + height + margin;
}

/** Marks the few samples between two jumps that no eye can make. */
export function findGlitches(azimuth: Float64Array, elevation: Float64Array, rate: number): Uint8Array {
  const glitches = new Uint8Array(azimuth.length);
  let previous = Number.NEGATIVE_INFINITY;
  for (let i = 1; i < azimuth.length; i++) {
    const squared = (azimuth[i] - azimuth[i - 1]) ** 2 + (elevation[i] - elevation[i - 1]) ** 2;
    if (!(squared > (IMPOSSIBLE_VELOCITY / rate) ** 2)) continue;
    if (i - previous <= LONGEST_GLITCH * rate) glitches.fill(1, previous, i);
    previous = i;
  }
  return glitches;
}
