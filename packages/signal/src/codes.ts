import type { BaselineMode, NoFacts } from "@epochal/core-spec";

/** The codes of this package's own errors and notices. */
export interface SignalCodes {
  /**
   * Every epoch was dropped, so nothing is left to analyse. The message counts the reasons.
   *
   * Check the amplitude limits and their units, the bad spans, and the times of the epochs.
   */
  "all-epochs-dropped": { readonly count: number; readonly total: number };
  /**
   * The data have had a baseline correction, and this second one would give meaningless values.
   *
   * Start again from data that have had no baseline correction.
   */
  "already-corrected": { readonly mode: BaselineMode };
  /**
   * One electrode of a bipolar pair is marked as bad, so the new channel is marked as bad too.
   *
   * If you need that channel, interpolate the bad electrode first.
   */
  "bad-pair": { readonly channels: readonly string[] };
  /**
   * An electrode of the new reference is marked as bad. It is subtracted from every good electrode, so all get its
   * faults.
   *
   * Interpolate it first, or choose another reference.
   */
  "bad-reference": { readonly channels: readonly string[] };
  /**
   * Some channels are marked as bad in only some of the inputs. They are bad in the joined data.
   *
   * If you need those channels, leave out the inputs in which they are bad.
   */
  "bads-merged": { readonly channels: readonly string[] };
  /**
   * A channel has no sample in the baseline of some epoch, so all of that epoch is missing on that channel.
   *
   * Fill the gaps first, or choose a longer baseline.
   */
  "baseline-missing": NoFacts;
  /**
   * The baseline was taken out of some channels only. Types such as the pupil are not corrected by default.
   *
   * If you want those corrected too, name all the channels that the baseline is for.
   */
  "baseline-partial": { readonly channels: readonly string[] };
  /**
   * No baseline was taken out, because no channel is of a type that is corrected by default.
   *
   * Pick the channels that you want to correct.
   */
  "baseline-unused": NoFacts;
  /**
   * Some channels were left out of an average, a measure or a test, because some inputs lack them or mark them as bad.
   *
   * If you need those channels, check their names in every input, or leave out the inputs that lack them.
   */
  "channels-dropped": { readonly channels: readonly string[] };
  /**
   * So few channels of a projection are left that applying it would give only zeros.
   *
   * Apply the projections before you pick channels, or leave the projections out.
   */
  "empty-projection": NoFacts;
  /**
   * Two sets of epochs give one name different codes, or give one code different names.
   *
   * Cut all the sets with the same map from names to codes.
   */
  "event-id-conflict": { readonly input: number; readonly name: string; readonly code: number };
  /**
   * The events were read from a trigger channel, and not from the annotations.
   *
   * Nothing, if that is the right channel. Otherwise give the events yourself.
   */
  "events-from-triggers": { readonly channel: string; readonly channels: readonly string[] };
  /**
   * The events were counted at another sampling rate than the recording has. Each went to its nearest sample.
   *
   * Nothing, if you resampled the recording. Otherwise check that the events belong to it.
   */
  "events-resampled": { readonly from: number; readonly to: number };
  /**
   * The filter is longer than the signal, so the result is likely to be distorted.
   *
   * Filter the recording before you cut it into epochs, or widen the transition bands.
   */
  "filter-too-long": { readonly filterSamples: number; readonly signalSamples: number };
  /**
   * A channel has so many gaps that the stretches between them are far shorter than the filter. Each stretch is
   * filtered on its own, so the filter cannot do its work.
   *
   * Fill the short gaps first. For a pupil, that is a part of cleaning it.
   */
  "filter-fragments": NoFacts;
  /**
   * A baseline is flat or zero, and the correction divides by it. Some values are not finite.
   *
   * Drop flat channels and epochs first, or only subtract the mean.
   */
  "flat-baseline": { readonly mode: BaselineMode };
  /**
   * The MEG inputs were recorded with different head positions. The result states the first one's position.
   *
   * Check that the difference is small enough for your analysis.
   */
  "head-moved": NoFacts;
  /**
   * A trigger channel is not zero at the first sample, where that is no event, or for most of the recording.
   *
   * Nothing, if the trigger began before the recording. Otherwise ask for the initial event too. If the channel
   * rests at that value, leave out its idle lines with a mask, or read it with the low polarity.
   */
  "initial-trigger": { readonly channel: string; readonly value: number };
  /**
   * Resampling made the samples around a gap missing too. Only version 0.1.0 does that, and gives this notice.
   *
   * Resample the original data again with this version, which keeps each gap where it is.
   */
  "missing-spread": { readonly channels: readonly string[] };
  /**
   * A trigger channel has negative values. They were taken without their sign.
   *
   * If your system stores its codes in 16 bits, read them as unsigned numbers.
   */
  "negative-trigger": { readonly channel: string };
  /**
   * Some bad channels were not interpolated, because they are not EEG. They are still marked as bad.
   *
   * Leave them marked, so that analyses pass over them. MNE can interpolate MEG.
   */
  "not-interpolated": { readonly channels: readonly string[] };
  /**
   * Some projections are not applied yet. They were made for the old reference, and would be wrong after a new one.
   *
   * Apply the projections before you change the reference.
   */
  "pending-projection": { readonly projections: readonly string[] };
  /**
   * Many channels of a projection are missing or bad, so it may no longer remove its artefact.
   *
   * Apply the projections before you pick channels, or leave the projections out.
   */
  "projection-cut": { readonly projections: readonly string[] };
  /**
   * A reference electrode was added as a channel of zeros, but the data were re-referenced before.
   *
   * Nothing, if the data are measured against that electrode now. Otherwise add it before you change the reference.
   */
  "reference-changed": NoFacts;
  /**
   * Only some channels of a type were picked, so the amplitude limits judged only those. An epoch with an artefact on
   * another channel, such as a blink, was kept.
   *
   * To keep the same epochs as with all channels, make the epochs first and pick the channels afterwards.
   */
  "rejection-narrowed": { readonly channels: readonly string[] };
  /**
   * Some triggers were followed by another almost at once. This happens when trigger lines do not switch together.
   *
   * Check those events. If they are false, set a minimum duration for a trigger.
   */
  "short-events": { readonly channel: string; readonly count: number };
  /**
   * Several trigger channels have events, and no channel sums them. The events of all were put into one list.
   *
   * Nothing, if you want them all. Otherwise choose the trigger channel.
   */
  "trigger-channels-merged": { readonly channels: readonly string[]; readonly counts: readonly number[] };
  /**
   * Several trigger channels give the same code, so their events cannot be told apart.
   *
   * Nothing, if they mark the same kind of event. Otherwise read one channel at a time.
   */
  "trigger-codes-shared": { readonly channels: readonly string[]; readonly code: number };
  /**
   * Options for trigger channels were given, but the events did not come from a trigger channel.
   *
   * To use the triggers, ask for the events by their codes. Otherwise leave those options out.
   */
  "trigger-options-unused": NoFacts;
  /**
   * A trigger channel changes too often for the new sampling rate, so some of its values are lost.
   *
   * Find the events before you resample, or choose a higher rate.
   */
  "triggers-merged": { readonly channel: string };
  /**
   * Some triggers would have shared a sample at the new sampling rate, so they were moved apart.
   *
   * If you need their exact times, find the events before you resample.
   */
  "triggers-moved": { readonly channel: string; readonly samples: number };
  /**
   * A worker thread could not be used. The result is the same, but the work took longer.
   *
   * In a web page, allow `worker-src blob:` in the content security policy. Or ask for one thread.
   */
  "worker-failed": NoFacts;
  /**
   * The annotations bring codes from the column "value" of a table, but one description has several codes, or one
   * code several descriptions. The events were numbered by their descriptions instead.
   *
   * To get the table's codes, ask for events by their codes, or take the descriptions from that column too.
   */
  "stated-codes-unused": NoFacts;
}

declare module "@epochal/core-spec" {
  interface Codes extends SignalCodes {}
}
