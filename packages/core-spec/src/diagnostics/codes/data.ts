import type { NoFacts } from "./no-facts.js";

/** What is said about channels, times, annotations and events. */
export interface DataCodes {
  /**
   * A channel is named that the data do not have. As a notice, it means that the work went on without that
   * name.
   *
   * Check the spelling and the letter case against the channels of the data.
   */
  "unknown-channel": { readonly channels: readonly string[]; readonly choices: readonly string[] };
  /**
   * A channel's name is used twice, where each must be unique.
   *
   * Rename one of the two, or take it out.
   */
  "duplicate-channel": { readonly channel: string };
  /**
   * The data have no channel of the kind that is needed, or the choice of channels leaves none.
   *
   * Check the channels' types and which are marked as bad, and choose channels that the data have.
   */
  "no-channels": { readonly types: readonly string[] };
  /**
   * The MEG channels do not all have the same grade of gradient compensation.
   *
   * Use channels of one grade, or go back to the original recording.
   */
  "mixed-compensation": { readonly grades: readonly number[] };
  /**
   * Some channels have no position on the head, so they cannot be placed.
   *
   * Use a montage that has these channels, or rename the channels to match it. Give channels that are no
   * electrodes their true type.
   */
  "missing-position": { readonly channels: readonly string[] };
  /**
   * Positions of sensors are needed, and the data or the file have none, or too few.
   *
   * Give the channels positions with a montage.
   */
  "no-positions": NoFacts;
  /**
   * The montage has positions for channels that are not brain electrodes. They were not used.
   *
   * If these channels are electrodes, change their type first.
   */
  "position-unused": { readonly channels: readonly string[] };
  /**
   * The data were decimated to a rate that is low for their low-pass filter, so fast activity may appear as
   * slow activity.
   *
   * Apply a low-pass filter at a third of the new rate or lower first, or decimate less.
   */
  aliasing: { readonly sfreq: number; readonly lowpass: number };
  /**
   * A window of time reaches past the data, so only the part within the data was used.
   *
   * Check that the window is in seconds, and that the shorter window suits you.
   */
  "window-clipped": NoFacts;
  /**
   * A result was worked out across a place where the recording was paused or cut. The signal jumps there, and
   * the result mixes data from different times.
   *
   * Leave out the epochs or the times near that place, or work on one part of the recording at a time.
   */
  "joint-crossed": { readonly count: number };
  /**
   * Some annotations lie wholly outside the data, and were left out.
   *
   * Nothing is needed after a crop. Otherwise check the annotations' unit and what their times count from.
   */
  "annotations-dropped": { readonly count: number };
  /**
   * Some annotations reach past the start or the end of the data, and were cut to fit.
   *
   * Nothing is needed after a crop. Otherwise check the annotations' unit and what their times count from.
   */
  "annotations-shortened": { readonly count: number };
  /**
   * Annotations were joined and some had the same id, so those got a suffix.
   *
   * Use the new ids if something outside the annotations refers to them.
   */
  "ids-renamed": { readonly count: number };
  /**
   * A date is needed, but the annotations have none: their times are seconds only.
   *
   * Give them an origin, or work in seconds.
   */
  "no-origin": NoFacts;
  /**
   * Times that count from a date cannot be placed among times that have no date.
   *
   * Give both a date, or take the date from the one that has it.
   */
  "origin-mismatch": NoFacts;
  /**
   * A description is named that no annotation has.
   *
   * Use one of the descriptions that the message lists. Letter case and spaces count.
   */
  "unknown-description": { readonly descriptions: readonly string[]; readonly choices: readonly string[] };
  /**
   * No event or annotation has the name, the tag or the code that was asked for.
   *
   * Use one of those that the data have. Letter case and spaces count.
   */
  "no-matching-event": { readonly choices: readonly string[] };
  /**
   * Some epochs were left out, for example because they reach past the data, touch a bad span or have too
   * large a signal.
   *
   * The drop log has the reason for each. Check that enough epochs are left in each condition.
   */
  "epochs-dropped": { readonly count: number; readonly total: number };
  /**
   * No epoch is left to work with.
   *
   * Look at the drop log. Widen the limits for rejection, shorten the epochs, or choose other events.
   */
  "no-epochs": NoFacts;
  /**
   * Channels with the position of gaze are needed, an x and a y of one eye, and the data lack them.
   *
   * Add the eye tracker's data to the recording, or give its channels the type eyegaze.
   */
  "no-gaze": NoFacts;
  /**
   * Fixations, saccades or blinks are needed, and the data have none of the right kind.
   *
   * Detect them from the gaze first, or read a file that has the tracker's own events.
   */
  "no-eye-events": NoFacts;
}
