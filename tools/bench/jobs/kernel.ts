import { convolveRows, fft } from "@epochal/signal/kernel";
import { type BenchJob, noise } from "../harness.js";

const FFT_POINTS = 2 ** 18;
const FFT_REPEATS = 20;

/** Every side returns a new array from each call, and the input stays in the processor's last cache. */
function fftJob(length: number): BenchJob {
  return {
    name: `FFT of ${length}`,
    async run(bench) {
      const rows = 4 * Math.ceil(FFT_POINTS / length / 4);
      const data = { ...noise([rows, 2 * length]), shape: [rows, length], complex: true };
      const shared = {
        arrays: { data },
        async ours() {
          for (let i = 1; i < FFT_REPEATS; i++) await fft(data, { threads: 1 });
          return fft(data, { threads: 1 });
        },
        peer: `repeat(${FFT_REPEATS})`,
      };
      const repeat = "def repeat(count):\n  for _ in range(count): result = transform(data)\n  return result";
      await bench.compare({
        ...shared,
        peerName: "SciPy",
        setup: `from scipy.fft import fft as transform\n${repeat}`,
      });
      await bench.compare({
        ...shared,
        peerName: "pyFFTW",
        setup: `import pyfftw\nplan = pyfftw.builders.fft(data.copy(), planner_effort="FFTW_MEASURE")\ntransform = lambda x: plan(x).copy()\n${repeat}`,
      });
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
