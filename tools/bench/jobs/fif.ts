import { statSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { type DataSource, Info, Raw } from "@epochal/core-spec";
import { arraySource, defineSource, selectionLength } from "@epochal/core-spec/plugin";
import { readRawFif, writeRawFif } from "@epochal/io-fif";
import { type BenchJob, noise, runScript } from "../harness.js";

const CHANNELS = 64;
/** Just under the 2 GiB of one part, as float32. */
const LARGE_SAMPLES = 8_300_000;

const WINDOW = `
  import { readRawFif } from "@epochal/io-fif";
  const start = performance.now();
  const raw = await readRawFif(process.argv[1]);
  const { shape } = await raw.getData({ tmin: 5000, tmax: 5010 });
  console.log(JSON.stringify({ shape, seconds: (performance.now() - start) / 1000 }));`;

const CONVERT = `
  import { readValues, writeValues } from "@epochal/core-spec";
  import { fifFormat } from "@epochal/io-fif";
  const [from, to] = process.argv.slice(1);
  const options = { plugins: [fifFormat] };
  await writeValues(to, await readValues(from, options), options);`;

function recording(data: DataSource): Raw {
  const chNames = Array.from({ length: CHANNELS }, (_, i) => `EEG ${i}`);
  return new Raw({ info: new Info({ sfreq: 1000, chNames, chTypes: "eeg" }), data });
}

/** Float64 in memory, as both programs hold it, with values that float32 keeps. */
function singleNoise(shape: readonly number[]): { data: Float64Array; shape: readonly number[] } {
  return { data: noise(shape).data.map(Math.fround), shape };
}

export const jobs: BenchJob[] = [
  {
    name: "FIF, 64 x 600,000 float32",
    async run(bench) {
      const raw = recording(arraySource(singleNoise([CHANNELS, 600_000])));
      const [given, ours] = ["given_raw.fif", "ours_raw.fif"].map((name) => join(bench.folder, name));
      await writeRawFif(given, raw);
      await bench.compare({
        label: "load",
        ours: () => readRawFif(given, { preload: true }),
        values: async (read) => (await read.getData()).data,
        peer: "mne.io.read_raw_fif('given_raw.fif', preload=True)",
        peerValues: "result.get_data()",
        tolerance: 0,
        atLeast: 1,
      });
      // Most of this is the system handing out new pages, where NumPy asks for large ones and Node cannot.
      await bench.compare({
        label: "to a float64 array",
        ours: async () => (await readRawFif(given)).getData(),
        peer: "mne.io.read_raw_fif('given_raw.fif').get_data()",
        tolerance: 0,
        goal: 1,
      });
      const out = new Float64Array(CHANNELS * 600_000);
      await bench.compare({
        label: "to a given array",
        ours: async () => (await readRawFif(given)).getData({ out }),
        peer: "mne.io.read_raw_fif('given_raw.fif').get_data()",
        tolerance: 0,
      });
      // Both sides remove the last file first: replacing one makes some file systems wait for the disk.
      await bench.compare({
        label: "write",
        ours: () => rm(ours, { force: true }).then(() => writeRawFif(ours, raw)),
        values: async () => (await (await readRawFif(ours)).getData()).data,
        setup: "from pathlib import Path\nraw = mne.io.read_raw_fif('given_raw.fif', preload=True)",
        peer: "Path('peer_raw.fif').unlink(True) or raw.save('peer_raw.fif')",
        peerValues: "mne.io.read_raw_fif('peer_raw.fif').get_data()",
        tolerance: 0,
        atLeast: 1,
      });
    },
  },
  {
    name: "FIF, 2 GB",
    async run(bench) {
      const [given, copy] = ["given_raw.fif", "copy_raw.fif"].map((name) => join(bench.folder, name));
      const pattern = singleNoise([2 ** 21]).data;
      const source = defineSource({
        shape: [CHANNELS, LARGE_SAMPLES],
        read: ([, times]) => ({
          data: pattern.slice(0, CHANNELS * selectionLength(times)),
          shape: [CHANNELS, selectionLength(times)],
        }),
      });
      await writeRawFif(given, recording(source));

      const runs = [];
      for (let round = 0; round < 5; round++) {
        const { stdout, peakBytes } = await runScript(WINDOW, [given]);
        const { shape, seconds } = JSON.parse(stdout);
        if (String(shape) !== `${CHANNELS},10000`) throw new Error(`The window is ${shape.join(" x ")}.`);
        runs.push({ seconds, peakBytes });
      }
      bench.report("open and read 10 s", Math.min(...runs.map((run) => run.seconds)), {
        unit: "seconds",
        atMost: 0.05,
        note: "the first call of a new process",
      });
      bench.report("memory for 10 s", Math.max(...runs.map((run) => run.peakBytes)), {
        unit: "bytes",
        atMost: 150e6,
      });

      const { peakBytes, seconds } = await runScript(CONVERT, [given, copy]);
      if (statSync(copy).size !== statSync(given).size) throw new Error("The copy has another size.");
      bench.report("memory to convert", peakBytes, { unit: "bytes", atMost: 300e6 });
      bench.report("time to convert", seconds, { unit: "seconds" });
    },
  },
];
