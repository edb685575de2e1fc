// The numbers in our figures against those that MNE hands to Matplotlib for the same data.
import { readEpochsFif } from "@epochal/io-fif";
import { readSpectrum, readTfr } from "@epochal/io-hdf5";
import * as viz from "@epochal/viz";
import { python, relativeError, scratchFolder } from "test-support";
import { beforeAll, expect, test } from "vitest";
import { livesOf, ofClass } from "./reading.js";

const scratch = scratchFolder();

const SCRIPT = `
import matplotlib.pyplot as plt

plt.rcParams["figure.max_open_warning"] = 0
mne.set_log_level("ERROR")
folder = args
montage = mne.channels.make_standard_montage("biosemi16")
info = mne.create_info(montage.ch_names, 100, "eeg").set_montage(montage)
data = 1e-5 * np.random.default_rng(5).standard_normal((12, 16, 150))
epochs = mne.EpochsArray(data, info, tmin=-0.5)
epochs.save(f"{folder}/x-epo.fif", fmt="double")
freqs = np.array([8.0, 12, 16, 24])
power = epochs.compute_tfr("morlet", freqs, n_cycles=2, average=True, decim=2)
power.save(f"{folder}/power-tfr.h5")
tapered = epochs[0].compute_tfr("multitaper", freqs, n_cycles=4, output="complex", decim=2)
tapered.save(f"{folder}/tapered-tfr.h5")
spectrum = epochs.compute_psd("welch", n_fft=100)
spectrum.save(f"{folder}/spectrum.h5")
coefficients = epochs.compute_psd("multitaper", output="complex", fmin=1, fmax=40)
coefficients.save(f"{folder}/coefficients.h5")

def image(figures):
    return np.asarray(figures[0].axes[0].images[0].get_array())

def lines(figure, length):
    return [line.get_ydata() for line in figure.axes[0].lines if len(line.get_ydata()) == length]

order = np.arange(12) * 5 % 12
baseline = dict(baseline=(-0.4, 0), show=False)
emit(dict(
    smoothed=image(epochs.plot_image("Cz", sigma=1.5, order=order, show=False)),
    combined={how: image(epochs.plot_image("eeg", combine=how, show=False)) for how in ("mean", "median", "std", "gfp")},
    modes={mode: image(power.plot("Pz", mode=mode, tmin=-0.4, tmax=0.6, fmin=10, **baseline)) for mode in ("ratio", "logratio", "percent", "zscore", "zlogratio")},
    mean=image(power.plot(combine="mean", mode="logratio", **baseline)),
    rms=image(power.plot(combine="rms", mode="logratio", **baseline)),
    tapered=epochs[0].compute_tfr("multitaper", freqs, n_cycles=4, decim=2).get_data("Cz")[0, 0] * 1e12,
    density=lines(spectrum.plot(show=False), 51),
    multitaper=epochs.compute_psd("multitaper", fmin=1, fmax=40).get_data().mean(0) * 1e12,
    sensors=np.asarray(epochs.plot_sensors(show=False).axes[0].collections[0].get_offsets()) / 0.095,
    bands=[axes.images[0].get_clim() for axes in spectrum.plot_topomap(show=False).axes if axes.images],
))
`;

const mne = {};
beforeAll(async () => {
  Object.assign(mne, await python(SCRIPT, scratch()));
});
const readEpochs = () => readEpochsFif(scratch("x-epo.fif"));

const imageOf = async (figure) => livesOf(await figure, "raster")[0].values;
const linesOf = async (figure) => livesOf(await figure, "points")[0].series.flatMap(({ ys }) => [...ys]);

test("an ordered and smoothed epochs image", async () => {
  const order = Array.from({ length: 12 }, (_, i) => (i * 5) % 12);
  expect(
    relativeError(
      await imageOf(viz.plotEpochsImage(await readEpochs(), { picks: "Cz", sigma: 1.5, order })),
      mne.smoothed,
    ),
  ).toBeLessThan(1e-6);
});

// In this one figure, what MNE calls the GFP of EEG is its RMS, which depends on the reference.
test.each([
  ["mean", "mean"],
  ["median", "median"],
  ["std", "std"],
  ["gfp", "std"],
  ["rms", "gfp"],
])("an epochs image combined by %s is MNE's by %s", async (combine, theirs) => {
  expect(
    relativeError(await imageOf(viz.plotEpochsImage(await readEpochs(), { combine })), mne.combined[theirs]),
  ).toBeLessThan(1e-6);
});

test.each(["ratio", "logratio", "percent", "zscore", "zlogratio"])(
  "a TFR with a %s baseline",
  async (mode) => {
    const options = { picks: "Pz", baseline: [-0.4, 0], mode, tmin: -0.4, tmax: 0.6, fmin: 10 };
    expect(
      relativeError(
        await imageOf(viz.plotTfr(await readTfr(scratch("power-tfr.h5")), options)),
        mne.modes[mode],
      ),
    ).toBeLessThan(1e-6);
  },
);

test.each(["mean", "rms"])("a TFR combined by %s", async (combine) => {
  const figure = viz.plotTfr(await readTfr(scratch("power-tfr.h5")), {
    baseline: [-0.4, 0],
    mode: "logratio",
    combine,
  });
  expect(relativeError(await imageOf(figure), mne[combine])).toBeLessThan(1e-6);
});

test("tapered coefficients are drawn as MNE's multitaper power", async () => {
  const figure = viz.plotTfr(await readTfr(scratch("tapered-tfr.h5")), { picks: "Cz" });
  expect(relativeError(await imageOf(figure), mne.tapered)).toBeLessThan(1e-6);
  const spectrum = viz.plotSpectrum(await readSpectrum(scratch("coefficients.h5")), { dB: false });
  expect(relativeError(await linesOf(spectrum), mne.multitaper)).toBeLessThan(1e-6);
});

test("a spectrum, and the range of its band maps", async () => {
  const spectrum = await readSpectrum(scratch("spectrum.h5"));
  expect(relativeError(await linesOf(viz.plotSpectrum(spectrum)), mne.density)).toBeLessThan(1e-6);
  const limits = livesOf(await viz.plotTopomap(spectrum), "colorbar").flatMap((bar) => bar.limits);
  expect(relativeError(limits, mne.bands)).toBeLessThan(1e-6);
});

test("the sensors' places on the head", async () => {
  const figure = await viz.plotSensors(await readEpochs());
  const radius = -Number(/^M(.+?),/.exec(ofClass(figure, "head")[0].d)[1]);
  const places = ofClass(figure, "sensor").flatMap(({ cx, cy }) => [cx / radius, -cy / radius]);
  expect(relativeError(places, mne.sensors)).toBeLessThan(1e-3);
});
