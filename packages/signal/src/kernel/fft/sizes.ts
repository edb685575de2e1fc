/** Processor cycles that one stage takes for each point. */
const STAGE_COST: Record<number, number> = { 2: 2.2, 3: 3, 4: 3.2, 5: 4.4 };
/** The points that fit in the first cache. Longer transforms are slower for each point. */
const CACHED_POINTS = 1024;

/**
 * The radices of a length's stages, outermost first, or nothing if it has a prime factor over 5. The
 * innermost stage needs no twiddles, so the dearest radix goes there.
 */
export function radicesOf(length: number): number[] | undefined {
  const radices: number[] = [];
  let rest = length;
  for (const radix of [4, 2, 3, 5]) {
    for (; rest % radix === 0; rest /= radix) radices.push(radix);
  }
  if (rest > 1) return undefined;
  return radices.length > 0 ? radices : [1];
}

/** The lengths from `least` to `most` that have no prime factor over 5, in rising order. */
export function fastLengths(least: number, most: number): number[] {
  const lengths: number[] = [];
  for (let fives = 1; fives <= most; fives *= 5) {
    for (let threes = fives; threes <= most; threes *= 3) {
      for (let length = threes; length <= most; length *= 2) if (length >= least) lengths.push(length);
    }
  }
  return lengths.sort((a, b) => a - b);
}

/** The first of the candidates with the lowest cost. */
export function cheapest<Item>(candidates: readonly Item[], costOf: (item: Item) => number): Item {
  const costs = candidates.map(costOf);
  return candidates[costs.indexOf(Math.min(...costs))];
}

/** The length of the convolution by which Bluestein's algorithm transforms any other length. */
export function chirpLength(length: number): number {
  return cheapest(fastLengths(2 * length - 1, 4 * length), fftCost);
}

/** The points of memory that a transform works in. */
export function workPoints(length: number): number {
  return radicesOf(length) ? length : chirpLength(length);
}

/** About the processor cycles of a complex transform of one signal in each lane. */
export function fftCost(length: number): number {
  const radices = radicesOf(length);
  if (!radices) return 2 * fftCost(chirpLength(length)) + 8 * length;
  const perPoint = radices.reduce((sum, radix) => sum + (STAGE_COST[radix] ?? 0), 0);
  return 100 + length * (perPoint + Math.max(0, Math.log2(length / CACHED_POINTS)));
}

/** Likewise for a real transform, with the copies that go with it. */
export function realFftCost(length: number): number {
  return fftCost(length % 2 === 0 ? length / 2 : length) + 6 * length;
}
