import { Annotations } from "@epochal/core-spec";
import * as fif from "@epochal/io-fif";
import { python, relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { differencesAfterConverting } from "./convert.js";
import {
  awkwardEpochs,
  awkwardEvents,
  awkwardEvoked,
  awkwardRaw,
  expected,
  fixture,
  noise,
  ramp,
  valuesOf,
} from "./examples.js";

const scratch = scratchFolder();

test("MNE finds its own files unchanged after a conversion, but for the text that it had garbled", async () => {
  const paths = [...Object.keys(expected.raws), "full-epo.fif", "three-ave.fif"].map(fixture);
  const report = Object.values(await differencesAfterConverting(paths, scratch)).join("");
  const changes = report
    .trim()
    .split("\n")
    .map((line) => line.replace(/^.* value mismatch /, ""));
  expect(new Set(changes)).toEqual(
    new Set([
      "(&#945;:1, α:1)",
      "(BAD_&#26085;&#26412;, BAD_日本)",
      "(&#945; band, 10 µV, α band, 10 µV)",
      "(&#945;, α)",
    ]),
  );
});

test("MNE opens our recordings, events and annotations with no warning, and sees the original text", async () => {
  const late = ramp(50, {
    sfreq: 1000,
    firstSample: 86_000_000,
    annotations: [{ onset: "0.003", duration: "0.002", description: "" }],
  });
  await fif.writeRawFif(scratch("ours_raw.fif.gz"), awkwardRaw, { splitSize: 18_000 });
  await fif.writeRawFif(scratch("late_raw.fif"), late);
  await fif.writeRawFif(scratch("short-ours_raw.fif"), awkwardRaw, { fmt: "short" });
  await fif.writeEventsFif(scratch("ours-eve.fif"), awkwardEvents);
  await fif.writeAnnotationsFif(scratch("ours-annot.fif"), awkwardRaw.annotations);
  await fif.writeAnnotationsFif(scratch("none-annot.fif"), new Annotations());
  const seen = await python(
    `
    raw, late, short = (mne.io.read_raw_fif(f"{args}/{name}") for name in ["ours_raw.fif.gz", "late_raw.fif", "short-ours_raw.fif"])
    info, marks = raw.info, raw.annotations
    events, names = mne.read_events(f"{args}/ours-eve.fif", return_event_id=True)
    emit(dict(
        data=raw.get_data(), short=short.get_data(), parts=len(raw.filenames), first=raw.first_samp,
        info=[info[key] for key in ["ch_names", "bads", "description", "meas_date"]], subject=info["subject_info"],
        samples=mne.events_from_annotations(raw, regexp=None)[0][:, 0], descriptions=list(marks.description),
        channels=list(marks.ch_names), extras=[dict(extras) for extras in marks.extras],
        late=[late.annotations.onset[0], late.annotations.duration[0]], events=events, names=names,
        alone=mne.read_annotations(f"{args}/ours-annot.fif").onset, none=len(mne.read_annotations(f"{args}/none-annot.fif")),
    ))`,
    scratch(),
  );
  const { info } = awkwardRaw;
  expect(seen.data.flat()).toEqual(await valuesOf(awkwardRaw));
  expect(relativeError(await valuesOf(awkwardRaw), seen.short)).toBeLessThan(2e-5);
  expect(seen.parts).toBeGreaterThan(1);
  expect(seen).toMatchObject({
    first: 77,
    info: [info.chNames, info.bads, info.description, "2061-07-28T01:02:03.123456+00:00"],
    subject: { his_id: "Ω", birthday: "1899-12-31" },
    samples: [78, 125, 177],
    descriptions: ["α: 日本", "", "BAD_:"],
    channels: [["α:β"], [], []],
    extras: [{ HED: "Def/Go" }, { onset_: 1, seen: true, none: null, é: "ü&" }, { cause_ref: "a" }],
    late: [expect.closeTo(86000.003, 6), expect.closeTo(0.002, 6)],
    events: awkwardEvents.toRows(),
    names: { "a,b_": 1, "a,b": 2, "left/α": 3, unused: 4 },
    alone: [0.234, 0.231 + 1 / 7, 0.531].map(Math.fround),
    none: 0,
  });
});

test("MNE finds late annotations on their samples, although it has the rate as a float32", async () => {
  const firstSample = 60_000_000;
  const annotations = [{ onset: "0.003", duration: "0.006", description: "late" }];
  const raw = ramp(50, { sfreq: "1000/3", firstSample, annotations });
  await fif.writeRawFif(scratch("odd_raw.fif"), raw);
  const seen = await python(
    `
    raw = mne.io.read_raw_fif(args)
    emit([mne.events_from_annotations(raw)[0][0, 0], raw.annotations.duration[0] * raw.info["sfreq"]])`,
    scratch("odd_raw.fif"),
  );
  expect(seen).toEqual([firstSample + 1, expect.closeTo(2, 3)]);
  expect(await raw.equals(await fif.readRawFif(scratch("odd_raw.fif")))).toBe(true);
});

test("MNE opens our epochs and evoked data with no warning, even with two epochs on one sample", async () => {
  const wide = awkwardEpochs.with({ data: noise([4, 4, 2000]) });
  const theirs = await fif.readEpochsFif(fixture("full-epo.fif"));
  await fif.writeEpochsFif(scratch("ours-epo.fif"), wide, { splitSize: 150_000 });
  await fif.writeEpochsFif(scratch("twice-epo.fif"), awkwardEpochs.select([0, 0, 3]));
  await fif.writeEpochsFif(scratch("picked-epo.fif"), theirs.pick("eeg").crop({ tmin: 0 }));
  await fif.writeEvokedsFif(scratch("ours-ave.fif"), [
    awkwardEvoked,
    awkwardEvoked.with({ kind: "standard_error" }),
  ]);
  const seen = await python(
    `
    epochs, twice, picked = (mne.read_epochs(f"{args}/{name}-epo.fif", proj=False) for name in ["ours", "twice", "picked"])
    evokeds = mne.read_evokeds(f"{args}/ours-ave.fif")
    emit(dict(
        data=epochs.get_data(epochs.ch_names), events=epochs.events, selection=epochs.selection, log=epochs.drop_log,
        names=epochs.event_id, columns=list(epochs.metadata), mixed=list(epochs.metadata["mixed"]), twice=len(twice),
        reject=picked.reject, average=evokeds[0].data, tmin=evokeds[0].tmin,
        evokeds=[[evoked.comment, evoked.kind, evoked.nave] for evoked in evokeds],
    ))`,
    scratch(),
  );
  expect(seen.data.flat(2)).toEqual(await valuesOf(wide));
  expect(seen.average.flat()).toEqual(await valuesOf(awkwardEvoked));
  expect(seen).toMatchObject({
    events: [
      [10, 0, 1],
      [11, 0, 2],
      [12, 2, 3],
      [90, 0, 9],
    ],
    selection: wide.trials.selection,
    log: wide.dropLog,
    names: { "left/α": 3, 9: 9 },
    columns: ["2", "1", "index_", "mixed"],
    mixed: ["α", "", true, 3],
    twice: 3,
    reject: { eeg: 1 },
    tmin: Math.fround(-1 / 7),
    evokeds: [
      ["α - β", "average", 8],
      ["α - β", "standard_error", 8],
    ],
  });
});

test("MNE's split epochs are read as one set", async () => {
  const seen = await python(
    `
    import pandas as pd
    raw = mne.io.RawArray(np.random.default_rng(1).normal(size=(4, 300_000)), mne.create_info(4, 1000.0, "eeg"))
    events = mne.make_fixed_length_events(raw, duration=10)
    metadata = pd.DataFrame({"number": np.arange(len(events))})
    epochs = mne.Epochs(raw, events, tmin=-0.1, tmax=9, metadata=metadata, preload=True).drop([3, 20], reason="odd")
    names = epochs.save(args, split_size="2MB")
    read = mne.read_epochs(args)
    emit(dict(parts=len(names), events=read.events, log=read.drop_log, numbers=list(read.metadata["number"]), last=read.get_data()[:, -1, -1]))`,
    scratch("split-epo.fif"),
  );
  const epochs = await fif.readEpochsFif(scratch("split-epo.fif"));
  expect(seen.parts).toBeGreaterThan(2);
  expect([
    epochs.events.toRows(),
    epochs.dropLog,
    epochs.metadata.column("number"),
    epochs.trials.selection,
  ]).toEqual([seen.events, seen.log, seen.numbers, seen.numbers]);
  expect(await valuesOf(epochs.crop({ tmin: 9 }), { picks: -1 })).toEqual(seen.last);
});
