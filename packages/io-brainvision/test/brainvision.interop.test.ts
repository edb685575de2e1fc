import { readRawBrainVision, writeRawBrainVision } from "@epochal/io-brainvision";
import { python, relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { richRaw, values } from "./build-files.js";

const scratch = scratchFolder();

test("MNE reads what we write", async () => {
  const raw = richRaw();
  await writeRawBrainVision(scratch("ours.vhdr"), raw);
  const found = await python(
    `
    import warnings
    # MNE says this of any file in which some channels have no position.
    warnings.filterwarnings("ignore", "No coordinate information found|Not setting position")
    raw = mne.io.read_raw_brainvision(args)
    emit(dict(
        names=raw.ch_names, sfreq=raw.info["sfreq"], date=raw.info["meas_date"], data=raw.get_data(),
        band=[raw.info["highpass"], raw.info["lowpass"]], position=raw.info["chs"][0]["loc"][:3],
        descriptions=list(raw.annotations.description), samples=raw.time_as_index(raw.annotations.onset, use_rounding=True),
    ))`,
    scratch("ours.vhdr"),
  );
  expect(relativeError(await values(raw, { picks: [0, 1, 2] }), found.data.slice(0, 3))).toBeLessThan(1e-12);
  expect(found.data[3]).toEqual(await values(raw, { picks: "stim" }));
  expect(relativeError(raw.info.channels[0].loc.slice(0, 3), found.position)).toBeLessThan(1e-5);
  expect(found).toMatchObject({
    names: raw.chNames,
    sfreq: expect.closeTo(300, 10),
    date: "2020-03-02T10:20:30.750000+00:00",
    band: [0.1, 40],
    descriptions: ["Stimulus/S  1", "Comment/é, 日本", "Bad Interval/BAD_jump", "Bad Interval/BAD_jump"],
    samples: [1, 43, 150, 150],
  });
});

test("we read what MNE exports", async () => {
  const expected = await python(
    `
    data = (np.random.default_rng(1).normal(size=(2, 1024)) * 1e-5).astype("float32")
    raw = mne.io.RawArray(data, mne.create_info(["Fz", "Cz"], 256.0, "eeg"))
    raw.set_annotations(mne.Annotations([0.5, 1], [0, 1], ["Stimulus/S  3", "é"]))
    raw.export(args, verbose="error")
    emit(mne.io.read_raw(args).get_data())`,
    scratch("mne.vhdr"),
  );
  const raw = await readRawBrainVision(scratch("mne.vhdr"));
  expect(relativeError(await values(raw), expected)).toBeLessThan(1e-12);
  expect(raw.annotations.items.map((item) => [`${item.onset}`, item.description])).toEqual([
    ["1/2", "Stimulus/S  3"],
    ["1", "Comment/é"],
  ]);
});
