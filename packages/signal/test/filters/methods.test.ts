import { concatenateRaws, createFilter, filter, notchFilter } from "@epochal/signal";
import { failure, relativeError, seededRandom } from "test-support";
import { expect, test } from "vitest";
import { rawOf, valuesOf, watched } from "../recording.js";

const wave = (hertz) => rawOf({ length: 2000, value: (i) => Math.sin((2 * Math.PI * hertz * i) / 100) });
const middle = async (raw) => (await valuesOf(raw)).slice(800, 1200);
const DESIGNS = [{ method: "iir" }, { method: "iir", phase: "forward" }, { phase: "minimum" }];

test.each([1, 2, 5, 8])(
  "a Butterworth filter of order %i halves a wave at each edge, and does not move it",
  async (order) => {
    for (const band of [{ lFreq: 10 }, { hFreq: 10 }, { lFreq: 10, hFreq: 30 }, { lFreq: 30, hFreq: 10 }]) {
      const ours = await middle(filter(wave(10), { ...band, method: "iir", iirParams: { order } }));
      expect(
        relativeError(
          ours,
          (await middle(wave(10))).map((value) => value / 2),
        ),
      ).toBeLessThan(1e-9);
    }
  },
);

test("Butterworth notches take out each of their frequencies", async () => {
  for (const hertz of [10, 20]) {
    const left = await middle(notchFilter(wave(hertz), { freqs: [10, 20], method: "iir" }));
    expect(Math.max(...left)).toBeLessThan(1e-3);
  }
});

test("a causal filter answers an impulse with its taps, and never before it", async () => {
  const impulse = rawOf({ value: (i) => Number(i === 500) });
  const taps = createFilter({ sfreq: 100, hFreq: 20, phase: "minimum" });
  const ours = await valuesOf(filter(impulse, { hFreq: 20, phase: "minimum" }));
  expect(
    relativeError(
      ours,
      ours.map((_, i) => taps[i - 500] ?? 0),
    ),
  ).toBeLessThan(1e-12);
  expect(taps.indexOf(Math.max(...taps))).toBeLessThan(taps.length / 8);
});

test.each(DESIGNS)("%j gives the same from a file in tiles as from memory", async (design) => {
  const random = seededRandom(1);
  const raw = rawOf({ length: 150_000, value: () => 50 + random() });
  const { reads, value } = watched(raw);
  const options = { lFreq: 2, hFreq: 30, ...design };
  const [tiled, whole] = [await filter(value, options).getData(), await filter(raw, options).getData()];
  expect(relativeError(tiled.data, whole.data)).toBeLessThan(1e-8);
  expect(Math.max(...reads)).toBeLessThan(60_000);
});

test.each(DESIGNS)("%j crosses neither a joint nor a missing sample", async (design) => {
  const [first, second] = [wave(3), rawOf({ value: (i) => 100 + (i % 7) })];
  const run = (raw) => valuesOf(filter(raw, { hFreq: 20, ...design }));
  const [a, b] = [await run(first), await run(second)];
  expect(relativeError(await run(concatenateRaws([first, second])), [...a, ...b])).toBeLessThan(1e-12);
  const values = [...(await valuesOf(first)), Number.NaN, ...(await valuesOf(second))];
  const holed = rawOf({ length: values.length, value: (i) => values[i] });
  expect(relativeError(await run(holed), [...a, Number.NaN, ...b])).toBeLessThan(1e-12);
});

test.each([
  ["iirParams", { iirParams: { order: 2 } }],
  ["phase", { phase: "forward" }],
  ["phase", { method: "iir", phase: "minimum" }],
  ["hTransBandwidth", { method: "iir", hTransBandwidth: 3 }],
  ["iirParams.order", { method: "iir", iirParams: { order: 2.5 } }],
  ["iirParams.ftype", { method: "iir", iirParams: { ftype: "cheby1" } }],
])("%s is refused in %j", async (field, options) => {
  expect((await failure(() => filter(wave(1), { hFreq: 20, ...options }))).place.field).toBe(field);
});

test.each([{}, { method: "iir" }, { phase: "minimum" }])(
  "%j keeps the level of short stretches between gaps, and says that they are short",
  async (design) => {
    const codes = [];
    const raw = rawOf({ value: (i) => (i % 9 === 3 || i % 9 === 5 ? Number.NaN : 1000) });
    const values = await valuesOf(
      filter(raw, { hFreq: 1, ...design, onNotice: ({ code }) => codes.push(code) }),
    );
    expect(values.filter((value) => Math.abs(value - 1000) < 1)).toHaveLength(778);
    expect(codes).toEqual(["filter-fragments"]);
  },
);
