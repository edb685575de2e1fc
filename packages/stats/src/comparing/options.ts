import type {
  FrequencyWindow,
  MapAxis,
  Neighbours,
  Picks,
  TestSettings,
  Tfce,
  TimeWindow,
} from "@epochal/core-spec";
import { type Declared, type Taken, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, quote } from "@epochal/core-spec/plugin";
import type { KernelOptions } from "@epochal/signal/kernel";

const MOST_PERMUTATIONS = 1_000_000;

/** The defaults are 0, 0.2, 2 and 0.5. */
export type TfceOptions = Partial<Omit<Tfce, "unknownFields">>;

export interface CompareConditionsOptions
  extends Pick<TimeWindow, "tmin" | "tmax">,
    FrequencyWindow,
    Omit<KernelOptions, "dtype"> {
  /** A name for each condition. The default is what the data call themselves. */
  readonly names?: readonly string[];
  /** What messages call each value, such as the name of its file: those of the first condition, then those of the next. */
  readonly inputNames?: readonly string[];
  /**
   * Whether the conditions hold the same subjects, or pairs of trials, in the same order. Lists of averages of one
   * length must say. Otherwise the default is false.
   */
  readonly paired?: boolean;
  /** The default is `t` for one or two conditions, and `f` for more. `welch` allows groups to differ in variance. */
  readonly statistic?: TestSettings["statistic"];
  /** 1 tests whether the first condition is the larger, and -1 the smaller. The default, 0, tests both. */
  readonly tail?: -1 | 0 | 1;
  /**
   * How the many points are allowed for: by the mass of a `cluster` (the default), by `tfce`, by the `max`imum of the
   * statistic, or by the false discovery rate (`fdr`), which uses the t or F distribution and no permutations.
   */
  readonly correction?: TestSettings["correction"];
  /**
   * The statistic that a point must pass to be in a cluster. The default is the one for p = 0.05. As in MNE, the
   * settings of TFCE here choose that correction, and so does `"tfce"`.
   */
  readonly threshold?: number | "tfce" | TfceOptions;
  /** The relabellings, the observed one included. If there are no more than this, all are used. The default is 1024. */
  readonly nPermutations?: number | "all";
  /** The default is 0. */
  readonly seed?: number;
  /** The level at which a difference is claimed. The default is 0.05. */
  readonly alpha?: number;
  /** The axes along which points join. The default is all that the data have. */
  readonly clusterAxes?: readonly MapAxis[];
  /** The default is that of `findNeighbours`, for the tested channels. A link need only be given one way. */
  readonly neighbours?: Neighbours;
  /** The default is the data channels. One that is bad in any input is left out, unless it is named here. */
  readonly picks?: Picks;
  /** True also tests the times of a TFR that edge effects reach. The default is false. */
  readonly includeEdges?: boolean;
}

export const COMPARE_CONDITIONS: Declared<CompareConditionsOptions> = {
  of: "compareConditions",
  keys: {
    names: true,
    inputNames: true,
    paired: true,
    statistic: true,
    tail: true,
    correction: true,
    threshold: true,
    nPermutations: true,
    seed: true,
    alpha: true,
    clusterAxes: true,
    neighbours: true,
    picks: true,
    includeEdges: true,
    tmin: "nullable",
    tmax: "nullable",
    fmin: "nullable",
    fmax: "nullable",
    threads: true,
  },
  mne: {
    adjacency: { use: "neighbours" },
    statFun: { use: "statistic" },
    equalVar: { same: [true], use: "statistic" },
    rng: { use: "seed" },
    exclude: { use: "picks", note: "Choose the channels and the windows to test." },
    spatialExclude: { use: "picks" },
    maxStep: { same: [1], note: "A point touches only the next time and the next frequency." },
    stepDownP: { same: [0], note: "There is no step-down procedure." },
    tPower: { same: [1], note: "A cluster's mass is the plain sum of the statistic." },
    outType: { same: ["indices"], note: "Call mask on the result." },
  },
};

const TFCE: Declared<TfceOptions> = {
  of: "TFCE",
  keys: { start: true, step: true, hPower: true, ePower: true },
};

export type Options = Taken<CompareConditionsOptions>;

/** The options that can be judged without the data. A threshold of null is the default, or has no use. */
export type Plan = Pick<TestSettings, "correction" | "threshold" | "tfce" | "alpha" | "seed"> & {
  readonly nPermutations: number;
};

/** As in MNE, the thresholds of a test of the lower tail may be negative. */
function sizeOf(value: number, what: string, { tail }: Options): number {
  if (Number.isFinite(value) && (value >= 0 || tail === -1)) return Math.abs(value);
  throw badArgument(`${what} is a number from 0, not ${quote(value)}.`, "threshold");
}

function tfceOf(given: TfceOptions, options: Options): Tfce {
  const { start = 0, step = 0.2, hPower = 2, ePower = 0.5 } = takeOptions(given, TFCE, options);
  if (step === 0) throw badArgument("The step of TFCE must be above 0.", "threshold");
  return {
    start: sizeOf(start, "The start of TFCE", options),
    step: sizeOf(step, "The step of TFCE", options),
    hPower: sizeOf(hPower, "A power of TFCE", { ...options, tail: 0 }),
    ePower: sizeOf(ePower, "A power of TFCE", { ...options, tail: 0 }),
  };
}

export function planOf(options: Options): Plan {
  const { threshold, nPermutations = 1024, alpha = 0.05, seed = 0 } = options;
  const isTfce = threshold === "tfce" || typeof threshold === "object";
  const { correction = isTfce ? "tfce" : "cluster" } = options;
  checkChoice(correction, ["cluster", "tfce", "max", "fdr"], "correction");
  if (threshold !== undefined && correction !== (isTfce ? "tfce" : "cluster"))
    throw badArgument(`The correction ${quote(correction)} has no use for this threshold.`, "threshold");
  for (const key of correction === "fdr" ? (["nPermutations", "seed"] as const) : []) {
    if (options[key] !== undefined) throw badArgument("The false discovery rate uses no permutations.", key);
  }
  const count = nPermutations === "all" ? MOST_PERMUTATIONS : nPermutations;
  if (!(Number.isInteger(count) && count >= 2 && count <= MOST_PERMUTATIONS))
    throw badArgument(
      `Give a whole number from 2 to ${MOST_PERMUTATIONS}, not ${quote(count)}.`,
      "nPermutations",
    );
  if (!(alpha > 0 && alpha < 1))
    throw badArgument(`A level lies between 0 and 1, not ${quote(alpha)}.`, "alpha");
  if (!Number.isSafeInteger(seed)) throw badArgument(`A seed is a whole number, not ${quote(seed)}.`, "seed");
  return {
    correction,
    threshold: threshold === undefined || isTfce ? null : sizeOf(threshold, "A threshold", options),
    tfce: correction === "tfce" ? tfceOf(typeof threshold === "object" ? threshold : {}, options) : null,
    nPermutations: count,
    alpha,
    seed,
  };
}
