import type { NoFacts } from "@epochal/core-spec";

/** The codes of this package's own errors and notices. */
export interface EdfCodes {
  /**
   * The file's channels have different rates. The slower ones were interpolated to the fastest rate.
   *
   * To get the samples as they were recorded, read only the channels of one rate.
   */
  "channels-interpolated": { readonly channels: readonly string[]; readonly sfreq: number };
  /**
   * The file says that the recording was paused or cut, and not for how long. Each such place is marked as a joint,
   * which no filter, resampling or epoch crosses.
   *
   * Nothing is needed. Remember that the times after a joint are not those of the clock.
   */
  "joints-marked": { readonly count: number };
  /**
   * A text among the annotations looks like a time. If the NUL byte that ends a list of annotations is missing
   * before it, the texts after it belong at that time. They were kept at the time of the list.
   *
   * Look at the annotations at the time in the message. If the text is a time, move those after it.
   */
  "times-in-text": { readonly count: number };
  /**
   * The codes of a trigger signal may be its stored numbers, or the values that its scale gives. The message says
   * which were taken.
   *
   * Compare the codes with those that your experiment sent.
   */
  "trigger-scale-assumed": { readonly channel: string; readonly isScaled: boolean };
  /**
   * A few extreme values stretch the range of a channel so far that the format's steps are too coarse for the rest
   * of it. The channel is of no use in the written file.
   *
   * Clip the channel to a narrower range, or write a format with more digits, such as BDF or FIF.
   */
  "channels-lost": { readonly channels: readonly string[] };
  /**
   * Some samples lay outside the range that was asked for, and were written as its limits.
   *
   * Mark those places as bad, so that they stay out of your analysis.
   */
  "samples-clipped": { readonly count: number; readonly channels: readonly string[] };
  /**
   * The file was written and Epochal reads all of it, but some other programs will refuse it or see less.
   *
   * The message says what they will miss. If that matters, change it or write another format.
   */
  "differs-elsewhere": NoFacts;
  /**
   * The time stamps of some records of an EDF+ file lie before the end of earlier records. The records were read
   * in the file's order. Where the later stamps go on from such a place, it is marked as a joint.
   *
   * Check the times of the events after that place.
   */
  "records-overlap": { readonly count: number };
  /**
   * An EDF file holds whole records, so the last one was filled with copies of the last sample. They are marked
   * BAD_ACQ_SKIP.
   *
   * Nothing is needed. To keep the exact length, write a FIF file.
   */
  "samples-padded": { readonly count: number };
  /**
   * An EDF file cannot hold NaN or infinity, so such samples were written as ordinary numbers.
   *
   * To keep them, write a FIF file.
   */
  "samples-replaced": { readonly count: number };
}

declare module "@epochal/core-spec" {
  interface Codes extends EdfCodes {}
}
