import { Annotations } from "@epochal/core-spec";
import { readRawEdf, writeAnnotationsEdf, writeRawEdf } from "@epochal/io-edf";
import { python, relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { noisyRaw, values } from "./build-file.js";

const scratch = scratchFolder();

test.each(["ours.edf", "ours.bdf"])("MNE and edfio read %s", async (name) => {
  const raw = noisyRaw();
  await writeRawEdf(scratch(name), raw);
  const found = await python(
    `
    import edfio
    raw = mne.io.read_raw(args)
    other = (edfio.read_bdf if args.endswith("bdf") else edfio.read_edf)(args)
    notes = raw.annotations
    emit(dict(
        names=raw.ch_names, sfreq=raw.info["sfreq"], band=[raw.info["highpass"], raw.info["lowpass"]],
        subject=raw.info["subject_info"], data=raw.get_data(), descriptions=list(notes.description),
        samples=raw.time_as_index(notes.onset, use_rounding=True), channels=list(notes.ch_names),
        edfio=dict(data=[signal.data for signal in other.signals], start=str(other.starttime), notes=other.annotations),
    ))`,
    scratch(name),
  );
  const written = await readRawEdf(scratch(name));
  const picks = ["Fz", "Cz", "EOG"];
  expect(relativeError(await values(written, { picks }), found.data.slice(0, 3))).toBeLessThan(1e-12);
  expect(
    relativeError(
      (await values(written, { picks })).map((value) => value * 1e6),
      found.edfio.data.slice(0, 3),
    ),
  ).toBeLessThan(1e-12);
  expect(found.data[3]).toEqual(await values(raw, { picks: "stim" }));
  expect(found).toMatchObject({
    names: raw.chNames,
    sfreq: 300,
    band: [0.1, 40],
    subject: { his_id: "S01", sex: 2, birthday: "1990-05-17", first_name: "A", last_name: "B", hand: 1 },
    descriptions: ["stimulus/é日本", "BAD_jump"],
    samples: [1, 500],
    channels: [[], ["Fz", "Cz"]],
    edfio: { start: "10:20:30.250000" },
  });
  expect(found.edfio.notes[0]).toEqual([expect.closeTo(1 / 300, 9), 7 / 300, "stimulus/é日本"]);
});

test("MNE and edfio read a file of annotations only", async () => {
  await writeAnnotationsEdf(
    scratch("notes.edf"),
    new Annotations({ onset: [0, 30], duration: 30, description: ["W", "N1"] }),
  );
  const source = `
    import edfio
    emit([[[a["onset"], a["duration"], a["description"]] for a in mne.read_annotations(args)], edfio.read_edf(args).annotations])`;
  expect(await python(source, scratch("notes.edf"))).toEqual(
    Array(2).fill([
      [0, 30, "W"],
      [30, 30, "N1"],
    ]),
  );
});

test.each(["mne.edf", "mne.bdf"])("we read %s as MNE exports it", async (name) => {
  const expected = await python(
    `
    data = np.random.default_rng(1).normal(size=(2, 1024)) * 1e-5
    raw = mne.io.RawArray(data, mne.create_info(["Fz", "Cz"], 256.0, "eeg"))
    raw.set_annotations(mne.Annotations([0.5, 1], [0, 1], ["é", "BAD_x"], ch_names=[[], ["Cz"]]))
    raw.export(args)
    emit(mne.io.read_raw(args).get_data())`,
    scratch(name),
  );
  const raw = await readRawEdf(scratch(name));
  expect(relativeError(await values(raw), expected)).toBeLessThan(1e-12);
  expect(raw.annotations.toJSON().items).toEqual([
    { onset: "1/2", duration: "0", description: "é" },
    { onset: "1", duration: "1", description: "BAD_x", ch_names: ["Cz"] },
  ]);
});
