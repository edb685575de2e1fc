import type { NoFacts } from "@epochal/core-spec";

/** The codes of this package's own errors and notices. */
export interface Hdf5Codes {
  /**
   * The time-frequency data have had a baseline correction, but MNE's file does not say which kind. It is given
   * as the mean.
   *
   * If you used another kind, such as a ratio, read the values as that kind. They are unchanged.
   */
  "baseline-mode-assumed": NoFacts;
  /**
   * The file does not say what its time-frequency values are. They are given as power.
   *
   * If they are phases or coherence, read the values as such. They are unchanged.
   */
  "output-assumed": NoFacts;
  /**
   * The file holds a spectrum for each taper, but not the tapers' weights. They were taken as equal.
   *
   * Save the spectrum again with a newer MNE, or combine the tapers yourself.
   */
  "weights-assumed": NoFacts;
}

declare module "@epochal/core-spec" {
  interface Codes extends Hdf5Codes {}
}
