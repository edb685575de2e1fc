import { Annotations, LIMITS, readValues } from "@epochal/core-spec";
import { readAnnotationsCsv, readEventsEve } from "@epochal/io-text";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { brief, bytes, NAMES, plugins, roundTrip } from "../samples.js";

async function read(name, text, options = {}) {
  const { codes, notices, onNotice } = collectNotices();
  const [value] = await readValues(new File([text], name), { plugins, onNotice, ...options });
  return { value, codes, notices };
}

test.each([
  ["onset;duration;description\n997;0,5;a\n2.040;0;b\n", "2040", ["decimal-assumed"]],
  ["onset\tduration\tdescription\n2.040\t0,5\tb\n", "2040", ["decimal-assumed"]],
  ["onset;duration;description\n997;0.5;a\n2.040;0;b\n", "51/25", []],
  ["onset;duration;description\n997;0;a\n2.040;0;b\n", "51/25", ["decimal-assumed"]],
  ["onset\tduration\tdescription\n2.040\t0\t1,2\n", "51/25", ["decimal-assumed"]],
  ["onset\tduration\tdescription\n2.040\t0\ta, b\n", "51/25", []],
])("in %j, 2.040 is %s", async (text, onset, notices) => {
  const { value, codes } = await read("a.csv", text);
  expect([value.items.map((item) => `${item.onset}`), codes]).toEqual([
    expect.arrayContaining([onset]),
    notices,
  ]);
});

test("a number in doubt, in a file with both marks, is an error that names both readings", async () => {
  const error = await failure(() => read("a.tsv", "onset\tduration\ttrial_type\trt\n2.040\t0,5\ta\t0.5\n"));
  expect(error.message).toContain('"2.040" could be 2040 or 2.040');
});

test("a column without a unit beside one in milliseconds gives a notice, and its unit can be stated", async () => {
  const text = "onset_ms,duration,description\n1500,250,a\n";
  const assumed = await read("a.csv", text);
  expect(brief(assumed.value)).toEqual(["3/2 250 a"]);
  expect(assumed.notices).toMatchObject([
    { code: "unit-assumed", facts: { unit: "s" }, remedies: [{ option: "durationUnit", value: "ms" }] },
  ]);
  const stated = await read("a.csv", text, { durationUnit: "ms" });
  expect([brief(stated.value), stated.codes]).toEqual([["3/2 1/4 a"], []]);
  expect((await read("a.csv", text.replace("250", "0"))).codes).toEqual([]);
  const other = await read("a.csv", "onset,duration_ms,description\n1500,250,a\n", { onsetUnit: "ms" });
  expect([brief(other.value), other.codes]).toEqual([["3/2 1/4 a"], []]);
});

test.each([
  "300,0,1\n450,0,2\n",
  "300;0;1\n450;0;2\n",
  "3.00E+02\t0\t1\n4.50E+02\t0\t2\n",
  '"300","0","1"\n"450","0","2"\n',
  "300, 0, 1 # a\n450, 0, 2\n",
])("%j in a file named as an event list is samples", async (text) => {
  expect((await read("a-eve.txt", text)).value.toRows()).toEqual([
    [300, 0, 1],
    [450, 0, 2],
  ]);
});

test.each([
  ["a.txt", "300,0,1\n450,0,2\n", "columns-assumed", "event list"],
  ["a.txt", "1.5,0,left, then right\n", "columns-assumed", "read as channels"],
  ["a.txt", "# onset, duration, description\n1,5,0,25,go\n", "columns-assumed", "decimal commas"],
  ["a.eve", "0 300 0 1\n1 450 0 2\n2 900 0 1\n", "columns-assumed", "row number"],
  ["a.csv", 'onset,duration,description\n1,0,"a\n2,0,b\n3,0,c"\n', "quotes-assumed", "look like a row"],
  ["a.tsv", "onset\tduration\ttrial_type\tvalue\n1,5\t0.5\ta\t2.040\n", "decimal-assumed", "kept as text"],
  ["a.csv", "1,0,a\nonset,duration,description\n2,0,b\n", "row-skipped", "above the header"],
])("%s with %j is read with a doubt", async (name, text, code, words) => {
  expect((await read(name, text)).notices).toMatchObject([{ code, message: expect.stringContaining(words) }]);
});

test.each([
  ["a.eve", "300 0.500 0 1\n450 0.749 0 2\n900 1.498 0 1\n"],
  ["a.csv", 'onset,duration,description\n1,0,"two\nlines, here"\n'],
])("%s with %j gives no notice", async (name, text) => {
  expect((await read(name, text)).codes).toEqual([]);
});

test.each([
  [readEventsEve, "", "1 0 1\n"],
  [readAnnotationsCsv, "onset\n", "1\n"],
])("a row past the limit refuses the file before any row is read", async (reader, header, row) => {
  const file = bytes(`${header}9x\n${row.repeat(LIMITS.annotations)}`);
  expect((await failure(() => reader(file))).code).toBe("limit-exceeded");
});

test("extras with a key for each annotation are refused in every table, and a wide, full table is not", async () => {
  const keys = Array.from({ length: LIMITS.sparseColumns + 1 }, (_, i) => `key${i}`);
  const sparse = new Annotations({
    items: keys.map((key) => ({ onset: 0, description: "a", extras: { [key]: 1 } })),
  });
  expect((await failure(() => sparse.toTable())).code).toBe("limit-exceeded");
  for (const name of NAMES)
    expect((await failure(() => roundTrip(name, sparse))).code).toBe("limit-exceeded");
  const extras = Object.fromEntries(keys.map((key) => [key, 1]));
  const wide = new Annotations({ items: [{ onset: 0, description: "a", extras }] });
  expect((await roundTrip("a_events.tsv", wide)).back.equals(wide)).toBe(true);
});
