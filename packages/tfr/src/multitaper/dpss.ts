import { EpochalError } from "@epochal/core-spec";
import { type Declared, finishSteps, type Steps, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, describeBytes, quote } from "@epochal/core-spec/plugin";
import { checkWhole } from "../arguments.js";
import { leadingEigenvectors } from "./tridiagonal.js";

const MAX_BYTES = 2 ** 29;

/** Discrete prolate spheroidal sequences, the most concentrated first. */
export interface Tapers {
  readonly tapers: readonly Float64Array[];
  /** The share of each taper's energy that lies within the band. */
  readonly concentrations: readonly number[];
}

const DPSS_WINDOWS: Declared<{ readonly periodic?: boolean }> = {
  of: "dpssWindows",
  keys: { periodic: true },
  mne: {
    sym: { same: [true], use: "periodic", note: "It is the opposite." },
    norm: { same: [2], note: "Each taper has an energy of 1." },
    lowBias: {
      same: [false],
      note: "All the tapers are returned. Choose among them by their concentrations.",
    },
  },
};

/** SciPy's signs: an even taper has a positive sum, and an odd one starts with a positive lobe. */
function orient(taper: Float64Array, rank: number): void {
  const threshold = Math.max(1e-7, 1 / taper.length);
  const lead =
    rank % 2 === 0
      ? taper.reduce((a, b) => a + b)
      : (taper.find((value) => value * value > threshold) ?? taper[0]);
  if (lead < 0) for (let i = 0; i < taper.length; i++) taper[i] = -taper[i];
}

/** A taper is an eigenvector of the sinc matrix, so one row of the product gives its eigenvalue. */
function concentrationOf(taper: Float64Array, sinc: Float64Array): number {
  let peak = 0;
  for (let i = 1; i < taper.length; i++) if (Math.abs(taper[i]) > Math.abs(taper[peak])) peak = i;
  let sum = 0;
  for (let i = 0; i < taper.length; i++) sum += sinc[Math.abs(i - peak)] * taper[i];
  return Math.min(1, sum / taper[peak]);
}

/**
 * The first `count` Slepian tapers of `length` samples for a time-half-bandwidth product NW, as
 * `scipy.signal.windows.dpss` gives them, each with an energy of 1. With `periodic`, which spectral
 * analysis uses, they are those of one more sample without their last.
 */
export function dpssWindows(
  length: number,
  halfBandwidth: number,
  count: number,
  options: { readonly periodic?: boolean } = {},
): Tapers {
  const { periodic = false } = takeOptions(options, DPSS_WINDOWS);
  return finishSteps(dpssSteps(length, halfBandwidth, count, periodic));
}

/** The work of {@link dpssWindows}, which takes seconds for a whole recording. */
export function* dpssSteps(
  length: number,
  halfBandwidth: number,
  count: number,
  periodic: boolean,
): Steps<Tapers> {
  checkWhole(length, 2, "length");
  if (checkWhole(count, 1, "count") > length)
    throw badArgument(`There are only ${length} tapers of ${length} samples.`, "count");
  if (!(halfBandwidth > 0 && halfBandwidth < length / 2)) {
    throw badArgument(
      `Give a number above 0 and below half of the ${length} samples, not ${quote(halfBandwidth)}.`,
      "halfBandwidth",
    );
  }
  if (8 * count * length > MAX_BYTES) {
    throw new EpochalError(
      "too-large",
      `${count} tapers of ${length} samples would take ${describeBytes(8 * count * length)}. Use a narrower bandwidth or a shorter signal.`,
      {
        facts: { bytes: 8 * count * length, limit: MAX_BYTES },
        remedies: [{ goal: "use Welch's method", call: "psdWelch" }],
      },
    );
  }
  // Slepian's tridiagonal matrix has the same eigenvectors as the sinc matrix, and eigenvalues 1 or more apart.
  const size = periodic ? length + 1 : length;
  const band = (2 * Math.PI * halfBandwidth) / size;
  const cosine = Math.cos(band);
  const diagonal = new Float64Array(size).map((_, i) => ((size - 1 - 2 * i) / 2) ** 2 * cosine);
  const offDiagonal = new Float64Array(size + 1).map((_, i) => (i * (size - i)) / 2);
  const sinc = new Float64Array(size).map(
    (_, lag) => (lag === 0 ? band : Math.sin(band * lag) / lag) / Math.PI,
  );
  const tapers = yield* leadingEigenvectors({ diagonal, offDiagonal }, count, 1);
  const concentrations: number[] = [];
  for (const [rank, taper] of tapers.entries()) {
    orient(taper, rank);
    concentrations.push(concentrationOf(taper, sinc));
    yield;
  }
  return {
    tapers: tapers.map((taper) => taper.subarray(0, length)),
    concentrations,
  };
}

/** The factors for tapers whose powers are then added: by concentration, and doubled for a one-sided result. */
export function powerWeights(concentrations: readonly number[]): number[] {
  const total = concentrations.reduce((a, b) => a + b);
  return concentrations.map((concentration) => Math.sqrt((2 * concentration) / total));
}
