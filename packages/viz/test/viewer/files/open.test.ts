import { memoryOutput, writeValues } from "@epochal/core-spec";
import { brainVisionFormat } from "@epochal/io-brainvision";
import { fifFormat, writeRawFif } from "@epochal/io-fif";
import { csvFormat } from "@epochal/io-text";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { openFiles } from "../../../src/viewer/files/open.js";
import { computedRaw } from "../recording.js";

const plugins = [fifFormat, brainVisionFormat, csvFormat];
const { raw } = computedRaw({ sfreq: 1000, nTimes: 300_000, items: [{ onset: 1, description: "x" }] });

async function filesOf(name, value, write = (output) => writeValues(output, value, { plugins })) {
  const output = memoryOutput(name);
  await write(output);
  return Array.from(output.files, ([name, bytes]) => new File([bytes], name));
}

test("the first part of a split file is opened, in whatever order the parts come", async () => {
  const parts = await filesOf("a_raw.fif", raw, (output) =>
    writeRawFif(output, raw, { splitSize: 1_500_000 }),
  );
  expect(parts.length).toBeGreaterThan(1);
  const [{ name, value }] = await openFiles(parts.toReversed(), { plugins });
  expect([name, value.nTimes]).toEqual(["a_raw.fif", raw.nTimes]);
  const { message } = await failure(() => openFiles(parts.toSpliced(1, 1), { plugins }));
  expect(message).toMatch(/a_raw-1\.fif.* drop or choose all files/);
  expect(message).not.toContain("onSplitMissing");
});

test("a header without its data fails, and does not give way to its markers", async () => {
  const files = (await filesOf("a.vhdr", raw)).filter(({ name }) => name !== "a.eeg");
  expect((await failure(() => openFiles(files, { plugins }))).message).toMatch(/"a\.eeg".* drop or choose/);
});

test("a recording comes with the one file of annotations beside it, and a notice names any other choice", async () => {
  const recording = await filesOf("a.vhdr", raw);
  const [one, two] = await Promise.all(
    ["a-annot.fif", "b.csv"].map((name) => filesOf(name, raw.annotations)),
  );
  const outcome = async (...files) => {
    const notices = [];
    const opened = await openFiles(files, { plugins, onNotice: ({ message }) => notices.push(message) });
    return [...opened.map(({ name }) => name), ...notices];
  };
  expect(await outcome(...recording)).toEqual(["a.vhdr"]);
  expect(await outcome(...one, ...recording)).toEqual(["a.vhdr", "a-annot.fif"]);
  expect(await outcome(...one, ...two, ...recording)).toEqual([
    "a.vhdr",
    'Opened "a.vhdr", but not "a-annot.fif", "b.csv".',
  ]);
  expect(await outcome(...recording, new File(["\0"], "c.bin"))).toEqual([
    "a.vhdr",
    'Opened "a.vhdr", but not "c.bin".',
  ]);
});

test("a file of no known format is refused by name", async () => {
  const error = await failure(() => openFiles([new File(["\0\0\0"], "a.bin")], { plugins }));
  expect([error.code, error.place.file]).toEqual(["wrong-format", "a.bin"]);
});

test("a notice that a recording gives only when it is read still reaches the handler", async () => {
  let later = null;
  const read = async (_source, { onNotice }) => {
    later = onNotice;
    return [raw];
  };
  const lazy = { name: "lazy", extensions: [".lazy"], sniff: () => true, read };
  const codes = [];
  await openFiles([new File(["x"], "a.lazy")], { plugins: [lazy], onNotice: ({ code }) => codes.push(code) });
  later({ code: "late", message: "A record is cut." });
  expect(codes).toEqual(["late"]);
});
