import { checkpoint } from "@epochal/core-spec/diagnostics";
import { dotOf, type Triangle } from "./triangle.js";

/** A column of which the earlier ones leave less than this share of its square counts as their sum. */
const COLLINEAR = 1e-10;
const ROWS_BETWEEN_PAUSES = 256;

/** Solves four rows against the finished rows above them, each of which is then read only once. */
function forwardFour(lower: Triangle, first: number): void {
  const [a, b, c, d] = lower.slice(first, first + 4);
  for (let j = 0; j < first; j++) {
    const row = lower[j];
    let sa = a[j];
    let sb = b[j];
    let sc = c[j];
    let sd = d[j];
    for (let k = 0; k < j; k++) {
      const value = row[k];
      sa -= value * a[k];
      sb -= value * b[k];
      sc -= value * c[k];
      sd -= value * d[k];
    }
    a[j] = sa / row[j];
    b[j] = sb / row[j];
    c[j] = sc / row[j];
    d[j] = sd / row[j];
  }
}

/** Turns the lower triangle of X'X into its Cholesky factor. It stops at a column that is a sum of earlier ones, and gives that. */
export async function factorise(lower: Triangle, signal?: AbortSignal): Promise<number | undefined> {
  let solved = 0;
  for (const [i, row] of lower.entries()) {
    if (i % ROWS_BETWEEN_PAUSES === ROWS_BETWEEN_PAUSES - 1) {
      await checkpoint(signal);
    }
    if (i % 4 === 0) {
      solved = i + 4 <= lower.length ? i : 0;
      if (solved > 0) forwardFour(lower, i);
    }
    for (let j = solved; j < i; j++) row[j] = (row[j] - dotOf(lower[j], row, j)) / lower[j][j];
    const rest = row[i] - dotOf(row, row, i);
    if (!(rest > COLLINEAR * row[i])) return i;
    row[i] = Math.sqrt(rest);
  }
  return undefined;
}
