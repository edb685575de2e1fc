import { gzipSync } from "node:zlib";
import { Annotations, bytesSource, Info, memoryFolder, memoryOutput, Raw } from "@epochal/core-spec";
import { readRawBrainVision, writeRawBrainVision } from "@epochal/io-brainvision";
import { readRawEdf, writeAnnotationsEdf, writeRawEdf } from "@epochal/io-edf";
import { readRawFif, writeAnnotationsFif, writeRawFif } from "@epochal/io-fif";
import { readTfr, writeAnnotationsHdf5 } from "@epochal/io-hdf5";
import { readAnnotationsCsv } from "@epochal/io-text";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";

const info = new Info({ sfreq: 100, chNames: ["AAA", "BBB"], chTypes: "eeg" });
const data = Float64Array.from({ length: 200 }, (_, i) => Math.sin(i) * 1e-5);
const raw = new Raw({ info, data: { data, shape: [2, 100] } });
const marks = new Annotations({ onset: 1, description: "x" });
const RECORDINGS = [
  ["a.fif", readRawFif, writeRawFif],
  ["a.edf", readRawEdf, writeRawEdf],
  ["a.vhdr", readRawBrainVision, writeRawBrainVision],
];

async function written(name, write, value, options) {
  const output = memoryOutput(name);
  await write(output, value, options);
  return output;
}

test.each(RECORDINGS)("%s: rounding has one notice code", async (name, _, write) => {
  const { codes, onNotice } = collectNotices();
  await written(name, write, raw, { onNotice, ...(name === "a.fif" && { fmt: "single" }) });
  expect(codes).toContain("samples-rounded");
});

test.each(RECORDINGS)("%s: a recording without samples is unsupported", async (name, _, write) => {
  const empty = new Raw({ info, data: { data: new Float64Array(0), shape: [2, 0] } });
  expect((await failure(() => written(name, write, empty))).code).toBe("unsupported");
});

test.each(RECORDINGS.slice(1))("%s: complex samples are refused, not scrambled", async (name, _, write) => {
  const complex = new Raw({ info, data: { data, shape: [2, 50], complex: true } });
  expect((await failure(() => written(name, write, complex))).message).toMatch(/complex samples/);
});

test.each(RECORDINGS.slice(0, 2))("%s: fmt is checked", async (name, _, write) => {
  const error = await failure(() => written(name, write, raw, { fmt: "int16" }));
  expect([error.code, error.place.field]).toEqual(["bad-argument", "fmt"]);
});

test("fmt overrules an EDF file's name", async () => {
  const { files } = await written("a.edf", writeRawEdf, raw, { fmt: "bdf" });
  expect(new TextDecoder().decode(files.get("a.edf").subarray(1, 8))).toBe("BIOSEMI");
});

async function edited(name, write, value, edit) {
  const files = new Map((await written(name, write, value)).files);
  files.set(name, Buffer.from(edit(Buffer.from(files.get(name)).toString("latin1")), "latin1"));
  return memoryFolder(files).open(name);
}

test.each(RECORDINGS)("%s: every notice names the file", async (name, read, write) => {
  const { notices, codes, onNotice } = collectNotices();
  await read(await edited(name, write, raw, (text) => text.replaceAll("BBB", "AAA")), { onNotice });
  expect(codes).toContain("channels-renamed");
  expect(new Set(notices.map(({ place }) => place.file))).toEqual(new Set([name]));
});

test("a bad channel that a FIF file lacks is reported", async () => {
  const { codes, onNotice } = collectNotices();
  const source = await edited("a.fif", writeRawFif, raw.setBads(["BBB"]), (text) =>
    text.replace("BBB", "CCC"),
  );
  expect((await readRawFif(source, { onNotice })).info.bads).toEqual([]);
  expect(codes).toContain("unknown-channel");
});

test.each([
  ["a.fif", readRawFif, writeAnnotationsFif],
  ["a.edf", readRawEdf, writeAnnotationsEdf],
  ["a.h5", readTfr, writeAnnotationsHdf5],
])("%s: a sound file of another kind names its reader", async (name, read, write) => {
  const error = await failure(async () => read(await (await written(name, write, marks)).open()));
  expect([error.code, error.place.file]).toEqual(["wrong-kind", name]);
  expect(error.message).toMatch(/call readAnnotations/);
});

test.each([
  ["a.edf", readRawEdf, writeAnnotationsEdf],
  ["a.h5", readTfr, writeAnnotationsHdf5],
])("%s: gzip is named as the obstacle", async (name, read, write) => {
  const packed = gzipSync((await written(name, write, marks)).files.get(name));
  expect((await failure(() => read(packed))).message).toMatch(/gunzip/);
});

test("a text reader's notices name the file", async () => {
  const { notices, onNotice } = collectNotices();
  const text = "onset,duration,description\n2020-01-01 10:00:00,0,x\n";
  await readAnnotationsCsv(bytesSource(Buffer.from(text), "a.csv"), { onNotice });
  expect(notices).toMatchObject([{ code: "origin-assumed", place: { file: "a.csv" } }]);
});

test.each(["5123/10", "1000/3", "300", "2460119/4096"])(
  "a BrainVision interval that was worked out in doubles gives %s Hz",
  async (sfreq) => {
    const [top, bottom = 1] = sfreq.split("/");
    const source = await edited("a.vhdr", writeRawBrainVision, raw, (text) =>
      text.replace(/SamplingInterval=.*/, `SamplingInterval=${1e6 / (top / bottom)}`),
    );
    expect(String((await readRawBrainVision(source)).sfreq)).toBe(sfreq);
  },
);
