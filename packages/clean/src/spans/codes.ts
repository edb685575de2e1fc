import type { NoFacts } from "@epochal/core-spec";

/** The codes of the detectors of spans, of regression, and of the repair of epochs. */
export interface SpanCodes {
  /**
   * The data lack the high frequencies in which muscle shows, because of their sampling rate or a low-pass.
   *
   * Mark muscle in the recording as it was before the low-pass and the resampling.
   */
  "band-missing": { readonly lowpass: number };
  /**
   * In some epochs a few channels were bad, and were interpolated in those epochs alone. The metadata name them.
   *
   * If one channel is repaired in many epochs, mark it as bad for the whole recording.
   */
  "epochs-repaired": { readonly count: number; readonly total: number };
  /**
   * The channel has no train of peaks that stands out from its noise, so no heartbeat was marked.
   *
   * Look at the channel. If the heart shows in another one, name that.
   */
  "no-heartbeat": NoFacts;
  /**
   * Blinks or heartbeats were found in other channels than EOG or ECG, which show them better or are all that there is.
   *
   * Look at a few of the marks, because such channels also carry the brain's signal.
   */
  "stand-in-used": { readonly channels: readonly string[] };
}
