import { readdirSync, readFileSync } from "node:fs";
import { corpusExpected, corpusPath, python, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { done, factsOf } from "./epochal.js";

const scratch = scratchFolder();
const ATTENTION = corpusPath("fif/attention_raw.fif");
const TYPES = {
  eyelink: "raw",
  AverageTFR: "average_tfr",
  EpochsTFR: "epochs_tfr",
  Spectrum: "spectrum",
  EpochsSpectrum: "spectrum",
};

test("the main job gives MNE's result, in a file that MNE opens", async () => {
  const [file, figure] = [scratch("attention-tfr.h5"), scratch("attention.png")];
  await done`tfr ${ATTENTION} --events stimulus --tmin -1 --tmax 2 --freqs 4:40:2 --n-cycles f/2 --decim 4 -o ${file} --plot ${figure}`;
  const found = await python(
    `
    ours = mne.time_frequency.read_tfrs(args[0])
    raw = mne.io.read_raw_fif(args[1])
    events, codes = mne.events_from_annotations(raw, regexp="stimulus")
    freqs = np.arange(4, 41, 2)
    theirs = mne.Epochs(raw, events, codes, -1, 2).compute_tfr("morlet", freqs, n_cycles=freqs / 2, decim=4, average=True)
    emit(dict(
        nave=ours.nave, error=np.abs(ours.data - theirs.data).max() / theirs.data.max(),
        same=[ours.ch_names == theirs.ch_names, np.array_equal(ours.times, theirs.times), ours.sfreq == theirs.sfreq],
    ))`,
    [file, ATTENTION],
  );
  expect(found).toMatchObject({ nave: 80, same: [true, true, true] });
  expect(found.error).toBeLessThan(1e-9);
  expect(readFileSync(figure).subarray(1, 4).toString()).toBe("PNG");
});

test.each([
  ["edf/test_reduced.edf", "--events start --tmin 0 --tmax 2"],
  ["edf/test_bdf_stim_channel.bdf", "--events 1 --tmin -0.5 --tmax 0.5"],
  ["brainvision/test.vhdr", "--events Stimulus --tmin -0.4 --tmax 1"],
  ["fif/test_elekta_3ch_raw.fif", "--events 1 --tmin -0.5 --tmax 1"],
])("the main job runs on %s", async (path, flags) => {
  const file = scratch("other-tfr.h5");
  await done`tfr ${corpusPath(path)} ${flags.split(" ")} --freqs 8:40:4 --n-cycles f/2 -o ${file} --plot ${scratch("other.png")} --overwrite`;
  expect((await factsOf(file)).nave).toBeGreaterThan(0);
});

test.each(corpusExpected(""))("info reads %s, and convert keeps its shape", async (path, expected) => {
  const [facts] = [await factsOf(corpusPath(path))].flat();
  const [{ type, data }] = [expected].flat();
  expect(facts).toMatchObject({ type: TYPES[type] ?? type, ...(data && { shape: data.shape }) });
  const copy = scratch(path.startsWith("hdf5") ? "copy.h5" : "copy.fif");
  await done`convert ${corpusPath(path)} ${copy} --overwrite`;
  expect([await factsOf(copy)].flat()[0]).toEqual(facts);
});

test.each(corpusExpected("eyelink/"))("gaze writes every event of %s", async (path, expected) => {
  await done`gaze ${corpusPath(path)} -o ${scratch("eye.json")} --overwrite`;
  const { fixation = 0, saccade = 0, BAD_blink = 0 } = (await factsOf(scratch("eye.json"))).descriptions;
  expect([fixation, saccade, BAD_blink]).toEqual([expected.fixations, expected.saccades, expected.blinks]);
});

const RECORDING_KINDS = [
  "raw",
  "events",
  "evoked",
  "epochs-image",
  "psd",
  "tfr",
  "joint",
  "topo",
  "topomap",
  "sensors",
  "neighbours",
];

test.each([
  ...RECORDING_KINDS.map((kind) => [kind, "fif/attention_raw.fif"]),
  ...["evoked", "topomap", "joint", "sensors"].map((kind) => [kind, "fif/test-ave.fif.gz"]),
  ...["raw", "psd", "sensors"].map((kind) => [kind, "fif/test_ctf_comp_raw.fif"]),
  ...["tfr", "joint", "topo", "topomap"].map((kind) => [kind, "hdf5/average-tfr.h5"]),
  ["psd", "hdf5/epochs-spectrum.h5"],
  ["gaze", "eyelink/bino500.asc"],
  ["gaze", "eyelink/test_eyelink_HREF.asc"],
])("plot %s draws %s", async (kind, path) => {
  await done`plot ${kind} ${corpusPath(path)} -o ${scratch("figure.svg")} --overwrite`;
  expect(readFileSync(scratch("figure.svg"), "utf8")).not.toMatch(/[" ,ML>](NaN|undefined)/);
});

test.each([
  ["fif/attention_raw.fif", /Time and frequency/],
  ["fif/sample_audvis_trunc_raw_sss.fif", /Spectrum/i],
  ["fif/test-ave.fif.gz", /Left Auditory/],
  ["edf/chtypes_edf.edf", /Spectrum/i],
  ["eyelink/test_eyelink.asc", /Main sequence/i],
])("report describes %s", async (path, text) => {
  await done`report ${corpusPath(path)} -o ${scratch("report.html")} --overwrite`;
  expect(readFileSync(scratch("report.html"), "utf8")).toMatch(text);
});

test("the corpus's annotation files and BIDS tables are valid", async () => {
  const under = (folder) =>
    readdirSync(corpusPath(folder), { recursive: true }).map((name) => corpusPath(`${folder}/${name}`));
  const files = [...under("annotations"), ...under("bids").filter((name) => name.endsWith(".tsv"))];
  expect(files.length).toBeGreaterThan(5);
  expect(JSON.parse((await done`validate ${files} --json`).stdout).valid).toBe(true);
});
