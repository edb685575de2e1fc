import { arraySource, borrowArray, mapSource } from "@epochal/core-spec/plugin";
import { expect, test } from "vitest";

test("only an array source lends its array, and not one derived from it", () => {
  const data = Float64Array.of(1, 2);
  const source = arraySource({ data, shape: [2] });
  expect(borrowArray(source).data).toBe(data);
  expect(borrowArray(mapSource(source, {}, (block) => block))).toBeUndefined();
});
