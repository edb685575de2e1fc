import type { Picks, TaskOptions } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, quote } from "@epochal/core-spec/plugin";
import type { KernelOptions } from "@epochal/signal/kernel";

export interface FitIcaOptions extends TaskOptions, Pick<KernelOptions, "threads"> {
  /** `picard` (the default) keeps the sources uncorrelated. `infomax` is extended Infomax, which does not. */
  readonly method?: "picard" | "infomax";
  /** A count, or under 1 the share of the variance to decompose. The default is the rank of the data. */
  readonly nComponents?: number;
  /** The default is the good data channels. */
  readonly picks?: Picks;
  /** Chooses the first guess. The default is 0. */
  readonly seed?: number;
  /** The most iterations. The default, `auto`, is 500. */
  readonly maxIter?: number | "auto";
  /** The fit has converged when no element of the gradient is larger. The default is 1e-7. */
  readonly tol?: number;
  /** Fits every n-th sample. The default, `auto`, takes about 500,000 at most, or more for over 158 channels. */
  readonly decim?: number | "auto";
  /** Leaves out a recording's spans whose descriptions start with `bad`. The default is true. */
  readonly rejectByAnnotation?: boolean;
  /**
   * Adds copies of the samples from 20 ms before to 10 ms after the start of each `saccade` annotation, as this share
   * of the data, so that the spike potential gets a component (Dimigen 2020). Try 0.5. The default is 0.
   */
  readonly saccadeWeight?: number;
}

const MOST_SACCADE_WEIGHT = 10;
const CROP = { note: "Crop the data first." };
const MARK = { note: "Mark the spans as bad, or drop the epochs, first." };

export const FIT_ICA: Declared<FitIcaOptions> = {
  of: "fitIca",
  keys: {
    method: true,
    nComponents: true,
    picks: true,
    seed: true,
    maxIter: true,
    tol: true,
    decim: true,
    rejectByAnnotation: true,
    saccadeWeight: true,
    threads: true,
  },
  mne: {
    randomState: { use: "seed" },
    rng: { use: "seed" },
    noiseCov: { note: "Each type of channel is scaled by its standard deviation." },
    fitParams: { note: "Picard is always orthogonal, and Infomax is always extended." },
    allowRefMeg: { same: [false], use: "picks" },
    start: CROP,
    stop: CROP,
    reject: MARK,
    flat: MARK,
    tstep: { same: [2] },
  },
};

export function checkFitOptions(options: FitIcaOptions): void {
  checkChoice(options.method ?? "picard", ["picard", "infomax"], "method");
  const check = (field: keyof FitIcaOptions, wanted: string, holds: (value: number) => boolean): void => {
    const value = options[field];
    if (value !== undefined && !(typeof value === "number" && holds(value)))
      throw badArgument(`Give ${wanted}, not ${quote(value)}.`, field);
  };
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= 1;
  check(
    "nComponents",
    "a whole number from 1, or a share between 0 and 1",
    (n) => isCount(n) || (n > 0 && n < 1),
  );
  for (const field of ["maxIter", "decim"] as const) {
    if (options[field] !== "auto") check(field, "a whole number from 1", isCount);
  }
  check("tol", "a number above 0", (tol) => tol > 0);
  check(
    "saccadeWeight",
    `a number from 0 to ${MOST_SACCADE_WEIGHT}`,
    (weight) => weight >= 0 && weight <= MOST_SACCADE_WEIGHT,
  );
}
