import type { Input, Neighbours, RationalLike } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import type { CompareConditionsOptions } from "@epochal/stats";
import type { ComputeTfrOptions } from "../analyses/tfr.js";
import { INPUT, type InputOptions } from "../files/options.js";
import type { Job } from "../options/steps.js";
import { EPOCHING, type EpochingOptions, MNE_EPOCHING } from "../preparing/options.js";

/** The options that go to `compareConditions` as they are. */
const TEST = {
  statistic: true,
  tail: true,
  correction: true,
  threshold: true,
  nPermutations: true,
  seed: true,
  alpha: true,
  clusterAxes: true,
  includeEdges: true,
  threads: true,
} as const;

export const TEST_KEYS = Object.keys(TEST) as (keyof typeof TEST)[];

/** The settings of the test are those of `compareConditions`, and those of power are those of `computeTfr`. */
export interface CompareOptions
  extends InputOptions,
    EpochingOptions,
    Pick<CompareConditionsOptions, keyof typeof TEST>,
    Pick<ComputeTfrOptions, "nCycles" | "tolerance" | "tfrBaseline" | "mode"> {
  /**
   * Among trials, each is a tag or a query on the metadata. Among averages, it is a comment, a position from 0, or a
   * tag of the events that were averaged. Without it, all of each source is tested against 0.
   */
  readonly conditions?: readonly (string | number)[];
  /** The group of each source. The groups are then compared, in one condition or in the difference of two. */
  readonly groups?: readonly string[];
  /** Hertz. With them, Morlet power is tested, and not the signal. */
  readonly freqs?: ArrayLike<number>;
  /** Keeps every nth time. */
  readonly decim?: number;
  /** The times to test, in seconds. Null is the edge of the data. */
  readonly window?: readonly [RationalLike | null, RationalLike | null];
  /** The frequencies to test, in hertz. */
  readonly band?: readonly [number | null, number | null];
  /** A list of neighbours for each channel, or a JSON file of those. The default comes from the positions. */
  readonly neighbours?: Neighbours | Input;
}

export const COMPARE: Declared<CompareOptions> = {
  of: "compare",
  keys: {
    conditions: true,
    groups: true,
    freqs: true,
    nCycles: true,
    tolerance: true,
    decim: true,
    tfrBaseline: true,
    mode: true,
    window: true,
    band: true,
    neighbours: true,
    ...TEST,
    ...EPOCHING,
    ...INPUT,
  },
  mne: { ...MNE_EPOCHING, adjacency: { use: "neighbours" }, statFun: { use: "statistic" } },
};

export type Options = Job<CompareOptions>;
