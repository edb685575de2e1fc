import type { NoFacts } from "@epochal/core-spec";

/** The codes of this package's own errors and notices. */
export interface BrainVisionCodes {
  /**
   * The marker file that a BrainVision header names is missing or empty, so the recording has no annotations.
   *
   * Put the marker file beside the header.
   */
  "companion-missing": { readonly companion: string };
  /**
   * The marker file was saved together with another header than the one beside it. Saving may have been
   * interrupted, or the file was copied from another recording.
   *
   * Save the recording again. Nothing is needed if you put these markers there on purpose.
   */
  "companion-mismatch": NoFacts;
  /**
   * The data file of a V-Amp can have one column more than its header counts, and the number of columns had to be
   * guessed.
   *
   * Plot the recording. With the wrong number, every channel is a mix of all of them.
   */
  "columns-guessed": { readonly columns: number };
  /**
   * Some markers have more commas than usual, so it is not sure which of their numbers is the position.
   *
   * Check the marker in the message. If it was misread, write each comma inside a description as `\1`.
   */
  "marker-fields-assumed": { readonly count: number };
}

declare module "@epochal/core-spec" {
  interface Codes extends BrainVisionCodes {}
}
