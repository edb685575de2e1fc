import { Info, memoryFolder, memoryOutput, Raw, readValues, writeValues } from "@epochal/core-spec";
import { fifFormat, readEpochsFif, readRawFif, writeRawFif } from "@epochal/io-fif";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";

const plugins = [fifFormat];
const info = new Info({ sfreq: 1000, channels: [{ name: "a", type: "eeg" }] });
const raw = new Raw({ info, data: { shape: [1, 100_000], data: new Float64Array(100_000) } });

async function firstPartAlone() {
  const output = memoryOutput("a_raw.fif");
  await writeValues(output, raw, { plugins, fmt: "double", splitSize: 500_000 });
  expect([...output.files.keys()]).toEqual(["a_raw.fif", "a_raw-1.fif"]);
  return memoryFolder([new File([output.files.get("a_raw.fif")], "a_raw.fif")]).open("a_raw.fif");
}

test.each([undefined, null, "raise"])(
  "with %s, a missing part is an error that has remedies",
  async (onSplitMissing) => {
    const source = await firstPartAlone();
    const error = await failure(() => readRawFif(source, { onSplitMissing }));
    expect(error).toMatchObject({
      code: "missing-part",
      facts: { part: "a_raw-1.fif" },
      remedies: [{ step: "put it beside this one" }, { option: "onSplitMissing", value: "notice" }],
    });
  },
);

test.each([fifFormat.lenientOptions, { onSplitMissing: "warn" }])(
  "%j reads the parts that are there",
  async (options) => {
    const { notices, onNotice } = collectNotices();
    const [part] = await readValues(await firstPartAlone(), { plugins, ...options, onNotice });
    expect(part.nTimes).toBeLessThan(raw.nTimes);
    expect(notices.map(({ code }) => code)).toEqual(["missing-part"]);
  },
);

test("MNE's options that would change the data are refused, with what to call", async () => {
  expect((await failure(() => writeRawFif(memoryOutput("a.fif"), raw, { tmax: 1 }))).message).toContain(
    "crop",
  );
  expect((await failure(() => readEpochsFif("a-epo.fif", { proj: true }))).message).toContain("applyProj");
});
