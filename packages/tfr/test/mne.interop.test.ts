import { writeFileSync } from "node:fs";
import { dpssWindows, psdMultitaper, psdWelch, tfrMorlet, tfrMultitaper, tfrStockwell } from "@epochal/tfr";
import { python, relativeError, scratchFolder } from "test-support";
import { beforeAll, expect, test } from "vitest";
import { makeRecording, makeTrials } from "./signals.js";

const scratch = scratchFolder();
const epochs = makeTrials();
const raw = makeRecording([
  [4.37, 1.2, "BAD_a"],
  [17, 0.55, "BAD_b"],
]);
const freqs = [9, 17.5, 33];

/** Each of our calls, with MNE's for the same result. */
const CASES = {
  "Morlet on epochs": [
    () => tfrMorlet(epochs, { freqs, decim: 3 }),
    'epochs.compute_tfr("morlet", freqs, decim=3)',
  ],
  "Morlet on a part of epochs": [
    () => tfrMorlet(epochs, { freqs, nCycles: 3, tmin: -0.5, tmax: 0.8, output: "complex" }),
    'epochs.compute_tfr("morlet", freqs, n_cycles=3, tmin=-0.5, tmax=0.8, output="complex")',
  ],
  "Morlet ITC": [
    () => tfrMorlet(epochs, { freqs, output: "itc" }),
    'epochs.compute_tfr("morlet", freqs, average=True, return_itc=True)[1]',
  ],
  "Morlet on evoked data": [
    async () => tfrMorlet(await epochs.average(), { freqs }),
    'epochs.average().compute_tfr("morlet", freqs)',
  ],
  "Morlet on a recording": [
    () => tfrMorlet(raw, { freqs, decim: 7 }),
    'raw.compute_tfr("morlet", freqs, decim=7, reject_by_annotation=False)',
  ],
  "averaged multitaper": [
    () => tfrMultitaper(epochs, { freqs, nCycles: (f) => f / 2, average: true }),
    'epochs.compute_tfr("multitaper", freqs, n_cycles=freqs / 2, average=True)',
  ],
  "complex multitaper": [
    () => tfrMultitaper(epochs, { freqs, output: "complex", decim: 5 }),
    'epochs.compute_tfr("multitaper", freqs, output="complex", decim=5)',
  ],
  Stockwell: [
    () => tfrStockwell(epochs, { fmin: 8, fmax: 30, decim: 2 }),
    'epochs.compute_tfr("stockwell", (8, 30), decim=2, average=True)',
  ],
  "Welch on epochs": [() => psdWelch(epochs), 'epochs.compute_psd("welch")'],
  "Welch around bad spans": [
    () => psdWelch(raw, { nFft: 101, nOverlap: 40, tmin: 1, tmax: 28 }),
    "raw.compute_psd(n_fft=101, n_overlap=40, tmin=1, tmax=28)",
  ],
  "Welch's median around bad spans": [
    () => psdWelch(raw, { nFft: 64, average: "median", fmax: 30 }),
    'raw.compute_psd(n_fft=64, average="median", fmax=30)',
  ],
  "the multitaper spectrum of epochs": [() => psdMultitaper(epochs), "epochs.compute_psd()"],
  "an adaptive spectrum of a recording": [
    () => psdMultitaper(raw, { adaptive: true, bandwidth: 1, rejectByAnnotation: false }),
    'raw.compute_psd("multitaper", adaptive=True, bandwidth=1, reject_by_annotation=False)',
  ],
};

let theirs: { results: object; dpss: number[][]; quirks: object };
beforeAll(async () => {
  writeFileSync(scratch("epochs"), (await epochs.getData()).data);
  writeFileSync(scratch("raw"), (await raw.getData()).data);
  theirs = await python(
    `
    from scipy.signal.windows import dpss
    from mne.time_frequency import tfr_array_multitaper
    info = mne.create_info(["Cz", "Pz", "Oz", "STI"], 100, ["eeg", "eeg", "eeg", "stim"])
    info["bads"] = ["Pz"]
    epochs = mne.EpochsArray(np.fromfile(args["epochs"]).reshape(4, 4, -1), info, tmin=-1)
    raw = mne.io.RawArray(np.fromfile(args["raw"]).reshape(4, -1), info)
    raw.set_annotations(mne.Annotations([4.37, 17], [1.2, 0.55], ["BAD_a", "BAD_b"]))
    freqs = np.array(args["freqs"])
    results = {}
    for name, call in args["calls"].items():
        r = eval(call)
        results[name] = dict(data=r.data, shape=r.data.shape, freqs=r.freqs, names=r.ch_names, times=getattr(r, "times", None))
    same = np.tile(raw.get_data()[:1], (3, 1, 1))
    level = lambda product: tfr_array_multitaper(same, 100, [20, 30], time_bandwidth=product, output="avg_power").mean()
    quirks = dict(
        itc=tfr_array_multitaper(same, 100, [20], output="itc").mean(),
        doubling=level(3) / level(2),
    )
    emit(dict(results=results, dpss=dpss(6000, 5.5, 10, sym=False, return_ratios=True), quirks=quirks))`,
    {
      epochs: scratch("epochs"),
      raw: scratch("raw"),
      freqs,
      calls: Object.fromEntries(Object.entries(CASES).map(([name, [, call]]) => [name, call])),
    },
  );
});

test.each(Object.keys(CASES))("%s gives MNE's values on MNE's axes", async (name) => {
  const [ours, expected] = [await CASES[name][0](), theirs.results[name]];
  expect([ours.shape, ours.chNames]).toEqual([expected.shape, expected.names]);
  expect(relativeError((await ours.getData()).data, expected.data)).toBeLessThan(1e-9);
  expect(relativeError(ours.freqs, expected.freqs)).toBeLessThan(1e-15);
  if (ours.times) expect(relativeError(ours.times, expected.times)).toBeLessThan(1e-14);
});

test("long tapers are SciPy's", () => {
  const { tapers, concentrations } = dpssWindows(6000, 5.5, 10, { periodic: true });
  expect(
    relativeError(
      tapers.flatMap((taper) => [...taper]),
      theirs.dpss[0],
    ),
  ).toBeLessThan(1e-9);
  expect(relativeError(concentrations, theirs.dpss[1])).toBeLessThan(1e-10);
});

test("MNE differs where the manual says that it does", () => {
  expect(theirs.quirks.itc).toBeCloseTo(3, 9);
  expect(theirs.quirks.doubling).toBeCloseTo(2, 0);
});
