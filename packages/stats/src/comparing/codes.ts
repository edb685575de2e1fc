import type { NoFacts } from "@epochal/core-spec";

/** The codes of tests. */
export interface ComparingCodes {
  /**
   * Values were tested against 0 that are not 0 on average even without an effect. Power and its ratios are always
   * positive, and dividing each trial by its own baseline shifts it.
   *
   * Compare two conditions, subtract the baseline, or correct each subject's average by the log ratio.
   */
  "biased-test": NoFacts;
  /**
   * The TFR does not say which of its times the edges of the epoch reach, so all times were tested.
   *
   * Choose a window of time that stays clear of both ends, or compute the TFR with Epochal.
   */
  "edges-unknown": NoFacts;
  /**
   * The trials or subjects can be relabelled in so few ways that no p-value can reach the level of the test.
   *
   * Report the effect and its p-value as they are. To claim a difference you need more subjects, or more permutations.
   */
  "few-relabellings": { readonly count: number; readonly smallestP: number };
  /**
   * Every channel of one input is flat. It was tested as it is.
   *
   * Check that the input holds data. To test against zero, give one condition only.
   */
  "flat-input": { readonly input: number };
  /**
   * Some channels have no neighbours, because they have no position on the scalp or your list lacks them. The test
   * is still valid, but no cluster joins them to another channel.
   *
   * Give the channels positions with a montage, or give a list of neighbours.
   */
  "no-neighbours": { readonly channels: readonly string[] };
  /**
   * Some channels or points were left out of a test, because they are flat, do not vary, or hold missing values.
   * As an error, it means that no point is left.
   *
   * Look at the channels that the message names. Repair them, or leave out the trials or subjects at fault.
   */
  "points-untested": { readonly channels: readonly string[]; readonly count: number };
  /**
   * Two subjects of a test have the very same data. They were counted as two, which makes the p-values too small.
   *
   * Look for a file that is given twice, or that is a copy of another, and leave it out.
   */
  "repeated-input": { readonly inputs: readonly number[] };
  /**
   * A test needs two trials or subjects at least in each condition.
   *
   * Check how the conditions were chosen, and how many epochs were dropped.
   */
  "too-few-observations": { readonly condition: string; readonly count: number };
}
