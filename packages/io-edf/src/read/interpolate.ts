/** How a slower signal is brought to the fastest rate. Each method passes through the original samples. */
export type Interpolation = "sinc" | "linear" | "hold";

/** Original samples on each side that a value depends on. */
export const REACH: Readonly<Record<Interpolation, number>> = { sinc: 16, linear: 1, hold: 1 };

/** The weights of the samples from `1 - reach` to `reach`, for a point `fraction` past sample 0. They sum to 1. */
function weightsAt(fraction: number, method: Interpolation): Float64Array {
  if (method !== "sinc")
    return method === "linear" ? Float64Array.of(1 - fraction, fraction) : Float64Array.of(1, 0);
  const reach = REACH.sinc;
  const weights = new Float64Array(2 * reach).map((_, i) => {
    const x = Math.PI * (i + 1 - reach - fraction);
    const blackman = 0.42 + 0.5 * Math.cos(x / reach) + 0.08 * Math.cos((2 * x) / reach);
    return (blackman * Math.sin(x)) / x;
  });
  const sum = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / sum);
}

/**
 * Fills `out` with the samples from index `start` at `to` per record, from `slow`, which holds those from
 * index `slowStart` at `from` per record. A value depends only on its neighbours, so any window of the result
 * equals that part of the whole. Past the ends of `slow`, its first and last values hold.
 */
export function interpolate(
  out: Float64Array,
  slow: Float64Array,
  {
    start,
    slowStart,
    from,
    to,
    method,
  }: { start: number; slowStart: number; from: number; to: number; method: Interpolation },
): void {
  const reach = REACH[method];
  const byPhase = new Map<number, Float64Array>();
  const last = slow.length - 1;
  for (let i = 0; i < out.length; i++) {
    const record = Math.floor((start + i) / to);
    const position = (start + i - record * to) * from;
    const phase = position % to;
    const before = record * from + (position - phase) / to - slowStart;
    if (phase === 0) {
      out[i] = slow[before];
      continue;
    }
    let weights = byPhase.get(phase);
    if (!weights) {
      weights = weightsAt(phase / to, method);
      byPhase.set(phase, weights);
    }
    let sum = 0;
    for (let k = 0; k < weights.length; k++)
      sum += weights[k] * slow[Math.max(0, Math.min(last, before + k + 1 - reach))];
    out[i] = sum;
  }
}
