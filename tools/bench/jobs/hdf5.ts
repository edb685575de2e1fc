import { statSync } from "node:fs";
import { join } from "node:path";
import { EpochsTFR, expectValue, Info } from "@epochal/core-spec";
import { readTfr, writeTfr } from "@epochal/io-hdf5";
import { type BenchJob, noise, runScript } from "../harness.js";

/** Writes 4.6 GB of complex values, each of which is its own position, and checks both ends and the middle. */
const STREAM = `
  import { EpochsTFR, Info } from "@epochal/core-spec";
  import { allocateArray, defineSource, stridesOf } from "@epochal/core-spec/plugin";
  import { readTfr, writeTfr } from "@epochal/io-hdf5";
  const layout = { shape: [160, 60, 50, 600], complex: true };
  const strides = stridesOf(layout);
  function read(ranges) {
    const block = allocateArray({ shape: ranges.map(({ start, stop }) => stop - start), complex: true });
    const first = ranges.reduce((sum, { start }, axis) => sum + start * strides[axis], 0);
    for (let i = 0; i < block.data.length; i++) block.data[i] = first + i;
    return block;
  }
  const info = new Info({ sfreq: 100, chNames: Array.from({ length: 60 }, (_, i) => "E" + i), chTypes: "eeg" });
  const freqs = Array.from({ length: 50 }, (_, i) => i + 1);
  const start = performance.now();
  await writeTfr(process.argv[1], new EpochsTFR({ info, freqs, data: defineSource({ ...layout, read }) }));
  const seconds = (performance.now() - start) / 1000;
  const tfr = await readTfr(process.argv[1]);
  for (const epoch of [0, 80, 159]) {
    const { data } = await tfr.select(epoch).getData();
    if (!data.every((value, i) => value === epoch * strides[0] + i)) throw new Error("Epoch " + epoch + " differs.");
  }
  console.log(seconds);`;

export const jobs: BenchJob[] = [
  {
    name: "HDF5, 154 MB of single trials",
    async run(bench) {
      const chNames = Array.from({ length: 32 }, (_, i) => `E${i}`);
      const freqs = Array.from({ length: 30 }, (_, i) => i + 4);
      const info = new Info({ sfreq: 250, chNames, chTypes: "eeg" });
      const tfr = new EpochsTFR({ info, freqs, data: noise([40, 32, 30, 500]) });
      const [ours, theirs] = ["ours-tfr.h5", "mne-tfr.h5"].map((name) => join(bench.folder, name));
      await writeTfr(ours, tfr);
      const setup = `read = mne.time_frequency.read_tfrs`;
      await bench.compare({
        label: "write",
        setup: `${setup}\ntfr = read("ours-tfr.h5")`,
        ours: () => writeTfr(ours, tfr, { overwrite: true }),
        peer: `tfr.save("mne-tfr.h5", overwrite=True)`,
        values: async () =>
          (
            await expectValue(await readTfr(ours), "epochs_tfr")
              .select(39)
              .getData()
          ).data,
        peerValues: `read("mne-tfr.h5").data[39]`,
      });
      await bench.compare({
        label: "read",
        setup,
        ours: async () => (await readTfr(theirs)).getData(),
        peer: `read("mne-tfr.h5").data`,
      });
      await bench.compare({
        label: "one channel",
        setup,
        ours: async () => (await readTfr(theirs)).getData({ picks: ["E7"] }),
        peer: `read("mne-tfr.h5").get_data(picks=["E7"])`,
      });
    },
  },
  {
    name: "HDF5, streaming past 4 GB",
    async run(bench) {
      const path = join(bench.folder, "large-tfr.h5");
      const { peakBytes, stdout } = await runScript(STREAM, [path]);
      const { size } = statSync(path);
      bench.report("size", size, { unit: "bytes", atLeast: 2 ** 32 });
      bench.report("peak memory", peakBytes, { unit: "bytes", atMost: 4e8 });
      bench.report("speed", size / 1e6 / Number(stdout), { unit: "MB/s" });
    },
  },
];
