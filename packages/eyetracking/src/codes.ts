import type { NoFacts } from "@epochal/core-spec";

/** The codes of this package's own errors and notices. */
export interface EyetrackingCodes {
  /**
   * The triggers fit more than one relation between the clocks of the eye tracker and the EEG. A recording
   * may have been paused, or the triggers may be too regular.
   *
   * For a paused recording, allow pauses. Otherwise use triggers with several codes, or raise the
   * tolerance if some came late.
   */
  "alignment-ambiguous": NoFacts;
  /**
   * Too few triggers of the eye tracker line up with those of the EEG.
   *
   * Check that the two recordings belong together and that neither was paused. Raise the tolerance if the
   * triggers came late.
   */
  "alignment-failed": { readonly paired: number; readonly tolerance: number };
  /**
   * The offset between the clocks of the eye tracker and the EEG changes, as it does when a recording is paused. Each
   * part was aligned on its own.
   *
   * Nothing is needed if there were pauses at these times. Otherwise a device has lost samples there.
   */
  "alignment-in-parts": { readonly times: readonly number[] };
  /**
   * Some time of the EEG gets no gaze, because it lies near a pause and no trigger shows which offset holds there.
   *
   * If you know when the pause was, mark it in the EEG with the annotation "BAD boundary".
   */
  "alignment-incomplete": { readonly spans: readonly (readonly [number, number])[] };
  /**
   * The file does not show which column holds which quantity.
   *
   * For a table, name the columns yourself. In an EyeLink file, make the SAMPLES line of the block name them.
   */
  "ambiguous-columns": NoFacts;
  /**
   * Some blinks were not filled, because they have no data on one side. They lie at an end of the recording
   * or beside a gap.
   *
   * Nothing is needed. They stay marked as bad.
   */
  "blinks-left": { readonly count: number };
  /**
   * A recording block of an EyeLink file has no END line, so it ends at its last sample.
   *
   * Check whether the recording was interrupted, or the file was cut short.
   */
  "block-unclosed": NoFacts;
  /**
   * Some recording blocks did not start on the sample grid of the first block. They were moved by up to half
   * a sample, with their eye events.
   *
   * Nothing is needed. To keep the exact times of a block, read it alone.
   */
  "blocks-moved": { readonly count: number };
  /**
   * A table of gaze has a column that seems to tell which samples are valid. Trackers differ in what its
   * values mean, so it was not used.
   *
   * Describe the tracker, with a rule for the lost samples.
   */
  "column-ignored": { readonly column: string };
  /**
   * The table has no time column, and some of its rows are empty. They were taken for lost samples, so that
   * later samples keep their times.
   *
   * If those rows are not samples, delete them from the table.
   */
  "empty-rows-as-lost": NoFacts;
  /**
   * An eye event in an EyeLink file has a start or an end that cannot be. Its start was taken from its start
   * line, or else the event was left out.
   *
   * Nothing is needed for a few. If there are many, export the file again.
   */
  "event-mended": NoFacts;
  /**
   * An eye event starts in an EyeLink file but never ends, so it was left out.
   *
   * Nothing is needed if the recording stopped during the event. Otherwise export the file again.
   */
  "event-unfinished": NoFacts;
  /**
   * Some events in a table of gaze, or in its BIDS events file, were left out because they could not be
   * placed.
   *
   * If you need them, check their times and the list of columns in the sidecar.
   */
  "events-skipped": NoFacts;
  /**
   * Some eye events belong to an eye that has no gaze channels, so they got no measurements.
   *
   * Add the gaze channels of that eye, or leave its events out.
   */
  "events-unmeasured": { readonly count: number };
  /**
   * The gaze glides during many of its fixations. That is smooth pursuit if something on the screen moved, and
   * then the fixations and their positions mean little.
   *
   * Detect the events again, and ask for pursuit. If nothing moved, check whether the head or the tracker did.
   */
  "gaze-drifts": { readonly share: number };
  /**
   * Pursuit was looked for in gaze that is sampled at under 100 Hz, or has over 0.25° of noise. A run of small saccades
   * cannot be told from a glide there, so many pursuits and fixations are wrong.
   *
   * Check the events against the motion of your stimuli before you rely on them.
   */
  "pursuit-unsure": NoFacts;
  /**
   * The table has two columns of numbers and no header. They were taken for x and y.
   *
   * If that is wrong, add a header that names the columns.
   */
  "header-assumed": NoFacts;
  /**
   * Some lines of an EyeLink file were not understood, or lie outside any recording block. They were left
   * out.
   *
   * Look at the line that the notice names. If it holds data, export the file again.
   */
  "lines-skipped": NoFacts;
  /**
   * A message of the experiment has the same text as an eye event, such as "fixation".
   *
   * Tell them apart by the extra "message_kind", which only the message has.
   */
  "message-like-event": NoFacts;
  /**
   * A BIDS physio file has no sidecar that gives its columns and its sampling rate.
   *
   * Put its _physio.json file beside it.
   */
  "missing-sidecar": NoFacts;
  /**
   * Nothing was filled, because no annotation has a description that marks a blink.
   *
   * Detect the blinks first, or give the description that your blinks have.
   */
  "no-blinks": NoFacts;
  /**
   * The EyeLink file has events but no samples, so its channels are NaN throughout.
   *
   * If you need the samples, export the file again with them.
   */
  "no-samples": NoFacts;
  /**
   * No trigger code is in both the eye recording and the EEG recording.
   *
   * Say where each recording has its triggers. The message lists the codes that were found.
   */
  "no-shared-triggers": NoFacts;
  /**
   * Spikes were taken out of a pupil channel, or short gaps in it were filled. The notice counts the samples.
   *
   * Nothing is needed. Report the shares with your results, and look at a channel in which they are large.
   */
  "pupil-cleaned": {
    readonly channel: string;
    readonly spikes: number;
    readonly filled: number;
    readonly missing: number;
  };
  /**
   * The EyeLink file states no sampling rate, and has too few samples to show one. It was taken as 1000 Hz.
   *
   * Nothing is needed for the times of events. For the true rate, export the file again with its samples.
   */
  "rate-assumed": NoFacts;
  /**
   * Some samples have the same time as another sample, or no time that can be right. They were left out.
   *
   * A few do no harm. If there are many, export the file again.
   */
  "samples-dropped": { readonly count: number };
  /**
   * The tracker marks most samples of an eye as not valid, or has little confidence in them. They were taken
   * for lost.
   *
   * Check the recording. To keep such samples, describe the tracker with another rule for the lost ones.
   */
  "samples-invalid": { readonly count: number };
  /**
   * The EyeLink file does not state the pixels per degree, so they were estimated from its validation.
   *
   * For exact angles, state the size, the distance and the resolution of the screen.
   */
  "scale-estimated": { readonly pixelsPerDegree: number };
  /**
   * The work needs facts about the screen that the recording does not have: its resolution, its size or its
   * distance.
   *
   * State those that the message names.
   */
  "screen-unknown": { readonly missing: readonly string[] };
  /**
   * The table holds several recordings, and the first one was read. They differ in their participant or their
   * name, or the time starts again.
   *
   * Choose the recording that you want by its name or its number.
   */
  "several-recordings": { readonly choices: readonly string[] };
  /**
   * Some samples were logged out of order. They were sorted by their time stamps.
   *
   * Nothing is needed, unless the stamps themselves are wrong.
   */
  "stamps-reordered": { readonly count: number };
  /**
   * The time stamps are too uneven for one sampling rate, so the samples were interpolated onto an even grid.
   * Nothing was interpolated across a gap or a lost sample.
   *
   * Nothing is needed. If the tracker samples evenly and only its stamps are poor, ignore the time column and
   * state the rate.
   */
  "stamps-resampled": { readonly error: number };
  /**
   * Some gaze samples lie far off the screen, in its very corner, or where no eye could have moved. They were
   * taken for lost.
   *
   * If there are many, check the resolution of the screen and the unit of the gaze.
   */
  "strays-as-lost": { readonly channel: string; readonly count: number };
  /**
   * The triggers are so regular that another offset between the clocks fits nearly as well. The offset that
   * pairs them all was taken.
   *
   * Check the offset. In future recordings, send triggers with several codes.
   */
  "triggers-regular": NoFacts;
  /**
   * Some triggers of one recording have no partner in the other. The alignment rests on the rest.
   *
   * A few are usual when one recording started later. If there are many, check the residuals of the
   * alignment.
   */
  "triggers-unmatched": { readonly unmatchedEye: number; readonly unmatchedEeg: number };
  /**
   * Some gaze samples lie at exactly (0, 0). Trackers write that when they lose the eye, so the samples were
   * taken for lost.
   *
   * Nothing is needed, unless (0, 0) is a real position in your data. Then shift the coordinates.
   */
  "zeros-as-lost": { readonly count: number };
}

declare module "@epochal/core-spec" {
  interface Codes extends EyetrackingCodes {}
}
