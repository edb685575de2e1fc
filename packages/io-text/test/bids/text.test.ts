import { Annotations } from "@epochal/core-spec";
import { readAnnotationsBids } from "@epochal/io-text";
import { collectNotices } from "test-support";
import { expect, test } from "vitest";
import { bytes, roundTrip, tsv } from "../samples.js";

const descriptionsIn = async (...rows) =>
  (await readAnnotationsBids(bytes(tsv("onset | duration | trial_type | note", ...rows)))).items.map(
    ({ description, extras }) => [description, extras.note],
  );

test("a row is a line, and a cell is unquoted only when its quotes close within it", async () => {
  expect(
    await descriptionsIn(
      '1 | 0 | "Once | a',
      '2 | 0 | upon" | "b"',
      '3 | 0 | "a ""time""" | "c\td"',
      '4 | 0 | "there | was"',
      '5 | 0 | " | "open',
    ),
  ).toEqual([
    ['"Once', "a"],
    ['upon"', "b"],
    ['a "time"', "c\td"],
    ['"there', 'was"'],
    ['"', '"open'],
  ]);
});

test.each(["a.tsv", "a_events.tsv"])(
  "in %s, text is written without quoting and comes back",
  async (name) => {
    const texts = ['"Once', '"both"', '""', 'end"', " padded ", '"a" or "b"'];
    const items = texts.map((text, i) => ({ onset: i, description: text, id: text, extras: { note: 'x"' } }));
    const original = new Annotations({ items: [...items, { onset: 9, description: "a", id: "both" }] });
    const { back, text } = await roundTrip(name, original, { onNotice() {} });
    const written = text.split("\n").map((line) => line.split("\t")[2]);
    expect([written.slice(1, -2), back.toJSON()]).toEqual([texts, original.toJSON()]);
  },
);

test("the quoting of version 0.1.0 still reads, with its exact values", async () => {
  const file = tsv(
    "onset | duration | trial_type | epochal",
    '1 | 0 | """Once" | n/a',
    '2 | 0 | " padded " | n/a',
    '3 | 0 | """a b" | description=%22a%09b',
  );
  const read = await readAnnotationsBids(bytes(file), { onNotice: () => expect.unreachable() });
  expect(read.items.map(({ description }) => description)).toEqual(['"Once', " padded ", '"a\tb']);
});

test.each([
  ["x_events.tsv", "note", ["Fz|Cz"], ["channels-assumed"]],
  ["x_events.tsv", "annotation_id", ["Fz", "Cz"], []],
  ["x.tsv", "note", ["Fz", "Cz"], ["channels-assumed"]],
])("without a Delimiter, a bar in %s with a column %s gives %j", async (name, column, chNames, notices) => {
  const file = new File(
    [tsv(`onset | duration | trial_type | channel | ${column}`, "1 | 0 | a | Fz|Cz | b")],
    name,
  );
  const { codes, onNotice } = collectNotices();
  expect([(await readAnnotationsBids(file, { onNotice })).at(0).chNames, codes]).toEqual([chNames, notices]);
});

test("a table of ours without a sidecar keeps its channels under any name", async () => {
  const original = new Annotations({ items: [{ onset: 1, description: "a", chNames: ["Fz", "Cz"] }] });
  const { text } = await roundTrip("a.tsv", original);
  expect((await readAnnotationsBids(new File([text], "a_events.tsv"))).equals(original)).toBe(true);
});

test("no column is named description, which mne-bids refuses", async () => {
  const file = tsv("onset | duration | trial_type | value | description", "1 | 0 | go | 5 | first");
  const read = (await readAnnotationsBids(bytes(file), { label: "value" })).append([
    { onset: 2, description: "BAD" },
  ]);
  const { codes, onNotice } = collectNotices();
  const { back, text } = await roundTrip("a_events.tsv", read, { onNotice });
  expect(text.split("\n")[0]).toBe(
    "onset\tduration\ttrial_type\textras.trial_type\tvalue\textras.description",
  );
  expect([back.equals(read), codes]).toEqual([true, ["column-renamed"]]);
});
