import { Annotations, dateToSeconds } from "@epochal/core-spec";
import { parseDelimited, tableToCsv } from "@epochal/core-spec/table";
import { readAnnotationsCsv, readAnnotationsTxt } from "@epochal/io-text";
import { collectNotices, failure } from "test-support";
import { afterEach, expect, test, vi } from "vitest";
import { brief, bytes, fixture, RICH, roundTrip } from "../samples.js";

afterEach(() => vi.unstubAllEnvs());

test.each([
  ["mne-dated.txt", "2021-03-04T05:06:07.000000Z"],
  ["mne-undated.txt", null],
])("MNE's %s is read with its exact times", async (name, origTime) => {
  const read = await readAnnotationsTxt(fixture(name));
  expect(read.origTime).toBe(origTime);
  expect(brief(read)).toEqual([
    "1/300 0 start",
    "5/2 1/4 BAD_jump: left",
    "86000003/1000 1/500 stimulus/left",
  ]);
  expect(read.at(1)).toMatchObject({ chNames: ["Fz", "A:1"], extras: { trial: 2 } });
});

test("MNE's CSV keeps each row's date, and its undated onsets stay undated", async () => {
  const dated = await readAnnotationsCsv(fixture("mne-dated.csv"));
  expect(dateToSeconds(dated.origTime).add(dated.at(1).onset)).toEqual(
    dateToSeconds("2021-03-04T05:06:09.5Z"),
  );
  const undated = await readAnnotationsCsv(fixture("mne-undated.csv"));
  expect([undated.origTime, brief(undated)[1]]).toEqual([null, "5/2 1/4 BAD_jump: left"]);
});

test("descriptions that MNE writes into TXT unprotected are read whole", async () => {
  const { items } = await readAnnotationsTxt(fixture("mne-awkward.txt"));
  expect(items.map((item) => item.description)).toEqual(["trial #3", "a,b", "é", '"q"']);
});

test("one undated annotation at 2.5 s stays there, and a plain number is seconds", async () => {
  const { back } = await roundTrip("a.csv", new Annotations({ items: [{ onset: 2.5, description: "x" }] }));
  const typed = await readAnnotationsCsv(bytes("onset,duration,description\n2.5,0,x\n"));
  for (const read of [back, typed]) expect([read.origTime, brief(read)]).toEqual([null, ["5/2 0 x"]]);
});

test("a stamp without a zone is UTC, whatever the machine's zone", async () => {
  vi.stubEnv("TZ", "Asia/Tokyo");
  const rows = "2020-06-01 12:00:00,0,a\n2020-06-01T14:00:01+02:00,0,b\n";
  const read = await readAnnotationsCsv(bytes(`onset,duration,description\n${rows}`));
  expect([read.origTime, brief(read)]).toEqual(["2020-06-01T12:00:00.000000Z", ["0 0 a", "1 0 b"]]);
});

