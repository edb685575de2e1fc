import type { Range } from "@epochal/core-spec";
import { findRuns, maskOf } from "../gaze/ranges.js";

/** What a detector found in one eye, as ranges of samples. */
export interface Segments {
  readonly saccades: readonly Range[];
  readonly oscillations: readonly Range[];
  readonly fixations: readonly Range[];
  /** Absent until they have been told from the fixations. */
  readonly pursuits?: readonly Range[];
  /** Blinks and other losses, with the disturbed samples around them. */
  readonly losses: readonly Range[];
}

/** Calls what is left over a fixation. */
export function withFixations(length: number, found: Omit<Segments, "fixations">): Segments {
  const taken = maskOf(length, [...found.saccades, ...found.oscillations, ...found.losses]);
  return { ...found, fixations: findRuns(length, (i) => taken[i] === 0) };
}
