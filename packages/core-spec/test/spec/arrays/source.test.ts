import { readBlocks } from "@epochal/core-spec";
import {
  allocateArray,
  arraySource,
  concatSources,
  gather,
  indicesOf,
  mapSource,
  scatter,
  selectSource,
  slabSource,
} from "@epochal/core-spec/plugin";
import fc from "fast-check";
import { failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { reduceFirstAxis } from "../../../src/spec/arrays/reduce.js";
import { ramp } from "../../builders.js";

const SHAPE = [4, 3, 20];
const axis = (length) =>
  fc.oneof(
    fc.constant({ start: 0, stop: length }),
    fc
      .tuple(fc.nat(length), fc.nat(length))
      .map(([a, b]) => ({ start: Math.min(a, b), stop: Math.max(a, b) })),
    fc.array(fc.nat(length - 1), { maxLength: 6 }),
  );
const whole = ramp(...SHAPE);
const all = SHAPE.map((stop) => ({ start: 0, stop }));
const part = (index, start, stop) => arraySource(gather(whole, all.with(index, { start, stop })));

const sources = {
  array: arraySource(whole),
  slabs: slabSource({ shape: SHAPE, readSlab: (ranges) => gather(whole, ranges) }),
  "joined on the first axis": concatSources([part(0, 0, 1), part(0, 1, 4)], 0),
  "joined on the last axis": concatSources([part(2, 0, 7), part(2, 7, 7), part(2, 7, 20)], 2),
  "reversed twice": [0, 1].reduce(
    (source) => selectSource(source, all.with(1, [2, 1, 0])),
    arraySource(whole),
  ),
  mapped: mapSource(arraySource(whole), { wholeAxes: [2] }, (block) => {
    expect(block.shape[2]).toBe(20);
    return block;
  }),
};

test.each(Object.keys(sources))("%s: any selection gives the values at its indices", async (name) => {
  await fc.assert(
    fc.asyncProperty(fc.tuple(...SHAPE.map(axis)), async (selection) => {
      const [a, b, c] = selection.map(indicesOf);
      const { data, shape } = await sources[name].read(selection);
      expect(shape).toEqual([a.length, b.length, c.length]);
      expect([...data]).toEqual(a.flatMap((i) => b.flatMap((j) => c.map((k) => i * 60 + j * 20 + k))));
    }),
    { seed: 5, numRuns: 300 },
  );
});

test("complex values move in pairs", () => {
  const array = { ...ramp(12), shape: [2, 3], complex: true };
  expect([...gather(array, [[1], [2, 0]]).data]).toEqual([10, 11, 6, 7]);
});

test("a selection outside the array, and an array too large, are refused", async () => {
  expect((await failure(() => sources.array.read(all.with(0, [4])))).code).toBe("bad-argument");
  expect((await failure(() => allocateArray({ shape: [1e5, 1e5] }))).message).toContain("80 GB");
});

test.each([8, 100, 200, 1000, 1e6])("blocks of at most %i bytes tile the array", async (maxBytes) => {
  const copy = allocateArray({ shape: SHAPE });
  const progress = [];
  for await (const { ranges, array } of readBlocks(sources.array, {
    maxBytes,
    onProgress: (p) => progress.push(p),
  })) {
    expect(array.data.byteLength).toBeLessThanOrEqual(maxBytes);
    scatter(array, copy, ranges);
  }
  expect(copy.data).toEqual(whole.data);
  expect(progress.at(-1)).toEqual({ done: 240, total: 240 });
});

test("a cancelled read stops with a typed error", async () => {
  expect((await failure(() => sources.array.read(all, { signal: AbortSignal.abort() }))).code).toBe(
    "aborted",
  );
});

test("reductions follow their definitions, and a large offset costs no digits", async () => {
  const source = arraySource({
    data: Float64Array.of(1e9 + 1, 0, 1e9 + 9, Number.NaN, 1e9 + 2, 0, 1e9 + 4, 0),
    shape: [4, 2],
  });
  const reduce = async (how) => (await reduceFirstAxis(source, how)).data;
  expect([...(await reduce("mean"))]).toEqual([1e9 + 4, Number.NaN]);
  expect([...(await reduce("median"))]).toEqual([1e9 + 3, Number.NaN]);
  expect(relativeError(await reduce("standard_error"), [Math.sqrt(38 / 4) / 2, null])).toBeLessThan(1e-12);
  expect((await reduce((values) => values.at(-1)))[0]).toBe(1e9 + 4);
});
