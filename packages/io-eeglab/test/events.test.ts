import { memoryOutput } from "@epochal/core-spec";
import { coveredSamples, isCut } from "@epochal/core-spec/plugin";
import { readRawEeglab, writeRawEeglab } from "@epochal/io-eeglab";
import { expect, test } from "vitest";
import { cell, matrix, OBJECT, read, setOf } from "./build-files.js";

async function eventsOf(event, fields = {}) {
  const { value, codes } = await read(readRawEeglab, setOf({ event, ...fields }));
  return { items: value.annotations.toJSON().items, raw: value, codes };
}

test("latencies count from 1, and their fractions are exact", async () => {
  const latencies = [1, 2.25, 17.999999999999996, 1 + 100 / 3];
  const { items } = await eventsOf(
    latencies.map((latency) => ({ type: "a", latency, duration: 1.5 })),
    { srate: 1000 / 3 },
  );
  expect(items.map(({ onset }) => onset)).toEqual(["0", "3/800", "51/1000", "1/10"]);
  expect(items[0].duration).toBe("9/2000");
});

test("a boundary is a joint, also before the first sample and after the last, and what was cut is an extra", async () => {
  const { items, raw, codes } = await eventsOf(
    [
      [0.5, 300],
      [20.5, 1000],
      [50.5, Number.NaN],
    ].map(([latency, duration]) => ({ type: "boundary", latency, duration })),
  );
  expect(items.map(({ duration, extras }) => [duration, extras?.removed_samples])).toEqual([
    ["0", 300],
    ["0", 1000],
    ["0", undefined],
  ]);
  expect(
    raw.annotations.items.map((item) => isCut(item.description) && coveredSamples(item, raw.sfreq)),
  ).toEqual([0, 20, 50].map((start) => ({ start, stop: start })));
  expect(codes).toEqual([]);
});

test.each([-99, "-99"])("ERPLAB's code %j is a boundary, with a notice", async (type) => {
  const { items, codes } = await eventsOf([{ type, latency: 20.5, duration: 1000 }]);
  expect([items, codes]).toMatchObject([
    [{ description: "boundary", duration: "0", extras: { removed_samples: 1000 } }],
    ["boundary-assumed"],
  ]);
});

test("an annotation of ours that is called -99 keeps its name", async () => {
  const { raw } = await eventsOf([{ type: "a", latency: 2, duration: 3 }]);
  const annotations = raw.annotations.with({ items: [{ onset: 0, duration: 0.02, description: "-99" }] });
  const output = memoryOutput("a.set");
  await writeRawEeglab(output, raw.with({ annotations }));
  const { value, codes } = await read(readRawEeglab, await output.open());
  expect([value.annotations.equals(annotations), codes]).toEqual([true, []]);
});

test("an event that EEGLAB rounds to the first sample is on it", async () => {
  const { items, codes } = await eventsOf([{ type: "a", latency: 0.75 }]);
  expect([items.map(({ onset }) => onset), codes]).toEqual([["0"], []]);
});

test("a type may be a number, a text, a cell or empty", async () => {
  const types = [7, 300.5, "S  1", cell("é日本😀"), null];
  const { items } = await eventsOf(types.map((type, i) => ({ type, latency: i + 1 })));
  expect(items.map(({ description }) => description)).toEqual(["7", "300.5", "S  1", "é日本😀", ""]);
});

test("every other field is an extra, and HED is HED", async () => {
  const fields = {
    urevent: 3,
    ok: true,
    rt: Number.NaN,
    far: Number.POSITIVE_INFINITY,
    none: null,
    word: "x",
  };
  const lists = { bins: matrix([1, 2], [1, 2]), keys: cell("a", 2), deep: { a: { b: "c" } } };
  const { items, codes } = await eventsOf([
    { type: "a", latency: 1, duration: null, HED: "Red", ...fields, ...lists },
  ]);
  expect(items).toEqual([
    {
      onset: "0",
      duration: null,
      description: "a",
      hed: "Red",
      extras: {
        urevent: 3,
        ok: true,
        far: "Infinity",
        word: "x",
        bins: "[1,2]",
        keys: '["a",2]',
        deep: '{"a":{"b":"c"}}',
      },
    },
  ]);
  expect(codes).toEqual([]);
});

test.each([
  ["at 0", { latency: 0 }, 1, "annotations-dropped"],
  ["past the end", { latency: 60 }, 1, "annotations-dropped"],
  ["without a latency", { latency: null }, 1, "annotations-skipped"],
  ["at NaN", { latency: Number.NaN }, 1, "annotations-skipped"],
  ["with an object in a field", { latency: 9, when: OBJECT }, 2, "field-dropped"],
  ["with a duration below 0", { latency: 9, duration: -3 }, 2, "field-dropped"],
])("an event %s gives a notice", async (_, odd, count, code) => {
  const { items, codes } = await eventsOf([
    { type: "a", latency: 2 },
    { type: "b", ...odd },
  ]);
  expect([items.length, codes]).toEqual([count, [code]]);
});

test.each([
  ["nothing", null, []],
  ["one structure", { type: "a", latency: 2 }, ["a"]],
  [
    "a cell array of structures",
    cell({ type: "a", latency: 2 }, { latency: 3, type: "b", x: 1 }),
    ["a", "b"],
  ],
  ["a structure of lists", { type: cell("a", "b"), latency: matrix([1, 2], [2, 3]) }, ["a", "b"]],
])("the events may be %s", async (_, event, descriptions) => {
  const { items, codes } = await eventsOf(event);
  expect([items.map(({ description }) => description), codes]).toEqual([descriptions, []]);
});
