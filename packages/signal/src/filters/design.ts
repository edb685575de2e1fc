// Windowed-sinc filters. Each edge of the response is a low-pass of its own, as short as its width allows.

import { EpochalError, Rational } from "@epochal/core-spec";
import { takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, quote, toRate } from "@epochal/core-spec/plugin";
import { minimumPhase } from "./minimum-phase.js";
import {
  CREATE_FILTER,
  type CreateFilterOptions,
  type FilterBand,
  type FirWindow,
  type NotchBands,
} from "./options.js";

/** For each window: its cosine terms, and the taps that it needs for a slope as wide as the sampling rate. */
const WINDOWS: Record<FirWindow, { terms: number[]; lengthFactor: number }> = {
  hamming: { terms: [0.54, 0.46], lengthFactor: 3.3 },
  hann: { terms: [0.5, 0.5], lengthFactor: 3.1 },
  blackman: { terms: [0.42, 0.5, 0.08], lengthFactor: 5 },
};
/** A 0.01 Hz high-pass at 5000 Hz has 1.65 million. */
const MOST_TAPS = 8_000_000;

/** A band, in hertz, over which the gain goes from 1 to 0 or back. */
interface Slope {
  readonly low: number;
  readonly high: number;
  readonly falls: boolean;
}

export function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
}

function odd(length: number): number {
  return length + 1 - (length % 2);
}

function positive(value: number, field: string): number {
  if (Number.isFinite(value) && value > 0) return value;
  throw badArgument(`${quote(value)} is not a number of hertz above 0.`, field);
}

/** A low-pass with a gain of exactly 1 at 0 Hz. `cutoff` is a share of the Nyquist frequency. */
function lowPass(length: number, cutoff: number, terms: readonly number[]): Float64Array {
  const half = (length - 1) / 2;
  const taps = new Float64Array(length);
  for (let i = 0; i <= half; i++) {
    let window = 0;
    for (const [k, term] of terms.entries()) window += term * Math.cos((k * Math.PI * i) / half);
    taps[half - i] = taps[half + i] = window * sinc(cutoff * i);
  }
  const sum = taps.reduce((a, b) => a + b);
  return taps.map((tap) => tap / sum);
}

/** The taps for slopes in rising order. `narrowest` is the least width that was asked for. */
function tapsFor(
  slopes: readonly Slope[],
  narrowest: number,
  rate: number,
  window: FirWindow = "hamming",
): Float64Array {
  checkChoice(window, Object.keys(WINDOWS), "firWindow");
  const { terms, lengthFactor } = WINDOWS[window];
  const nyquist = rate / 2;
  for (const [i, { low, high }] of slopes.entries()) {
    const band = `The slope from ${Number(low.toPrecision(6))} to ${Number(high.toPrecision(6))} Hz`;
    if (low < 0 || high > nyquist)
      throw badArgument(`${band} must lie between 0 and the Nyquist frequency, ${nyquist} Hz.`);
    if (low >= high || low < slopes[i - 1]?.high)
      throw badArgument(`${band} runs into another. Make the transition bands narrower.`);
  }
  const lengths = slopes.map(({ low, high }) =>
    odd(Rational.fromBinary(lengthFactor / ((high / nyquist - low / nyquist) / 2)).round()),
  );
  const length = Math.max(odd(Math.ceil((lengthFactor / narrowest) * rate)), ...lengths);
  if (length > MOST_TAPS) {
    const message = `A slope of ${narrowest} Hz at ${rate} Hz takes ${length} taps, over the limit of ${MOST_TAPS}. Widen it.`;
    throw new EpochalError("limit-exceeded", message, {
      facts: { limit: MOST_TAPS },
      remedies: [{ goal: "lower the rate first", call: "resample" }],
    });
  }
  const taps = new Float64Array(length);
  if (!slopes[slopes.length - 1].falls) taps[length >> 1] = 1;
  for (const [i, { low, high, falls }] of slopes.entries()) {
    const part = lowPass(lengths[i], (low + high) / rate, terms);
    const offset = (length - part.length) / 2;
    for (let k = 0; k < part.length; k++) taps[offset + k] += falls ? part[k] : -part[k];
  }
  return taps;
}

/** The lower and the upper edge in hertz, checked. An open side is null. */
export function edgesOf(rate: number, options: FilterBand): [number | null, number | null] {
  const edge = (value: number | null | undefined, field: string): number | null => {
    if (value === null || value === undefined) return null;
    if (positive(value, field) < rate / 2) return value;
    throw badArgument(`${value} Hz must be below the Nyquist frequency, ${rate / 2} Hz.`, field);
  };
  const [lFreq, hFreq] = [
    edge(options.lFreq === 0 ? null : options.lFreq, "lFreq"),
    edge(options.hFreq, "hFreq"),
  ];
  if (lFreq === hFreq)
    throw badArgument("Give a lower edge, an upper edge, or two different frequencies for both.", "lFreq");
  return [lFreq, hFreq];
}

