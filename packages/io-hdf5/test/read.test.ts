import { openInput } from "@epochal/core-spec";
import { hdf5Format, readAnnotationsHdf5, readSpectrum, readTfr, readTfrs } from "@epochal/io-hdf5";
import { collectNotices, failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { expected, fixture, toBytes, values } from "./samples.js";

const readable = Object.keys(expected).filter((name) => !/^(lzf|loop)/.test(name));

test.each(readable)("%s has MNE's values, and survives being written again", async (name) => {
  const [value] = await hdf5Format.read(await openInput(fixture(name)), {});
  const { shape, data, freqs, times } = expected[name];
  expect(value.shape).toEqual(shape);
  expect(value.freqs).toEqual(freqs);
  expect(relativeError((await value.getData()).data, data)).toBe(0);
  if (times) expect(relativeError(value.times, times)).toBeLessThan(1e-14);
  const [again] = await hdf5Format.read(await openInput(await toBytes(value)), {});
  expect(again.toJSON()).toEqual(value.toJSON());
  expect(await again.equals(value)).toBe(true);
});

test("the rate and a start between its samples are exact, though MNE stored doubles", async () => {
  const tfr = await readTfr(fixture("power-tfr.h5"));
  expect([`${tfr.sfreq}`, `${tfr.tmin}`]).toEqual(["1000/21", "-99/1000"]);
});

test("epochs keep their events, drop log and typed metadata", async () => {
  const { notices, onNotice } = collectNotices();
  const { trials } = await readTfr(fixture("power-tfr.h5"), { onNotice });
  expect(trials.events.toRows()).toEqual([
    [100, 0, 1],
    [200, 0, 2],
    [300, 1, 1],
  ]);
  expect(trials.events.eventId).toEqual({ "stimulus/left": 1, "stimulus/right": 2 });
  expect(trials.dropLog).toEqual([[], [], [], ["TOO_SHORT"]]);
  expect(trials.metadata.columns).toEqual([
    { name: "word", type: "string", values: ["a/b", 'é "x":1.5', null] },
    { name: "2", type: "integer", values: [1, 2, 3] },
    { name: "rt", type: "number", values: [1, null, 2] },
    { name: "ok", type: "boolean", values: [true, null, false] },
  ]);
  expect(notices).toEqual([]);
});

test("the info is whole, with its text and its dates before 1970", async () => {
  const { info } = await readTfr(fixture("info-tfr.h5"));
  expect(info).toMatchObject({
    chNames: ["MEG 1", "REF", "Cz α", "Pz"],
    chTypes: ["mag", "ref_meg", "eeg", "eeg"],
    bads: ["Pz"],
    description: "日本",
    lineFreq: 50,
    measDate: "1969-07-20T20:17:40.000250Z",
    subject: { hisId: "s01", sex: 2, weight: 61, birthday: "1940-05-17" },
    device: { type: "TRIUX", serial: "7" },
    projs: [{ description: "blink", active: false, explainedVariance: 0.5, vectors: [[1, 0]] }],
    comps: [{ kind: 3, rowNames: ["MEG 1"], colNames: ["REF"], matrix: [[0.25]] }],
  });
  expect(info.devHeadT.matrix[2]).toEqual([0, 0, 1, 0.04]);
  expect(info.dig.map(({ kind }) => kind)).toEqual([1, 1, 1, 3, 3]);
  expect(Object.keys(info.foreign.hdf5)).toEqual(["helium_info", "hpi_results", "proc_history"]);
  expect(info.foreign.hdf5.hpi_results[0].entries.goodness.values).toEqual([0.5, "NaN"]);
});

test("axes come from their names, so four of them may be epochs or tapers", async () => {
  const names = ["power-tfr.h5", "raw-tapers-tfr.h5", "tapers-tfr.h5"];
  const [epochs, raw, both] = await Promise.all(names.map((name) => readTfr(fixture(name))));
  expect([epochs.type, ...epochs.axes]).toEqual(["epochs_tfr", "epoch", "channel", "frequency", "time"]);
  expect([raw.type, ...raw.axes]).toEqual(["raw_tfr", "channel", "taper", "frequency", "time"]);
  expect([both.axes[2], both.output, both.weights.length]).toEqual(["taper", "complex", 3]);
  expect((await readSpectrum(fixture("tapers-spectrum.h5"))).axes).toEqual([
    "epoch",
    "channel",
    "taper",
    "frequency",
  ]);
  expect((await readSpectrum(fixture("segments-spectrum.h5"))).axes).toEqual([
    "channel",
    "frequency",
    "segment",
  ]);
});

test("a file without the metadata key has no metadata", async () => {
  const tfr = await readTfr(fixture("no-metadata-tfr.h5"));
  expect([tfr.length, tfr.metadata]).toEqual([3, null]);
});

test("the layout before MNE 1.7 is read, with its rate before decimation and its older forms", async () => {
  const { codes, onNotice } = collectNotices();
  const average = await readTfr(fixture("old-average-tfr.h5"), { onNotice });
  expect(average).toMatchObject({
    type: "average_tfr",
    nave: 3,
    comment: "",
    method: "morlet",
    output: "itc",
  });
  expect(average.info).toMatchObject({
    chNames: ["Cz", "Pz"],
    measDate: "2002-12-03T19:01:10.720100Z",
    subject: { birthday: "1980-05-17" },
  });
  expect([`${average.sfreq}`, ...codes]).toEqual(["1000/21", "rate-ignored"]);
  expect(await readTfr(fixture("old-epochs-tfr.h5"))).toMatchObject({
    type: "epochs_tfr",
    length: 3,
    comment: "trials",
  });
});

test("a file of several TFRs is chosen from by name or position", async () => {
  const file = fixture("several-tfr.h5");
  expect((await readTfrs(file)).map(({ comment, output }) => [comment, output])).toEqual([
    ["power", "power"],
    ["coherence", "itc"],
  ]);
  expect((await readTfr(file, { condition: "coherence" })).output).toBe("itc");
  expect((await readTfr(file, { condition: 0 })).comment).toBe("power");
  const [none, unknown] = [
    await failure(() => readTfr(file)),
    await failure(() => readTfr(file, { condition: "x" })),
  ];
  expect([none.code, unknown.code]).toEqual(["ambiguous-condition", "unknown-condition"]);
  expect(unknown.message).toContain('"power", "coherence"');
  const twins = await toBytes([values.average, values.average]);
  expect((await failure(() => readTfr(twins, { condition: "left" }))).code).toBe("ambiguous-condition");
});

test("values with a label that names no kind are given as power, with a notice", async () => {
  const bytes = Buffer.from(await toBytes(values.itc));
  bytes.write("Made by hand, no kind", bytes.indexOf("Inter-trial coherence"));
  const { codes, onNotice } = collectNotices();
  expect([(await readTfr(new Uint8Array(bytes), { onNotice })).output, ...codes]).toEqual([
    "power",
    "output-assumed",
  ]);
});

test("phases are known as such, and a baseline of MNE's has a window but no mode", async () => {
  expect((await readTfr(fixture("phase-tfr.h5"))).output).toBe("phase");
  const { codes, onNotice } = collectNotices();
  const { baseline } = await readTfr(fixture("baseline-tfr.h5"), { onNotice });
  expect([...baseline.window.map(String), ...codes]).toEqual(["-99/1000", "0", "baseline-mode-assumed"]);
});

test("the metadata of a spectrum come out of pandas's pickles, but for columns of objects", async () => {
  const { notices, onNotice } = collectNotices();
  const { trials } = await readSpectrum(fixture("frame-spectrum.h5"), { onNotice });
  expect(trials.metadata.toRows()).toEqual([
    { word: "é", rt: 1, ok: true },
    { word: "日本", rt: null, ok: null },
    { word: null, rt: 2, ok: false },
  ]);
  expect(notices).toMatchObject([{ code: "field-dropped", message: expect.stringContaining('"things"') }]);
});

test("a file of another kind names the reader for it", async () => {
  expect((await failure(() => readTfr(fixture("frame-spectrum.h5")))).message).toContain("call readSpectrum");
  expect((await failure(() => readAnnotationsHdf5(fixture("power-tfr.h5")))).message).toContain(
    "call readTfr",
  );
});
