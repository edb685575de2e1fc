/** The codes of this package's own errors and notices. */
export interface SignalCodes {
  /**
   * The filter is longer than the signal, so the result is likely to be distorted.
   *
   * Filter the recording before you cut it into epochs, or widen the transition bands.
   */
  "filter-too-long": { readonly filterSamples: number; readonly signalSamples: number };
}

declare module "@epochal/core-spec" {
  interface Codes extends SignalCodes {}
}
