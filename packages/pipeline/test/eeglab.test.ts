import { Annotations, ICA, Info, memoryFolder, memoryOutput, Raw } from "@epochal/core-spec";
import { writeRawEeglab } from "@epochal/io-eeglab";
import { clean, convert, load, loadAll } from "@epochal/pipeline";
import { collectNotices } from "test-support";
import { expect, test } from "vitest";

const info = new Info({ sfreq: 100, chNames: ["Cz", "Fz"], chTypes: "eeg" });
const raw = new Raw({
  info,
  data: { data: new Float64Array(200).fill(1e-6), shape: [2, 100] },
  annotations: new Annotations({ onset: [0.2, 0.5], description: "go" }),
});
const ica = new ICA({
  info,
  unmixing: [
    [1, 0],
    [0, 1],
  ],
  exclude: [0],
});
const written = memoryOutput("a.set");
await writeRawEeglab(written, raw, { ica });
const set = await written.open();

test("a set is its data, unless its decomposition is asked for", async () => {
  const { codes, onNotice } = collectNotices();
  expect((await load(set, { montage: "10-05", bads: ["Cz"], onNotice })).info.bads).toEqual(["Cz"]);
  expect(await (await load(set, { type: "ica", onNotice })).equals(ica)).toBe(true);
  expect([(await loadAll(set)).map(({ type }) => type), codes]).toEqual([["raw", "ica"], []]);
});

test("cleaning takes the components from a set", async () => {
  const { data } = await (await clean(raw, { ica: set, onNotice() {} })).raw.getData();
  expect([data[0], data[100]]).toEqual([0, 1e-6]);
});

test.each([
  ["b.set", ["raw", "ica"], []],
  ["b-ica.fif", ["ica"], []],
  ["b_raw.fif", ["raw"], ["not-kept"]],
  ["b.json", ["annotations"], []],
])(
  "converting a set to %s keeps its decomposition, or says so if the data lose it",
  async (name, types, expected) => {
    const [output, { codes, onNotice }] = [memoryOutput(name), collectNotices()];
    await convert(set, output, { onNotice });
    expect([(await loadAll(await output.open())).map(({ type }) => type), codes]).toEqual([types, expected]);
  },
);

test("a set with a BIDS name gets its tables", async () => {
  const folder = memoryFolder([
    new File([written.files.get("a.set")], "sub-1_task-x_eeg.set"),
    new File(["onset\tduration\ttrial_type\n0.2\t0\tleft\n"], "sub-1_task-x_events.tsv"),
    new File(["name\ttype\tstatus\nCz\tEEG\tbad\nFz\tEOG\tgood\n"], "sub-1_task-x_channels.tsv"),
  ]);
  const found = await load(await folder.open("sub-1_task-x_eeg.set"), { onNotice() {} });
  expect([found.info.bads, found.info.chTypes]).toEqual([["Cz"], ["eeg", "eog"]]);
  expect(found.annotations.items.map(({ description }) => description)).toEqual(["left", "go"]);
});
