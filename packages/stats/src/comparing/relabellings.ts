// The ways to relabel the observations that change nothing when the conditions do not differ.
import { Random } from "@epochal/signal/kernel";
import { type Design, flipsSigns } from "./design.js";

export interface Relabellings {
  /** The observed labelling is the first of them. */
  readonly count: number;
  /** Whether they are all that there are. */
  readonly exact: boolean;
  readonly smallestP: number;
  /** Each observation's group. */
  labelsOf(index: number): ArrayLike<number>;
}

interface Scheme {
  readonly total: number;
  /** How many of them always give the observed result. */
  readonly ties: number;
  /** Number 0 is the observed one. */
  nth(index: number): number[];
  draw(random: Random): number[];
}

/** In how many orders groups of these sizes can stand. */
function arrangements(sizes: readonly number[]): number {
  let [count, placed] = [1, 0];
  for (const size of sizes) for (let i = 1; i <= size; i++) count = Math.round((count * ++placed) / i);
  return count;
}

/** One of those orders, counted as in a dictionary. */
function arrangement(sizes: readonly number[], index: number): number[] {
  const left = [...sizes];
  const labels: number[] = [];
  let count = arrangements(sizes);
  for (let places = sizes.reduce((a, b) => a + b); places > 0; places--) {
    let group = 0;
    for (; index >= (count * left[group]) / places; group++) index -= (count * left[group]) / places;
    count = (count * left[group]--) / places;
    labels.push(group);
  }
  return labels;
}

/** In a test of both tails, changing every sign gives the same result, so the last observation keeps its own. */
function signs(n: number, { tail }: Design): Scheme {
  return {
    total: 2 ** (tail === 0 ? n - 1 : n),
    ties: 1,
    nth: (index) => Array.from({ length: n }, (_, i) => Math.floor(index / 2 ** i) % 2),
    draw: (random) => Array.from({ length: n }, () => Math.floor(random.uniform(0, 2))),
  };
}

function betweenGroups(sizes: readonly number[], { tail, statistic }: Design): Scheme {
  const observed = sizes.flatMap((size, group) => new Array<number>(size).fill(group));
  // Groups of one size can change places.
  const swaps = sizes.reduce(
    (ways, size, i) => ways * sizes.slice(0, i + 1).filter((other) => other === size).length,
    1,
  );
  return {
    total: arrangements(sizes),
    ties: tail === 0 || statistic === "f" ? swaps : 1,
    nth: (index) => arrangement(sizes, index),
    draw: (random) => random.shuffled(observed),
  };
}

/** Renaming the conditions for all subjects alike gives the same F, so the last subject keeps its own. */
function withinSubjects(sizes: readonly number[]): Scheme {
  const [n, ones] = [sizes[0], sizes.map(() => 1)];
  const ways = arrangements(ones);
  const labels = (orderOf: (subject: number) => number[]): number[] => {
    const orders = Array.from({ length: n }, (_, subject) => orderOf(subject));
    return sizes.flatMap((_, condition) => orders.map((order) => order[condition]));
  };
  return {
    total: ways ** (n - 1),
    ties: 1,
    nth: (index) => labels((subject) => arrangement(ones, Math.floor(index / ways ** subject) % ways)),
    draw: (random) => labels(() => random.shuffled([...sizes.keys()])),
  };
}

/** All relabellings, if there are no more than `wanted`. Otherwise the observed one, and others drawn with replacement. */
export function relabellingsOf(
  design: Design,
  sizes: readonly number[],
  wanted: number,
  seed: number,
): Relabellings {
  const between = design.design === "independent" && betweenGroups(sizes, design);
  const { total, ties, nth, draw } =
    between || (flipsSigns(design) ? signs(sizes[0], design) : withinSubjects(sizes));
  if (total <= wanted) return { count: total, exact: true, smallestP: ties / total, labelsOf: nth };
  // Each has a stream of its own, so it does not matter in which order the threads ask for them.
  const first = new Random(seed).uniform(0, 2 ** 32);
  return {
    count: wanted,
    exact: false,
    smallestP: 1 / wanted,
    labelsOf: (index) => draw(new Random(first + index)),
  };
}
