// A crystal's rate changes with its temperature. Over an hour that takes the samples several periods from any straight
// line. So the clock may bend, at evenly spaced knots, and has as many as the stamps give evidence for.
import { median } from "../../spec/arrays/median.js";
import type { FittedStretch, StampGrid } from "./grid.js";

/** Jitter is averaged over blocks of a second, or of this many rows. */
const FEWEST_ROWS = 8;
/** The fewest blocks from one knot to the next. */
const BLOCKS_PER_PIECE = 8;
/** In periods. A smaller bend moves no event from its sample. */
const NEGLIGIBLE = 0.1;

/** For each block, the mean distance of its stamps from the line. */
function blockMeans(
  stamps: Float64Array,
  { rows, start, period }: FittedStretch,
  size: number,
): Float64Array {
  return Float64Array.from({ length: Math.floor((rows.stop - rows.start) / size) }, (_, block) => {
    let sum = 0;
    for (let i = block * size; i < (block + 1) * size; i++)
      sum += stamps[rows.start + i] - start - i * period;
    return sum / size;
  });
}

/** The standard deviation of the means, from second differences, which a slow bend leaves alone. */
function scatterOf(means: Float64Array): number {
  const bends = means.subarray(2).map((mean, i) => Math.abs(mean - 2 * means[i + 1] + means[i]));
  return (1.4826 * median(bends)) / Math.sqrt(6);
}

/** A stalled buffer makes a few blocks late, and the samples were not. Such blocks take their neighbours' value. */
function withoutStalls(means: Float64Array, scatter: number): Float64Array {
  return means.map((mean, i) => {
    const reach = Math.min(4, i, means.length - 1 - i);
    const usual = median(means.subarray(i - reach, i + reach + 1));
    return Math.abs(mean - usual) > 4 * scatter ? usual : mean;
  });
}

/** The broken line of so many pieces that is nearest to the means: its values at the knots, and its squared error. */
function brokenLine(means: Float64Array, pieces: number): { knots: Float64Array; squares: number } {
  const [diagonal, beside, knots] = [0, 0, 0].map(() => new Float64Array(pieces + 1));
  const placeOf = (block: number): number => ((block + 0.5) / means.length) * pieces;
  for (const [block, mean] of means.entries()) {
    const [k, share] = [Math.floor(placeOf(block)), placeOf(block) % 1];
    diagonal[k] += (1 - share) ** 2;
    diagonal[k + 1] += share ** 2;
    beside[k] += share * (1 - share);
    knots[k] += (1 - share) * mean;
    knots[k + 1] += share * mean;
  }
  // The normal equations have three diagonals.
  for (let k = 1; k <= pieces; k++) {
    const factor = beside[k - 1] / diagonal[k - 1];
    diagonal[k] -= factor * beside[k - 1];
    knots[k] -= factor * knots[k - 1];
  }
  for (let k = pieces; k >= 0; k--) knots[k] = (knots[k] - beside[k] * (knots[k + 1] ?? 0)) / diagonal[k];
  const squares = means.reduce((sum, mean, block) => {
    const [k, share] = [Math.floor(placeOf(block)), placeOf(block) % 1];
    return sum + (mean - knots[k] - share * (knots[k + 1] - knots[k])) ** 2;
  }, 0);
  return { knots, squares };
}

/** The stretch in pieces that follow its stamps, or null if it is straight. The Bayesian criterion sets their number. */
function bend(
  stamps: Float64Array,
  stretch: FittedStretch,
): { pieces: FittedStretch[]; distance: number } | null {
  const { rows, samples, start, period } = stretch;
  const size = Math.max(FEWEST_ROWS, Math.round(1 / period));
  const plain = blockMeans(stamps, stretch, size);
  if (plain.length < 2 * BLOCKS_PER_PIECE) return null;
  const scatter = Math.max(scatterOf(plain), period / 100);
  const means = withoutStalls(plain, scatter);
  let best = { knots: new Float64Array(0) as Float64Array, score: Number.POSITIVE_INFINITY };
  for (let count = 1; count * BLOCKS_PER_PIECE <= means.length; count = Math.ceil(1.4 * count)) {
    const { knots, squares } = brokenLine(means, count);
    const score = squares / scatter ** 2 + 2 * count * Math.log(means.length);
    if (score < best.score) best = { knots, score };
  }
  const { knots } = best;
  const distance = knots.reduce((most, knot) => Math.max(most, Math.abs(knot)), 0);
  if (knots.length <= 2 || distance < NEGLIGIBLE * period) return null;
  const length = (means.length * size) / (knots.length - 1);
  const pieces = Array.from(knots.subarray(1), (next, k) => {
    const from = Math.round(k * length);
    const to = k === knots.length - 2 ? rows.stop - rows.start : Math.round((k + 1) * length);
    return {
      rows: { start: rows.start + from, stop: rows.start + to },
      samples: { start: samples.start + from, stop: samples.start + to },
      start: start + from * period + knots[k],
      period: period + (next - knots[k]) / length,
    };
  });
  return { pieces, distance };
}

/** The stretches, with those in pieces whose rate wanders, unless it does so by more than `limit` of itself. */
export function followWander(
  stamps: Float64Array,
  stretches: readonly FittedStretch[],
  limit: number,
): { pieces: FittedStretch[]; wander: StampGrid["wander"] } {
  const wander = { followed: 0, left: 0 };
  const pieces = stretches.flatMap((stretch) => {
    const bent = bend(stamps, stretch);
    if (!bent) return stretch;
    const follows = bent.pieces.every(({ period }) => Math.abs(period / stretch.period - 1) < limit);
    const key = follows ? "followed" : "left";
    wander[key] = Math.max(wander[key], bent.distance);
    return follows ? bent.pieces : stretch;
  });
  return { pieces, wander };
}
