import { Annotations, memoryOutput } from "@epochal/core-spec";
import { readRawBrainVision, writeRawBrainVision } from "@epochal/io-brainvision";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { open, richRaw } from "./build-files.js";

async function write(raw, options) {
  const output = memoryOutput("r.vhdr");
  await writeRawBrainVision(output, raw, options);
  return Object.fromEntries(output.files);
}

const edited = (files, name, from, to) => ({
  ...files,
  [name]: Buffer.from(Buffer.from(files[name]).toString().replace(from, to)),
});

test("a recording comes back equal, with nothing to report", async () => {
  const { codes, onNotice } = collectNotices();
  const files = await write(richRaw(), { onNotice });
  expect(Object.keys(files)).toEqual(["r.vhdr", "r.vmrk", "r.eeg"]);
  expect(await (await readRawBrainVision(await open(files), { onNotice })).equals(richRaw())).toBe(true);
  expect(codes).toEqual([]);
});

test("rounding to float32 is reported", async () => {
  const { codes, onNotice } = collectNotices();
  await write(richRaw().with({ data: { data: new Float64Array(1200).fill(Math.PI), shape: [4, 300] } }), {
    onNotice,
  });
  expect(codes).toEqual(["samples-rounded"]);
});

test("an edit wins over the exact values, in each file apart", async () => {
  const files = await write(richRaw());
  const { codes, onNotice } = collectNotices();
  const moved = await readRawBrainVision(await open(edited(files, "r.vmrk", "S  1,2,", "S  1,4,")), {
    onNotice,
  });
  expect([`${moved.annotations.at(0).onset}`, moved.info.bads, moved.info.measDate]).toEqual([
    "1/100",
    ["Cz"],
    "2020-03-02T10:20:30.750000Z",
  ]);
  const renamed = await readRawBrainVision(await open(edited(files, "r.vhdr", "Ch4=STI", "Ch4=Other")), {
    onNotice,
  });
  expect([renamed.chNames[3], renamed.annotations.at(0).hed]).toEqual(["Other", "Red"]);
  expect(codes.filter((code) => code === "exact-values-ignored")).toHaveLength(2);
});

test("the name must be the header's", async () => {
  expect((await failure(() => writeRawBrainVision(memoryOutput("r.vmrk"), richRaw()))).message).toContain(
    ".vhdr",
  );
});

async function codesOf(files) {
  const { codes, onNotice } = collectNotices();
  await readRawBrainVision(await open(files), { onNotice });
  return codes;
}

test("data that are cut after a whole sample are found out", async () => {
  const files = await write(richRaw());
  expect(await codesOf({ ...files, "r.eeg": files["r.eeg"].subarray(0, 16 * 290) })).toEqual([
    "truncated-file",
  ]);
});

test.each([300, 30_000])("old files of %d samples beside new ones are found out", async (length) => {
  const save = (value, description) =>
    write(
      richRaw().with({
        data: { data: new Float64Array(4 * length).fill(value, -1), shape: [4, length] },
        annotations: new Annotations({ onset: 0.5, description }),
      }),
    );
  const [old, next] = [await save(1, "a"), await save(2, "b")];
  expect(await codesOf(next)).toEqual([]);
  expect(await codesOf({ ...old, "r.eeg": next["r.eeg"] })).toEqual(["corrupt-file"]);
  expect(await codesOf({ ...old, "r.vmrk": next["r.vmrk"] })).toEqual(["companion-mismatch"]);
  expect(await codesOf({ ...old, "r.vhdr": next["r.vhdr"] })).toEqual(["corrupt-file", "companion-mismatch"]);
});

test("over old files, which may have no checksums, the header is the first to appear", async () => {
  // A destination makes its files appear from the last to the first.
  expect(Object.keys(await write(richRaw(), { overwrite: true })).at(-1)).toBe("r.vhdr");
});

test("a cut between two samples is written on the later one, and was once on the even one", async () => {
  const raw = richRaw().setAnnotations(
    new Annotations({ onset: "201/600", duration: 9, description: "boundary" }),
  );
  const files = await write(raw);
  expect(`${Buffer.from(files["r.vmrk"])}`).toContain("Comment,boundary,102,2700,0");
  for (const saved of [files, edited(files, "r.vmrk", "boundary,102", "boundary,101")])
    expect((await readRawBrainVision(await open(saved))).annotations.equals(raw.annotations)).toBe(true);
});
