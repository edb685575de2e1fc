import { Annotations, Rational, timeToSample } from "@epochal/core-spec";
import fc from "fast-check";
import { collectNotices } from "test-support";
import { describe, expect, test } from "vitest";
import { NAMES, RICH, roundTrip } from "../samples.js";

const TRICKY = [
  "",
  " ",
  "n/a",
  "N/A",
  "nan",
  "1",
  "007",
  "1.0",
  "1,5",
  "true",
  "=1",
  "'=1",
  "-",
  "#",
  '"',
  "a\tb",
  "a\r\nb",
  "%41",
  "|",
  ":",
  "{COLON}",
  "[]",
  "()",
  "onset",
  "Onset",
  "duration",
  "description",
  "trial_type",
  "value",
  "id",
  "HED",
  "epochal",
  "epochal:x",
  "extras.a",
  "__proto__",
  "channel",
  "label",
  "sample",
  "\u00a0",
  "\ufeff",
  "\x1a",
  "a;b",
  "column_4",
];
const text = fc.oneof(
  fc.constantFrom(...TRICKY),
  fc.string({ maxLength: 5 }),
  fc.string({ unit: "binary", maxLength: 3 }),
);
const time = (min) =>
  fc.oneof(
    fc
      .tuple(
        fc.integer({ min, max: 2e9 }),
        fc.constantFrom("250", "300", "1000/3", "600.614990234375", "2048", "30000"),
      )
      .map(([n, rate]) => Rational.of(n).div(rate)),
    fc.tuple(fc.bigInt(0n, 10n ** 30n), fc.bigInt(10n ** 28n, 10n ** 30n)).map(([p, q]) => Rational.of(p, q)),
    fc.constantFrom(0, 1, 2.5, 1e9),
  );
const scalar = fc.oneof(
  text,
  fc.integer(),
  fc.double({ noDefaultInfinity: true }),
  fc.constantFrom(null, true, false, 1),
);
const item = (keys) =>
  fc.record(
    {
      onset: time(-1000),
      duration: fc.option(time(0)),
      description: text,
      chNames: fc.array(text, { maxLength: 2 }),
      extras: fc
        .array(fc.tuple(fc.constantFrom("x", ...keys), scalar), { maxLength: 3 })
        .map(Object.fromEntries),
      hed: text,
      id: text,
      locked: fc.boolean(),
      unknownFields: fc.constant({ colour: { red: [1] } }),
    },
    { requiredKeys: ["onset", "description"] },
  );
const annotations = fc
  .array(text, { maxLength: 3 })
  .chain((keys) =>
    fc.record(
      {
        items: fc.uniqueArray(item(keys), { maxLength: 4, selector: (one) => one.id || Symbol() }),
        origTime: fc.constantFrom(
          "2020-01-01T00:00:00Z",
          "1970-01-01T00:00:00Z",
          "1960-05-06T07:08:09.123456789Z",
        ),
        offset: time(0),
        hedVersion: fc.constant("8.3.0,sc:score_2.0.0"),
        hedDefinitions: fc.constant(["(Definition/A, (Red))", "(Definition/B/#, (Label/#)), (Definition/C)"]),
        unknownFields: fc.constant({ site: "a, b" }),
      },
      { requiredKeys: ["items"] },
    ),
  )
  .map((init) => new Annotations(init));

describe.each(NAMES)("%s", (name) => {
  const expectExact = async (original) => {
    const { back } = await roundTrip(name, original);
    expect(back.toJSON()).toEqual(original.toJSON());
    expect(back.equals(original)).toBe(true);
  };

  test("any annotations come back exactly", async () => {
    await fc.assert(fc.asyncProperty(annotations, expectExact), { seed: 3, numRuns: 300 });
  });

  test("rows that differ only in their onsets and numbers each keep their own", async () => {
    const numbers = [1.002, -3, 1e-7, undefined, 0.1 + 0.2, null];
    for (const label of ["b", "1,5"]) {
      const items = Array.from({ length: 24 }, (_, i) => ({
        onset: Rational.of(i - 5, i % 2 === 0 ? 128 : 300),
        description: i % 3 === 0 ? "a" : label,
        extras: { long: i === 20 ? 2 ** 52 : i, ...(numbers[i % 6] !== undefined && { rt: numbers[i % 6] }) },
      }));
      await expectExact(new Annotations({ items, origTime: "2020-01-01T00:00:59.999999Z" }));
    }
  });

  test("awkward descriptions, an origin on a whole second, no rows and one row all survive", async () => {
    const description = ["trial #3", "a,b", "é", "日本", ""];
    const all = new Annotations({
      onset: [0, 1, 2, 3, 4],
      duration: 0,
      description,
      origTime: "2020-01-01T00:00:00Z",
    });
    for (const count of [5, 1, 0]) await expectExact(all.slice(0, count));
  });

  test("written onsets have digits enough to recover the sample without the exact values", async () => {
    const [rate, samples] = ["600.614990234375", [1, 7, 51_893_135]];
    const original = new Annotations({
      items: samples.map((n) => ({ onset: Rational.of(n).div(rate), description: "x" })),
    });
    const { back } = await roundTrip(name, original, { edit: (text) => text.replace(/onset=[\d/]+/g, "") });
    expect(back.items.map(({ onset }) => timeToSample(onset, rate))).toEqual(samples);
  });

  test("HED strings, their version and their definitions survive", () => expectExact(RICH));

  test("ordinary annotations need no column of exact values", async () => {
    const plain = new Annotations({
      items: [{ onset: 0.5, duration: 0.25, description: "go", extras: { trial: 1 } }],
    });
    expect((await roundTrip(name, plain)).text).not.toContain("epochal");
  });

  test("an edited cell wins over the exact value beside it, and the rest stays exact", async () => {
    const onset = Rational.of(10n ** 20n + 1n, 4n * 10n ** 19n);
    const items = [
      { onset, duration: onset.div(5), description: "x", extras: { code: "71" } },
      { onset: 9, description: "y", extras: { code: "72" } },
    ];
    const { codes, onNotice } = collectNotices();
    const edit = (text) => text.replace("2.5", "3.5").replace(/([,\t])72/, "$173");
    const { back } = await roundTrip(name, new Annotations({ items }), { edit, onNotice });
    expect(back.toJSON().items).toEqual([
      { onset: "7/2", duration: onset.div(5).toString(), description: "x", extras: { code: "71" } },
      { onset: "9", duration: "0", description: "y", extras: { code: 73 } },
    ]);
    expect(codes).toContain("exact-values-ignored");
  });

  test("rows may be sorted and deleted, and booleans respelt, as a spreadsheet does", async () => {
    const edit = (text) => {
      const lines = text
        .replace(/([,\t])true/g, "$1TRUE")
        .trimEnd()
        .split("\n");
      return [...lines.slice(0, -3), lines.at(-1), lines.at(-2)].join("\r\n");
    };
    expect((await roundTrip(name, RICH, { edit })).back.toJSON()).toEqual(RICH.slice(1).toJSON());
  });
});
