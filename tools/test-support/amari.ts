import type { Matrix } from "@epochal/core-spec";
import { multiply } from "@epochal/core-spec/analysis";

/** Amari's error: 0 when each row and column of unmixing times mixing has one element, and 1 when all are alike. */
export function amariError(unmixing: Matrix, mixing: Matrix) {
  const sizes = multiply(unmixing, mixing).map((row) =>
    row.map((value) => Math.abs(value) / Math.hypot(...row)),
  );
  const spread = (row: number[]) => row.reduce((sum, value) => sum + value) / Math.max(...row) - 1;
  const n = sizes.length;
  return (
    sizes.reduce((sum, row, i) => sum + spread(row) + spread(sizes.map((other) => other[i])), 0) /
    (2 * n * (n - 1))
  );
}
