import { readValues } from "@epochal/core-spec";
import { eeglabFormat, readEpochsEeglab, readIcaEeglab, readRawEeglab } from "@epochal/io-eeglab";
import { expect, test } from "vitest";
import { cell, matrix, microvolts, read, setOf } from "./build-files.js";

const readAll = (input, options) => readValues(input, { ...options, plugins: [eeglabFormat] });
/** Two epochs of five samples, with time 0 on the third. */
const epoched = (events, fields) =>
  setOf({
    pnts: 5,
    trials: 2,
    xmin: -0.02,
    event: events.map(([type, latency, more]) => ({ type, latency, ...more })),
    ...fields,
  });
const namesOf = (epochs) => epochs.events.items.map(({ code }) => epochs.events.nameOf(code));

test("the event at time 0 names an epoch, and the others stay annotations", async () => {
  const events = [
    ["cue", 1],
    ["left", 3, { rt: 0.4 }],
    ["press", 5],
    ["right", 8.7, { HED: "Red" }],
    ["press", 10],
  ];
  const { value, codes } = await read(
    readEpochsEeglab,
    epoched(events, { epoch: [{ eventtype: "x", block: 1 }, { block: 2 }] }),
  );
  expect([namesOf(value), String(value.tmin), codes]).toEqual([["left", "right"], "-1/50", []]);
  expect(value.metadata.toRows()).toEqual([
    { block: 1, rt: 0.4, hed: null },
    { block: 2, rt: null, hed: "Red" },
  ]);
  expect(
    value.annotationsPerEpoch().map(({ items }) => items.map((item) => `${item.description} ${item.onset}`)),
  ).toEqual([
    ["cue -1/50", "left 0", "press 1/50"],
    ["right 7/1000", "press 1/50"],
  ]);
});

test("epochs that are marked for rejection are kept, with a column and a notice", async () => {
  const events = [
    ["a", 3],
    ["b", 8],
  ];
  const marked = (reject) => read(readEpochsEeglab, epoched(events, { reject }));
  const [none, second] = [matrix([1, 2], [0, 0]), matrix([1, 2], [0, 1])];
  const { value, codes } = await marked({ rejmanual: none, rejthresh: second });
  expect([value.metadata.toRows().map((row) => row.marked_for_rejection), codes]).toEqual([
    [false, true],
    ["epochs-marked"],
  ]);
  // A list of another length is left from before epochs were removed.
  const clean = await marked({ rejmanual: none, rejjp: matrix([1, 3], [1, 0, 0]) });
  expect([clean.value.metadata, clean.codes]).toEqual([null, []]);
});

test("any selection of epochs, channels and times is read from its place", async () => {
  const { value } = await read(readEpochsEeglab, epoched([]));
  expect(
    await microvolts(
      value
        .select([1, 0])
        .pick(["E1"])
        .decimate(2, { onNotice() {} }),
    ),
  ).toEqual([11, 15, 19, 1, 5, 9]);
});

test.each([
  ["none", [], ["unknown", "unknown"]],
  [
    "only one, elsewhere",
    [
      ["a", 1],
      ["b", 8],
    ],
    ["a", "b"],
  ],
  [
    "several elsewhere",
    [
      ["a", 1],
      ["c", 5],
      ["b", 8],
    ],
    ["unknown", "b"],
  ],
  [
    "two at time 0",
    [
      ["a", 3],
      ["c", 3],
      ["b", 8],
    ],
    ["a", "b"],
  ],
])("an epoch whose events are %s gives a notice", async (_, events, names) => {
  const { value, codes } = await read(readEpochsEeglab, epoched(events));
  expect([namesOf(value), codes]).toEqual([names, ["epoch-label-assumed"]]);
});

test("a start between two samples is rounded, with a notice", async () => {
  const { value, codes } = await read(
    readEpochsEeglab,
    epoched(
      [
        ["a", 3.2],
        ["a", 8.2],
      ],
      { xmin: -0.022 },
    ),
  );
  expect([String(value.tmin), codes]).toEqual(["-1/50", ["file-repaired"]]);
});

test("one epoch is told from a recording by its list of epochs", async () => {
  const one = epoched([["a", 3]], { trials: 1, epoch: { event: 1 } });
  expect((await read(readAll, one)).value.map(({ type }) => type)).toEqual(["epochs"]);
  await expect(read(readEpochsEeglab, setOf())).rejects.toMatchObject({ code: "wrong-kind" });
  await expect(read(readRawEeglab, epoched([]))).rejects.toMatchObject({ code: "wrong-kind" });
});

const decomposed = {
  nbchan: 3,
  icachansind: matrix([1, 2], [3, 1]),
  icaweights: matrix([2, 2], [1, 0, 1, 1]),
  icasphere: matrix([2, 2], [2, 0, 0, 4]),
  reject: { gcompreject: matrix([1, 2], [0, 1]) },
  etc: {
    ic_classification: {
      ICLabel: { classes: cell("Brain", "Eye"), classifications: matrix([2, 2], [0.9, 0.2, 0.1, 0.8]) },
    },
  },
};

test.each([
  ["its inverse", matrix([2, 2], [0.5, 0, -0.5, 0.25])],
  ["no inverse", null],
  ["an old inverse", matrix([2, 2], [1, 0, 0, 1])],
])("a decomposition of some channels, with %s, is kept in volts", async (_, icawinv) => {
  const [, ica] = (await read(readAll, setOf({ ...decomposed, icawinv }))).value;
  const scaled = (rows, factor) => rows.flat().map((value) => Number((value * factor).toFixed(9)) + 0);
  expect([ica.chNames, ica.exclude, ica.components.map(({ label }) => label)]).toEqual([
    ["E2", "E0"],
    [1],
    [null, "eye"],
  ]);
  expect([scaled(ica.unmixing, 1e-6), scaled(ica.maps, 1e6)]).toEqual([
    [2, 4, 0, 4],
    [0.5, 0, -0.5, 0.25],
  ]);
});

test("a decomposition that does not fit is left out with a notice, and is an error for who asks for it", async () => {
  const stale = setOf({ ...decomposed, icachansind: matrix([1, 2], [1, 9]) });
  const { value, codes } = await read(readAll, stale);
  expect([value.length, codes]).toEqual([1, ["field-dropped"]]);
  await expect(read(readIcaEeglab, stale)).rejects.toThrow("channels are not those of the data");
  await expect(read(readIcaEeglab, setOf())).rejects.toThrow("but no ICA");
});
