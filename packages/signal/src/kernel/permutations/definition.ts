/** The places of a map's points, and which of them touch. */
export interface PointGrid {
  /** Each point's cell, rising. Cells that no point has are padding. */
  readonly cells: Uint32Array;
  /** How many cells there are. No step from a point may lead outside them. */
  readonly size: number;
  /** The cells of one channel. */
  readonly plane: number;
  /** For each channel, what is added to a cell to reach each of its neighbours. */
  readonly steps: readonly (readonly number[])[];
}

/** Threshold-free cluster enhancement, over the thresholds `start + k * step`. */
export interface Enhancement {
  readonly start: number;
  readonly step: number;
  /** For each threshold, what a cluster above it earns for each unit of its extent. */
  readonly weights: Float64Array;
  /** A cluster's extent is its number of points to this power. */
  readonly ePower: number;
}

/** A permutation test of many points. */
export interface PermutationDefinition {
  /** For each observation, its value at each point. All are finite, and no point has the same in all. */
  readonly rows: readonly Float64Array[];
  /**
   * `signs` is the one-sample t, in which the observations of group 1 change their sign. `student` and `welch` are
   * the t of group 0 less group 1. `fisher` is F.
   */
  readonly statistic: "signs" | "student" | "welch" | "fisher";
  /** The observations in each group. `signs` does not use them. */
  readonly sizes: readonly number[];
  /** The degrees of freedom of the error. */
  readonly df: number;
  /** 1 looks at positive statistics, -1 at negative ones, and 0 at both. */
  readonly tail: -1 | 0 | 1;
  /** How points form clusters: beyond a threshold of 0 or more, or by TFCE. Without it, each stands alone. */
  readonly clusters?: { readonly grid: PointGrid; readonly threshold: number | Enhancement };
  /** The number of relabellings. */
  readonly count: number;
  /** Each observation's group in one relabelling. It may be called in any order, and more than once. */
  labelsOf(index: number): ArrayLike<number>;
}
