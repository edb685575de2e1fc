// The lower triangle L of X'X = L L', which both kinds of regression solve with, and what it says of the design.
import { EpochalError, type NoticeOptions } from "@epochal/core-spec";
import { quote, quoteList } from "@epochal/core-spec/plugin";

/** With columns of length 1, a smallest eigenvalue below this is that of two terms with a correlation above 0.998. */
const NEARLY_COLLINEAR = 2e-3;

/** Row `i` has `i + 1` numbers. */
export type Triangle = readonly Float64Array[];

export function triangleOf(size: number): Triangle {
  return Array.from({ length: size }, (_, i) => new Float64Array(i + 1));
}

/** The sum of the products of the first `count` numbers. */
export function dotOf(a: Float64Array, b: Float64Array, count: number): number {
  let [s0, s1, s2, s3, i] = [0, 0, 0, 0, 0];
  for (; i + 3 < count; i += 4) {
    s0 += a[i] * b[i];
    s1 += a[i + 1] * b[i + 1];
    s2 += a[i + 2] * b[i + 2];
    s3 += a[i + 3] * b[i + 3];
  }
  for (; i < count; i++) s0 += a[i] * b[i];
  return s0 + s1 + s2 + s3;
}

/** Replaces the first `count` numbers of `b` by the x of L x = b. */
export function forward(lower: Triangle, b: Float64Array, count = b.length): Float64Array {
  for (let i = 0; i < count; i++) b[i] = (b[i] - dotOf(lower[i], b, i)) / lower[i][i];
  return b;
}

/** Replaces `b` by the x of L' x = b. */
export function backward(lower: Triangle, b: Float64Array): Float64Array {
  for (let i = b.length - 1; i >= 0; i--) {
    const row = lower[i];
    const x = b[i] / row[i];
    b[i] = x;
    for (let k = 0; k < i; k++) b[k] -= x * row[k];
  }
  return b;
}

function lengthOf(row: Float64Array, count = row.length): number {
  return Math.sqrt(dotOf(row, row, count));
}

/** The error for a column that is a weighted sum of those before it. It names the terms in that sum. */
export function collinear(
  lower: Triangle,
  column: number,
  termOf: (column: number) => string,
  cause: string,
): EpochalError {
  const own = lengthOf(lower[column], column);
  const weights = backward(lower, lower[column].slice(0, column));
  const involved = [...weights.keys()].filter((i) => Math.abs(weights[i]) * lengthOf(lower[i]) > 1e-5 * own);
  const terms = [...new Set([...involved, column].map(termOf))];
  const problem =
    involved.length === 0
      ? `The term ${quote(terms[0])} is 0 in every trial, so it has no effect to estimate.`
      : `The effects of ${quoteList(terms)} cannot be told apart${terms.length > 1 ? "" : " from one time to another"}. ${cause}`;
  return new EpochalError("collinear-terms", problem, { field: "formula", facts: { terms } });
}

/** Gives a notice when some weighted sum of the columns is almost 0. Inverse iteration finds that sum. */
export function checkNearlyCollinear(
  lower: Triangle,
  termOf: (column: number) => string,
  { onNotice }: NoticeOptions,
): void {
  const lengths = lower.map((row) => lengthOf(row));
  let direction: Float64Array = Float64Array.from(lengths, (_, i) => Math.sin(1 + i * i));
  let growth = 0;
  for (let step = 0; step < 8; step++) {
    const size = lengthOf(direction);
    const scaled = direction.map((value, i) => (value / size) * lengths[i]);
    direction = backward(lower, forward(lower, scaled)).map((value, i) => value * lengths[i]);
    growth = lengthOf(direction);
  }
  if (1 / growth >= NEARLY_COLLINEAR) return;
  const largest = direction.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const terms = [
    ...new Set([...direction.keys()].filter((i) => Math.abs(direction[i]) > 0.2 * largest).map(termOf)),
  ];
  const message = `The effects of ${quoteList(terms)} can hardly be told apart, so their coefficients are very noisy.`;
  onNotice?.({ code: "nearly-collinear", message, facts: { terms }, place: { field: "formula" } });
}
