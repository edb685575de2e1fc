import type { Keys } from "@epochal/core-spec/diagnostics";
import { runSteps } from "@epochal/core-spec/diagnostics";
import { badArgument, quote } from "@epochal/core-spec/plugin";
import type { ComplexFilter } from "@epochal/signal/kernel";
import { resolveDecimation } from "../wavelets/decimation.js";
import { type Band, checkWaveletsFit, resolveBands, tooFewCycles } from "../wavelets/frequencies.js";
import { normalise } from "../wavelets/taps.js";
import { toleranceOf } from "../wavelets/tolerance.js";
import { type TransformOutput, WAVELET, type WaveletOptions, type Wavelets } from "../wavelets/transform.js";
import { dpssSteps, powerWeights, type Tapers } from "./dpss.js";

export interface MultitaperWaveletOptions extends WaveletOptions {
  /**
   * The window's length in seconds times the full width of its band in Hz, at least 2. It gives
   * floor(timeBandwidth - 1) tapers. The default is 4.
   */
  readonly timeBandwidth?: number | null;
}

export const MULTITAPER_WAVELET: Keys<MultitaperWaveletOptions> = { timeBandwidth: "nullable", ...WAVELET };

/** Dividing by the sample period, not multiplying by the rate, rounds as MNE does. */
function lengthOf({ frequency, cycles }: Band, sfreq: number): number {
  return Math.ceil(cycles / frequency / (1 / sfreq));
}

function removeMean(taps: Float64Array): void {
  for (const part of [0, 1]) {
    let sum = 0;
    for (let i = part; i < taps.length; i += 2) sum += taps[i];
    for (let i = part; i < taps.length; i += 2) taps[i] -= (2 * sum) / taps.length;
  }
}

/** A complex sinusoid whose phase is zero in the middle of the window. */
function carrierOf(band: Band, sfreq: number): Float64Array {
  const carrier = new Float64Array(2 * lengthOf(band, sfreq));
  for (let k = 0; 2 * k < carrier.length; k++) {
    const angle = Math.PI * ((2 * band.frequency * k) / sfreq - band.cycles);
    carrier[2 * k] = Math.cos(angle);
    carrier[2 * k + 1] = Math.sin(angle);
  }
  return carrier;
}

export async function multitaperWavelets(
  options: MultitaperWaveletOptions,
  sfreq: number,
  samples: number,
  output: TransformOutput,
): Promise<Wavelets> {
  const { freqs, nCycles = 7, zeroMean = true, useFft = true } = options;
  const timeBandwidth = options.timeBandwidth ?? 4;
  if (!(Number.isFinite(timeBandwidth) && timeBandwidth >= 2)) {
    throw badArgument(
      `A time-bandwidth product of ${quote(timeBandwidth)} gives no good taper. Use 2 or more.`,
      "timeBandwidth",
    );
  }
  const bands = resolveBands(freqs, nCycles, sfreq);
  checkWaveletsFit(bands, (band) => lengthOf(band, sfreq), samples, sfreq);
  const count = Math.floor(timeBandwidth - 1);
  const lengths = bands.map((band) => lengthOf(band, sfreq));
  const byLength = new Map<number, Tapers>();
  const tapers: Tapers[] = [];
  for (const [i, band] of bands.entries()) {
    if (lengths[i] <= timeBandwidth) {
      const fault = `has too few samples for a time-bandwidth product of ${timeBandwidth}`;
      throw tooFewCycles(band, fault, ((timeBandwidth + 1) * band.frequency) / sfreq);
    }
    const found =
      byLength.get(lengths[i]) ??
      (await runSteps(dpssSteps(lengths[i], timeBandwidth / 2, count, true), options.signal));
    byLength.set(lengths[i], found);
    tapers.push(found);
  }

  const filtersOf = (band: number): ComplexFilter[] => {
    const carrier = carrierOf(bands[band], sfreq);
    const weights =
      output === "complex" || output === "phase" ? [] : powerWeights(tapers[band].concentrations);
    return tapers[band].tapers.map((taper, k) => {
      const taps = carrier.map((value, i) => value * taper[i >> 1]);
      if (zeroMean) removeMean(taps);
      return { taps: normalise(taps, weights[k]), centre: (taper.length - 1) >> 1 };
    });
  };
  const weights = new Float64Array(count * bands.length).map((_, i) =>
    Math.sqrt(tapers[i % bands.length].concentrations[Math.floor(i / bands.length)]),
  );
  return {
    freqs: bands.map((band) => band.frequency),
    reaches: lengths.map((length) => [length >> 1, (length - 1) >> 1]),
    weights: { data: weights, shape: [count, bands.length] },
    bank: {
      bands: bands.length,
      filtersPerBand: count,
      filtersOf,
      reach: lengths.reduce((a, b) => Math.max(a, b)) >> 1,
      outputs: resolveDecimation(options, samples),
      direct: !useFft,
      tolerance: toleranceOf(options),
    },
  };
}
