/** The codes of this package's own errors and notices. */
export interface BrainVisionCodes {
  /**
   * The marker file that a BrainVision header names is missing or empty, so the recording has no annotations.
   *
   * Put the marker file beside the header.
   */
  "companion-missing": { readonly companion: string };
  /**
   * A file that a BrainVision header names is not there. A file with the header's own name, or in another letter
   * case, was read in its place.
   *
   * Check that it belongs to this recording. This is usual after the files were renamed.
   */
  "companion-renamed": { readonly stated: string; readonly used: string };
}

declare module "@epochal/core-spec" {
  interface Codes extends BrainVisionCodes {}
}
