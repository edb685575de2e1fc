// The principal components of the scaled channels, and how many of them are real.
import { EpochalError, type Info, type Matrix } from "@epochal/core-spec";
import { singularValues } from "@epochal/core-spec/analysis";
import { badArgument, quoteList } from "@epochal/core-spec/plugin";

/** A variance under this share of the largest is the rounding error of float32. */
const ROUNDING = 1e-12;
/**
 * Rounding is coarser in data that had a large offset, or were stored as integers. It then shows as a sudden fall
 * by `gap`, to under `share` of the largest variance. A fall among the first few is that after a huge artefact.
 */
const COARSE = { gap: 100, share: 1e-6, firstFew: 3, firstPart: 0.2 };

export interface Principal {
  /** What each channel is divided by: the standard deviation of its type. */
  readonly scales: number[];
  /** Of the scaled channels, largest first, and only those that are not rounding error. */
  readonly variances: number[];
  readonly axes: Matrix;
}

function rankOf(variances: readonly number[]): number {
  const first = Math.max(COARSE.firstFew, COARSE.firstPart * variances.length);
  const rank = variances.findIndex((variance, i) => {
    const share = variance / variances[0];
    return (
      share < ROUNDING || (i >= first && share < COARSE.share && variance * COARSE.gap < variances[i - 1])
    );
  });
  return rank < 0 ? variances.length : rank;
}

export function principalAxes(covariance: Matrix, { chTypes }: Info): Principal {
  const scales = chTypes.map((type) => {
    const variances = covariance.flatMap((row, i) => (chTypes[i] === type ? row[i] : []));
    return Math.sqrt(variances.reduce((sum, variance) => sum + variance, 0) / variances.length);
  });
  const types = [...new Set(chTypes.filter((_, i) => !(scales[i] > 0)))];
  if (types.length > 0)
    throw new EpochalError("ica-flat", `All channels of the type ${quoteList(types)} are flat.`, {
      facts: { types },
    });
  const { values, left } = singularValues(
    covariance.map((row, i) => row.map((value, j) => value / (scales[i] * scales[j]))),
  );
  const rank = rankOf(values);
  return { scales, variances: values.slice(0, rank), axes: left.slice(0, rank) };
}

/** How many components to fit: the rank, a count, or the fewest that hold a share of the variance. */
export function componentCount(wanted: number | undefined, { variances }: Principal): number {
  const rank = variances.length;
  if (wanted === undefined) return rank;
  if (wanted > rank)
    throw badArgument(
      `The data have only ${rank} independent channels, too few for ${wanted} components.`,
      "nComponents",
    );
  if (wanted >= 1) return wanted;
  let missing = wanted * variances.reduce((sum, variance) => sum + variance, 0);
  let count = 0;
  while (count < rank && missing >= 0) missing -= variances[count++];
  return count;
}
