import { badArgument } from "../../diagnostics/errors.js";
import type { Keys } from "../../diagnostics/options/declared.js";

export interface FrequencyWindow {
  /** Hertz, both included. Left out or null, it is that edge of the data. */
  readonly fmin?: number | null;
  readonly fmax?: number | null;
}

export const FREQUENCY_WINDOW: Keys<FrequencyWindow> = { fmin: "nullable", fmax: "nullable" };

/** Lets a limit such as 0.3 take a frequency that was worked out as 0.1 * 3. */
const TOLERANCE = 1e-12;

export function toFrequencies(freqs: ArrayLike<number>): readonly number[] {
  const list = Array.from(freqs ?? []);
  if (list.length === 0 || !list.every(Number.isFinite))
    throw badArgument("Frequencies are a list of finite numbers.", "freqs");
  return Object.freeze(list);
}

/** The indices of the frequencies in a window. A window that holds none is an error. */
export function frequencyIndices(freqs: readonly number[], { fmin, fmax }: FrequencyWindow): number[] {
  const [low, high] = [fmin ?? Number.NEGATIVE_INFINITY, fmax ?? Number.POSITIVE_INFINITY];
  const inside = [...freqs.keys()].filter((i) => {
    const slack = Math.abs(freqs[i]) * TOLERANCE;
    return freqs[i] + slack >= low && freqs[i] - slack <= high;
  });
  if (inside.length > 0) return inside;
  const window = [
    typeof fmin === "number" && `from ${fmin} Hz`,
    typeof fmax === "number" && `up to ${fmax} Hz`,
  ];
  throw badArgument(
    `No frequency lies ${window.filter(Boolean).join(" ")}: the data run from ${freqs[0]} to ${freqs.at(-1)} Hz.`,
  );
}
