import { openInput } from "@epochal/core-spec";
import { stridesOf } from "@epochal/core-spec/plugin";
import { hdf5Format, readSpectrum, readTfr } from "@epochal/io-hdf5";
import { collectNotices, corpusExpected, corpusPath } from "test-support";
import { expect, test } from "vitest";
import { toBytes } from "./samples.js";

const TYPES = {
  AverageTFR: "average_tfr",
  EpochsTFR: "epochs_tfr",
  Spectrum: "spectrum",
  EpochsSpectrum: "spectrum",
};

test.each(corpusExpected("hdf5/"))(
  "%s is as MNE reads it, and survives being written again",
  async (path, facts) => {
    const { notices, onNotice } = collectNotices();
    const [value] = await hdf5Format.read(await openInput(corpusPath(path)), { onNotice });
    expect([value.type, value.shape, notices]).toEqual([TYPES[facts.type], facts.data.shape, []]);
    if (facts.freqs) expect([value.freqs, value.tmin.toNumber()]).toEqual([facts.freqs, facts.tmin]);
    const array = await value.getData();
    const width = array.complex ? 2 : 1;
    let sum = 0;
    for (let i = 0; i < array.data.length; i += width)
      sum += Math.hypot(...array.data.subarray(i, i + width));
    expect(sum / facts.data.sum_abs).toBeCloseTo(1, 11);
    for (const { index, value: probe } of facts.data.probes) {
      const at = stridesOf(array).reduce((total, stride, axis) => total + stride * index[axis], 0);
      expect([...array.data.subarray(at, at + width)]).toEqual([probe].flat());
    }
    const [again] = await hdf5Format.read(await openInput(await toBytes(value)), {});
    expect(await value.equals(again)).toBe(true);
  },
);

test("the metadata that pandas stored with a spectrum equal those that MNE stored with the TFR", async () => {
  const spectrum = await readSpectrum(corpusPath("hdf5/epochs-spectrum.h5"));
  const tfr = await readTfr(corpusPath("hdf5/epochs-power-tfr.h5"));
  expect(spectrum.trials.metadata.toRows()).toEqual(tfr.metadata.toRows());
  expect(tfr.metadata.length).toBe(12);
});
