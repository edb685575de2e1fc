import type { NoFacts } from "./no-facts.js";

/** What can go wrong with any call. */
export interface CallCodes {
  /**
   * The work was cancelled before it was done.
   *
   * Start it again if you still want the result.
   */
  aborted: NoFacts;
  /**
   * An argument or an option cannot be used: it has the wrong form, is misspelt, or does not suit the data.
   *
   * Change the one that the message names.
   */
  "bad-argument": { readonly option: string; readonly meant: string; readonly choices: readonly unknown[] };
  /**
   * A function was given a key that is none of its options, and ran without it.
   *
   * Take the key out, unless you share one object between calls on purpose.
   */
  "option-ignored": { readonly option: string; readonly of: string };
  /**
   * The input is past one of Epochal's stated limits, such as the number of channels or annotations. The
   * limits lie well above real use.
   *
   * Check that the input is not damaged and that your numbers are in the right unit. If it really is that
   * large, work on it in parts.
   */
  "limit-exceeded": { readonly count: number; readonly limit: number };
  /**
   * The result would not fit in memory, in a picture or in the file format.
   *
   * Ask for less at once: fewer channels, a shorter time, fewer frequencies, or a lower resolution.
   */
  "too-large": { readonly bytes: number; readonly count: number; readonly limit: number };
  /**
   * The input is valid as far as Epochal can tell, but it uses a feature that Epochal or the chosen format
   * does not have.
   *
   * The message names the feature. Save the data without it, or choose another format.
   */
  unsupported: NoFacts;
  /**
   * Several inputs were to be combined, but one differs from the first, for example in its channels, its rate
   * or its times.
   *
   * Make the inputs alike in what the message names, or leave that input out.
   */
  mismatch: { readonly input: number; readonly difference: string };
  /**
   * A result was computed and returned, but could not be stored for the next time.
   *
   * Check that the store has room and can be written to, and that the result is plain data or an Epochal
   * value.
   */
  "memo-not-stored": NoFacts;
  /**
   * A stored result was damaged or could not be read, so it was computed again.
   *
   * Nothing is needed. If it happens often, check the disk that holds the store.
   */
  "memo-unreadable": NoFacts;
  /**
   * A result cannot be kept in a store, because it is too large or holds something other than plain data and
   * Epochal values.
   *
   * Return plain objects, lists, typed arrays and Epochal values only, or store a smaller result.
   */
  "not-storable": NoFacts;
}
