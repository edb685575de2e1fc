import { writeFileSync } from "node:fs";
import { openInput } from "@epochal/core-spec";
import { hdf5Format, readAnnotationsHdf5, readTfr, writeTfr } from "@epochal/io-hdf5";
import { collectNotices, python, relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { fixture, values } from "./samples.js";

const scratch = scratchFolder();
const READ = `
    from mne.time_frequency import read_spectrum, read_tfrs
    read = lambda path: (read_tfrs if path.endswith("-tfr.h5") else read_spectrum)(path)`;

async function written(name, value = values[name]) {
  const path = scratch(`${name}${value.type.endsWith("tfr") ? "-tfr" : ""}.h5`);
  await hdf5Format.write(path, [value], { overwrite: true });
  return path;
}
const readOne = async (path, options = {}) => (await hdf5Format.read(await openInput(path), options))[0];

test("MNE reads each kind with no warning, and we read what it saves of it", async () => {
  const names = Object.keys(values).filter((name) => name !== "annotations");
  const paths = await Promise.all(names.map((name) => written(name)));
  const seen = await python(
    `${READ}
    def facts(path):
        value = read(path)
        value.save(path, overwrite=True)
        repr(value)
        return dict(kind=type(value).__name__, dtype=str(value.data.dtype), data=value.data, names=value.ch_names)
    emit([facts(path) for path in args])`,
    paths,
  );
  expect(seen.map(({ kind, dtype }) => `${kind} ${dtype}`)).toEqual([
    "AverageTFR float64",
    "AverageTFR float64",
    "EpochsTFR float64",
    "EpochsTFR float32",
    "EpochsTFR complex128",
    "RawTFR complex64",
    "RawTFR float64",
    "Spectrum float64",
    "EpochsSpectrum float64",
    "Spectrum complex128",
  ]);
  for (const [i, name] of names.entries()) {
    const [ours, back] = [values[name], await readOne(paths[i])];
    const facts = (value) => [
      value.type,
      value.axes,
      value.output,
      value.weights,
      `${value.tmin}`,
      `${value.info.sfreq}`,
      value.trials?.dropLog,
    ];
    expect(seen[i].names).toEqual(ours.chNames);
    expect(relativeError((await ours.getData()).data, seen[i].data)).toBe(0);
    expect(facts(back)).toEqual(facts(ours));
    expect(await back.getData()).toEqual(await ours.getData());
  }
});

test("MNE makes a data frame of an averaged spectrum", async () => {
  const rows = await python(`${READ}\n    emit(len(read(args).to_data_frame()))`, await written("spectrum"));
  expect(rows).toBe(values.spectrum.freqs.length);
});

test("MNE's methods work on our files, and it sees events, metadata and several TFRs", async () => {
  const paths = Object.fromEntries(
    await Promise.all(
      ["epochs", "average", "segments", "fourier", "spectrum"].map(async (name) => [
        name,
        await written(name),
      ]),
    ),
  );
  await writeTfr(scratch("several-tfr.h5"), [values.average, values.itc]);
  await writeTfr(scratch("mixed-tfr.h5"), [values.epochs, values.raw]);
  const seen = await python(
    `${READ}
    epochs, average = read(args["epochs"]), read(args["average"])
    mean = epochs.average()
    mean.copy().crop(0, 0.03, fmin=5).decimate(2).apply_baseline((None, 0.01), "logratio").pick([0])
    average.plot([0], show=False)
    epochs.to_data_frame()
    read(args["segments"])["right"].to_data_frame()
    read(args["fourier"]).plot(picks=[0], show=False)
    read(args["spectrum"]).plot(picks=[0], show=False)
    emit(dict(
        mean=mean.data, events=epochs.events, event_id=epochs.event_id, drop_log=epochs.drop_log,
        right=epochs["right"].selection, queried=epochs["rt > 1"].selection,
        kinds=[dtype.kind for dtype in epochs.metadata.dtypes], ok=list(epochs.metadata["ok"]),
        baseline=average.baseline, date=average.info["meas_date"], subject=average.info["subject_info"],
        nave=read_tfrs(args["several"], condition="itc").nave,
        mixed=[type(tfr).__name__ for tfr in read_tfrs(args["mixed"])],
    ))`,
    { ...paths, several: scratch("several-tfr.h5"), mixed: scratch("mixed-tfr.h5") },
  );
  expect(relativeError((await (await values.epochs.average()).getData()).data, seen.mean)).toBeLessThan(
    1e-15,
  );
  expect(seen).toMatchObject({
    events: values.epochs.events.toRows(),
    event_id: values.epochs.events.eventId,
    drop_log: values.epochs.dropLog,
    right: [0, 3],
    queried: [1, 3],
    kinds: ["O", "i", "f", "O", "f", "O", "O"],
    ok: [true, null, false],
    baseline: [-1 / 70, 0],
    date: "2040-01-02T03:04:05.123456+00:00",
    subject: { his_id: "s01", birthday: "1950-05-17", weight: 70 },
    nave: 2.5,
    mixed: ["EpochsTFR", "RawTFR"],
  });
});

test("MNE finds no difference after its files have passed through us", async () => {
  const pairs = [];
  for (const name of [
    "info-tfr.h5",
    "tapers-tfr.h5",
    "raw-tapers-tfr.h5",
    "baseline-tfr.h5",
    "tapers-spectrum.h5",
    "segments-spectrum.h5",
  ]) {
    writeFileSync(scratch(name), fixture(name));
    pairs.push([scratch(name), await written(`again-${pairs.length}`, await readOne(scratch(name)))]);
  }
  const differences = await python(
    `${READ}
    def state(path):
        fields = read(path).__getstate__()
        # We write the nearest doubles of the exact rate and times, and MNE's own are a rounding away.
        with fields["info"]._unlock():
            fields["sfreq"] = fields["info"]["sfreq"] = round(fields["sfreq"], 12)
        fields["times"] = np.round(fields.get("times", 0), 14)
        fields["raw_times"] = np.round(fields.get("raw_times", 0), 14)
        fields["data_type"] = fields["inst_type_str"] = None
        return fields
    emit([mne.utils.object_diff(state(a), state(b)) for a, b in args])`,
    pairs,
  );
  expect(differences).toEqual(pairs.map(() => ""));
});

test("h5io reads our annotations, and exact values give way to what another tool has changed", async () => {
  const paths = [await written("annotations"), await written("average")];
  const seen = await python(
    `
    import h5io, h5py
    emit(h5io.read_hdf5(args[0], title="epochal"))
    with h5py.File(args[0], "r+") as file:
        file["epochal/key_onset"][0] = 0.5
    with h5py.File(args[1], "r+") as file:
        file["mnepython/key_times"][...] = np.arange(20) * 0.003`,
    paths,
  );
  expect(seen).toMatchObject({
    onset: [1 / 3, 86000.003],
    duration: [null, 0.002],
    description: ["", "日本\0\n"],
    header: { offset: "43" },
  });
  const { notices, onNotice } = collectNotices();
  expect((await readAnnotationsHdf5(paths[0], { onNotice })).items.map(({ onset }) => `${onset}`)).toEqual([
    "1/2",
    "86000003/1000",
  ]);
  const tfr = await readTfr(paths[1], { onNotice });
  expect([`${tfr.tmin}`, tfr.edgeFree, tfr.baseline.mode]).toEqual(["0", null, "logratio"]);
  expect(notices.map(({ code, place }) => [code, place.field])).toEqual(
    [undefined, "tmin", "edge_free"].map((field) => ["exact-values-ignored", field]),
  );
});
