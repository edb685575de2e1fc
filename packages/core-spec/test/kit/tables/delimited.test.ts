import { parseDelimited } from "@epochal/core-spec/table";
import fc from "fast-check";
import { collectNotices, failure } from "test-support";
import { describe, expect, test } from "vitest";

describe("parseDelimited", () => {
  test.each([
    "t,x\n1.5,a\n2,b",
    "\ufefft\tx\r\n1.5\ta\r\n\t\r\n2\tb\r\n\x1a",
    "t;x\r1,5;a\r2;b\r",
    "sep=|\nt|x\n1.5|a\n2|b\n",
    "  t    x\n  1.5  a \n  2\t b\n",
    'My study;\n;\n"t" ; "x";\n"1,5";"a";\n2 ; b;\n',
    "Exported today\nt,x\n1.5,a\nt,x\n2,b\n",
    "# made by hand, today\nt,x\n1.5,a\n2,b\n",
  ])("%j is the same table", (text) => {
    expect(parseDelimited(text).toTable().toRows()).toEqual([
      { t: 1.5, x: "a" },
      { t: 2, x: "b" },
    ]);
  });

  test("lines are counted through titles, blank rows and quoted line breaks", async () => {
    const table = parseDelimited('Title\n\na,b\n1,"x\r\n""y"""\n\noops,z\n', { file: "f.csv" });
    expect([table.preamble, table.headerLine, table.cell(0, 1)]).toEqual([["Title"], 3, 'x\r\n"y"']);
    expect((await failure(() => table.numbers(0))).message).toBe('f.csv, line 7, a: "oops" is not a number.');
  });

  test("numbers equal those of Number(), and missing ones are NaN", () => {
    const numeral = fc
      .tuple(fc.double({ min: -1e9, max: 1e9, noNaN: true }), fc.nat(12))
      .map(([x, places]) => x.toFixed(places));
    const check = (cells) => {
      const table = parseDelimited(
        `a\tb\n${[...cells, "n/a", "", ".", "1e-3"].map((cell) => `0\t${cell}\n`).join("")}`,
      );
      expect([...table.numbers(1)]).toEqual([...cells.map(Number), NaN, NaN, NaN, 0.001]);
    };
    fc.assert(fc.property(fc.array(numeral, { size: "large" }), check), { seed: 1 });
  });

  test.each([
    ["1,234\n2,5", [1.234, 2.5]],
    ["1,234\n2.5", [1234, 2.5]],
    ["1.234,5\n−2", [1234.5, -2]],
    ["1 234.5\n2", [1234.5, 2]],
  ])("the column %j shows its decimal mark", (cells, expected) => {
    expect([...parseDelimited(`a\n${cells}`, { delimiter: "\t" }).numbers(0)]).toEqual(expected);
  });

  test.each([
    ["a\tb\n1,234\t1\n", "ambiguous-number", 2],
    ["a;b\n2,5;1\n1.234;1\n", "ambiguous-number", 3],
    ["a,b\n1,2\n1,2\n1,2,3\n", "ragged-row", 4],
    ['a,b\n1,2\n3,"open\n4,5\n', "unclosed-quote", 3],
    [`${"a,".repeat(20_000)}\n`, "limit-exceeded", 1],
    ["\n \n", "empty-file", undefined],
  ])("%#: bad input is refused with its line", async (text, code, line) => {
    const error = await failure(() => parseDelimited(text).numbers(0));
    expect([error.code, error.place.line]).toEqual([code, line]);
  });

  test("short rows and repeated names are repaired, with notices", () => {
    const { codes, onNotice } = collectNotices();
    const table = parseDelimited("a,,a\n1,2,3\n1,2,3\n4\n", { onNotice });
    expect([table.names, table.cells(2), codes]).toEqual([
      ["a", "column_2", "a_2"],
      ["3", "3", ""],
      ["column-renamed", "short-rows"],
    ]);
  });

  test("a column is typed as a whole, and identifiers stay text", () => {
    const table = parseDelimited("n,b,id,s\n1,TRUE,007,1\nNA,false,8,x\n").toTable();
    expect(table.toRows()).toEqual([
      { n: 1, b: true, id: "007", s: "1" },
      { n: null, b: false, id: "8", s: "x" },
    ]);
  });

  test("columns are found whatever their case and spacing, and free text takes surplus cells", () => {
    const table = parseDelimited("1,a, b,Fz\n", { header: ["Start Time", "note", "at"], freeText: 1 });
    expect([table.find("none", "start_time"), table.cell(0, 1), table.cell(0, 2)]).toEqual([0, "a, b", "Fz"]);
  });
});
