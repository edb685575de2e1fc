/** A complex filter: output t is the sum of taps[k] x[t + centre - k]. */
export interface ComplexFilter {
  /** Interleaved, real part first. Taps that mirror their conjugates about the centre run faster. */
  readonly taps: Float64Array;
  readonly centre: number;
}

/** Filters in bands, such as the tapers of each frequency, and the samples at which they are wanted. */
export interface BankDefinition {
  readonly bands: number;
  readonly filtersPerBand: number;
  /** Called when a band is first needed, and again later if the bank is too large to keep. */
  filtersOf(band: number): readonly ComplexFilter[];
  /** The most samples that any filter reaches on either side of an output. */
  readonly reach: number;
  /** The outputs are at samples start, start + step, ..., all within the signal. */
  readonly outputs: { readonly start: number; readonly step: number; readonly count: number };
  /** Makes the convolution circular, on signals padded with zeros to this length. */
  readonly period?: number;
  /** Convolves tap by tap, without FFTs. */
  readonly direct?: boolean;
  /**
   * Leaves out the bins at which a filter's gain is under this share of its peak. Where the root mean square error
   * could then pass 10 times this share of the amplitude in the quietest fifth of a tile, the band is computed
   * exactly. The default is 0, which leaves out nothing.
   */
  readonly tolerance?: number;
}
