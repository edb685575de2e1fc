const DEGREE = 3;

/** The knots of `count` + 1 cubic B-splines: the ends of the values four times each, and quantiles between them. */
export function knotsOf(values: readonly number[], count: number): number[] {
  const sorted = Float64Array.from(values).sort();
  const pieces = count - DEGREE + 1;
  return Array.from({ length: count + DEGREE + 2 }, (_, i) => {
    const position = Math.min(1, Math.max(0, (i - DEGREE) / pieces)) * (sorted.length - 1);
    const below = sorted[Math.floor(position)];
    return below + (position % 1) * (sorted[Math.ceil(position)] - below);
  });
}

/** The value of each B-spline at `x`, which lies within the knots, by the recursion of Cox and de Boor. They add up to 1. */
export function splinesAt(knots: readonly number[], x: number): number[] {
  const end = knots[knots.length - 1];
  const piece = knots.findLastIndex((knot) => knot <= x && knot < end);
  let basis = knots.slice(1).map((_, i) => Number(i === piece));
  for (let degree = 1; degree <= DEGREE; degree++) {
    const lower = basis;
    const rise = (i: number): number =>
      lower[i] === 0 ? 0 : (x - knots[i]) / (knots[i + degree] - knots[i]);
    basis = lower.slice(1).map((next, i) => rise(i) * lower[i] + (1 - rise(i + 1)) * next);
  }
  return basis;
}
