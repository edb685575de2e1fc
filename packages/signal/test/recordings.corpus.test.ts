import { readRawFif } from "@epochal/io-fif";
import {
  applyGradientCompensation,
  applyProj,
  filter,
  findEvents,
  makeEpochs,
  makeFixedLengthEvents,
} from "@epochal/signal";
import { corpusPath, python, relativeError } from "test-support";
import { expect, test } from "vitest";

const FILES = {
  attention: "attention_raw.fif",
  meg: "sample_audvis_trunc_raw_sss.fif",
  binary: "test_bin_raw.fif",
  ctf: "test_ctf_comp_raw.fif",
  cropped: "141027_cropped_90Hz_raw.fif",
};
const paths = Object.fromEntries(
  Object.entries(FILES).map(([name, file]) => [name, corpusPath(`fif/${file}`)]),
);

const theirs = await python(
  `
  mne.set_log_level("ERROR")
  result = {}
  for name, path in args.items():
      raw = mne.io.read_raw_fif(path, preload=True)
      # Each channel is compared on its own, as their units differ by many orders.
      some = np.arange(0, len(raw.ch_names), 7)
      events = mne.make_fixed_length_events(raw, duration=raw.times[-1] / 4.3)
      epochs = mne.Epochs(raw, events, tmin=-0.02, tmax=0.05, preload=True)
      result[name] = dict(
          events=epochs.events,
          epochs=epochs.get_data(some).swapaxes(0, 1),
          filtered=raw.copy().apply_proj().filter(1, 30).get_data(some)[:, :400],
          triggers=mne.find_events(raw, shortest_event=1) if "stim" in raw else None,
      )
  ctf = mne.io.read_raw_fif(args["ctf"], preload=True)
  result["grades"] = [ctf.copy().apply_gradient_compensation(grade).get_data("mag")[:, :20] for grade in range(4)]
  emit(result)`,
  paths,
);

test.each(Object.keys(FILES))(
  "triggers, epochs, projections and filters of %s agree with MNE",
  async (name) => {
    const raw = await readRawFif(paths[name]);
    const events = makeFixedLengthEvents(raw, { duration: raw.tmax.toNumber() / 4.3 });
    const epochs = await makeEpochs(raw, { events, tmin: -0.02, tmax: 0.05, preload: true });
    expect(epochs.events.toRows()).toEqual(theirs[name].events);
    expect(raw.hasChannelType("stim") ? (await findEvents(raw)).toRows() : null).toEqual(
      theirs[name].triggers,
    );
    const filtered = await filter(applyProj(raw), { lFreq: 1, hFreq: 30 }).load();
    for (const [i, wanted] of theirs[name].epochs.entries()) {
      expect(relativeError((await epochs.getData({ picks: 7 * i })).data, wanted)).toBeLessThan(1e-9);
      const { data } = await filtered.getData({ picks: 7 * i });
      expect(relativeError(data.subarray(0, 400), theirs[name].filtered[i])).toBeLessThan(1e-9);
    }
  },
);

test.each([0, 1, 2, 3])("CTF data at grade %i agree with MNE", async (grade) => {
  const raw = applyGradientCompensation(await readRawFif(paths.ctf), grade);
  expect(raw.info.compensationGrade).toBe(grade);
  const { data } = await raw.getData({ picks: "mag", exclude: [], stop: 20 });
  expect(relativeError(data, theirs.grades[grade])).toBeLessThan(1e-9);
  const undone = await applyGradientCompensation(raw, 0).getData({ picks: "mag", exclude: [], stop: 20 });
  expect(relativeError(undone.data, theirs.grades[0])).toBeLessThan(1e-9);
});
