// What the steps between stamps show. Each measure holds through gaps, which only ever lengthen a step.

/** A quantile rests on at most this many spans. */
const MOST_SPANS = 4096;
/** Multiples of this spread evenly, and keep in step with no pattern of the stamps. */
const GOLDEN = 0.6180339887498949;
/** Rows come in bunches of at most this many, unless they share a stamp. */
const LARGEST_BUNCH = 8;

/** The times from a row to the one `lag` rows later, in rising order. */
function sortedSpans(stamps: Float64Array, lag: number): Float64Array {
  const count = stamps.length - lag;
  const spans = new Float64Array(Math.max(0, Math.min(count, MOST_SPANS)));
  for (let k = 0; k < spans.length; k++) {
    const row = count > MOST_SPANS ? Math.floor(((k * GOLDEN) % 1) * count) : k;
    spans[k] = stamps[row + lag] - stamps[row];
  }
  return spans.sort();
}

const quantile = (sorted: Float64Array, share: number): number =>
  sorted[Math.floor(share * (sorted.length - 1))];

function meanUpTo(sorted: Float64Array, limit: number): number {
  let [sum, count] = [0, 0];
  while (count < sorted.length && sorted[count] <= limit) sum += sorted[count++];
  return sum / count;
}

/**
 * The rows that a span needs to show the period. Two cameras take turns, so it is at least two. It is more when
 * stamps are coarser than the period, or rows arrive in bunches.
 */
export function steadyLag(stamps: Float64Array): number {
  if (stamps.length <= LARGEST_BUNCH) return stamps[1] > stamps[0] ? 1 : 2;
  const steps = sortedSpans(stamps, 1);
  const mean = meanUpTo(steps, quantile(steps, 0.9));
  let lag = 1;
  for (; 4 * lag < stamps.length; lag *= 2) {
    const short = quantile(sortedSpans(stamps, lag), 0.25);
    if (short > 0 && (short >= 0.4 * mean * lag || lag >= LARGEST_BUNCH)) break;
  }
  return lag > 2 ? 4 * lag : 2 * lag;
}

/** The time from one row to the next where nothing is missing, or NaN if the stamps do not advance. */
export function usualPeriod(stamps: Float64Array, wanted: number): number {
  const lag = Math.min(wanted, stamps.length - 1);
  const spans = sortedSpans(stamps, lag);
  const period = meanUpTo(spans, 1.35 * quantile(spans, 0.35)) / lag;
  return period > 0 ? period : Number.NaN;
}

/** How much shorter than `lag` periods the shortest spans are, but for a `share` of them. Only jitter does that. */
export function shortfall(stamps: Float64Array, period: number, lag: number, share: number): number {
  let shortest = lag * period;
  if (share > 0 && stamps.length > lag) shortest = quantile(sortedSpans(stamps, lag), share);
  else for (let i = lag; i < stamps.length; i++) shortest = Math.min(shortest, stamps[i] - stamps[i - lag]);
  return Math.max(0, lag * period - shortest);
}
