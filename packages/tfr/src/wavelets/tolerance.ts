import { badArgument, quote } from "@epochal/core-spec/plugin";

/** At this tolerance the error may be a tenth of the amplitude. */
const GREATEST_TOLERANCE = 0.01;

/** The option that trades accuracy for speed. */
export interface ToleranceOptions {
  /**
   * Above 0, each wavelet is used only at the frequencies where its gain is over this share of its peak, which is
   * faster. 1e-6 suits Morlet and Stockwell, and the most is 0.01. The default is 0, which is exact.
   *
   * The bound holds for each channel and frequency of each epoch, or of their average. Over the samples, the root
   * mean square error of the amplitude (the complex value, or the square root of the power) is at most 10 times the
   * tolerance, as a share of the amplitude in the quietest fifth of the epoch. A long signal has this bound in each
   * of the stretches that are transformed together. It is checked against the data, and what could miss it is
   * computed exactly. So are phases, and direct convolutions.
   */
  readonly tolerance?: number;
}

export function toleranceOf({ tolerance = 0 }: ToleranceOptions): number {
  if (typeof tolerance === "number" && tolerance >= 0 && tolerance <= GREATEST_TOLERANCE) return tolerance;
  throw badArgument(
    `Give a tolerance from 0, which is exact, to ${GREATEST_TOLERANCE}, not ${quote(tolerance)}. A usual one is 1e-6.`,
    "tolerance",
  );
}
