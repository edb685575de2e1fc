import { Info, Raw } from "@epochal/core-spec";
import { writeRawEdf } from "@epochal/io-edf";
import { writeRawFif } from "@epochal/io-fif";
import { writeSpectrum } from "@epochal/io-hdf5";
import { psdWelch } from "@epochal/tfr";
import { collectNotices, python, scratchFolder } from "test-support";
import { expect, test } from "vitest";

const scratch = scratchFolder();

test("every writer leaves out a birthday in the year 0, so that MNE opens the file", async () => {
  const subject = { hisId: "S1", birthday: "0000-01-01" };
  const info = new Info({ sfreq: 100, chNames: ["Cz"], chTypes: "eeg", subject });
  const raw = new Raw({
    info,
    data: { data: new Float64Array(400).map((_, i) => 1e-5 * Math.sin(i)), shape: [1, 400] },
  });
  const paths = ["a_raw.fif", "a.edf", "a-psd.h5"].map((name) => scratch(name));
  const { codes, onNotice } = collectNotices();
  await writeRawFif(paths[0], raw, { onNotice });
  await writeRawEdf(paths[1], raw, { onNotice });
  await writeSpectrum(paths[2], await psdWelch(raw), { onNotice });
  expect(codes.filter((code) => code === "date-ignored")).toHaveLength(3);
  const source = `
    read = lambda path: (mne.time_frequency.read_spectrum if path.endswith("h5") else mne.io.read_raw)(path)
    emit([[read(path).info["subject_info"].get(key) for key in ["his_id", "birthday"]] for path in args])`;
  expect(await python(source, paths)).toEqual(Array(3).fill(["S1", null]));
});
