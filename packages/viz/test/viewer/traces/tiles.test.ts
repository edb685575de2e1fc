import { expect, test, vi } from "vitest";
import { toColumns } from "../../../src/viewer/traces/columns.js";
import { TileStore } from "../../../src/viewer/traces/tiles.js";
import { computedRaw } from "../recording.js";

const COLUMNS = 1000;
const chNames = Array.from({ length: 16 }, (_, i) => `E${i}`);
const nTimes = 1_000_003;

/** Zeros, with a spike of one sample on channel 3 at each of some places. */
function spiky(places) {
  const fill = (out, _, { start, stop }) => {
    for (const at of places) if (at >= start && at < stop) out[3 * (stop - start) + at - start] = 1;
  };
  return computedRaw({ chNames, nTimes, fill });
}

function storeOf({ source }) {
  const errors = [];
  const store = new TileStore(source, { onChange() {}, onError: (error) => errors.push(error) });
  const ask = (start, length) => store.request({ start, stop: start + length }, length / COLUMNS);
  const load = async (start, length) => {
    await vi.waitUntil(() => ask(start, length).done === 1, { timeout: 60_000, interval: 5 });
    return toColumns(ask(start, length).tiles, 3, { start, length }, COLUMNS);
  };
  return { store, errors, ask, load };
}

test("a spike of one sample shows in its column at every zoom, also on a tile's edge and at the ends", async () => {
  const places = [0, 65_535, 131_072, 500_001, nTimes - 1];
  const { load } = storeOf(spiky(places).raw);
  for (const length of [1000, 7001, 40_000, 300_000, nTimes]) {
    for (const at of places) {
      const start = Math.max(0, Math.min(nTimes - length, at - Math.floor(length / 3)));
      const { high } = await load(start, length);
      const found = [...high.keys()].filter((column) => high[column] === 1);
      const expected = places
        .map((place) => ((place - start) * COLUMNS) / length)
        .filter((x) => x >= 0 && x < COLUMNS);
      expect(found).toHaveLength(expected.length);
      for (const [i, column] of found.entries())
        expect(Math.abs(column + 0.5 - expected[i])).toBeLessThanOrEqual(1.5);
    }
  }
});

test("a short window reads only its surroundings", async () => {
  const { raw, reads } = spiky([]);
  await storeOf(raw).load(500_000, 3000);
  expect(reads).toEqual([{ start: 458_752, stop: 524_288, values: 2 ** 20 }]);
});

test("the whole recording fills in from bounded reads, is read once, and is not kept", async () => {
  const { raw, reads } = spiky([]);
  const { store, ask, load } = storeOf(raw);
  expect(ask(0, nTimes).done).toBe(0);
  await load(0, nTimes);
  await load(200_000, 400_000);
  expect(Math.max(...reads.map(({ values }) => values))).toBeLessThanOrEqual(2 ** 20);
  expect(reads.reduce((sum, { start, stop }) => sum + stop - start, 0)).toBe(nTimes);
  expect(store.bytes).toBeLessThan((8 * 16 * nTimes) / 20);
});

test("paging through a recording keeps a bounded amount of it", async () => {
  const { store, load } = storeOf(spiky([]).raw);
  for (let start = 0; start < nTimes - 2000; start += 60_000) await load(start, 2000);
  expect(store.bytes).toBeLessThan(2 ** 26 + 2 ** 23);
});

test("a new window takes the place of one that is still being read", async () => {
  const { raw, reads } = spiky([]);
  const { ask, load } = storeOf(raw);
  ask(0, nTimes);
  await load(900_000, 1000);
  expect(reads.length).toBeLessThanOrEqual(3);
});

test("a part that cannot be read is reported once and left blank, and the rest is shown", async () => {
  const fill = (_, __, { start }) => {
    if (start === 0) throw new Error("damaged");
  };
  const { errors, load } = storeOf(computedRaw({ chNames, nTimes: 2 ** 17, fill }).raw);
  const { low, high } = await load(0, 2 ** 17);
  expect(errors.map(({ message }) => message)).toEqual(["damaged"]);
  expect([low[100] > high[100], high[900]]).toEqual([true, 0]);
});
