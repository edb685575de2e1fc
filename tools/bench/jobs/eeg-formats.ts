import { join } from "node:path";
import { Info, Raw } from "@epochal/core-spec";
import { readRawBrainVision, writeRawBrainVision } from "@epochal/io-brainvision";
import { readRawEdf, writeRawEdf } from "@epochal/io-edf";
import { type BenchJob, noise } from "../harness.js";

const SHAPE = [64, 600_000];
const MNE = { peer: "mne.io.read_raw(args, preload=True)", peerValues: "result.get_data()" };
const EDFIO = {
  peerName: "edfio",
  setup: "import edfio",
  peer: "[signal.data for signal in edfio.read_edf(args, lazy_load_data=False).signals]",
  peerValues: "np.array(result) * 1e-6",
};

function loading(
  name: string,
  file: string,
  write: typeof writeRawBrainVision,
  read: (path: string, options?: { preload: boolean }) => Promise<Raw>,
): BenchJob {
  return {
    name: `Loading ${name}`,
    async run(bench) {
      const args = join(bench.folder, file);
      const chNames = Array.from({ length: SHAPE[0] }, (_, i) => `E${i}`);
      await write(
        args,
        new Raw({ info: new Info({ sfreq: 1000, chNames, chTypes: "eeg" }), data: noise(SHAPE) }),
      );
      await bench.compare({
        ...MNE,
        args,
        label: "preload",
        ours: () => read(args, { preload: true }),
        values: async (raw) => (await raw.getData()).data,
        atLeast: 1,
      });
      const toArray = { args, label: "to a float64 array", ours: async () => (await read(args)).getData() };
      await bench.compare({ ...MNE, ...toArray, goal: 1 });
      const out = new Float64Array(SHAPE[0] * SHAPE[1]);
      const toGiven = {
        args,
        label: "to a given array",
        ours: async () => (await read(args)).getData({ out }),
      };
      await bench.compare({ ...MNE, ...toGiven });
      if (name !== "EDF") return;
      await bench.compare({ ...EDFIO, ...toArray });
      await bench.compare({ ...EDFIO, ...toGiven });
    },
  };
}

export const jobs: BenchJob[] = [
  loading("EDF", "noise.edf", writeRawEdf, readRawEdf),
  loading("BDF", "noise.bdf", writeRawEdf, readRawEdf),
  loading("BrainVision", "noise.vhdr", writeRawBrainVision, readRawBrainVision),
];
