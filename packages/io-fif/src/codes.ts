import type { NoFacts } from "@epochal/core-spec";

/** The codes of this package's own errors and notices. */
export interface FifCodes {
  /**
   * MNE stores the times of annotations with 7 digits, counted from the start of the acquisition. Late in a long
   * recording, that is too few to tell neighbouring samples apart.
   *
   * If single samples matter, take the events from the trigger channel or from the original recording.
   */
  "onsets-coarse": { readonly count: number; readonly samples: number };
  /**
   * The MEG data were recorded with active shielding (MaxShield). They are distorted until MaxFilter has run on
   * them.
   *
   * Run MaxFilter, or MNE's Maxwell filter, before you analyse them.
   */
  maxshield: NoFacts;
  /**
   * The decomposition's file tells MNE to drop weak principal components whenever it is applied. Epochal removes only
   * the independent components that are chosen, so its result keeps a little more of the data.
   *
   * Usually nothing. To get the same result in MNE, apply the decomposition there with all principal components.
   */
  "ica-reduction-ignored": NoFacts;
}

declare module "@epochal/core-spec" {
  interface Codes extends FifCodes {}
}
