/** The codes of the search for bad channels. */
export interface ChannelCodes {
  /**
   * One of the tests for bad channels could not be made on these data, so a bad channel may have been missed.
   *
   * Give the electrodes positions if they have none, and look at the traces yourself.
   */
  "test-skipped": { readonly type: string };
  /**
   * There are too few samples or epochs to measure what was asked for, or to measure it well.
   *
   * Use a longer recording, and check that bad spans do not cover most of it.
   */
  "too-little-data": { readonly count: number; readonly needed: number };
}
