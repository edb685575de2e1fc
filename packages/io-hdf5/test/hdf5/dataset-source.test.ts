import { AverageTFR, EpochsTFR, Info } from "@epochal/core-spec";
import { readTfr } from "@epochal/io-hdf5";
import fc from "fast-check";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { countingSource, fixture, noise, toBytes } from "../samples.js";

const info = new Info({ sfreq: 1000, chNames: ["a", "b", "c", "d"], chTypes: "eeg" });
const freqs = [...Array(10).keys()].map((i) => 4 + i);
const whole = new EpochsTFR({ info, freqs, data: noise([10, 4, 10, 5000]) });
const bytes = await toBytes(whole);
const DATA_BYTES = 16e6;

test("opening a file reads its header and not its data", async () => {
  const { counts, source } = countingSource(bytes);
  await readTfr(source);
  expect(counts.bytes).toBeLessThan(DATA_BYTES / 40);
});

test.each([
  ["two epochs", 2 / 10, (tfr) => tfr.select([7, 2])],
  ["one channel", 1 / 4, (tfr) => tfr.pick(["c"])],
  ["a band", 3 / 10, (tfr) => tfr.crop({ fmin: 8, fmax: 10 })],
  ["a second", 1 / 5, (tfr) => tfr.crop({ tmin: 1, tmax: "1.999" })],
  [
    "the mean over epochs of one channel's band",
    3 / 40,
    (tfr) => tfr.pick(["a"]).crop({ fmin: 8, fmax: 10 }).average(),
  ],
])("%s costs exactly its share of the bytes", async (_, share, part) => {
  const { counts, source } = countingSource(bytes);
  const lazy = await readTfr(source);
  counts.bytes = 0;
  const read = await (await part(lazy)).load();
  expect(counts.bytes).toBe(DATA_BYTES * share);
  expect(await read.equals(await part(whole))).toBe(true);
});

test("short runs share a request", async () => {
  const { counts, source } = countingSource(
    await toBytes(new AverageTFR({ info, freqs, data: noise([4, 10, 100]) })),
  );
  const lazy = await readTfr(source);
  counts.requests = 0;
  await lazy.getData({ tmin: 0.01, tmax: 0.02 });
  expect(counts.requests).toBe(1);
});

const anySelection = (shape) =>
  fc.tuple(
    ...shape.map((length) =>
      fc.oneof(
        fc.constant({ start: 0, stop: length }),
        fc
          .tuple(fc.nat(length), fc.nat(length))
          .map(([a, b]) => ({ start: Math.min(a, b), stop: Math.max(a, b) })),
        fc.array(fc.nat(length - 1), { maxLength: 3 }),
      ),
    ),
  );

test.each([
  ["a contiguous array", () => bytes],
  ["complex values", () => fixture("tapers-tfr.h5")],
  ["compressed chunks", () => fixture("gzip-tfr.h5")],
  ["big-endian values", () => fixture("big-endian-tfr.h5")],
])("any part of %s equals that part of the whole", async (_, file) => {
  const lazy = await readTfr(countingSource(file()).source);
  const loaded = await lazy.load();
  const asBytes = async ({ source }, selection) => Buffer.from((await source.read(selection)).data.buffer);
  const agrees = async (selection) =>
    (await asBytes(lazy, selection)).equals(await asBytes(loaded, selection));
  await fc.assert(fc.asyncProperty(anySelection(lazy.shape), agrees), { seed: 1, numRuns: 60 });
});

test("a read reports progress, and the signal stops it", async () => {
  const lazy = await readTfr(bytes);
  const steps = [];
  await lazy.getData({ onProgress: (step) => steps.push(step) });
  expect(steps.at(-1)).toEqual({ done: DATA_BYTES, total: DATA_BYTES });
  const controller = new AbortController();
  const options = { picks: ["a"], signal: controller.signal, onProgress: () => controller.abort() };
  expect((await failure(() => lazy.getData(options))).code).toBe("aborted");
});
