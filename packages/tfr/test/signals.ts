import { Annotations, Epochs, Info, Raw, Table } from "@epochal/core-spec";
import { seededRandom } from "test-support";

/** Gaussian noise of variance 1. */
export function noise(shape: number[], seed = 1) {
  const random = seededRandom(seed);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  return { data: new Float64Array(shape.reduce((a, b) => a * b)).map(normal), shape };
}

/** One epoch of one channel. */
export function cosine(frequency: number, sfreq: number, samples: number, phase = 0) {
  const data = new Float64Array(samples).map((_, t) =>
    Math.cos((2 * Math.PI * frequency * t) / sfreq + phase),
  );
  return { data, shape: [1, 1, samples] };
}

export function mean(values: ArrayLike<number>): number {
  return Array.from(values).reduce((a, b) => a + b) / values.length;
}

export const info = new Info({
  sfreq: 100,
  chNames: ["Cz", "Pz", "Oz", "STI"],
  chTypes: ["eeg", "eeg", "eeg", "stim"],
  bads: ["Pz"],
});

/** Four epochs from -1 s to 1 s, of five events. */
export function makeTrials(): Epochs {
  const events = [
    [100, 0, 1],
    [400, 0, 2],
    [700, 0, 1],
    [1000, 0, 2],
  ];
  const trials = {
    events,
    eventId: { "go/left": 1, "go/right": 2 },
    metadata: new Table({ rt: [0.3, 0.5, 0.4, 0.6] }),
    selection: [0, 1, 3, 4],
    dropLog: [[], [], ["BAD_blink"], [], []],
  };
  return new Epochs({ info, data: noise([4, 4, 201]), tmin: -1, trials });
}

/** 30 s, with annotations given as [onset, duration, description, channels]. */
export function makeRecording(rows = []): Raw {
  const items = rows.map(([onset, duration, description, chNames]) => ({
    onset,
    duration,
    description,
    chNames,
  }));
  return new Raw({ info, data: noise([4, 3000]), firstSample: 77, annotations: new Annotations({ items }) });
}
