// Recordings whose sources are known.
import { type ChannelType, Info, type Matrix, type Montage, Raw } from "@epochal/core-spec";
import { setMontage, standardMontage } from "@epochal/signal";
import { Random } from "@epochal/signal/kernel";

export const quiet = { onNotice() {} };

export function rawOf(info: Info, rows: readonly ArrayLike<number>[]) {
  const data = new Float64Array(rows.length * rows[0].length);
  for (const [i, row] of rows.entries()) data.set(row, i * row.length);
  return new Raw({ info, data: { data, shape: [rows.length, rows[0].length] } });
}

/** A row per channel, from a row of `mixing` per channel and a column per source. */
function mix(mixing: Matrix, sources: readonly Float64Array[]) {
  return mixing.map((weights) => {
    const row = new Float64Array(sources[0].length);
    for (const [k, source] of sources.entries())
      for (let t = 0; t < row.length; t++) row[t] += weights[k] * source[t];
    return row;
  });
}

/** Peaked sources, of which every fourth is flat-topped instead, mixed at random. */
export function mixture({
  channels = 6,
  length = 6000,
  seed = 1,
  chTypes = "eeg" as ChannelType | ChannelType[],
} = {}) {
  const random = new Random(seed);
  const laplace = () => Math.log(1 - random.uniform()) - Math.log(1 - random.uniform());
  const sources = Array.from({ length: channels }, (_, k) =>
    new Float64Array(length).map(k % 4 === 3 ? () => random.uniform(-2, 2) : laplace),
  );
  const info = new Info({ sfreq: 200, highpass: 1, chNames: sources.map((_, i) => `E${i}`), chTypes });
  const mixing = info.chTypes.map((type) =>
    sources.map(() => random.bell() * (type === "mag" ? 1e-13 : 1e-5)),
  );
  return { raw: rawOf(info, mix(mixing, sources)), mixing, sources };
}

const NAMES = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P3 Pz P4 O1 O2".split(" ");
const SFREQ = 128;

/** A source, and its weight on each channel. */
type Part = [source: Float64Array, map: number[]];

/**
 * Two minutes of EEG from slow, bursting brain sources, two of them at the forehead, with the artefacts named in
 * `planted`. The EOG channel records the forehead's brain activity too.
 */
export function head(planted: readonly string[], seed = 1) {
  const random = new Random(seed);
  const length = 120 * SFREQ;
  const bare = new Info({
    sfreq: SFREQ,
    chNames: [...NAMES, "EOG", "ECG"],
    chTypes: [...NAMES.map(() => "eeg" as const), "eog", "ecg"],
  });
  const { info } = setMontage(
    rawOf(
      bare,
      bare.chNames.map(() => [0]),
    ),
    standardMontage("10-20"),
  );
  const { positions } = info.montage as Montage;
  const around = (name: string, width = 0.06) =>
    NAMES.map((other) =>
      Math.exp(-((Math.hypot(...positions[other].map((x, i) => x - positions[name][i])) / width) ** 2)),
    );
  const series = (at: (time: number) => number) => new Float64Array(length).map((_, t) => at(t / SFREQ));
  const rhythm = () => {
    let [value, gain] = [0, 0];
    return series(() => {
      gain = 0.99 * gain + 0.05 * random.bell();
      value = 0.9 * value + 0.45 * random.bell();
      return value * Math.exp(gain);
    });
  };
  const times = (low: number, high: number) => {
    const all = [1];
    while (all[all.length - 1] < 119 - high) all.push(all[all.length - 1] + random.uniform(low, high));
    return all;
  };
  const bumps = (at: number[], width: number) =>
    series((time) => at.reduce((sum, peak) => sum + Math.exp(-(((time - peak) / width) ** 2)), 0));
  const saccades = times(0.3, 0.6);
  const artefacts: Record<string, () => Part> = {
    blink: () => [
      bumps(times(2, 6), 0.08),
      [...around("Fp1", 0.08).map((w, i) => 10 * (w + around("Fp2", 0.08)[i])), -15, 0],
    ],
    glance: () => {
      const gaze = saccades.map(() => random.bell());
      const sides = NAMES.map((_, i) => 5 * (around("F7")[i] - around("F8")[i]));
      return [
        series((time) => gaze[saccades.findLastIndex((onset) => onset < time)] ?? 0),
        [...sides, 10, 0],
      ];
    },
    heart: () => [bumps(times(0.8, 0.9), 0.015), [...NAMES.map((name) => 60 * positions[name][0]), 0, 50]],
    spike: () => [
      bumps(
        saccades.map((time) => time + 0.015),
        0.006,
      ),
      [...around("Pz", 0.15).map((w) => 4 * w), 0, 0],
    ],
    line_noise: () => [
      series((time) => Math.sin(100 * Math.PI * time)),
      [...NAMES.map(() => random.uniform()), 0, 0],
    ],
    muscle: () => {
      const white = series((time) => random.bell() * (time % 10 < 2 ? 3 : 0.3));
      return [white.map((value, t) => value - (white[t - 1] ?? 0)), [...around("T7", 0.08), 0, 0]];
    },
    single_channel: () => [
      bumps(times(5, 15), 0.1),
      [...NAMES.map((name) => (name === "Fp2" ? 30 : 0)), 0, 0],
    ],
  };
  const brain = ["Fp1", "F8", "Fz", "C3", "C4", "Cz", "T8", "P3", "P4", "O1", "O2"].map(
    (name): Part => [rhythm(), [...around(name, 0.08), name === "Fp1" ? 1 : 0, 0]],
  );
  const recordingOf = (parts: Part[], noises: Float64Array[]) => {
    const rows = mix(
      info.chNames.map((_, c) => parts.map(([, map]) => map[c])),
      parts.map(([source]) => source),
    );
    return rawOf(
      info,
      rows.map((row, c) => row.map((value, t) => 1e-5 * (value + noises[c][t]))),
    );
  };
  const noises = info.chNames.map(() => series(() => 0.02 * random.bell()));
  const events = saccades.flatMap((onset) => [
    { onset, duration: 0.04, description: "saccade" },
    { onset: onset + 0.04, duration: 0.25, description: "fixation" },
  ]);
  return {
    raw: recordingOf([...brain, ...planted.map((name) => artefacts[name]())], noises),
    truth: recordingOf(brain, noises),
    events,
  };
}
