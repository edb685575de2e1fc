import { join } from "node:path";
import { Info, Raw } from "@epochal/core-spec";
import { readRawBrainVision, writeRawBrainVision } from "@epochal/io-brainvision";
import { readRawEdf, writeRawEdf } from "@epochal/io-edf";
import { type BenchJob, noise } from "../harness.js";

const SHAPE = [64, 600_000];

const MNE = { peer: "mne.io.read_raw(args, preload=True)", peerValues: "result.get_data()" };
const EDFIO = {
  label: "against edfio",
  peerName: "edfio",
  setup: "import edfio",
  peer: "[signal.data for signal in edfio.read_edf(args, lazy_load_data=False).signals]",
  peerValues: "np.array(result) * 1e-6",
};

function loading(
  name: string,
  file: string,
  write: typeof writeRawBrainVision,
  read: (path: string) => Promise<Raw>,
  peers = [MNE],
): BenchJob {
  return {
    name: `Loading ${name}`,
    async run(bench) {
      const path = join(bench.folder, file);
      const info = new Info({
        sfreq: 1000,
        chNames: Array.from({ length: SHAPE[0] }, (_, i) => `E${i}`),
        chTypes: "eeg",
      });
      await write(path, new Raw({ info, data: noise(SHAPE) }));
      for (const peer of peers)
        await bench.compare({
          ...peer,
          args: path,
          ours: async () => (await read(path)).getData(),
          atLeast: 1,
        });
    },
  };
}

export const jobs: BenchJob[] = [
  loading("EDF", "noise.edf", writeRawEdf, readRawEdf, [MNE, EDFIO]),
  loading("BDF", "noise.bdf", writeRawEdf, readRawEdf),
  loading("BrainVision", "noise.vhdr", writeRawBrainVision, readRawBrainVision),
];
