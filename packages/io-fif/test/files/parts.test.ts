import { Epochs, Info, memoryFolder, memoryOutput, Raw } from "@epochal/core-spec";
import { readEpochsFif, readRawFif, writeEpochsFif, writeRawFif } from "@epochal/io-fif";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { awkwardEpochs, expectSame, fixture, fixtureBytes, noise, ramp, valuesOf } from "../examples.js";
import { editTags, intTag } from "../tag-surgery.js";

const whole = await readRawFif(fixture("split_raw.fif"));
const parts = ["split_raw.fif", "split_raw-1.fif", "split_raw-2.fif"].map(fixtureBytes);
const open = (files) => memoryFolder(Object.entries(files)).open(Object.keys(files)[0]);

test.each([
  ["b_raw.fif", "b_raw-1.fif", "b_raw-2.fif"],
  ["run-1.fif", "run-1-1.fif", "run-1-2.fif"],
  ["b_raw.fif", "split_raw-1.fif", "split_raw-2.fif"],
  ["sub-1_split-01_meg.fif", "sub-1_split-02_meg.fif", "sub-1_split-03_meg.fif"],
])("parts renamed to %s, %s and %s are found, and later events do not shift", async (...names) => {
  const raw = await readRawFif(await open(Object.fromEntries(names.map((name, i) => [name, parts[i]]))));
  await expectSame(raw, whole);
  expect(await valuesOf(raw, { picks: 0, tmin: raw.annotations.at(1).onset, tmax: 28.2 })).toEqual([
    1050 + 281,
  ]);
});

test("a missing part is named, and on request the parts before it are read", async () => {
  const files = { "split_raw.fif": parts[0], "split_raw-2.fif": parts[2] };
  const error = await failure(async () => readRawFif(await open(files)));
  expect([error.code, error.message]).toEqual(["missing-part", expect.stringContaining('"split_raw-1.fif"')]);
  const { codes, onNotice } = collectNotices();
  const raw = await readRawFif(await open(files), { onSplitMissing: "notice", onNotice });
  expect([raw.nTimes, codes]).toEqual([130, ["missing-part", "annotations-dropped"]]);
  expect((await failure(() => readRawFif(parts[0]))).message).toContain("memoryFolder");
});

test("a file of the right name that is not the next part is not joined on", async () => {
  for (const [stranger, reason] of [
    [parts[0], "starts at sample 50"],
    [fixtureBytes("int_raw.fif"), "channels differ"],
  ]) {
    const error = await failure(async () =>
      readRawFif(await open({ "split_raw.fif": parts[0], "split_raw-1.fif": stranger })),
    );
    expect(error.message).toContain(reason);
  }
});

test("the samples of a cut part are marked as a gap, or end the recording, and never shift", async () => {
  const { codes, onNotice } = collectNotices();
  const cut = await readRawFif(
    await open({
      "split_raw.fif": parts[0],
      "split_raw-1.fif": parts[1].subarray(0, 1500),
      "split_raw-2.fif": parts[2],
    }),
    { onNotice },
  );
  expect(await valuesOf(cut)).toEqual(await valuesOf(whole, { stop: cut.nTimes }));
  expect(codes).toContain("truncated-file");
  const later = editTags(parts[2], (tag) => (tag.kind === 208 ? intTag(208, 310) : undefined));
  const gapped = await readRawFif(
    await open({ "split_raw.fif": parts[0], "split_raw-1.fif": parts[1], "split_raw-2.fif": later }),
  );
  expect(gapped.annotations.overlapping(25.5).map((item) => item.toJSON())).toEqual([
    { onset: "25", duration: "1", description: "BAD_ACQ_SKIP" },
  ]);
});

test("a link cannot lead out of the folder, or back to itself", async () => {
  const linkedTo = (name) =>
    editTags(parts[0], (tag) => (tag.kind === 118 ? { ...tag, data: Buffer.from(name) } : undefined));
  const codeOf = async (name) =>
    (await failure(async () => readRawFif(await open({ "a.fif": linkedTo(name) })))).code;
  expect([await codeOf(fixture("split_raw-1.fif")), await codeOf("a.fif")]).toEqual([
    "missing-part",
    "corrupt-file",
  ]);
});

test.each([
  ["x_raw.fif", "neuromag", ["x_raw.fif", "x_raw-1.fif"]],
  ["x_raw.fif.gz", "neuromag", ["x_raw.fif.gz", "x_raw-1.fif.gz"]],
  ["sub-1_eeg.fif", "bids", ["sub-1_split-01_eeg.fif", "sub-1_split-02_eeg.fif"]],
])("%s is split with %s names, each part within the size", async (name, splitNaming, first) => {
  const [output, raw] = [memoryOutput(name), ramp(9000)];
  const names = await writeRawFif(output, raw, { splitSize: "20KB", splitNaming });
  expect([names.slice(0, 2), names]).toEqual([first, [...output.files.keys()]]);
  expect(Math.max(...[...output.files.values()].map(({ length }) => length))).toBeLessThanOrEqual(20_480);
  await expectSame(await readRawFif(await memoryFolder(output.files).open(names[0])), raw);
});

test("split epochs come back with their events, metadata and drop log", async () => {
  const epochs = awkwardEpochs.with({ data: noise([4, 4, 2000]) });
  const output = memoryOutput("x-epo.fif");
  expect(await writeEpochsFif(output, epochs, { splitSize: 90_000 })).toHaveLength(4);
  const { notices, onNotice } = collectNotices();
  await expectSame(await readEpochsFif(await output.open(), { onNotice }), epochs);
  expect(notices).toEqual([]);
  output.files.delete("x-epo-2.fif");
  expect((await failure(async () => readEpochsFif(await output.open()))).message).toContain('"x-epo-2.fif"');
  const before = await readEpochsFif(await output.open(), { onSplitMissing: "notice" });
  expect(await valuesOf(before)).toEqual(await valuesOf(epochs.select([0, 1])));
});

const info = new Info({ sfreq: 100, chNames: ["A"], chTypes: "eeg" });
const zeros = (...shape) => ({ data: new Float64Array(shape.reduce((a, b) => a * b)), shape });

test.each([
  ["a recording", writeRawFif, readRawFif, new Raw({ info, data: zeros(1, 3000) })],
  [
    "epochs",
    writeEpochsFif,
    readEpochsFif,
    new Epochs({
      info,
      data: zeros(3, 1, 600),
      tmin: 0,
      trials: { events: [1, 2, 3].map((i) => [i * 1000, 0, 1]) },
    }),
  ],
])("old parts of %s before new ones are found out", async (_, write, read, value) => {
  const save = async (level) => {
    const output = memoryOutput("a.fif");
    const data = zeros(...value.shape);
    data.data.fill(level);
    await write(output, value.with({ data }), { splitSize: 14_000, fmt: "double" });
    return Object.fromEntries(output.files);
  };
  const codesOf = async (files) => {
    const { codes, onNotice } = collectNotices();
    await read(await open(files), { onNotice });
    return codes;
  };
  const [old, next] = [await save(Math.PI), await save(Math.E)];
  expect(await codesOf(next)).toEqual([]);
  expect(await codesOf({ ...next, "a.fif": old["a.fif"] })).toEqual(["corrupt-file"]);
});
