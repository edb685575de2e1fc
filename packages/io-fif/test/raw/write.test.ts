import { memoryOutput } from "@epochal/core-spec";
import { readRawFif, writeRawFif } from "@epochal/io-fif";
import { concatenateRaws } from "@epochal/signal";
import fc from "fast-check";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { awkwardRaw, expected, expectSame, fixture, ramp, toBytes, valuesOf } from "../examples.js";

test.each(Object.keys(expected.raws))("%s comes back the same, also picked and cropped", async (name) => {
  const raw = await readRawFif(fixture(name));
  for (const value of [raw, raw.pick([1, 0]).crop({ tmin: raw.timeAt(3) })]) {
    await expectSame(await readRawFif(await toBytes(value)), value);
  }
});

test.each(["x_raw.fif", "x_raw.fif.gz"])(
  "text, long names and a rate of 1000/3 Hz come back from %s",
  async (name) => {
    const { notices, onNotice } = collectNotices();
    const bytes = await toBytes(awkwardRaw, name);
    expect(bytes[0] === 0x1f).toBe(name.endsWith(".gz"));
    await expectSame(await readRawFif(bytes, { onNotice }), awkwardRaw);
    expect(notices).toEqual([]);
  },
);

test("each annotation stays on its sample through joining, cropping, saving and reading", async () => {
  const item = fc.record({
    sample: fc.nat(599),
    channel: fc.constantFrom([], ["E1"]),
    hed: fc.constantFrom(null, "Red"),
  });
  const setting = fc.record({
    measDate: fc.constantFrom(null, "2020-02-03T04:05:06.789012Z"),
    firstSample: fc.constantFrom(0, 100, 30_000_001),
    sfreq: fc.constantFrom(300, 2048, "1000/3", 600.614990234375),
    splitSize: fc.constantFrom(9000, "2GB"),
    marks: fc.array(item, { maxLength: 6 }),
    start: fc.nat(500),
  });
  let splits = 0;
  const check = async ({ marks, start, splitSize, ...rest }) => {
    const [first, second] = [rest.firstSample, 5000].map((firstSample) => {
      const bare = ramp(600, { ...rest, firstSample });
      const items = marks.map(({ sample, channel, hed }) => ({
        onset: bare.timeAt(sample),
        description: "mark",
        chNames: channel,
        hed,
        extras: { value: firstSample + sample },
      }));
      return bare.setAnnotations(bare.annotations.append(items));
    });
    const raw = concatenateRaws([first, second]).crop({ tmin: first.timeAt(start) });
    const output = memoryOutput("x_raw.fif");
    splits += (await writeRawFif(output, raw, { splitSize })).length - 1;
    const read = await readRawFif(await output.open());
    await expectSame(read, raw);
    const values = await valuesOf(read, { picks: 0 });
    const found = read.annotations.items.filter(({ description }) => description === "mark");
    expect(found).toHaveLength(marks.length + marks.filter(({ sample }) => sample >= start).length);
    for (const { onset, extras } of found)
      expect(values[onset.mul(read.sfreq).toString()]).toBe(extras.value);
  };
  await fc.assert(fc.asyncProperty(setting, check), { numRuns: 60 });
  expect(splits).toBeGreaterThan(0);
});

test("the same value gives the same bytes", async () => {
  expect(await toBytes(await readRawFif(await toBytes(awkwardRaw)))).toEqual(await toBytes(awkwardRaw));
});

test("progress rises to its total, and an abort leaves no file", async () => {
  const raw = ramp(700_000);
  const steps = [];
  await writeRawFif(memoryOutput("x_raw.fif"), raw, {
    onProgress: ({ done, total }) => steps.push(done / total),
  });
  expect([steps.length > 1, steps.at(-1), steps]).toEqual([true, 1, steps.toSorted()]);
  for (const name of ["x_raw.fif", "x_raw.fif.gz"]) {
    const [output, stop] = [memoryOutput(name), new AbortController()];
    const error = await failure(() =>
      writeRawFif(output, raw, { signal: stop.signal, onProgress: () => stop.abort() }),
    );
    expect([error.code, output.files.size]).toEqual(["aborted", 0]);
  }
});

test.each([
  [{ fmt: "float" }, "fmt"],
  [{ splitSize: "3GB" }, "splitSize"],
  [{ splitSize: "big" }, "splitSize"],
  [{ splitSize: 100 }, "splitSize"],
  [{ splitNaming: "mine" }, "splitNaming"],
  [{ bufferSizeSec: 0 }, "bufferSizeSec"],
])("%j is refused", async (options, field) => {
  const error = await failure(() => writeRawFif(memoryOutput("x_raw.fif"), ramp(9), options));
  expect([error.code, error.place.field]).toEqual(["bad-argument", field]);
});

test("sample numbers past 32 bits are refused", async () => {
  expect((await failure(() => toBytes(ramp(9, { firstSample: 2 ** 31 - 5 })))).place.field).toBe(
    "firstSample",
  );
});
