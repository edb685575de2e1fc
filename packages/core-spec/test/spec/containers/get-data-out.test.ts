import { Info, Raw } from "@epochal/core-spec";
import { defineSource, selectionLength } from "@epochal/core-spec/plugin";
import { describe, expect, test } from "vitest";
import { samplesOf } from "../../../src/kit/testing/samples.js";

const TYPES = ["raw", "epochs", "evoked", "spectrum", "raw_tfr", "epochs_tfr", "average_tfr"];

describe.each(TYPES)("getData of %s", (type) => {
  test("fills the caller's array with what it would return, from memory and from a lazy source", async () => {
    for (const [, sample] of samplesOf(type)) {
      const { shape, dtype, complex, read } = sample.source;
      const lazy = sample.with({ data: defineSource({ shape, dtype, complex, read }) });
      const picks = sample.chNames.slice(0, 2).reverse();
      const expected = await sample.getData({ picks });
      for (const value of [await sample.load(), lazy]) {
        const out = expected.data.map(() => 7);
        const result = await value.getData({ picks, out });
        expect(result.data).toBe(out);
        expect(result).toEqual(expected);
      }
    }
  });
});

const info = new Info({ sfreq: 100, chNames: ["a", "b", "c"], chTypes: "eeg" });

test("a long recording is read in blocks of all channels, and only the given part of a buffer changes", async () => {
  const asked = [];
  const data = defineSource({
    shape: [3, 1_000_000],
    read(selection) {
      const shape = selection.map(selectionLength);
      asked.push(shape);
      const values = new Float64Array(shape[0] * shape[1]);
      for (let i = 0; i < values.length; i++) values[i] = selection[1].start + (i % shape[1]);
      return { data: values, shape };
    },
  });
  const buffer = new Float64Array(3 * 999_990 + 2).fill(-1);
  const out = buffer.subarray(1, -1);
  await new Raw({ info, data }).getData({ start: 10, out });
  expect(asked.map(([channels]) => channels)).toEqual([3, 3]);
  expect(out.every((value, i) => value === 10 + (i % 999_990))).toBe(true);
  expect([buffer[0], buffer.at(-1)]).toEqual([-1, -1]);
});

test.each([
  [new Float64Array(11), "need a Float64Array of length 12, but that one has the length 11"],
  [new Float64Array(13), "the length 13"],
  [new Float32Array(12), "of the type Float32Array"],
  [new Array(12).fill(0), "of the type list"],
  [{ data: new Float64Array(12), shape: [3, 4] }, "of the type object"],
])("an array that does not fit is refused with what would (%#)", async (out, words) => {
  const raw = new Raw({ info, data: { data: new Float64Array(12), shape: [3, 4] } });
  await expect(raw.getData({ out })).rejects.toMatchObject({
    code: "bad-argument",
    place: { field: "out" },
    message: expect.stringContaining(words),
  });
});
