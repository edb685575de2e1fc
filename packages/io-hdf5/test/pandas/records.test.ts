import { failure } from "test-support";
import { expect, test } from "vitest";
import { fromRecords } from "../../src/pandas/records.js";

test("Python's NaN and Infinity are numbers outside strings only", () => {
  const table = fromRecords('[{"a": NaN, "b": "NaN"}, {"a": -Infinity, "b": "\\"Infinity\\": 1.0"}]');
  expect(table.toRows()).toEqual([
    { a: null, b: "NaN" },
    { a: Number.NEGATIVE_INFINITY, b: '"Infinity": 1.0' },
  ]);
});

test("a nested value becomes text, and an absent key is missing", () => {
  expect(fromRecords('[{"a": {"x": [1]}}, {"toString": 2}]').toRows()).toEqual([
    { a: '{"x":[1]}', toString: null },
    { a: null, toString: 2 },
  ]);
});

test("a real column named index is kept", () => {
  expect(fromRecords('[{"level_0": 0, "index": 5}]').toRows()).toEqual([{ index: 5 }]);
});

test.each(["[{", "{}", "[1]"])("%s is refused", async (text) => {
  expect((await failure(() => fromRecords(text))).code).toBe("corrupt-file");
});
