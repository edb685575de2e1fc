import { deflateSync } from "node:zlib";
import { readValues } from "@epochal/core-spec";
import { checkPlugin } from "@epochal/core-spec/testing";
import { eeglabFormat, lightEeglabFormat, readEpochsEeglab, readRawEeglab } from "@epochal/io-eeglab";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { cell, floats, matFile, matrix, microvolts, OBJECT, open, read, setOf } from "./build-files.js";

const event = [
  { type: "é😀", latency: 2.5, keys: cell("a", matrix([1, 2], [1, 2], "Int16")) },
  { type: 4, latency: 3 },
];
const set = setOf({ pnts: 4, event, etc: { when: OBJECT, note: "x" } });
const { values } = set.data;
const beside = (data, fields = {}) => matFile({ EEG: { ...set, data, ...fields } });

test("samples are microvolts, a sample of each channel after the other", async () => {
  const { value } = await read(readRawEeglab, set);
  expect(await microvolts(value)).toEqual([0, 2, 4, 6, 1, 3, 5, 7]);
  expect(await microvolts(value, { picks: [1], start: 1, stop: 3 })).toEqual([3, 5]);
});

test.each([
  ["fields at the top", { "a.set": matFile(set) }],
  ["packed", { "a.set": matFile({ EEG: set }, { packed: true }) }],
  ["packed, at the top and in UTF-8", { "a.set": matFile(set, { packed: true, utf8: true }) }],
  ["big-endian", { "a.set": matFile({ EEG: set }, { bigEndian: true }) }],
  [
    "integers",
    {
      "a.set": matFile({ ...set, data: matrix([2, 4], values, "Int16") }, { bigEndian: true, packed: true }),
    },
  ],
  ["a variable of its own", { "a.set": matFile({ EEG: { ...set, data: "EEGDATA" }, EEGDATA: set.data }) }],
  ["a .fdt", { "a.set": beside("C:\\data\\b.fdt"), "b.fdt": floats(values) }],
  ["a .fdt that was renamed", { "a.set": beside("b.fdt"), "A.FDT": floats(values) }, ["companion-renamed"]],
  ["a .dat", { "a.set": beside("a.dat"), "a.dat": floats([0, 2, 4, 6, 1, 3, 5, 7]) }],
  [
    "a .fdt with more bytes",
    { "a.set": beside("a.fdt"), "a.fdt": floats([...values, 9]) },
    ["length-mismatch"],
  ],
  ["a wrong count of samples", { "a.set": beside(set.data, { pnts: 3 }) }, ["length-mismatch"]],
])("one result: %s", async (_, files, expected = []) => {
  const { value, codes } = await read(readRawEeglab, await open(files));
  expect(await value.equals((await read(readRawEeglab, set)).value)).toBe(true);
  expect(codes).toEqual(expected);
});

test.each([[[1, 3]], [[3, 1]]])("one channel may be stored as %j", async (shape) => {
  const { value } = await read(readRawEeglab, setOf({ nbchan: 1, pnts: 3, data: matrix(shape, [1, 2, 3]) }));
  expect([value.chNames, await microvolts(value)]).toEqual([["E0"], [1, 2, 3]]);
});

test("opening reads no samples, and those of many chunks come in order", async () => {
  const pnts = 300_000;
  const source = await open({
    "a.set": beside("a.fdt", { pnts }),
    "a.fdt": floats(new Array(2 * pnts).keys()),
  });
  let bytes = 0;
  const counting = (file) => ({
    ...file,
    read(at, length) {
      bytes += length;
      return file.read(at, length);
    },
  });
  const raw = await readRawEeglab({
    ...source,
    folder: { ...source.folder, open: async (name) => counting(await source.folder.open(name)) },
  });
  expect(bytes).toBe(0);
  expect((await microvolts(raw, { picks: [1] })).every((value, i) => value === 2 * i + 1)).toBe(true);
});

