import { EpochalError } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, quote } from "@epochal/core-spec/plugin";
import type { ComplexFilter, KernelOptions } from "@epochal/signal/kernel";
import { checkPositive, checkWhole, figure, KERNEL } from "../arguments.js";
import { type Decimation, resolveDecimation } from "../wavelets/decimation.js";
import { mirror } from "../wavelets/taps.js";
import { type ToleranceOptions, toleranceOf } from "../wavelets/tolerance.js";
import type { Wavelets } from "../wavelets/transform.js";

/** An edge counts as out of reach at this many standard deviations, as for a Morlet wavelet. */
const EDGE_DEVIATIONS = 5;
/** Past this many, a Gaussian is below the rounding of its peak. */
const KEPT_DEVIATIONS = 9;
const MAX_FFT = 2 ** 22;

export interface StockwellWaveletOptions extends KernelOptions, ToleranceOptions {
  /** In Hz. The result starts at the nearest FFT bin. The default is the first above 0. */
  readonly fmin?: number | null;
  /** In Hz. The result stops before the nearest FFT bin, as in MNE. The default is the last below Nyquist. */
  readonly fmax?: number | null;
  /** The signal is padded with zeros to this length, and is periodic in it. The default is the next power of 2. */
  readonly nFft?: number | null;
  /** Stretches the windows: above 1 is finer in frequency, below 1 finer in time. The default is 1. */
  readonly width?: number;
  /**
   * The standard deviation of the Gaussian at f Hz is width / f seconds with "classical". With "mne", the
   * default, it is that times the padded signal's length in seconds.
   */
  readonly window?: "mne" | "classical";
  /** The default is 1. */
  readonly decim?: Decimation;
}

export const STOCKWELL_WAVELET: Keys<StockwellWaveletOptions> = {
  fmin: "nullable",
  fmax: "nullable",
  nFft: "nullable",
  width: true,
  window: true,
  decim: true,
  tolerance: true,
  ...KERNEL,
};

function binsOf(
  { fmin = null, fmax = null }: StockwellWaveletOptions,
  sfreq: number,
  nFft: number,
): [start: number, stop: number] {
  const spacing = 1 / (nFft * (1 / sfreq));
  const highest = Math.ceil(nFft / 2) - 1;
  const nearest = (frequency: number, field: string): number => {
    if (typeof frequency !== "number" || !(frequency >= 0 && frequency <= sfreq / 2)) {
      const nyquist = figure(sfreq / 2, Math.floor);
      throw badArgument(
        `There is no bin at ${quote(frequency)} Hz. Use 0 to ${nyquist} Hz, half the sampling rate.`,
        field,
      );
    }
    const below = Math.floor(frequency / spacing);
    return Math.min(
      highest,
      (below + 1) * spacing - frequency < frequency - below * spacing ? below + 1 : below,
    );
  };
  const [start, stop] = [
    fmin === null ? 1 : nearest(fmin, "fmin"),
    fmax === null ? highest : nearest(fmax, "fmax"),
  ];
  if (start < stop) return [start, stop];
  throw badArgument(
    `No frequency lies from ${figure(fmin ?? spacing)} Hz up to ${figure(fmax ?? highest * spacing)} Hz, as the bins are ` +
      `${figure(spacing)} Hz apart. Widen the range.`,
    undefined,
    { goal: "bring the bins closer with a longer FFT", option: "nFft" },
  );
}

/**
 * The S transform is a convolution with a Gaussian of unit sum on a carrier, then a turn of phase that is
 * the same in every epoch. Neither power nor ITC sees that turn, so it is left out.
 */
function stockwellFilter(bin: number, deviation: number, circle: Float64Array): ComplexFilter {
  const nFft = circle.length / 2;
  const centre = Math.min(Math.floor(nFft / 2), Math.ceil(KEPT_DEVIATIONS * deviation));
  const taps = new Float64Array(2 * (2 * centre + 1));
  let sum = 0;
  for (let lag = 0, turn = 0; lag <= centre; lag++, turn = (turn + bin) % nFft) {
    // The two ends of a window as long as the period are one sample.
    const gaussian = Math.exp(-0.5 * (lag / deviation) * (lag / deviation)) * (2 * lag === nFft ? 0.5 : 1);
    sum += lag === 0 ? gaussian : 2 * gaussian;
    taps[2 * (centre + lag)] = gaussian * circle[2 * turn];
    taps[2 * (centre + lag) + 1] = gaussian * circle[2 * turn + 1];
  }
  const scale = 1 / sum;
  for (let i = 2 * centre; i < taps.length; i++) taps[i] *= scale;
  return { taps: mirror(taps), centre };
}

export function stockwellWavelets(
  options: StockwellWaveletOptions,
  sfreq: number,
  samples: number,
): Wavelets {
  const { width = 1, window = "mne" } = options;
  const nFft = options.nFft ?? 2 ** Math.ceil(Math.log2(samples));
  if (checkWhole(nFft, 1, "nFft") < samples) {
    throw badArgument(`An FFT of ${nFft} is shorter than the signal. Use at least ${samples}.`, "nFft");
  }
  if (nFft > MAX_FFT) {
    throw new EpochalError(
      "limit-exceeded",
      `The Stockwell transform takes an FFT of up to ${MAX_FFT} samples, not ${nFft}.`,
      { field: "nFft", facts: { limit: MAX_FFT } },
    );
  }
  checkChoice(window, ["mne", "classical"], "window");
  const stretch = checkPositive(width, "width") * (window === "mne" ? nFft / sfreq : 1);
  const [start, stop] = binsOf(options, sfreq, nFft);
  const bins = Array.from({ length: stop - start }, (_, i) => start + i);
  const deviations = bins.map((bin) => (stretch * nFft) / bin);
  const circle = new Float64Array(2 * nFft).map((_, i) =>
    (i % 2 ? Math.sin : Math.cos)((2 * Math.PI * (i >> 1)) / nFft),
  );
  return {
    freqs: bins.map((bin) => bin * (1 / (nFft * (1 / sfreq)))),
    reaches: deviations.map((deviation) => {
      const reach = Math.min(nFft, Math.ceil(EDGE_DEVIATIONS * deviation) - 1);
      return [reach, reach];
    }),
    bank: {
      bands: bins.length,
      filtersPerBand: 1,
      filtersOf: (band) => [stockwellFilter(bins[band], deviations[band], circle)],
      reach: nFft,
      period: nFft,
      outputs: resolveDecimation(options, samples),
      tolerance: toleranceOf(options),
    },
  };
}
