import type { ComplexFilter } from "@epochal/signal/kernel";
import { resolveDecimation } from "../wavelets/decimation.js";
import { type Band, checkWaveletsFit, resolveBands, tooFewCycles } from "../wavelets/frequencies.js";
import { mirror, normalise } from "../wavelets/taps.js";
import { toleranceOf } from "../wavelets/tolerance.js";
import type { WaveletOptions, Wavelets } from "../wavelets/transform.js";

/** The Gaussian is cut off this many standard deviations from its centre. */
const DEVIATIONS = 5;

function deviationOf({ frequency, cycles }: Band): number {
  return cycles / (2 * Math.PI * frequency);
}

/** Dividing by the sample period, not multiplying by the rate, rounds as MNE does. */
function reachOf(band: Band, sfreq: number): number {
  return Math.ceil((DEVIATIONS * deviationOf(band)) / (1 / sfreq)) - 1;
}

function morletWavelet(band: Band, sfreq: number, zeroMean: boolean): ComplexFilter {
  const centre = reachOf(band, sfreq);
  const deviation = deviationOf(band);
  // The Gaussian's spectrum at the wavelet's frequency is what a constant would leak.
  const offset = zeroMean ? Math.exp(-(band.cycles ** 2) / 2) : 0;
  const taps = new Float64Array(2 * (2 * centre + 1));
  for (let k = 0; k <= centre; k++) {
    const envelope = Math.exp(-((k / sfreq / deviation) ** 2) / 2);
    const angle = (2 * Math.PI * band.frequency * k) / sfreq;
    taps[2 * (centre + k)] = (Math.cos(angle) - offset) * envelope;
    taps[2 * (centre + k) + 1] = Math.sin(angle) * envelope;
  }
  return { taps: normalise(mirror(taps)), centre };
}

export function morletWavelets(options: WaveletOptions, sfreq: number, samples: number): Wavelets {
  const { freqs, nCycles = 7, zeroMean = true, useFft = true } = options;
  const bands = resolveBands(freqs, nCycles, sfreq);
  checkWaveletsFit(bands, (band) => 2 * reachOf(band, sfreq) + 1, samples, sfreq);
  const reaches = bands.map((band) => reachOf(band, sfreq));
  // A wavelet of one sample passes every frequency alike.
  const flat = bands.find((_, i) => reaches[i] < 1);
  if (flat)
    throw tooFewCycles(flat, "is a single sample", (4 * Math.PI * flat.frequency) / (DEVIATIONS * sfreq));
  return {
    freqs: bands.map((band) => band.frequency),
    reaches: reaches.map((reach) => [reach, reach]),
    bank: {
      bands: bands.length,
      filtersPerBand: 1,
      filtersOf: (band) => [morletWavelet(bands[band], sfreq, zeroMean)],
      reach: reaches.reduce((a, b) => Math.max(a, b)),
      outputs: resolveDecimation(options, samples),
      direct: !useFft,
      tolerance: toleranceOf(options),
    },
  };
}
