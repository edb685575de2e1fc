// The parts of a test's result.
import type { Declared } from "../../diagnostics/options/declared.js";
import type { JsonObject } from "../values/json.js";

/** An axis of a test's maps. */
export type MapAxis = "channel" | "frequency" | "time";

/** An entry for each point, the last axis fastest. Null stands for no value. */
export type PointMap = readonly (number | null)[];

export interface ComparedCondition<Values = PointMap> {
  readonly name: string;
  /** How many trials or subjects it has. */
  readonly count: number;
  /** Their mean, in the unit of the data. */
  readonly mean: Values;
  readonly unknownFields?: JsonObject;
}

export interface ClusterInit {
  /** The corrected p-value. Where each point has its own, the smallest of them. */
  readonly p: number;
  /** The signed sum of the statistic over its points. */
  readonly mass: number;
  /** Its places in a map. */
  readonly points: readonly number[];
  readonly unknownFields?: JsonObject;
}

/** Points that touch, and whose statistics have one sign. Its extent describes it, and was not tested. */
export interface Cluster extends ClusterInit {
  /** Its first and last time in seconds, or null without a time axis. */
  readonly tmin: number | null;
  readonly tmax: number | null;
  /** Its lowest and highest frequency in hertz, or null without a frequency axis. */
  readonly fmin: number | null;
  readonly fmax: number | null;
  readonly chNames: readonly string[];
}

/** Threshold-free cluster enhancement sums over the thresholds `start`, `start + step` and so on. */
export interface Tfce {
  readonly start: number;
  readonly step: number;
  /** The powers of a threshold's height, and of a cluster's extent. */
  readonly hPower: number;
  readonly ePower: number;
  readonly unknownFields?: JsonObject;
}

/** For each channel, by name, those that it touches. */
export type Neighbours = Readonly<Record<string, readonly string[]>>;

/** How a test was done. */
export interface TestSettings {
  readonly design: "one_sample" | "paired" | "independent";
  /** Whether the observations are single trials or averages. */
  readonly observations: "trials" | "subjects";
  /** A t is that of the first condition less the second. */
  readonly statistic: "t" | "welch" | "f";
  /** The degrees of freedom: one for t, two for F. Welch's t has at most so many. */
  readonly df: readonly number[];
  /** 1 or -1 for one direction, and 0 for both. */
  readonly tail: -1 | 0 | 1;
  readonly correction: "cluster" | "tfce" | "max" | "fdr";
  /** For `cluster`, the size of statistic that a point must pass. */
  readonly threshold: number | null;
  readonly tfce: Tfce | null;
  /** The level at which a difference is claimed. */
  readonly alpha: number;
  /** The relabellings that were used, the observed one included. It is 0 for `fdr`. */
  readonly nPermutations: number;
  /** Whether those are all that there are. */
  readonly exact: boolean;
  /** The least p-value that they can give. */
  readonly smallestP: number;
  readonly seed: number;
  /** The axes along which points touch. */
  readonly clusterAxes: readonly MapAxis[];
  readonly neighbours: Neighbours;
  /** Whether points were left out because edge effects reach them. */
  readonly edgesLeftOut: boolean;
  readonly unknownFields?: JsonObject;
}

export const CONDITION: Declared<ComparedCondition<ArrayLike<number | null>>> = {
  of: "a condition",
  keys: { name: true, count: true, mean: true, unknownFields: true },
};

export const CLUSTER: Declared<ClusterInit> = {
  of: "a cluster",
  keys: { p: true, mass: true, points: true, unknownFields: true },
  derived: ["tmin", "tmax", "fmin", "fmax", "chNames"],
};

export const SETTINGS: Declared<TestSettings> = {
  of: "the settings",
  keys: {
    design: true,
    observations: true,
    statistic: true,
    df: true,
    tail: true,
    correction: true,
    threshold: "nullable",
    tfce: "nullable",
    alpha: true,
    nPermutations: true,
    exact: true,
    smallestP: true,
    seed: true,
    clusterAxes: true,
    neighbours: true,
    edgesLeftOut: true,
    unknownFields: true,
  },
};
