import { readFileSync } from "node:fs";
import { Annotations, bytesSource, memoryOutput } from "@epochal/core-spec";
import { checkFile, checkSave, convert, load, prepareEpochs, save } from "@epochal/pipeline";
import { simulateRecording } from "@epochal/signal";
import { collectNotices, failure, scratchFolder } from "test-support";
import { expect, test } from "vitest";

const scratch = scratchFolder();
const raw = simulateRecording({ duration: 40, sfreq: 128 });
const path = scratch("a_raw.fif");
await save(path, raw);
const bytes = readFileSync(path);

test("a path, a Blob and bytes give the same recording", async () => {
  for (const source of [path, new Blob([bytes]), bytes])
    expect(await (await load(source)).equals(raw)).toBe(true);
});

test("a cut file is loaded with a notice, and analysed only on request", async () => {
  const half = bytes.subarray(0, bytes.length >> 1);
  const { codes, onNotice } = collectNotices();
  await load(half, { onNotice });
  expect(codes).toContain("truncated-file");
  const error = await failure(() => prepareEpochs(half, { onNotice }));
  expect(error.remedies.at(-1)).toMatchObject({ option: "allowDamaged", value: true });
  expect((await prepareEpochs(half, { allowDamaged: true, onNotice })).length).toBeGreaterThan(0);
});

test("annotations in hand replace a file's, with a notice", async () => {
  const { codes, onNotice } = collectNotices();
  const marked = await load(path, { annotations: new Annotations({ onset: 2, description: "x" }), onNotice });
  expect([marked.annotations.length, codes]).toEqual([1, ["annotations-replaced"]]);
});

test("another format's option is a conflict, and a misspelt one names the right one", async () => {
  expect((await failure(() => load(path, { readOptions: { channelsAt: 1 } }))).facts.options).toEqual([
    "readOptions.channelsAt",
  ]);
  expect((await failure(() => load(path, { readOptions: { channelAt: 1 } }))).facts.meant).toBe("channelsAt");
});

test("a table is read as gaze where a recording is needed", async () => {
  const rows = Array.from({ length: 200 }, (_, i) => `${300 + i}\t384`);
  const table = bytesSource(new TextEncoder().encode(["x\ty", ...rows].join("\n")), "gaze.tsv");
  const gaze = await load(table, { type: "raw", sfreq: 500, onNotice() {} });
  expect([gaze.nTimes, gaze.hasChannelType("eyetrack")]).toEqual([200, true]);
});

test("a name for annotations takes them out of a recording, and the file is valid", async () => {
  const [written] = await convert(raw, scratch("a.json"));
  expect([written.type, (await load(scratch("a.json"))).length]).toEqual([
    "annotations",
    raw.annotations.length,
  ]);
  expect(await checkFile(scratch("a.json"), { recording: raw })).toEqual([]);
});

test.each([
  ["x.edf", "epochs", {}],
  ["x.edf", "raw", { writeOptions: { splitSize: "1GB" } }],
  ["x-ave.fif", "evoked", { writeOptions: { splitSize: "1GB" } }],
  ["x.svg", "figure", { dpi: 300 }],
  ["x.pdf", "report", {}],
])("%s is refused for %s with %j before any work", async (name, kind, options) => {
  expect((await failure(() => checkSave(memoryOutput(name), kind, options))).code).toBe("option-conflict");
});
