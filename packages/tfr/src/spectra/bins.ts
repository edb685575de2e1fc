import type { FrequencyWindow, NdArray, Range } from "@epochal/core-spec";
import { badArgument, quote } from "@epochal/core-spec/plugin";
import { figure } from "../arguments.js";

/** A spectrum of a bare array: its leading axes, then frequencies. */
export interface SpectrumArray extends NdArray {
  /** In Hz. */
  readonly freqs: readonly number[];
}

/** MNE's spectra can also be complex. */
export const MNE_SPECTRUM = { output: { same: ["power"], note: "A spectrum holds power only." } };

export interface Bins {
  readonly range: Range;
  readonly freqs: number[];
  /** 1 for a bin that stands for its mirror image too, and 1/2 for those at 0 Hz and Nyquist, which have none. */
  readonly shares: Float64Array;
}

/** The bins of a real FFT, `spacing` Hz apart, that lie within the limits. */
export function selectBins(window: FrequencyWindow, nFft: number, spacing: number): Bins {
  const last = Math.floor(nFft / 2);
  const [fmin, fmax] = [window.fmin ?? 0, window.fmax ?? Number.POSITIVE_INFINITY];
  const bins = Array.from({ length: last + 1 }, (_, k) => k).filter(
    (k) => k * spacing >= fmin && k * spacing <= fmax,
  );
  if (bins.length === 0) {
    throw badArgument(
      `No frequency lies from ${quote(fmin)} Hz ${window.fmax === fmax ? `to ${quote(fmax)} Hz` : "up"}. The spectrum runs from 0 to ${figure(last * spacing)} Hz in steps of ${figure(spacing)} Hz.`,
    );
  }
  return {
    range: { start: bins[0], stop: bins[0] + bins.length },
    freqs: bins.map((k) => k * spacing),
    shares: Float64Array.from(bins, (k) => (k === 0 || 2 * k === nFft ? 0.5 : 1)),
  };
}
