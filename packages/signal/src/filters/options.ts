// What the filters take.
import type { NoticeOptions, Picks, RationalLike } from "@epochal/core-spec";
import type { Declared, Keys } from "@epochal/core-spec/diagnostics";
import type { KernelOptions } from "../kernel/index.js";
import type { Padding } from "./stretch.js";

/** The window that a filter is designed with. */
export type FirWindow = "hamming" | "hann" | "blackman";

export interface FilterBand {
  /** Hertz: the lower edge of the pass band. Without it, or at 0, the filter is a low-pass. */
  readonly lFreq?: number | null;
  /** Hertz: the upper edge. Without it the filter is a high-pass, and below `lFreq` it makes a band-stop. */
  readonly hFreq?: number | null;
  /** Hertz: the width of the slope at `lFreq`. The default, `auto`, is a quarter of it, but 2 Hz or more where there is room. */
  readonly lTransBandwidth?: number | "auto";
  readonly hTransBandwidth?: number | "auto";
  /** The default is `hamming`. */
  readonly firWindow?: FirWindow;
}

export interface NotchBands {
  /** Hertz: the middle of each notch. */
  readonly freqs: number | readonly number[];
  /** Hertz: the width of the stop bands. The default is each frequency over 200. */
  readonly notchWidths?: number | readonly number[];
  /** Hertz: the two slopes of a notch together. The default is 1. */
  readonly transBandwidth?: number;
  readonly firWindow?: FirWindow;
}

/** The design of a Butterworth filter. */
export interface IirParams {
  /** The order of one pass and one edge, from 1 to 16. The default is 4. */
  readonly order?: number;
  readonly ftype?: "butter" | "butterworth";
  /** The samples by which each end is continued. The default is as long as the filter rings. */
  readonly padlen?: number;
}

export interface Method {
  /** The default is `fir`, a windowed sinc. `iir` is a Butterworth filter. */
  readonly method?: "fir" | "iir";
  /**
   * The default, `zero`, has no delay; a Butterworth filter then runs forwards and backwards. A causal filter, whose
   * output never comes before its input, is `minimum` for FIR and `forward` for Butterworth.
   */
  readonly phase?: "zero" | "minimum" | "forward";
  readonly iirParams?: IirParams;
}

export type CreateFilterOptions = FilterBand & {
  readonly sfreq: RationalLike;
  readonly phase?: "zero" | "minimum";
};

export interface Application extends NoticeOptions, Pick<KernelOptions, "threads"> {
  /** The default is the data channels and the MEG reference sensors. Bad channels are filtered too. */
  readonly picks?: Picks;
  /** The default is `reflect_limited` for a recording, and `edge` for epochs and evoked data. */
  readonly pad?: Padding;
  /**
   * A filter never runs across an annotation whose description starts with one of these words, in any letter
   * case, and such a span stays as it is. The default is `edge` and `bad_acq_skip`.
   */
  readonly skipByAnnotation?: string | readonly string[];
}

export interface FilterOptions extends FilterBand, Method, Application {}
export interface NotchFilterOptions extends NotchBands, Method, Application {}

const APPLICATION: Keys<Application> = { picks: true, pad: true, skipByAnnotation: true, threads: true };

const BAND: Keys<FilterBand> = {
  lFreq: "nullable",
  hFreq: "nullable",
  lTransBandwidth: true,
  hTransBandwidth: true,
  firWindow: true,
};

const METHOD: Keys<Method> = { method: true, phase: true, iirParams: true };

const BY_ORDER = { note: "The filter is a Butterworth filter, which its order and its edges define." };

export const IIR_PARAMS: Declared<IirParams> = {
  of: "iirParams",
  keys: { order: true, ftype: true, padlen: true },
  mne: {
    output: { same: ["sos", "ba"] },
    sos: BY_ORDER,
    a: BY_ORDER,
    b: BY_ORDER,
    gpass: BY_ORDER,
    gstop: BY_ORDER,
  },
};

const MNE_DESIGN = {
  firDesign: { same: ["firwin"] },
  filterLength: { same: ["auto"], note: "The length follows from the width of the transition bands." },
};

export const CREATE_FILTER: Declared<CreateFilterOptions> = {
  of: "createFilter",
  keys: { sfreq: true, ...BAND, phase: true },
  mne: {
    ...MNE_DESIGN,
    method: { same: ["fir"], note: "Only a FIR filter has taps." },
    iirParams: { note: "Only a FIR filter has taps." },
  },
};

export const FILTER: Declared<FilterOptions> = {
  of: "filter",
  keys: { ...BAND, ...METHOD, ...APPLICATION },
  mne: MNE_DESIGN,
};

export const NOTCH_FILTER: Declared<NotchFilterOptions> = {
  of: "notchFilter",
  keys: { freqs: true, notchWidths: true, transBandwidth: true, firWindow: true, ...METHOD, ...APPLICATION },
  mne: MNE_DESIGN,
};
