import type { NoFacts } from "@epochal/core-spec";

/** The codes of regression. */
export interface RegressionCodes {
  /**
   * The formula of a regression cannot be read.
   *
   * Look at the place that the message names. Join terms with `+`, and put a column's name in quotes if it has a space
   * or a sign in it.
   */
  "bad-formula": NoFacts;
  /**
   * The data cannot tell some terms of a regression apart. One predictor follows from the others or never changes, or
   * two kinds of event always lie the same time apart.
   *
   * Take one of the named terms out of the formula. Treat events at a fixed distance as one event with a longer window.
   */
  "collinear-terms": { readonly terms: readonly string[] };
  /**
   * Some terms of a regression vary almost together. Their coefficients are very noisy, and may be large with opposite
   * signs.
   *
   * Take one of the named terms out. If one of them is the intercept, centre the other with `center(name)`.
   */
  "nearly-collinear": { readonly terms: readonly string[] };
  /**
   * A deconvolution did not use some samples, as they lie in bad spans or break an amplitude limit. The good samples
   * around them were used.
   *
   * Nothing, if the share is what you expect. If it is large, check the annotations and the limits.
   */
  "samples-left-out": { readonly count: number; readonly total: number };
}