/** Symmetric taps for a band. */
export function bandTaps(rate: number, options: FilterBand): Float64Array {
  const [lFreq, hFreq] = edgesOf(rate, options);
  const widthAt = (frequency: number, room: number, field: "lTransBandwidth" | "hTransBandwidth"): number => {
    const width = options[field] ?? "auto";
    return positive(width === "auto" ? Math.min(Math.max(0.25 * frequency, 2), room) : width, field);
  };

  if (lFreq !== null && hFreq !== null && lFreq > hFreq) {
    const widths = [
      widthAt(hFreq, hFreq, "hTransBandwidth"),
      widthAt(lFreq, rate / 2 - lFreq, "lTransBandwidth"),
    ];
    // Slopes that overlap give way to each other, as in MNE.
    const [first, last] = [hFreq + widths[0], lFreq - widths[1]].sort((a, b) => a - b);
    if (first <= hFreq || last >= lFreq)
      throw badArgument(
        `${hFreq} to ${lFreq} Hz is too narrow for slopes of ${widths.join(" and ")} Hz.`,
        undefined,
        {
          goal: "narrow the slopes",
          option: "lTransBandwidth",
          step: "set lTransBandwidth and hTransBandwidth",
        },
        { goal: "take out a narrow band", call: "notchFilter" },
      );
    const slopes = [
      { low: hFreq, high: first, falls: true },
      { low: last, high: lFreq, falls: false },
    ];
    return tapsFor(slopes, Math.min(...widths), rate, options.firWindow);
  }
  const slopes: (Slope & { width: number })[] = [];
  if (lFreq !== null) {
    const width = widthAt(lFreq, lFreq, "lTransBandwidth");
    slopes.push({ low: lFreq - width, high: lFreq, falls: false, width });
  }
  if (hFreq !== null) {
    const width = widthAt(hFreq, rate / 2 - hFreq, "hTransBandwidth");
    slopes.push({ low: hFreq, high: hFreq + width, falls: true, width });
  }
  return tapsFor(slopes, Math.min(...slopes.map(({ width }) => width)), rate, options.firWindow);
}

/** Symmetric taps as they are, or made causal. */
export function inPhase(taps: Float64Array, phase: string = "zero"): Float64Array {
  return checkChoice(phase, ["zero", "minimum"], "phase") === "zero" ? taps : minimumPhase(taps);
}

/** The taps of the FIR filter that `filter` applies at a rate of `sfreq` hertz: MNE's default design. */
export function createFilter(options: CreateFilterOptions): Float64Array {
  options = takeOptions(options, CREATE_FILTER);
  return inPhase(bandTaps(toRate(options.sfreq).toNumber(), options), options.phase);
}

/** The falling and the rising slope of each notch. */
export function notchSlopes(rate: number, { freqs, notchWidths, transBandwidth = 1 }: NotchBands): Slope[][] {
  const centres = typeof freqs === "object" ? Array.from(freqs ?? []) : [freqs];
  const widths =
    typeof notchWidths === "object" ? notchWidths : centres.map((centre) => notchWidths ?? centre / 200);
  const high = centres.find((centre) => positive(centre, "freqs") >= rate / 2);
  if (high) throw badArgument(`A notch at ${high} Hz must be below the Nyquist frequency, ${rate / 2} Hz.`);
  if (centres.length === 0) throw badArgument("Give at least one frequency.", "freqs");
  if (widths.length !== centres.length || !widths.every((width) => width >= 0))
    throw badArgument("Give one width, or one for each frequency, from 0 Hz.", "notchWidths");
  const side = positive(transBandwidth, "transBandwidth") / 2;
  return centres.map((centre, i): Slope[] => {
    const [first, last] = [centre - widths[i] / 2, centre + widths[i] / 2];
    return [
      { low: first - side, high: first, falls: true },
      { low: last, high: last + side, falls: false },
    ];
  });
}

/** Symmetric taps for notches. */
export function notchTaps(rate: number, options: NotchBands): Float64Array {
  const slopes = notchSlopes(rate, options).flat();
  return tapsFor(
    slopes.sort((a, b) => a.low - b.low),
    (options.transBandwidth ?? 1) / 2,
    rate,
    options.firWindow,
  );
}