test("a cut file gives what is whole, and a notice", async () => {
  const long = setOf({ pnts: 30_000 });
  const epoched = matFile({
    EEG: setOf({
      pnts: 2,
      trials: 3,
      data: "a.fdt",
      event: [1, 3, 5].map((latency) => ({ type: "a", latency })),
    }),
  });
  const cut = (bytes) => bytes.subarray(0, bytes.length >> 1);
  for (const [reader, input, least, most] of [
    [
      readRawEeglab,
      await open({ "a.set": beside("a.fdt", { event: null }), "a.fdt": floats(values.slice(0, 5)) }),
      4,
      4,
    ],
    [readRawEeglab, cut(matFile({ EEG: long })), 29_000, 30_000],
    [readRawEeglab, cut(matFile(long, { packed: true })), 20_000, 40_000],
    [readEpochsEeglab, await open({ "a.set": epoched, "a.fdt": floats(new Array(11).keys()) }), 8, 8],
  ]) {
    const { value, codes } = await read(reader, input);
    const found = (await microvolts(value)).sort((a, b) => a - b);
    expect(found.every((number, i) => number === i) && found.length >= least && found.length <= most).toBe(
      true,
    );
    expect(codes).toEqual(["truncated-file"]);
  }
});

function swollen(size) {
  const variable = Buffer.from(matFile({ data: matrix([1, 100], new Array(100).fill(0)) }).subarray(128));
  variable.writeUInt32LE(size, 4);
  const packed = deflateSync(variable);
  return Buffer.concat([matFile({}), new Uint8Array(Uint32Array.of(15, packed.length).buffer), packed]);
}
const nested = (depth) => (depth === 0 ? 1 : cell(nested(depth - 1)));

test.each([
  ["text", { "a.set": new TextEncoder().encode("x".repeat(200)) }, "wrong-format", "not a MAT file"],
  ["another MAT file", { "a.set": matFile({ x: 1 }) }, "wrong-format", "no EEGLAB set"],
  ["a STUDY", { "a.study": matFile({ STUDY: { name: "s" } }) }, "unsupported", "STUDY"],
  ["several sets", { "a.set": matFile({ ALLEEG: [set, set] }) }, "unsupported", "list of EEGLAB sets"],
  ["no samples", { "a.set": beside(null) }, "empty-file", "no samples"],
  ["no rate", { "a.set": beside(set.data, { srate: 0 }) }, "corrupt-file", "sampling rate"],
  ["a missing .fdt", { "a.set": beside("b.fdt") }, "file-not-found", '"b.fdt" is not beside'],
  [
    "a name that is no .fdt",
    { "a.set": beside("notes.txt"), "notes.txt": floats(values) },
    "file-not-found",
    "notes.txt",
  ],
  ["an empty .fdt", { "a.set": beside("a.fdt"), "a.fdt": floats([]) }, "truncated-file", "first sample"],
  [
    "a .fdt with another channel",
    { "a.set": beside("a.fdt"), "a.fdt": floats(new Array(12).keys()) },
    "corrupt-file",
    "another set",
  ],
  ["a short .dat", { "a.set": beside("a.dat"), "a.dat": floats([1, 2, 3, 4]) }, "truncated-file", "take 32"],
  [
    "transposed data",
    { "a.set": beside(matrix([4, 2], values)) },
    "corrupt-file",
    "4 channels and 2 samples",
  ],
  ["deep nesting", { "a.set": beside(set.data, { event: nested(70) }) }, "limit-exceeded", "nested"],
  ["a variable that swells", { "a.set": swollen(2 ** 30) }, "limit-exceeded", "Unpacked"],
  [
    "a variable that is larger than it says",
    { "a.set": swollen(600) },
    "corrupt-file",
    "larger than it says",
  ],
])("%s gives a clear error", async (_, files, code, words) => {
  const error = await failure(async () => readValues(await open(files), { plugins: [eeglabFormat] }));
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
});

test("the light plugin says what it lacks for version 7.3", async () => {
  const head = matFile({}).with(125, 2);
  await expect(readValues(head, { plugins: [lightEeglabFormat] })).rejects.toThrow("version 7.3");
});

test("the plugin keeps the contract, also for seeded mutations of each form of file", async () => {
  const chanlocs = [
    { labels: "a", X: 80, Y: 0, Z: 20 },
    { labels: "b", theta: 10, radius: 0.3, type: "STIM" },
  ];
  const rich = setOf({ pnts: 4, trials: 2, event, chanlocs, icaweights: matrix([2, 2], [1, 0, 1, 2]) });
  const forms = [
    matFile({ EEG: rich }),
    matFile(set, { bigEndian: true, utf8: true }),
    matFile({ EEG: set }, { packed: true }),
  ];
  const files = await Promise.all(forms.map((bytes) => open({ "a.set": bytes })));
  expect(await checkPlugin(eeglabFormat, { files, mutations: 100 })).toEqual([]);
});
