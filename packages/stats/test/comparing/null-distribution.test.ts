// The kernel's relabellings, against data that are relabelled here and whose statistic is computed without it.
import { compareConditions } from "@epochal/stats";
import { failure, relativeError } from "test-support";
import { describe, expect, test } from "vitest";
import { changed, quiet, subjects, trials } from "./study.js";

const CORRECTIONS = [{}, { threshold: { start: 0.3, step: 0.25 } }, { correction: "max" }];
const rising = (values) => Float64Array.from(values).sort();

/** Every list of this length whose entries are below `base`. */
function words(base, length) {
  return Array.from({ length: base ** length }, (_, n) =>
    Array.from({ length }, (_, i) => Math.floor(n / base ** i) % base),
  );
}

async function expectNull(given, relabelled, options) {
  const result = await compareConditions(given, { ...quiet, ...options });
  const observed = [];
  for (const conditions of relabelled)
    observed.push(
      (await compareConditions(conditions, { ...quiet, ...options, nPermutations: 2 })).nullDistribution[0],
    );
  expect(result.settings).toMatchObject({ exact: true, nPermutations: relabelled.length });
  expect(new Set(observed).size).toBeGreaterThan(3);
  expect(relativeError(rising(result.nullDistribution), rising(observed))).toBeLessThan(1e-9);
}

describe.each(CORRECTIONS)("with %j, the null distribution is that of all relabelled data", (correction) => {
  test.each([0, 1, -1])("for one sample and the tail %d", async (tail) => {
    const own = subjects(5, 1, tail || 1, "tfr");
    const negated = await Promise.all(own.map((average) => changed(average, (value) => -value)));
    const signs = words(2, 5).filter((word) => tail !== 0 || word[0] === 0);
    const relabelled = signs.map((word) => [word.map((sign, i) => (sign ? negated : own)[i])]);
    await expectNull([own], relabelled, { ...correction, tail });
  });

  test.each([
    ["t", [2, 4], 0],
    ["t", [3, 3], -1],
    ["welch", [2, 4], 0],
    ["welch", [4, 2], -1],
    ["f", [2, 2, 2], 0],
  ])("for %s in groups of %j and the tail %d", async (statistic, sizes, tail) => {
    const groups = sizes.map((size, i) => subjects(size, 2 + i, i));
    const relabelled = words(sizes.length, 6)
      .map((word) => sizes.map((_, group) => groups.flat().filter((_, i) => word[i] === group)))
      .filter((conditions) => conditions.every(({ length }, i) => length === sizes[i]));
    await expectNull(groups, relabelled, { ...correction, statistic, tail, paired: false });
  });

  test("for three conditions within subjects", async () => {
    const conditions = [0, 1, 2].map((i) => subjects(3, 5 + i, i));
    const orders = words(3, 3).filter((word) => new Set(word).size === 3);
    const relabelled = words(6, 2).map((word) =>
      [0, 1, 2].map((i) => [...word, 0].map((order, subject) => conditions[orders[order][i]][subject])),
    );
    await expectNull(conditions, relabelled, { ...correction, paired: true });
  });
});

test.each([
  ["one sample", (seed) => [trials(12, seed)], {}],
  ["two groups", (seed) => [trials(7, seed), trials(10, seed + 1000)], {}],
  ["three groups", (seed) => [0, 1, 2].map((i) => trials(5, seed + 1000 * i)), { correction: "max" }],
  ["pairs", (seed) => [trials(12, seed), trials(12, seed + 1000)], { paired: true, threshold: { step: 1 } }],
])(
  "on noise in %s, a test rejects at its nominal rate, and no p is 0",
  async (_, make, options) => {
    const smallest = [];
    for (let seed = 0; seed < 400; seed++) {
      const { clusters } = await compareConditions(make(seed), { ...options, nPermutations: 100, seed });
      smallest.push(clusters[0]?.p ?? 1);
    }
    // Of 400 tests at 5%, 20 are expected to reject. These limits hold 99% of that binomial distribution.
    const rejected = smallest.filter((p) => p <= 0.05).length;
    expect(rejected).toBeGreaterThanOrEqual(10);
    expect(rejected).toBeLessThanOrEqual(32);
    expect(Math.min(...smallest)).toBeGreaterThanOrEqual(0.01);
  },
  120_000,
);

test("the seed alone decides the relabellings, and the threads do not", async () => {
  const conditions = [trials(20, 1, 0.5), trials(23, 2)];
  const run = (options) => compareConditions(conditions, { nPermutations: 20_000, ...options });
  const usual = await run({ threads: 1 });
  expect(usual.equals(await run({ threads: 3, seed: 0 }))).toBe(true);
  expect((await run({ seed: 1 })).nullDistribution).not.toEqual(usual.nullDistribution);
});

test("drawn relabellings follow the distribution of all of them", async () => {
  for (const conditions of [[trials(15, 1)], [trials(8, 1), trials(9, 2)]]) {
    const run = async (nPermutations) =>
      rising((await compareConditions(conditions, { nPermutations, correction: "max" })).nullDistribution);
    const [all, some] = [await run("all"), await run(10_000)];
    for (const share of [0.5, 0.95]) {
      const below = some.filter((value) => value < all[Math.floor(share * all.length)]).length / some.length;
      expect(Math.abs(below - share)).toBeLessThan(3.3 * Math.sqrt((share * (1 - share)) / some.length));
    }
  }
});

test("progress counts the relabellings, and a signal stops them", async () => {
  const seen = [];
  await compareConditions([trials(20, 1)], {
    nPermutations: 500,
    onProgress: (progress) => seen.push(progress),
  });
  expect(seen.length).toBeGreaterThan(3);
  expect(seen.at(-1)).toEqual({ done: 499, total: 499 });
  const stop = new AbortController();
  const options = { signal: stop.signal, onProgress: () => stop.abort() };
  expect((await failure(() => compareConditions([trials(20, 1)], options))).code).toBe("aborted");
});
