import { findRejectLimits, interpolateBads, regressEog } from "@epochal/clean";
import { Epochs } from "@epochal/core-spec";
import { writeRawFif } from "@epochal/io-fif";
import {
  addReferenceChannels,
  makeEpochs,
  makeFixedLengthEvents,
  setBipolarReference,
  setMontage,
} from "@epochal/signal";
import { Random } from "@epochal/signal/kernel";
import { python, relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { background, QUIET, valuesOf } from "./planted.js";

const scratch = scratchFolder();

test("interpolation, regression of EOG and new channels are MNE's", async () => {
  const random = new Random(2);
  const short = background().crop({ tmax: 3, ...QUIET });
  const { montage } = short.info;
  // A head that is neither a sphere nor centred.
  const positions = Object.entries(montage.positions).map(([name, [x, y, z]]) => [
    name,
    [0.85 * x + 0.002 * random.bell(), y + 0.005, z + 0.002 * random.bell() - 0.035],
  ]);
  const raw = setMontage(short, { ...montage, positions: Object.fromEntries(positions) })
    .setChannelTypes({ Fp1: "eog", Fp2: "eog" })
    .setBads(["Cz", "O1", "F7"]);
  await writeRawFif(scratch("a_raw.fif"), raw);
  const theirs = await python(
    `
mne.set_log_level("ERROR")
raw = mne.io.read_raw_fif(args, preload=True)
epochs = mne.make_fixed_length_epochs(raw, 1, preload=True)
regressed = [mne.preprocessing.regress_artifact(one.copy().set_eeg_reference([]))[0] for one in (raw, epochs)]
results = [
    raw.copy().interpolate_bads(),
    epochs.copy().interpolate_bads(origin=(0, 0.01, 0.02), exclude=["O1", "Pz"]),
    *regressed,
    mne.set_bipolar_reference(raw, ["C3", "C4"], ["C4", "P3"]),
    mne.add_reference_channels(raw, "Ref"),
]
emit([one.get_data() for one in results])`,
    scratch("a_raw.fif"),
  );
  const epochs = await makeEpochs(raw, {
    events: makeFixedLengthEvents(raw),
    tmin: 0,
    tmax: 0.995,
    ...QUIET,
  });
  const ours = [
    interpolateBads(raw),
    interpolateBads(epochs, { origin: [0, 0.01, 0.02], exclude: ["O1", "Pz"] }),
    (await regressEog(raw)).cleaned,
    (await regressEog(epochs)).cleaned,
    setBipolarReference(raw, { anode: ["C3", "C4"], cathode: ["C4", "P3"] }),
    addReferenceChannels(raw, "Ref"),
  ];
  for (const [i, value] of ours.entries())
    expect(relativeError(await valuesOf(value), theirs[i]), `result ${i}`).toBeLessThan(1e-6);
});

test("the limit is the best of all by a plain cross-validation in NumPy", async () => {
  const random = new Random(4);
  const sizes = Array.from({ length: 40 }, () => 1 + 30 * random.uniform() ** 6);
  const data = Float64Array.from(
    { length: 40 * 3 * 20 },
    (_, i) => sizes[Math.floor(i / 60)] * random.bell(),
  );
  const epochs = new Epochs({
    info: background().info.pick(["C3", "Cz", "C4"]),
    data: { data, shape: [40, 3, 20] },
  });
  const best = await python(
    `
x = np.reshape(args, (40, 3, 20))
swings = np.ptp(x, axis=2).max(axis=1)
folds = np.arange(40) // 8
def error(limit):
    means = [x[(folds != k) & (swings <= limit)].mean(axis=0) for k in range(5)]
    return sum(np.linalg.norm(means[k] - np.median(x[folds == k], axis=0)) for k in range(5))
emit(min(np.sort(swings)[8:], key=error))`,
    [...data],
  );
  expect(await findRejectLimits(epochs)).toEqual({ eeg: best });
});
