import { readdirSync } from "node:fs";
import { memoryOutput, readValues, writeValues } from "@epochal/core-spec";
import { eeglabFormat, readIcaEeglab } from "@epochal/io-eeglab";
import { corpusPath, python, relativeError } from "test-support";
import { expect, test } from "vitest";

const options = { plugins: [eeglabFormat], onNotice() {} };
const paths = readdirSync(corpusPath("eeglab"))
  .filter((name) => name.endsWith(".set"))
  .map((name) => corpusPath(`eeglab/${name}`));
const STEP = 97;

const expected = await python(
  `
  import os, warnings
  warnings.simplefilter("ignore")
  def seen(path):
      isEpochs = "epochs" in os.path.basename(path)
      value = mne.read_epochs_eeglab(path) if isEpochs else mne.io.read_raw_eeglab(path)
      data, marks = value.get_data(), value.annotations
      return dict(
          names=value.ch_names, types=value.get_channel_types(), sfreq=value.info["sfreq"], tmin=value.times[0],
          shape=data.shape, data=data.ravel()[::${STEP}], positions=np.nan_to_num([ch["loc"][:3] for ch in value.info["chs"]]),
          conditions=[next(name for name, own in value.event_id.items() if own == code) for code in value.events[:, 2]] if isEpochs else None,
          onsets=None if isEpochs else marks.onset, descriptions=None if isEpochs else list(marks.description))
  emit([seen(path) for path in args])`,
  paths,
);

test.each(paths.map((path, i) => [path, expected[i]]))(
  "%s reads as in MNE, and its copy is the same",
  async (path, mne) => {
    const values = await readValues(path, options);
    const [value] = values;
    const { data, shape } = await value.getData();
    expect({
      names: value.chNames,
      types: value.info.chTypes,
      sfreq: value.sfreq.toNumber(),
      tmin: value.tmin.toNumber(),
      shape,
    }).toEqual({
      names: mne.names.map((name) => name.trim()),
      types: mne.types,
      sfreq: mne.sfreq,
      tmin: mne.tmin,
      shape: mne.shape,
    });
    expect(
      relativeError(
        data.filter((_, i) => i % STEP === 0),
        mne.data,
      ),
    ).toBeLessThan(1e-7);
    const positions = value.info.channels.flatMap(({ loc }) => loc.slice(0, 3).map((metres) => metres ?? 0));
    expect(positions).toEqual(mne.positions.flat().map((metres) => expect.closeTo(metres, 9)));
    if (value.type === "raw") {
      expect(value.annotations.items.map(({ description }) => description)).toEqual(mne.descriptions);
      expect(value.annotations.items.map(({ onset }) => onset.toNumber())).toEqual(
        mne.onsets.map((onset) => expect.closeTo(onset, 5)),
      );
    } else {
      // MNE names an epoch after all of its events.
      for (const [i, name] of mne.conditions.entries())
        expect(name.split("/")).toContain(value.trials.at(i).name);
    }
    const output = memoryOutput("copy.set");
    await writeValues(output, values, options);
    const copies = await readValues(await output.open(), options);
    expect(await Promise.all(values.map((one, i) => one.equals(copies[i])))).toEqual(values.map(() => true));
  },
);

test("EEGLAB's decomposition is what MNE makes of it", async () => {
  const path = corpusPath("eeglab/eeglab_data_epochs_ica.set");
  const ica = await readIcaEeglab(path);
  const { maps } = await python(
    "emit(dict(maps=mne.preprocessing.read_ica_eeglab(args, verbose='error').get_components().T))",
    path,
  );
  expect(
    relativeError(
      ica.maps.flat().map((volts) => volts * 1e6),
      maps.flat(),
    ),
  ).toBeLessThan(1e-5);
});
