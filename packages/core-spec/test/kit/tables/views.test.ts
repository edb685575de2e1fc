import { Annotations, Table } from "@epochal/core-spec";
import { parseDelimited, tableToArrow, tableToCsv } from "@epochal/core-spec/table";
import { tableFromIPC } from "@uwdata/flechette";
import { expect, test } from "vitest";

test("CSV quotes what needs it, and tells empty text from a missing value", () => {
  const table = new Table({ a: ['say "x", y', "", null], b: [0.1, -2, true] });
  expect(tableToCsv(table)).toBe('a,b\n"say ""x"", y",0.1\n"",-2\n,true\n');
  expect(tableToCsv(table, { delimiter: "\t", missing: "n/a" })).toBe(
    'a\tb\nsay "x", y\t0.1\n""\t-2\nn/a\ttrue\n',
  );
});

test("a table's text is not run by a spreadsheet, and reads back unchanged", () => {
  const table = new Table({ "=name": ["=1", "+a", "-b", "@c", "'=d", " =e"], n: [-1, -1, -1, -1, -1, -1] });
  const csv = tableToCsv(table);
  expect(csv).toBe("'=name,n\n'=1,-1\n'+a,-1\n'-b,-1\n'@c,-1\n''=d,-1\n' =e,-1\n");
  expect(parseDelimited(csv).toTable().equals(table)).toBe(true);
});

test.each(["file", "stream"])("an Arrow %s keeps types and nulls", (format) => {
  const items = [
    { onset: "1/4", duration: null, description: "日本", extras: { big: 2 ** 40, hit: true, code: "1" } },
    { onset: 2, description: "", extras: { code: 1 } },
  ];
  expect(tableFromIPC(tableToArrow(new Annotations({ items }).toTable(), { format })).toArray()).toEqual([
    { onset: 0.25, duration: null, description: "日本", big: 2 ** 40, hit: true, code: '"1"' },
    { onset: 2, duration: 0, description: "", big: null, hit: null, code: "1" },
  ]);
});

test("an Arrow file of no rows keeps its columns", () => {
  const arrow = tableFromIPC(tableToArrow(new Annotations().toTable()));
  expect([arrow.names, arrow.numRows]).toEqual([["onset", "duration", "description"], 0]);
});
