// The settings of a first look, which follow from the data.
import type { AnyTFR, Epochs, Evoked, Spectrum } from "@epochal/core-spec";
import { psdWelch, tfrMorlet } from "@epochal/tfr";
import { type Job, taskOf } from "../options/steps.js";
import type { CleaningOptions, EpochingOptions, Series } from "../preparing/options.js";

const [LOWEST_HERTZ, HIGHEST_HERTZ, FREQUENCY_COUNT] = [4, 40, 37];

interface Band {
  readonly fmin?: number;
  readonly fmax?: number;
}

/** Epochs that are long enough for a wavelet and its baseline, unless the options state their own. */
export function withTfrWindow<Options extends EpochingOptions>(options: Options): Options {
  return { ...options, tmin: options.tmin ?? -1, tmax: options.tmax ?? 1.5 };
}

/** The picked channels are all analysed, whatever their type. */
export function analysedChannels(
  { chNames }: Pick<Series, "chNames">,
  { picks }: CleaningOptions,
): { picks?: string[] } {
  return picks === undefined ? {} : { picks: chNames };
}

/**
 * Wavelets from `fmin` to `fmax`, by default as much of 4 to 40 Hz as the data allow. The windows are half a
 * second, or two cycles where that is longer, and always fit into the data.
 */
export function automaticWavelets(
  data: Series,
  { fmin = 0, fmax }: Band,
): { freqs: number[]; nCycles: (frequency: number) => number; decim: number } {
  const rate = data.sfreq.toNumber();
  const longest = (0.4 * data.nTimes) / rate;
  const seconds = Math.min(0.5, longest);
  const usual = Math.max(Math.min(HIGHEST_HERTZ, 0.4 * rate, data.info.lowpass), 2 * fmin);
  const highest = Math.min(fmax !== undefined && fmax > 0 ? fmax : usual, rate / 2);
  const lowest =
    fmin > 0 && fmin < highest ? fmin : Math.min(Math.max(LOWEST_HERTZ, 1.5 / seconds), highest / 2);
  return {
    freqs: Array.from(
      { length: FREQUENCY_COUNT },
      (_, i) => lowest + ((highest - lowest) * i) / (FREQUENCY_COUNT - 1),
    ),
    nCycles: (f) => Math.min(Math.max(f * seconds, 2), f * longest),
    decim: Math.ceil(rate / 128),
  };
}

/** Welch's windows of two to four seconds, whatever the rate, that overlap by half. */
export function automaticSegments(data: Series, nPerSeg?: number): { nFft: number; nOverlap: number } {
  const nFft = Math.min(data.nTimes, 2 ** Math.ceil(Math.log2(Math.max(32, 2 * data.sfreq.toNumber()))));
  return { nFft, nOverlap: (nPerSeg ?? nFft) >> 1 };
}

export function overviewTfr(data: Epochs | Evoked, options: Job<EpochingOptions & Band>): Promise<AnyTFR> {
  return tfrMorlet(data, {
    ...automaticWavelets(data, options),
    output: "avg_power",
    ...analysedChannels(data, options),
    ...taskOf(options, "Time-frequency power"),
  });
}

export function overviewSpectrum(data: Series, options: Job<EpochingOptions>): Promise<Spectrum> {
  return psdWelch(data, {
    ...automaticSegments(data),
    rejectByAnnotation: options.rejectByAnnotation,
    ...analysedChannels(data, options),
    ...taskOf(options, "Spectrum"),
  });
}
