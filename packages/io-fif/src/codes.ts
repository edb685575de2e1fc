import type { NoFacts } from "@epochal/core-spec";

/** The codes of this package's own errors and notices. */
export interface FifCodes {
  /**
   * The MEG data were recorded with active shielding (MaxShield). They are distorted until MaxFilter has run on
   * them.
   *
   * Run MaxFilter, or MNE's Maxwell filter, before you analyse them.
   */
  maxshield: NoFacts;
}

declare module "@epochal/core-spec" {
  interface Codes extends FifCodes {}
}
