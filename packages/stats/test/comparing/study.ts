import { AverageTFR, Epochs, Evoked, Info, Spectrum } from "@epochal/core-spec";
import { setMontage, standardMontage } from "@epochal/signal";
import { seededRandom } from "test-support";

export const NAMES = ["Fp1", "F4", "C3", "Cz", "T8", "P3", "O2"];
export const quiet = { onNotice() {} };

const bare = new Info({ sfreq: 100, chNames: NAMES, chTypes: "eeg" });
export const { info } = setMontage(
  new Evoked({ info: bare, data: { data: new Float64Array(7), shape: [7, 1] } }),
  standardMontage("10-20"),
);

/** Bell-shaped noise in volts that is smooth along the last axis, with `effect` times a bump in the middle. */
export function noise(seed, shape, effect = 0) {
  const random = seededRandom(seed);
  const length = shape.at(-1);
  let level = 0;
  const data = new Float64Array(shape.reduce((a, b) => a * b)).map((_, i) => {
    level = 0.6 * level + Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    return 1e-6 * (level + effect * Math.sin((Math.PI * (i % length)) / length) ** 4);
  });
  return { data, shape };
}

const MAKERS = {
  evoked: (seed, effect) => new Evoked({ info, data: noise(seed, [7, 15], effect), tmin: -0.05 }),
  spectrum: (seed, effect) =>
    new Spectrum({ info, data: noise(seed, [7, 5], effect), freqs: [4, 6, 8, 10, 12] }),
  tfr: (seed, effect) => new AverageTFR({ info, data: noise(seed, [7, 3, 9], effect), freqs: [4, 8, 16] }),
};

export function subjects(count, seed, effect = 0, kind = "evoked") {
  return Array.from({ length: count }, (_, i) => MAKERS[kind](7919 * seed + 104_729 * i + 1, effect));
}

export function trials(count, seed, effect = 0) {
  return new Epochs({ info, data: noise(7919 * seed + 1, [count, 7, 15], effect), tmin: -0.05 });
}

/** With `change(value, channel, index in the channel)` in place of each value. */
export async function changed(average, change) {
  const { data, shape } = await average.getData();
  const length = data.length / shape[0];
  const values = data.map((value, i) => change(value, average.chNames[Math.floor(i / length)], i % length));
  return average.with({ data: { data: values, shape } });
}
