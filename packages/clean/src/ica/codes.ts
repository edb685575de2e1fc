/** The codes of independent component analysis. */
export interface IcaCodes {
  /**
   * The data have good channels that the decomposition lacks. These stay as they are, with their artefacts.
   *
   * Fit the decomposition on all channels. If they were bad during the fit, interpolate them after the removal.
   */
  "ica-channels-left": { readonly channels: readonly string[] };
  /**
   * The decomposition needs channels that the data lack, that are bad in the data, or that measure something else.
   *
   * Use the decomposition that was made for this recording, or fit a new one.
   */
  "ica-other-channels": { readonly channels: readonly string[] };
  /**
   * The data have another reference, or other projections, than the data that the decomposition was fitted on.
   * Its components then do not match the artefacts, and the result may be wrong.
   *
   * Remove the components first and change the reference afterwards, or fit again on these data.
   */
  "ica-other-reference": { readonly fitted: string; readonly given: string };
}
