import { readRawEdf } from "@epochal/io-edf";
import { collectNotices } from "test-support";
import { expect, test } from "vitest";
import { buildFile, note, rows, stamp } from "./build-file.js";

const joint = (onset) => [
  [onset, "0", "BAD boundary"],
  [onset, "0", "EDGE boundary"],
];

async function read(file, options) {
  const { codes, onNotice } = collectNotices();
  const raw = await readRawEdf(file, { ...options, onNotice });
  return [raw.nTimes, rows(raw.annotations), ...codes];
}

/** Records of 1 s at 4 Hz. Each is a stamp, or all the text of its annotation signal. */
function stamped(reserved, ...records) {
  const texts = records.map((record) => (typeof record === "number" ? stamp(record) : record));
  return read(buildFile([{ records: texts.map(() => [1, 2, 3, 4]) }, { records: texts }], { reserved }));
}

function biosemi(...records) {
  const signals = [{ records: records.map(() => [1, 2, 3, 4]) }, { label: "Status", records }];
  return buildFile(signals, { bdf: true, reserved: "24BIT" });
}

test("a rise of BioSemi's bit 16 is a joint, but not at the start, and also when the status is left out", async () => {
  const file = biosemi([0x110000, 0x110000, 0x100001, 0x100000], [0x100000, 0x110000, 0x110001, 0x100000]);
  expect(await read(file)).toEqual([8, joint("5/4"), "joints-marked"]);
  expect(await read(file, { exclude: ["Status"] })).toEqual([8, joint("5/4"), "joints-marked"]);
});

test("a negative code in a status is no pause", async () => {
  expect(await read(biosemi([0, -3, 0, 0]))).toEqual([4, []]);
});

test("a gap of less than a sample in EDF+D is a joint, and annotations move with their samples", async () => {
  expect(await stamped("EDF+D", 0, 1, stamp(2.001) + note(2.501, "x"), 3.001)).toEqual([
    16,
    [...joint("2"), ["5/2", "0", "x"]],
    "joints-marked",
  ]);
});

test("the jitter or the drift of a clock is no pause", async () => {
  expect(await stamped("EDF+D", 0, 1.002, 1.999, 3.001, 4)).toEqual([20, []]);
  expect(
    await stamped("EDF+D", ...Array.from({ length: 10 }, (_, i) => Number((i * 1.001).toFixed(3)))),
  ).toEqual([40, []]);
});

test("a clock that is set back is a joint, and an annotation stays with the record that holds it", async () => {
  expect(await stamped("EDF+D", stamp(0) + note(0.5, "a"), 1, stamp(0) + note(0.5, "b"), 1, 3)).toEqual([
    24,
    [["1/2", "0", "a"], ...joint("2"), ["5/2", "0", "b"], ["4", "1", "BAD_ACQ_SKIP"]],
    "records-overlap",
    "gaps-filled",
    "joints-marked",
  ]);
});

test.each([[[0, 1, 0, 3, 4]], [[0, 0, 0, 0, 0]]])("the faulty stamps %j cut nothing", async (stamps) => {
  expect(await stamped("EDF+D", ...stamps)).toEqual([20, [], "records-overlap"]);
});

test("in a file that calls itself continuous, a short gap counts when the next stamp bears it out", async () => {
  expect(await stamped("EDF+C", 0, 1, 2.5, 3.5)).toEqual([18, [["2", "1/2", "BAD_ACQ_SKIP"]], "gaps-filled"]);
  expect(await stamped("EDF+C", 0, 1, 2.5, 3)).toEqual([16, [], "file-repaired"]);
});

test("a file with gaps and no stamps says that they could not be placed", async () => {
  expect(await stamped("EDF+D", 0, "", "")).toEqual([12, [], "file-repaired"]);
});
