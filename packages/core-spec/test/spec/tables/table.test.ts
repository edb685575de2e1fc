import { Table } from "@epochal/core-spec";
import { failure } from "test-support";
import { expect, test } from "vitest";

test("a column gets the narrowest type, and missing differs from empty", () => {
  const table = Table.fromRows([
    { n: 1, x: 1, text: "", ok: true, any: 1 },
    { n: Number.NaN, x: 0.5, any: "1" },
  ]);
  expect(table.columns.map((column) => column.type)).toEqual([
    "integer",
    "number",
    "string",
    "boolean",
    "mixed",
  ]);
  expect(table.row(1)).toEqual({ n: null, x: 0.5, text: null, ok: null, any: "1" });
  expect(table.column("text")).toEqual(["", null]);
});

test("joined tables fill the columns that one lacks", () => {
  const joined = Table.concat([new Table({ a: [1] }), new Table({ b: ["x"], a: [0.5] })]);
  expect(joined.take([1, 0]).toRows()).toEqual([
    { a: 0.5, b: "x" },
    { a: 1, b: null },
  ]);
});

test("ragged columns, a wrong type and an unknown name are errors", async () => {
  expect((await failure(() => new Table({ a: [1], b: [] }))).place.field).toBe("b");
  expect((await failure(() => new Table([{ name: "a", type: "integer", values: [0.5] }]))).place.field).toBe(
    "a",
  );
  expect((await failure(() => new Table({ a: [1] }).column("A"))).code).toBe("unknown-column");
});
