/** The codes of this package's own errors and notices. */
export interface EdfCodes {
  /**
   * The file's channels have different rates. The slower ones were interpolated to the fastest rate.
   *
   * To get the samples as they were recorded, read only the channels of one rate.
   */
  "channels-interpolated": { readonly channels: readonly string[]; readonly sfreq: number };
  /**
   * The time stamps of some records of an EDF+ file lie before the end of earlier records. The records were read
   * in the file's order.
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
