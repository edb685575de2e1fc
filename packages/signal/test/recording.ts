// The recordings that the tests work on.
import { readFileSync } from "node:fs";
import { Annotations, Info, Rational, Raw } from "@epochal/core-spec";
import { defineSource } from "@epochal/core-spec/plugin";

export const expected = JSON.parse(readFileSync(new URL("fixtures/mne.json", import.meta.url), "utf8"));

/** A recording from a function of the sample and the channel. Channels are EEG unless `types` says otherwise. */
export function rawOf({
  names = ["A"],
  types = "eeg",
  sfreq = 100,
  length = 1000,
  value = (i, _channel) => i,
  items = [],
  info = {},
  ...rest
} = {}) {
  const data = Float64Array.from({ length: names.length * length }, (_, k) =>
    value(k % length, Math.floor(k / length)),
  );
  return new Raw({
    info: new Info({ sfreq, chNames: names, chTypes: types, ...info }),
    data: { data, shape: [names.length, length] },
    annotations: new Annotations({ items }),
    ...rest,
  });
}

/** A recording of one trigger channel with these values. */
export function triggerRaw(values, options = {}) {
  return rawOf({ names: ["STI"], types: "stim", length: values.length, value: (i) => values[i], ...options });
}

/** The recording of tools/interop/fixtures/epochs.py. A mark is [sample, samples long, description]. */
export function recording(...extra) {
  return rawOf({
    names: ["Fz", "Cz", "Pz", "Oz", "EOG", "MISC"],
    types: ["eeg", "eeg", "eeg", "eeg", "eog", "misc"],
    sfreq: 200,
    length: 6000,
    firstSample: 350,
    info: { bads: ["Oz"] },
    value: (i, c) =>
      ((((i * i * (c + 3) + 17 * i * c) % 2003) - 1001) * (1 + ((Math.floor(i / 700) + c) % 3)) + i * c) *
      1e-8,
    items: [...expected.marks, ...extra].map(([onset, duration, description]) => ({
      onset: Rational.of(onset, 200),
      duration: Rational.of(duration, 200),
      description,
    })),
  });
}

/** Instants from `{ description: [seconds] }`. */
export function marks(times) {
  return Object.entries(times).flatMap(([description, onsets]) =>
    onsets.map((onset) => ({ onset, description })),
  );
}

/** A container that behaves as one in a file does, with the number of values in each read of it. */
export function watched(value) {
  const reads = [];
  const read = async (selection) => {
    const array = await value.source.read(selection);
    reads.push(array.data.length);
    return array;
  };
  return { reads, value: value.with({ data: defineSource({ shape: value.shape, read }) }) };
}

export async function valuesOf(value, options) {
  return [...(await value.getData(options)).data];
}
