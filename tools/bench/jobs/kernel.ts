import { convolveRows } from "@epochal/signal/kernel";
import { transformProgram } from "../../../packages/signal/src/kernel/fft/plan.js";
import { localMachine } from "../../../packages/signal/src/kernel/modules.js";
import { ProgramBuilder } from "../../../packages/signal/src/kernel/program.js";
import { type BenchJob, noise } from "../harness.js";

const ROWS = 4;
const POINTS_EACH_ROUND = 2 ** 22;

/**
 * The distance to the limit: a planned transform, again and again on data in the cache. Ours is the bare
 * kernel, which also moves the rows into its lanes and sorts the bins.
 */
function fftJob(length: number): BenchJob {
  return {
    name: `FFT of ${length}`,
    async run(bench) {
      const data = { ...noise([ROWS, 2 * length]), shape: [ROWS, length], complex: true };
      const repeats = Math.ceil(POINTS_EACH_ROUND / (ROWS * length));
      const program = await transformProgram(new ProgramBuilder("float64"), length, { scale: 1 });
      const machine = await localMachine("float64");
      const call = { counts: [ROWS / 2], inputLength: data.data.length, outputLength: data.data.length };
      const ours = (): ArrayLike<number> => {
        let output = machine.run(program, call, (input) => input.set(data.data));
        for (let i = 1; i < repeats; i++) output = machine.run(program, call, () => {});
        return output;
      };
      const peers = {
        SciPy: "import scipy.fft\ntransform = lambda: scipy.fft.fft(data)",
        pyFFTW: "import pyfftw\ntransform = pyfftw.builders.fft(data, planner_effort='FFTW_MEASURE')",
      };
      for (const [peerName, plan] of Object.entries(peers)) {
        const setup = `${plan}\ndef repeat():\n  for _ in range(args): result = transform()\n  return result`;
        await bench.compare({ ours, arrays: { data }, args: repeats, setup, peer: "repeat()", peerName });
      }
    },
  };
}

export const jobs: BenchJob[] = [
  ...[256, 2048, 7500, 1501].map(fftJob),
  {
    name: "Convolution with 33,001 taps",
    async run(bench) {
      const data = noise([64, 600_000]);
      const taps = noise([33_001], { seed: 2 });
      await bench.compare({
        ours: () => convolveRows(data, taps.data, { start: 16_500, length: 600_000, threads: 1 }),
        arrays: { data, taps },
        setup: "from scipy.signal import oaconvolve",
        peer: "oaconvolve(data, taps[None], mode='same', axes=-1)",
        peerName: "SciPy",
        rounds: 3,
      });
    },
  },
];
