import type { NoFacts } from "@epochal/core-spec";

/** The codes of this package's own errors and notices. A stream is given by its id. */
export interface XdfCodes {
  /**
   * A clock was fitted through the time stamps of a stream. The message gives its true rate, how far that is from the
   * stated one in parts per million (`drift`), how much the stamps scatter in seconds (`jitter`), and its gaps.
   *
   * Nothing is needed. If the rate is far from the stated one, or there are many gaps, check the device and the network.
   */
  "clock-fitted": {
    readonly stream: number;
    readonly sfreq: number;
    readonly drift: number;
    readonly jitter: number;
    readonly gaps: number;
  };
  /**
   * The time stamps of a stream go back, and the recorder measured no change of its clock. The samples were kept in
   * their order, with a joint at that place.
   *
   * Check the markers after the joint, since it is not known how much time passed there.
   */
  "clock-reset": { readonly stream: number; readonly count: number };
  /**
   * The time stamps of a stream, or the measurements of its clock, do not lie on a straight line. Markers may be off by
   * the time in the message.
   *
   * Follow the stamps if the samples were really taken unevenly. Keep the line if they only arrived unevenly.
   */
  "clock-unsteady": { readonly stream: number; readonly seconds: number };
  /**
   * A recording needs a stream of numbers with a regular rate. The file has none, or the chosen stream is not one.
   *
   * List the file's streams. If the amplifier is not among them, it was not selected in the recorder.
   */
  "no-regular-stream": NoFacts;
  /**
   * The times of two streams do not overlap at all, so one cannot be placed on the other. One may have been stamped
   * with another clock, such as the time of day.
   *
   * Leave that stream out, or correct the program that sends it.
   */
  "streams-apart": { readonly streams: readonly number[]; readonly seconds: number };
  /**
   * Some streams of the file are not in the recording, because they are empty or were not chosen.
   *
   * Choose the streams that you need by their name, type or id.
   */
  "streams-unread": { readonly streams: readonly number[] };
  /**
   * The file has no stream with that name, type or id.
   *
   * Choose among the streams that the message lists.
   */
  "unknown-stream": { readonly choices: readonly string[] };
}

declare module "@epochal/core-spec" {
  interface Codes extends XdfCodes {}
}
