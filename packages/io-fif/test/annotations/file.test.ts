import { Annotations, Rational } from "@epochal/core-spec";
import { readAnnotationsFif, readEpochsFif, readRawFif } from "@epochal/io-fif";
import { concatenateRaws, makeEpochs } from "@epochal/signal";
import { expect, test } from "vitest";
import {
  awkwardAnnotations,
  awkwardRaw,
  expectSame,
  fixture,
  fixtureBytes,
  ramp,
  toBytes,
} from "../examples.js";
import { editTags, floats } from "../tag-surgery.js";

test("MNE's annotations have their text, channels, extras and HED, and lie on their samples", async () => {
  expect((await readAnnotationsFif(fixture("single_raw.fif"))).toJSON()).toMatchObject({
    orig_time: "2002-12-03T19:01:10.720100Z",
    offset: "125/16",
    items: [
      { onset: "1/128", duration: "0", description: "α:1", extras: { trial: 3, rt: 0.25, hand: "é" } },
      { onset: "217/128", duration: "33/128", description: "BAD_日本", ch_names: ["Cz", "T7:ref"] },
      { onset: "801/400", description: "between samples", hed: "Sensory-event" },
    ],
  });
  expect(String((await readRawFif(fixture("undated_raw.fif.gz"))).annotations.at(0).onset)).toBe("1/128");
});

test("undated annotations in a dated recording count from its first sample", async () => {
  const bytes = editTags(fixtureBytes("short_raw.fif"), (tag) => {
    if (tag.kind === 204 && tag.type === 5) return [];
    return [3568, 3569].includes(tag.kind) ? { ...tag, data: floats(3 / 128) } : undefined;
  });
  expect(String((await readRawFif(bytes)).annotations.at(0).onset)).toBe("3/128");
});

test("extras that Python writes as NaN or Infinity do not keep a recording from opening", async () => {
  const data = Buffer.from('[{"a": NaN, "b": -Infinity, "NaN": "NaN"}]');
  const bytes = editTags(fixtureBytes("short_raw.fif"), (tag) =>
    tag.kind === 106 && tag.type === 10 ? { ...tag, data } : undefined,
  );
  expect((await readRawFif(bytes)).annotations.at(0).extras).toEqual({ a: null, b: "-Infinity", NaN: "NaN" });
});

test("without a rate, MNE's times become the simplest fractions that fit", async () => {
  const { items, origTime } = await readAnnotationsFif(fixture("dated-annot.fif"));
  expect(
    items.map(({ onset, duration, description }) => [onset.toString(), duration.toString(), description]),
  ).toEqual([
    ["1/3", "0", "b:c"],
    ["513/512", "1/4", "a"],
    ["21/2", "1/10", ""],
  ]);
  expect(origTime).toBe("2002-12-03T19:01:10.720100Z");
});

test("an onset of 86000.003 s and a duration of 0.002 s come back exactly", async () => {
  const annotations = new Annotations({
    items: [{ onset: "86000.003", duration: "0.002", description: "late" }],
  });
  const { onset, duration } = (await readAnnotationsFif(await toBytes(annotations))).at(0);
  expect([onset, duration]).toEqual([Rational.of(86_000_003, 1000), Rational.of(1, 500)]);
});

test.each([
  ["all fields", awkwardAnnotations],
  ["a date and an offset", awkwardRaw.annotations],
  ["an offset alone", awkwardAnnotations.with({ offset: "1/3" })],
  ["no items", new Annotations({ origTime: "1950-01-01T00:00:00.5Z", items: [] })],
  ["one empty description", new Annotations({ items: [{ onset: -1, description: "" }] })],
])("annotations with %s come back", async (_, annotations) => {
  await expectSame(await readAnnotationsFif(await toBytes(annotations)), annotations);
});

test("HED strings and their schema version survive FIF, joining and epoching", async () => {
  const marks = new Annotations({
    hedVersion: "8.2.0",
    items: [{ onset: 1, description: "go", hed: "(Red, Square)" }],
  });
  const raw = await readRawFif(await toBytes(ramp(300).setAnnotations(marks)));
  const epochs = await makeEpochs(concatenateRaws([raw, raw]), {
    events: "go",
    tmin: 0,
    tmax: 0.1,
    baseline: null,
  });
  const read = await readEpochsFif(await toBytes(epochs));
  expect(read.events.items.map(({ annotation }) => annotation.hed)).toEqual([
    "(Red, Square)",
    "(Red, Square)",
  ]);
  expect(read.annotationsPerEpoch().map((set) => [set.hedVersion, set.at(0).hed])).toEqual(
    Array(2).fill(["8.2.0", "(Red, Square)"]),
  );
});
