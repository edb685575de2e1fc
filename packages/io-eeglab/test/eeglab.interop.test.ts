import { readFileSync } from "node:fs";
import { readValues } from "@epochal/core-spec";
import { eeglabFormat, writeEpochsEeglab, writeRawEeglab } from "@epochal/io-eeglab";
import { mutate, python, relativeError, scratchFolder } from "test-support";
import { beforeAll, expect, test } from "vitest";
import { read } from "./build-files.js";
import { epochs, ica, raw } from "./examples.js";

const scratch = scratchFolder();
const readAll = (input, options) => readValues(input, { ...options, plugins: [eeglabFormat] });
const open = async (name) => {
  const { value, codes } = await read(readAll, new Uint8Array(readFileSync(scratch(`${name}.set`))));
  return { value: value[0], ica: value[1], codes };
};

const SCRIPT = `
import os, warnings, h5py
from scipy.io import loadmat, savemat
os.chdir(args)
warnings.simplefilter("ignore")

def seen(value):
    marks = value.annotations if isinstance(value, mne.io.BaseRaw) else None
    return dict(
        names=value.ch_names, types=value.get_channel_types(), sfreq=value.info["sfreq"], data=value.get_data().ravel(),
        position=value.info["chs"][1]["loc"][:3], tmin=value.times[0],
        events=list(marks.description) if marks is not None else [value.event_id, value.events],
        samples=marks.onset * value.info["sfreq"] if marks is not None else None)

def edit(source, target, change):
    fields = {name: value for name, value in loadmat(source, mat_dtype=True).items() if name[0] != "_"}
    change(fields)
    savemat(target, fields, long_field_names=True)

def moved(f): f["event"][0, 1]["latency"][0, 0] += 3
def without_first(f): f["event"] = f["event"][:, 1:]
def shortened(f): f.update(data=f["data"][:, :45], pnts=45)
def renamed(f): f["event"][0, 0]["type"] = np.array(["up"])
def marked(f): f["reject"][0, 0]["gcompreject"] = np.array([[1, 0]])
for change in [moved, without_first, shortened, marked]:
    edit("raw.set", change.__name__ + ".set", change)
edit("raw.set", "saved.set", lambda f: None)
edit("epochs.set", "saved_epochs.set", lambda f: None)
edit("epochs.set", "renamed.set", renamed)

def structs(rows):
    array = np.empty((1, len(rows)), [(name, object) for name in rows[0]])
    for i, row in enumerate(rows):
        array[0, i] = tuple(row.values())
    return array

EEG = dict(
    nbchan=2.0, pnts=5.0, trials=3.0, srate=250.0, xmin=-0.008, data=np.arange(30, dtype="f4").reshape(2, 5, 3),
    chanlocs=structs([dict(labels="Fé", X=80.0, Y=10.0, Z=20.0), dict(labels="日本", X=np.empty(0), Y=np.empty(0), Z=np.empty(0))]),
    event=structs([dict(type=kind, latency=3.0 + 5 * i, keys=np.array(["a", 2.0], object), ok=True, note="") for i, kind in enumerate(["a", 7.0, "a"])]),
    icaweights=np.array([[1.0, 2], [0, 1]]), icasphere=np.eye(2), etc=dict(number=1j))
savemat("scipy.set", dict(EEG=EEG), do_compression=True)

with h5py.File("hdf5.set", "w", userblock_size=512) as file:
    refs, numbers = file.create_group("#refs#"), iter(range(1000))
    def targets(values):
        return np.array([[put(refs, str(next(numbers)), value).ref] for value in values], h5py.ref_dtype)
    def put(group, name, value):
        array = np.array([ord(letter) for letter in value], "u2") if isinstance(value, str) else np.asarray(value)
        kind = {"u2": "char", "f4": "single", "b1": "logical"}.get(array.dtype.str[1:], "double")
        if isinstance(value, dict) or array.dtype.names:
            item, kind = group.create_group(name), "struct"
            for field in array.dtype.names or value:
                put(item, field, value[field]) if isinstance(value, dict) else item.create_dataset(field, data=targets(array[field].ravel()))
        elif array.size == 0:
            item = group.create_dataset(name, data=np.zeros(2, "u8"))
            item.attrs["MATLAB_empty"] = np.uint8(1)
        elif array.dtype == object:
            item, kind = group.create_dataset(name, data=targets(array)), "cell"
        else:
            item = group.create_dataset(name, data=np.atleast_2d(array).T, compression="gzip" if array.ndim == 3 else None)
        item.attrs["MATLAB_class"] = np.bytes_(kind)
        return item
    put(file, "EEG", EEG)
with open("hdf5.set", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\\0\\2IM")

fields = loadmat("raw.set", simplify_cells=True)
emit(dict(
    raw=seen(mne.io.read_raw_eeglab("raw.set")), apart=seen(mne.io.read_raw_eeglab("apart.set")),
    epochs=seen(mne.read_epochs_eeglab("epochs.set")), scipy=EEG["data"].transpose(2, 0, 1).ravel() * 1e-6,
    filters=fields["icaweights"] @ fields["icasphere"], maps=fields["icawinv"], channels=fields["icachansind"],
    rt=fields["event"][0]["rt"], removed=fields["event"][3]["duration"], ref=loadmat("apart.set")["ref"][0]))
`;

