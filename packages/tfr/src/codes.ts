import type { NoFacts } from "@epochal/core-spec";

/** The codes of this package's own errors and notices. */
export interface TfrCodes {
  /**
   * The recording has a span that is marked as bad, and a multitaper spectrum cannot leave a span out.
   *
   * Use Welch's method, choose a stretch with no bad span, or include the bad spans.
   */
  "bad-span": NoFacts;
  /**
   * The TFR was decimated, so some events fell between its times. Each went to the nearest time that was kept.
   *
   * If that shift matters, decimate less, or cut the epochs before the transform.
   */
  "events-moved": { readonly count: number; readonly largestSeconds: number };
  /**
   * The band is so narrow that no taper keeps 90% of its energy in it. Power leaks between frequencies.
   *
   * Use a wider bandwidth or a longer signal.
   */
  "leaky-taper": NoFacts;
  /**
   * No stretch between the bad spans is long enough for one window of Welch's method.
   *
   * Use a shorter window, or include the bad spans.
   */
  "no-good-segment": { readonly windowSamples: number; readonly longestSamples: number };
  /**
   * As in MNE, this multitaper spectrum is the density times the sampling rate. It does not compare with Welch's.
   *
   * Choose the full normalization to get a density per hertz.
   */
  "not-a-density": NoFacts;
  /**
   * The adaptive weights of some signals were still changing after the last round.
   *
   * Allow more rounds, or use fixed weights.
   */
  "not-converged": { readonly count: number; readonly rounds: number };
  /**
   * Welch's segments are shorter than you asked, because none can be longer than the FFT or the signal.
   *
   * Use a longer FFT or a longer signal, or ask for shorter segments.
   */
  "segments-shortened": { readonly samples: number; readonly wanted: number };
  /**
   * Some good stretches between bad spans are shorter than one window, so the spectrum leaves them out.
   *
   * If too few windows are left, use a shorter window.
   */
  "short-spans-skipped": { readonly count: number; readonly windows: number };
  /**
   * Adaptive weights need three tapers, and this bandwidth gives fewer. Fixed weights were used.
   *
   * Use a wider bandwidth.
   */
  "too-few-tapers": { readonly count: number };
  /**
   * A wavelet is longer than the signal, so the edges of the signal would spoil every value.
   *
   * Use fewer cycles, higher frequencies or longer epochs. The message gives values that fit.
   */
  "wavelet-too-long": {
    readonly frequency: number;
    readonly cycles: number;
    readonly waveletSamples: number;
    readonly signalSamples: number;
  };
}

declare module "@epochal/core-spec" {
  interface Codes extends TfrCodes {}
}
