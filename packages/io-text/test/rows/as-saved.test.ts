import { readAnnotationsBids, readAnnotationsCsv, readAnnotationsTxt } from "@epochal/io-text";
import { collectNotices, failure } from "test-support";
import { describe, expect, test } from "vitest";
import { bytes } from "../samples.js";

describe.each([
  ["CSV", readAnnotationsCsv, "onset,duration,description,level\n1.5,0.25,5 µV,2.5\n3,0,go,1\n"],
  ["TXT", readAnnotationsTxt, "# onset,duration,description,level\n1.5,0.25,5 µV,2.5\n3,0,go,1\n"],
  ["TSV", readAnnotationsBids, "onset\tduration\ttrial_type\tlevel\n1.5\t0.25\t5 µV\t2.5\n3\t0\tgo\t1\n"],
])("%s", (_, read, clean) => {
  const delimiter = clean.includes("\t") ? "\t" : ",";
  test.each(
    Object.entries({
      "a byte-order mark": bytes(`\ufeff${clean}`),
      "UTF-16": Buffer.from(`\ufeff${clean}`, "utf16le"),
      "UTF-16, big-endian": Buffer.from(`\ufeff${clean}`, "utf16le").swap16(),
      "Latin-1": Buffer.from(clean, "latin1"),
      CRLF: bytes(clean.replaceAll("\n", "\r\n")),
      CR: bytes(clean.replaceAll("\n", "\r")),
      "semicolons and decimal commas": bytes(clean.replaceAll(delimiter, ";").replaceAll(".", ",")),
      capitals: bytes(clean.replace("onset", "Onset").replace("duration", "DURATION")),
      "blank rows": bytes(`\n${clean.replaceAll("\n", `\n\n${delimiter.repeat(3)}\n`)}`),
      "a title": bytes(`Study 7, onset times\n${clean}`),
      "quotes on every cell": bytes(clean.replace(/[^,\t\n]+/g, '"$&"')),
      padding: bytes(clean.replaceAll(delimiter, ` ${delimiter} `)),
      milliseconds: bytes(
        clean.replace("onset", "onset (ms)").replace("1.5", "1500").replace("\n3", "\n3000"),
      ),
    }),
  )("a file with %s gives the clean file's result", async (_, saved) => {
    expect((await read(saved)).toJSON().items).toEqual([
      { onset: "3/2", duration: "1/4", description: "5 µV", extras: { level: 2.5 } },
      { onset: "3", duration: "0", description: "go", extras: { level: 1 } },
    ]);
  });

  test.each([
    ["1.5", "soon", "bad-time", "onset"],
    ["1.5", "#DIV/0!", "bad-time", "onset"],
    ["0.25", "-1", "negative-duration", "duration"],
    ["1.5", "1e9999", "limit-exceeded", "onset"],
  ])("%s as %s is an error with its line and column", async (from, to, code, field) => {
    const error = await failure(() => read(bytes(clean.replace(from, to))));
    expect([error.code, error.place]).toEqual([code, { file: "bytes", line: 2, field }]);
  });
});

test("a number that could be a thousand times larger is refused, unless the caller says which", async () => {
  const file = bytes("onset\tduration\ttrial_type\n1,250\t0\tgo\n");
  expect((await failure(() => readAnnotationsBids(file))).message).toContain(
    '"1,250" could be 1.250 or 1250',
  );
  expect((await readAnnotationsBids(file, { decimal: "," })).at(0).onset.toString()).toBe("5/4");
});

test("a table without an onset column says what it starts with", async () => {
  const error = await failure(() => readAnnotationsCsv(bytes("start,end\n1,2\n")));
  expect([error.code, error.message]).toEqual(["wrong-format", expect.stringContaining("start,end")]);
});

test("a column of ids that repeat is an ordinary extra", async () => {
  const { codes, onNotice } = collectNotices();
  const read = await readAnnotationsCsv(bytes("onset,duration,description,id\n1,0,a,p1\n2,0,b,p1\n"), {
    onNotice,
  });
  expect([read.at(1).id, read.at(1).extras, codes]).toEqual([null, { id: "p1" }, ["kept-as-extra"]]);
});
