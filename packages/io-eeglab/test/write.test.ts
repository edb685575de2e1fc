import { memoryOutput, Raw, readValues } from "@epochal/core-spec";
import { eeglabFormat, writeEpochsEeglab, writeRawEeglab } from "@epochal/io-eeglab";
import { collectNotices, relativeError } from "test-support";
import { expect, test } from "vitest";
import { epochs, ica, raw } from "./examples.js";

async function trip(value, options = {}) {
  const output = memoryOutput("a.set");
  const { codes, onNotice } = collectNotices();
  await (value.type === "raw" ? writeRawEeglab : writeEpochsEeglab)(output, value, { ...options, onNotice });
  const values = await readValues(await output.open(), { plugins: [eeglabFormat], onNotice });
  return { values, codes, files: [...output.files.keys()].sort() };
}

const withSamples = (data) =>
  new Raw({ info: raw.info, data: { data: Float64Array.from(data), shape: [4, 1] } });

test.each([
  ["a recording", raw, {}, ["a.set"]],
  ["a recording with a .fdt", raw, { fdt: true }, ["a.fdt", "a.set"]],
  ["epochs", epochs, {}, ["a.set"]],
  [
    "epochs in float64 that lack time 0",
    epochs.crop({ tmin: "3/500" }).with({ baseline: null }),
    { fmt: "double" },
    ["a.set"],
  ],
])("%s and a decomposition come back as they were", async (_, value, options, names) => {
  const { values, codes, files } = await trip(value, { ...options, ica });
  expect(values.map((one) => one.toJSON())).toEqual([value.toJSON(), ica.toJSON()]);
  const [given, found] = [(await value.getData()).data, (await values[0].getData()).data];
  expect(found.every((number, i) => Math.abs(number - given[i]) < 1e-18)).toBe(true);
  expect([codes, files]).toEqual([[], names]);
});

test("rounding to float32 gives a notice, and float64 does not round", async () => {
  const fine = withSamples([Math.PI * 1e-6, 0, 0, 0]);
  expect((await trip(fine)).codes).toEqual(["samples-rounded"]);
  const { values, codes } = await trip(fine, { fmt: "double" });
  expect(relativeError((await values[0].getData()).data, (await fine.getData()).data)).toBeLessThan(1e-15);
  expect(codes).toEqual([]);
});

test.each([
  [
    "a trigger code that float32 would change",
    withSamples([0, 0, 0, 2 ** 24 - 3 + 2 ** 26]),
    {},
    "trigger code",
  ],
  ["a value past float32", withSamples([1e35, 0, 0, 0]), {}, "too large"],
  ["float64 in a .fdt", raw, { fdt: true, fmt: "double" }, "only float32"],
  ["a decomposition of other channels", raw.pick(["Cz"]), { ica }, "lack channels"],
])("%s is refused", (_, value, options, words) => expect(trip(value, options)).rejects.toThrow(words));
