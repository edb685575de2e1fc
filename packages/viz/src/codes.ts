import type { NoFacts } from "@epochal/core-spec";

/** The codes of this package's own errors and notices. */
export interface VizCodes {
  /**
   * Several files were given to the viewer together, and some are no part of the recording that it opened.
   *
   * Open the others one at a time.
   */
  "files-unused": { readonly files: readonly string[] };
  /**
   * A figure has no room for the names of its sensors, so they were left out.
   *
   * Make the figure wider, or draw fewer channels.
   */
  "labels-omitted": NoFacts;
  /**
   * The annotation is locked, so the viewer does not change it. Eye events are locked, because their
   * measurements belong to their times.
   *
   * To change it all the same, clear its Locked box first.
   */
  locked: NoFacts;
  /**
   * A baseline mode was asked for but not applied. There is no baseline, or the data are already corrected.
   *
   * Give a baseline too, and data that are not yet corrected.
   */
  "mode-unused": NoFacts;
  /**
   * None of the annotations lies within the recording in the viewer, so nothing was changed.
   *
   * Check that they belong to this recording.
   */
  "no-overlap": NoFacts;
  /**
   * The samples are complex numbers, and the viewer shows only their real part.
   *
   * To see their size, save the absolute values as a recording and open that.
   */
  "real-part": NoFacts;
  /**
   * The annotation changed while you were editing it in the viewer, so the edit was not made.
   *
   * Select it again, and repeat the edit.
   */
  "stale-annotation": NoFacts;
}

declare module "@epochal/core-spec" {
  interface Codes extends VizCodes {}
}
