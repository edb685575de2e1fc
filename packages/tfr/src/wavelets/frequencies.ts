import { EpochalError } from "@epochal/core-spec";
import { badArgument, counted, quote } from "@epochal/core-spec/plugin";
import { figure } from "../arguments.js";

/** The cycles of each wavelet: one number for all, one for each frequency, or a function of the frequency. */
export type Cycles = number | ArrayLike<number> | ((frequency: number) => number);

/** One frequency of a transform, in Hz, with its number of cycles. */
export interface Band {
  readonly frequency: number;
  readonly cycles: number;
}

export function resolveBands(freqs: ArrayLike<number>, nCycles: Cycles, sfreq: number): Band[] {
  if (typeof freqs !== "object" || !(freqs?.length > 0)) {
    throw badArgument("Give a list of at least one frequency, in Hz.", "freqs");
  }
  const list = typeof nCycles === "object" && nCycles !== null ? Array.from(nCycles) : undefined;
  if (list && list.length !== freqs.length) {
    const given = `${counted(list.length, "number")} of cycles for ${counted(freqs.length, "frequency", "frequencies")}`;
    throw badArgument(`The list has ${given}. Give one for each, or a single number.`, "nCycles");
  }
  return Array.from(freqs, (frequency, i) => {
    if (typeof frequency !== "number" || !(frequency > 0 && frequency <= sfreq / 2)) {
      throw badArgument(
        `There is no wavelet for ${quote(frequency)} Hz. Use frequencies above 0 and up to ` +
          `${figure(sfreq / 2, Math.floor)} Hz, half the sampling rate.`,
        "freqs",
      );
    }
    const cycles = typeof nCycles === "function" ? nCycles(frequency) : list ? list[i] : nCycles;
    if (typeof cycles !== "number" || !(cycles > 0 && Number.isFinite(cycles))) {
      throw badArgument(
        `The cycles at ${figure(frequency)} Hz must be above 0, not ${quote(cycles)}.`,
        "nCycles",
      );
    }
    return { frequency, cycles };
  });
}

/**
 * Refuses wavelets that are longer than the signal, as no value would be free of its edges. `lengthOf` gives
 * a wavelet's samples, which grow with cycles over frequency.
 */
export function checkWaveletsFit(
  bands: readonly Band[],
  lengthOf: (band: Band) => number,
  samples: number,
  sfreq: number,
): void {
  const longest = bands.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
  const length = lengthOf(longest);
  if (length <= samples) return;
  const { frequency, cycles } = longest;
  // A length is rounded up to whole samples on each side, so the advice leaves two to spare.
  const shrink = Math.max(samples - 2, 0.5) / (length + 1);
  const lowest = frequency / shrink;
  const higher = lowest <= sfreq / 2 ? ` or these cycles from ${figure(lowest, Math.ceil)} Hz up,` : "";
  throw new EpochalError(
    "wavelet-too-long",
    `The wavelet for ${figure(frequency)} Hz with ${figure(cycles)} cycles lasts ${figure(length / sfreq)} s, ` +
      `longer than the signal's ${figure(samples / sfreq)} s. Use at most ${figure(cycles * shrink, Math.floor)} ` +
      `cycles there,${higher} or a signal of at least ${figure(length / sfreq, Math.ceil)} s.`,
    { facts: { frequency, cycles, waveletSamples: length, signalSamples: samples } },
  );
}

/** The error for a window that is too short, with a number of cycles that is `enough`. */
export function tooFewCycles({ frequency, cycles }: Band, fault: string, enough: number): EpochalError {
  return badArgument(
    `The window for ${figure(frequency)} Hz with ${figure(cycles)} cycles ${fault}. ` +
      `Use at least ${figure(enough, Math.ceil)} cycles there.`,
    "nCycles",
  );
}
