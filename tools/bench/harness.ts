// What a module in jobs/ imports. It exports `jobs`, a list of these:
//
//   { name: "Morlet power", async run(bench) {
//       const data = noise([20, 12, 6000]);
//       await bench.compare({ ours: () => f(data), arrays: { data }, peer: "mne.f(data)", atLeast: 10 });
//       const { seconds, peakBytes } = await runChild(CLI, ["tfr", ...]);
//       bench.report("peak memory", peakBytes, { unit: "bytes", atMost: 1e9 });
//       bench.report("kappa", kappa, { atLeast: 0.8 });
//   } }
import type { NdArray } from "@epochal/core-spec";
import { seededRandom } from "@epochal/core-spec/testing";

export { type Bench, type BenchJob, type Comparison, timeCall } from "./bench.js";
export { type ChildRun, CLI, runChild, runScript } from "./child.js";

/** Repeatable white noise, uniform from -scale to scale. */
export function noise(shape: readonly number[], { seed = 1, scale = 1e-5 } = {}): NdArray<Float64Array> {
  const random = seededRandom(seed);
  const data = new Float64Array(shape.reduce((a, b) => a * b, 1));
  for (let i = 0; i < data.length; i++) data[i] = (2 * random() - 1) * scale;
  return { data, shape };
}
