import * as tfr from "@epochal/tfr";
import { relativeError } from "test-support";
import { expect, test } from "vitest";
import fixture from "./fixtures/mne.json" with { type: "json" };

const functions = { ...tfr };
const input = { data: Float64Array.from(fixture.data), shape: fixture.shape };
const cases = fixture.cases.map((item) => [item.name, JSON.stringify(item.options), item]);

test.each(cases)("%s with %s gives MNE's values", async (name, _, { options, shape, data, extras }) => {
  const result = await functions[name](input, { sfreq: fixture.sfreq, ...options });
  expect(result.shape).toEqual(shape);
  expect(relativeError(result.data, data)).toBeLessThan(1e-10);
  for (const [key, expected] of Object.entries(extras)) {
    expect(relativeError(result[key].data ?? result[key], expected), key).toBeLessThan(1e-10);
  }
});

test.each(cases)("%s with %s is close to them in float32", async (name, _, { options, data }) => {
  const result = await functions[name](input, { sfreq: fixture.sfreq, ...options, dtype: "float32" });
  expect(result.data).toBeInstanceOf(Float32Array);
  expect(relativeError(result.data, data)).toBeLessThan(1e-5);
});
