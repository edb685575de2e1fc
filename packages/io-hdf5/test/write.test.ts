import { Annotations, memoryOutput, openInput, RawTFR, Table } from "@epochal/core-spec";
import { defineSource } from "@epochal/core-spec/plugin";
import { hdf5Format, readAnnotationsHdf5, readTfr, readTfrs, writeTfr } from "@epochal/io-hdf5";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { info, toBytes, values } from "./samples.js";

test.each(Object.keys(values))("%s comes back equal, with no notice", async (name) => {
  const { notices, onNotice } = collectNotices();
  const [read] = await hdf5Format.read(await openInput(await toBytes(values[name])), { onNotice });
  expect(read.toJSON()).toEqual(values[name].toJSON());
  expect(await values[name].equals(read)).toBe(true);
  expect(read.source?.dtype).toBe(values[name].source?.dtype);
  expect(notices).toEqual([]);
});

test("several TFRs of any kind share a file, with one count of progress", async () => {
  const written = [values.average, values.raw, values.epochs];
  const steps = [];
  const read = await readTfrs(await toBytes(written, { onProgress: (step) => steps.push(step) }));
  expect(await Promise.all(written.map((tfr, i) => tfr.equals(read[i])))).toEqual([true, true, true]);
  expect(steps).toEqual([120, 240, 600].map((done) => ({ done, total: 600 })));
});

test("no epochs, no annotations and a table without columns all survive", async () => {
  const none = values.epochs.select([]);
  const bare = values.epochs.with({ trials: values.epochs.trials.with({ metadata: new Table([], 3) }) });
  for (const tfr of [none, bare]) expect((await readTfr(await toBytes(tfr))).toJSON()).toEqual(tfr.toJSON());
  expect((await readAnnotationsHdf5(await toBytes(new Annotations()))).length).toBe(0);
});

test.each([
  ["unreadable-by-mne", [values.tapers, values.average]],
  ["unreadable-by-mne", values.tapers.with({ weights: null })],
  ["unreadable-by-mne", values.epochs.select([])],
  ["changed-for-mne", values.segments],
])("the writer says what MNE will miss: %s", async (code, value) => {
  const { codes, onNotice } = collectNotices();
  await toBytes(value, { onNotice });
  expect(codes).toEqual([code]);
});

test("a column named index is renamed for MNE, and gets its name back", async () => {
  const tfr = values.epochs.with({
    trials: values.epochs.trials.with({ metadata: new Table({ index: [7, 8, 9] }) }),
  });
  const { codes, onNotice } = collectNotices();
  expect((await readTfr(await toBytes(tfr, { onNotice }))).metadata.column("index")).toEqual([7, 8, 9]);
  expect(codes).toEqual(["column-renamed"]);
});

test.each(["a\0b", "a{FWDSLASH}b"])(
  "the condition %j is refused before anything is written",
  async (name) => {
    const output = memoryOutput("x-tfr.h5");
    const tfr = values.epochs.with({ trials: values.epochs.trials.with({ eventId: { [name]: 1 } }) });
    expect((await failure(() => writeTfr(output, tfr))).code).toBe("unsupported");
    expect(output.files.size).toBe(0);
  },
);

/** 48 MB, each value being its own position. */
function computed(onRead) {
  const shape = [3, 2, 1_000_000];
  const read = ([channels, freqs, times]) => {
    const part = [channels, freqs, times].map(({ start, stop }) => stop - start);
    const first = (channels.start * shape[1] + freqs.start) * shape[2] + times.start;
    const data = new Float64Array(part[0] * part[1] * part[2]).map((_, i) => first + i);
    onRead(data.byteLength);
    return { data, shape: part };
  };
  return new RawTFR({ info, freqs: [4, 8], data: defineSource({ shape, read }) });
}

test("a computed source is pulled once, in blocks", async () => {
  const sizes = [];
  const { data } = await (await readTfr(await toBytes(computed((size) => sizes.push(size))))).getData();
  expect(sizes).toEqual([16e6, 16e6, 16e6]);
  expect([data.length, data.every((value, i) => value === i)]).toEqual([6e6, true]);
});

test("the signal stops a write at the next block", async () => {
  const controller = new AbortController();
  let reads = 0;
  const tfr = computed(() => {
    reads++;
    controller.abort();
  });
  expect((await failure(() => toBytes(tfr, { signal: controller.signal }))).code).toBe("aborted");
  expect(reads).toBe(1);
});

test("a source that gives too few values cannot shift the file", async () => {
  const data = defineSource({
    shape: [3, 2, 5],
    read: () => ({ data: new Float64Array(4), shape: [1, 1, 4] }),
  });
  expect((await failure(() => toBytes(new RawTFR({ info, freqs: [4, 8], data })))).code).toBe("bad-argument");
});