let found: Record<string, never>;
const info = raw.info.with({ bads: [], customRefApplied: 1 });
const centred = raw.setChannelTypes({ EOG: "eeg" }).with({
  info: info.with({ channels: info.channels.with(2, { name: "Pz", type: "eeg" }) }),
  data: {
    shape: [4, 50],
    data: Float64Array.from({ length: 200 }, (_, i) => [1e-6, 2e-6, -3e-6, 0][Math.floor(i / 50)]),
  },
});

beforeAll(async () => {
  await writeRawEeglab(scratch("raw.set"), raw, { ica });
  await writeRawEeglab(scratch("apart.set"), centred, { fdt: true });
  await writeEpochsEeglab(scratch("epochs.set"), epochs);
  found = await python(SCRIPT, scratch(""));
});

test("MNE reads the recordings and epochs that we write", async () => {
  for (const [name, value] of Object.entries({ raw, apart: centred, epochs })) {
    const { data, position, names, types, sfreq, tmin } = found[name];
    const ours = (await value.getData()).data;
    expect(data.every((number, i) => Math.abs(number - ours[i]) <= 1e-7 * Math.abs(ours[i]))).toBe(true);
    expect(relativeError(position, [-0.04, 0.06, 0.05])).toBeLessThan(1e-9);
    expect([names, types, sfreq, tmin]).toEqual([
      value.chNames,
      value.info.chTypes,
      expect.closeTo(1000 / 3),
      expect.closeTo(value.tmin.toNumber(), 9),
    ]);
  }
  expect(found.raw.events).toEqual(raw.annotations.items.map(({ description }) => description));
  expect(found.raw.samples).toEqual([10, 40 / 3, 30, 40.5].map((sample) => expect.closeTo(sample, 2)));
  expect(found.epochs.events).toEqual([
    { left: 1, "right 日本": 2 },
    [
      [2, 0, 1],
      [10, 0, 2],
    ],
  ]);
});

test("SciPy finds the extras, the reference and the decomposition in EEGLAB's own fields", () => {
  expect(found).toMatchObject({ rt: 0.5, removed: 250, channels: [2, 1], ref: "average" });
  expect(relativeError(found.filters.flat(), [1, 2, 0, 4])).toBeLessThan(1e-12);
  expect(relativeError(found.maps.flat(), [1, -0.5, 0, 0.25])).toBeLessThan(1e-12);
});

test("exact values outlast another program's saving", async () => {
  for (const [name, value] of Object.entries({ saved: raw, saved_epochs: epochs })) {
    const back = await open(name);
    expect([back.value.toJSON(), back.codes]).toEqual([value.toJSON(), []]);
  }
});

test("an event's exact values follow it, and an edit of its latency wins", async () => {
  expect((await open("without_first")).value.annotations.items).toEqual(raw.annotations.items.slice(1));
  const { value } = await open("moved");
  expect(value.annotations.items[1].toJSON()).toEqual({
    ...raw.annotations.items[1].toJSON(),
    onset: "49/1000",
  });
});

test("edited samples, epochs and components win over exact values, with a notice", async () => {
  const [shortened, renamed, marked] = await Promise.all(["shortened", "renamed", "marked"].map(open));
  for (const { codes } of [shortened, renamed, marked]) expect(codes).toEqual(["exact-values-ignored"]);
  const { firstSample, info } = shortened.value;
  expect([firstSample, info.measDate, info.bads]).toEqual([0, null, ["Cz"]]);
  expect(Object.keys(renamed.value.events.eventId)).toEqual(["up", "right 日本"]);
  expect(marked.ica.exclude).toEqual([0]);
});

test("a set from SciPy and the same in version 7.3 give one result", async () => {
  const [packed, hdf5] = [await open("scipy"), await open("hdf5")];
  expect([packed.value.chNames, packed.value.events.eventId]).toEqual([["Fé", "日本"], { a: 1, 7: 2 }]);
  expect(packed.value.metadata.row(1)).toEqual({ keys: '["a",2]', ok: true });
  expect(relativeError((await packed.value.getData()).data, found.scipy)).toBeLessThan(1e-7);
  expect([await hdf5.value.equals(packed.value), hdf5.ica.toJSON(), hdf5.codes]).toEqual([
    true,
    packed.ica.toJSON(),
    [],
  ]);
});

test("a mutated set of version 7.3 gives values or a typed error", async () => {
  const bytes = new Uint8Array(readFileSync(scratch("hdf5.set")));
  for (let seed = 0; seed < 40; seed++)
    await read(readAll, mutate(bytes, seed)).catch((error) =>
      expect(error.code, `${seed}: ${error}`).toBeTypeOf("string"),
    );
});
