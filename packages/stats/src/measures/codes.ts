/** The codes of measures. */
export interface MeasureCodes {
  /**
   * A channel that is marked as bad was used, because you chose it by its name or its position.
   *
   * Interpolate the channel first, choose another, or leave out the recordings in which it is bad.
   */
  "bad-channel-used": { readonly channels: readonly string[] };
  /**
   * Some channels have no result, or only a part of one. Either samples are missing in them, or they are flat. The
   * other channels are not affected.
   *
   * Look at these channels. Mark a broken one as bad, and mark missing samples with a bad annotation.
   */
  "result-undefined": { readonly channels: readonly string[] };
  /**
   * The window lies so near the start or the end of the data that the wavelets reached past it. Power there is too low.
   *
   * Compute the time-frequency data from longer epochs, or move the window away from the edge.
   */
  "edge-zone-measured": { readonly freqs: readonly number[] };
}
