import { statSync } from "node:fs";
import { join } from "node:path";
import { Info, Raw } from "@epochal/core-spec";
import { defineSource, selectionLength } from "@epochal/core-spec/plugin";
import { readRawEeglab, writeRawEeglab } from "@epochal/io-eeglab";
import { python } from "../../interop/environment.js";
import { type BenchJob, CLI, noise, runChild } from "../harness.js";

const CHANNELS = 64;
const LARGE_SAMPLES = 8_000_000;

/** SciPy writes the set, packed and not, with the fields that EEGLAB gives an event. */
const WRITE_SETS = `
  import os
  from scipy.io import savemat
  os.chdir(args)
  random, count = np.random.default_rng(1), 10_000
  latencies = np.sort(random.integers(1, 600_000, count)).astype(float)
  kinds = np.array([f"S {code}" for code in random.integers(1, 20, count)], object)
  event = np.rec.fromarrays(
      [kinds, latencies, np.zeros(count), np.arange(1.0, count + 1), random.random(count)], names="type,latency,duration,urevent,rt")
  chanlocs = np.rec.fromarrays([[f"E{i}" for i in range(${CHANNELS})]], names="labels")
  EEG = dict(nbchan=${CHANNELS}.0, pnts=6e5, trials=1.0, srate=1e3, xmin=0.0, data="a.fdt", chanlocs=chanlocs, event=event)
  np.zeros(${CHANNELS} * 600_000, "f4").tofile("a.fdt")
  savemat("plain.set", dict(EEG=EEG))
  savemat("packed.set", dict(EEG=EEG), do_compression=True)
  emit(None)`;

export const jobs: BenchJob[] = [
  {
    name: "Opening an EEGLAB set with 10,000 events",
    async run(bench) {
      await python(WRITE_SETS, bench.folder);
      for (const label of ["plain", "packed"]) {
        const args = join(bench.folder, `${label}.set`);
        await bench.compare({
          label,
          args,
          ours: () => readRawEeglab(args),
          values: (raw) => raw.annotations.items.map(({ onset }) => onset.toNumber()),
          peer: "mne.io.read_raw_eeglab(args)",
          peerValues: "result.annotations.onset",
          atLeast: 5,
        });
      }
    },
  },
  {
    name: "EEGLAB, a .fdt of 2 GB",
    async run(bench) {
      const [given, copy] = ["given.set", "copy_raw.fif"].map((name) => join(bench.folder, name));
      const pattern = noise([2 ** 21]).data;
      const data = defineSource({
        shape: [CHANNELS, LARGE_SAMPLES],
        read: ([, times]) => ({
          data: pattern.slice(0, CHANNELS * selectionLength(times)),
          shape: [CHANNELS, selectionLength(times)],
        }),
      });
      const chNames = Array.from({ length: CHANNELS }, (_, i) => `E${i}`);
      const raw = new Raw({ info: new Info({ sfreq: 1000, chNames, chTypes: "eeg" }), data });
      await writeRawEeglab(given, raw, { fdt: true, onNotice() {} });
      const { peakBytes, seconds } = await runChild(CLI, ["convert", given, copy]);
      if (statSync(copy).size < 1e9) throw new Error("The copy is too small.");
      bench.report("memory to convert", peakBytes, { unit: "bytes", atMost: 300e6 });
      bench.report("time to convert", seconds, { unit: "seconds" });
    },
  },
];