test("text that a spreadsheet would run stays text, and reads back unchanged", async () => {
  const description = ["=1+1", "+SUM(A1)", "-2", "@x", "'=quoted"];
  const original = new Annotations({
    items: description.map((text, i) => ({ onset: i, description: text, extras: { [text]: text, n: -1 } })),
  });
  const { back, text } = await roundTrip("a.csv", original);
  const table = parseDelimited(text);
  const cells = [...table.names, ...table.names.flatMap((name, i) => (name === "n" ? [] : table.cells(i)))];
  expect(cells.filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
  expect(table.cells(table.find("n"))).toEqual(Array(5).fill("-1"));
  expect(back.equals(original)).toBe(true);
});

test("a table view saved as CSV is read", async () => {
  const read = await readAnnotationsCsv(bytes(tableToCsv(RICH.toTable({ timeFormat: "exact" }))));
  const fields = ({ onset, duration, chNames, hed, id, locked }) => ({
    onset,
    duration,
    chNames,
    hed,
    id,
    locked,
  });
  expect(read.items.map(fields)).toEqual(RICH.items.map(fields));
});

test("a TXT file without a header has three columns, or four with channels", async () => {
  expect(brief(await readAnnotationsTxt(bytes("3.14, 42, AA \n# note\n6.28, 48, BB\n")))).toEqual([
    "157/50 42 AA",
    "157/25 48 BB",
  ]);
  expect((await readAnnotationsTxt(bytes("1,0,a,Fz:Cz\n"))).at(0).chNames).toEqual(["Fz", "Cz"]);
  expect((await failure(() => readAnnotationsTxt(bytes("1,0,a\nx,0,b\n")))).place.line).toBe(2);
});

test.each([
  '# MNE-Annotations\n# onset, duration, description, trial\n1,0,"a, b",7\n',
  '"# onset"," duration"," description"," trial"\n"1","0","a, b","7"\n',
  '# trial, onset, duration, description\n7,1,0,"a, b"\n',
])("a TXT file that another program saved as %j is read", async (text) => {
  expect((await readAnnotationsTxt(bytes(text))).toJSON().items).toEqual([
    { onset: "1", duration: "0", description: "a, b", extras: { trial: 7 } },
  ]);
});

test("without a header, a first row that is not one is reported, and a description may be the word onset", async () => {
  const { codes, onNotice } = collectNotices();
  const read = await readAnnotationsTxt(bytes("l,0,a\n2,0,onset\n"), { onNotice });
  expect([brief(read), codes]).toEqual([["2 0 onset"], ["row-skipped"]]);
});

test.each([
  ["My events\n1,0,a\n2,0,b\n", ["title-skipped"]],
  ["Subject 12 on day 3\n1,0,a\n2,0,b\n", ["title-skipped"]],
  ["1.5\t2.5\ta\n3\t3\tb\n", ["columns-assumed"]],
  ["1.5\t2.5\ta\n3\t1\tb\n", []],
  ["onset\tduration\tdescription\n1.5\t2.5\ta\n3\t3\tb\n", []],
])("what is assumed about %j is reported as %j", async (text, expected) => {
  const { codes, onNotice } = collectNotices();
  expect([(await readAnnotationsTxt(bytes(text), { onNotice })).length, codes]).toEqual([2, expected]);
});

test("dates without an origin count from the earliest, with a notice", async () => {
  const codesOf = async (name) => {
    const { codes, onNotice } = collectNotices();
    await readAnnotationsCsv(fixture(name), { onNotice });
    return codes;
  };
  expect([await codesOf("mne-dated.csv"), await codesOf("mne-undated.csv")]).toEqual([
    ["origin-assumed"],
    [],
  ]);
});

test("times are read as pandas writes a timedelta", async () => {
  const text =
    "onset,duration,description\n-1 days +23:59:58.500000,0 days 00:00:00.25,a\n1 days 00:01:02,0,b\n";
  expect(brief(await readAnnotationsCsv(bytes(text)))).toEqual(["-3/2 1/4 a", "86462 0 b"]);
});

test("an edited or a damaged origin in a TXT file is not overruled", async () => {
  const edited = await roundTrip("a.txt", RICH, {
    edit: (text) => text.replace(": 2002-12-03", ": 2010-12-03"),
  });
  expect(edited.back.equals(RICH.with({ origTime: "2010-12-03T19:01:10.7201Z" }))).toBe(true);
  const error = await failure(() =>
    roundTrip("a.txt", RICH, { edit: (text) => text.replace(": 2002-12-03", ": 3/12/02") }),
  );
  expect([error.code, error.place.line]).toEqual(["bad-date", 2]);
});

test.each([
  ["a.csv", [], ["unreadable-by-mne"]],
  ["a.csv", [{ onset: 1, description: "x" }], ["changed-for-mne"]],
  ["a.csv", [{ onset: 0, description: "=x" }], ["text-escaped"]],
  ["a.csv", [{ onset: 0, description: "007" }], ["changed-for-mne"]],
  ["a.txt", [{ onset: 1, description: "é" }], ["text-escaped"]],
  ["a.txt", [{ onset: 1, description: "x", extras: { code: "1" } }], ["changed-for-mne"]],
  ["a.txt", [{ onset: 1, description: "x", hed: "Red" }], ["changed-for-mne"]],
  ["a.txt", [{ onset: 1, description: "x", extras: { code: 1 } }], []],
])("writing %s with %j says what MNE cannot take", async (name, items, expected) => {
  const { codes, onNotice } = collectNotices();
  await roundTrip(name, new Annotations({ items }), { onNotice });
  expect(codes).toEqual(expected);
});
