import type { NoFacts } from "@epochal/core-spec";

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
  /**
   * Blinks are marked as bad spans, and the fit leaves out bad spans. So it cannot learn what a blink looks like.
   *
   * Fit before you mark the blinks, or describe them without the word "bad".
   */
  "ica-blinks-left-out": { readonly count: number };
  /**
   * All channels of one type keep one value, so there is nothing to decompose in them.
   *
   * Mark them as bad, or pick the other channels.
   */
  "ica-flat": { readonly types: readonly string[] };
  /**
   * Nothing in the data shows which components come from the eyes, so none was labelled so, and blinks may remain.
   *
   * Name a channel that shows the blinks, give the channels positions, or add the events of an eye tracker.
   */
  "ica-no-eye-evidence": NoFacts;
  /**
   * The data state no high-pass filter. Slow drifts then take many components, and artefacts separate badly.
   *
   * Fit on a copy with a high-pass at 1 Hz. The decomposition also applies to the data without that filter.
   */
  "ica-no-highpass": NoFacts;
  /**
   * The decomposition was still changing when the fit ended. Its strong components are usually right, but weak ones
   * may be mixed.
   *
   * Allow more iterations, or fit fewer components. Check that the data have a high-pass, and that bad channels and
   * spans are marked.
   */
  "ica-not-converged": { readonly iterations: number; readonly gradient: number };
  /**
   * A channel has a value that is NaN or infinite, outside the bad spans. One such value would spoil every
   * component.
   *
   * Mark the channel or the time as bad. Do so before you filter, as a filter spreads the value.
   */
  "ica-not-finite": { readonly channel: string };
  /**
   * No component is surely from the eyes or the heart, so the data stay as they were.
   *
   * If the data do have such artefacts, look at the components and choose them yourself.
   */
  "ica-nothing-removed": NoFacts;
  /**
   * A component was taken out of the data, because it is surely from the eyes or the heart. The message gives the
   * evidence.
   *
   * Look at its map and its time course. If you disagree, choose the components yourself.
   */
  "ica-removed": { readonly component: number; readonly label: string };
  /**
   * The data are much longer than a decomposition needs, so the fit took a part of the samples, from all over the
   * data.
   *
   * Usually nothing. A fit on all samples takes more time and memory, and gives nearly the same components.
   */
  "ica-samples-thinned": { readonly count: number; readonly total: number };
  /**
   * A decomposition has a weight for each pair of components, and needs about ten samples for each weight. With
   * fewer, its components may be chance. With very few, it is refused.
   *
   * Use longer data, mark less of them as bad, or fit fewer components.
   */
  "ica-too-few-samples": { readonly count: number; readonly components: number };
}
