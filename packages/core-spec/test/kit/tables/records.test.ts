import { Table } from "@epochal/core-spec";
import { tableFromRecords, tableToRecords } from "@epochal/core-spec/plugin";
import { failure } from "test-support";
import { expect, test } from "vitest";

test("Python's NaN and Infinity are numbers outside strings only", () => {
  const table = tableFromRecords('[{"a": NaN, "b": "NaN"}, {"a": -Infinity, "b": "\\"Infinity\\": 1.0"}]');
  expect(table.toRows()).toEqual([
    { a: null, b: "NaN" },
    { a: Number.NEGATIVE_INFINITY, b: '"Infinity": 1.0' },
  ]);
});

test("a nested value becomes text, and an absent key is missing", () => {
  expect(tableFromRecords('[{"a": {"x": [1]}}, {"toString": 2}]').toRows()).toEqual([
    { a: '{"x":[1]}', toString: null },
    { a: null, toString: 2 },
  ]);
});

test("a real column named index is kept", () => {
  expect(tableFromRecords('[{"level_0": 0, "index": 5}]').toRows()).toEqual([{ index: 5 }]);
});

test.each(["[{", "{}", "[1]", "[[]]"])("%s is refused", async (text) => {
  expect((await failure(() => tableFromRecords(text))).code).toBe("corrupt-file");
});

test("columns keep their order and stay floats, whatever a nested value has", () => {
  const { columns } = tableFromRecords('[{"index": 7, "b": {"1": 0.5, "}": 0}, "2": 1.0, "1": 1}]');
  expect(columns.map(({ name, type }) => `${name} ${type}`)).toEqual(["b string", "2 number", "1 integer"]);
});

test("a column named index is written under a free name, with a notice", () => {
  const table = new Table([
    { name: "index", values: [5] },
    { name: "index_", type: "number", values: [2] },
  ]);
  const codes = [];
  const records = tableToRecords(table, [9], { onNotice: ({ code }) => codes.push(code) });
  expect([records, codes]).toEqual(['[{"index":9,"index__":5,"index_":2.0}]', ["column-renamed"]]);
});

test("short text that would make a vast table is refused, and so is a string without an end", async () => {
  const sparse = JSON.stringify(Array.from({ length: 8000 }, (_, i) => ({ [`c${i}`]: 1 })));
  expect((await failure(() => tableFromRecords(sparse))).code).toBe("limit-exceeded");
  expect((await failure(() => tableFromRecords(`["${'\\"'.repeat(300_000)}`))).code).toBe("corrupt-file");
});

test("values that a table cannot hold as they are get a notice that names their columns", () => {
  const notices = [];
  const text =
    '[{"ns": 1700000000000000001, "safe": -9007199254740991, "words": ["a"], "far": 1e300, "s": "["}]';
  tableFromRecords(text, { onNotice: (notice) => notices.push(notice) });
  expect(notices).toEqual([
    { code: "metadata-changed", message: expect.stringContaining('\'s "ns", "words", lists') },
  ]);
});
