import { Annotations, Epochs, Events, Info, Raw, Table } from "@epochal/core-spec";

export const quiet = { onNotice() {} };

/** Epochs at 10 Hz from -0.2 s, whose samples are `at(trial, channel, index)`. Odd trials are `b`, and the others `a`. */
export function epochsOf(length, at, { chNames = ["A", "B"], nTimes = 8, metadata, bads = [] } = {}) {
  const shape = [length, chNames.length, nTimes];
  const data = Float64Array.from({ length: length * chNames.length * nTimes }, (_, i) =>
    at(Math.floor(i / nTimes / chNames.length), Math.floor(i / nTimes) % chNames.length, i % nTimes),
  );
  const events = new Events({
    items: Array.from({ length }, (_, i) => [100 * i, 0, 1 + (i % 2)]),
    eventId: { a: 1, b: 2 },
  });
  const info = new Info({ sfreq: 10, chNames, chTypes: "eeg" }).with({ bads });
  return new Epochs({
    info,
    tmin: -0.2,
    data: { data, shape },
    trials: { events, metadata: metadata && new Table(metadata) },
  });
}

/** A recording at 100 Hz with a channel for each list of samples. */
export function rawOf(channels, annotations = []) {
  const info = new Info({ sfreq: 100, chNames: channels.map((_, i) => `E${i}`), chTypes: "eeg" });
  const data = {
    data: Float64Array.from(channels.flatMap((row) => [...row])),
    shape: [channels.length, channels[0].length],
  };
  return new Raw({ info, data }).setAnnotations(new Annotations({ items: annotations }));
}

export async function valuesOf(averages) {
  return (await Promise.all(averages.map((one) => one.getData()))).flatMap(({ data }) => [...data]);
}
