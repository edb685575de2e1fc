import { Annotations, Epochs, Events, ICA, Info, Raw, Table } from "@epochal/core-spec";

const info = new Info({
  sfreq: "1000/3",
  channels: [
    { name: "Cz", type: "eeg", loc: [0.001, 0.002, 0.09] },
    { name: "Fé", type: "eeg", loc: [-0.04, 0.06, 0.05] },
    { name: "EOG", type: "eog" },
    { name: "STI", type: "stim" },
  ],
  bads: ["Cz"],
  highpass: 0.1,
  measDate: "2020-03-02T10:20:30.75Z",
});

/** Whole microvolts, and codes in the last channel. */
function samples(shape) {
  const length = shape.at(-1);
  const value = (_, i) => (Math.floor(i / length) % 4 === 3 ? (i % 3) * 2000 : (i - 50) * 1e-6);
  return { shape, data: Float64Array.from({ length: shape.reduce((a, b) => a * b) }, value) };
}

const annotations = new Annotations({
  items: [
    { onset: "3/100", description: "left", extras: { rt: 0.5, "two words": "é😀", type: true } },
    { onset: "1/25", duration: "3/250", description: "BAD_jump", chNames: ["Cz"], id: "x" },
    { onset: "9/100", duration: null, description: "right 日本", hed: "Red" },
    { onset: "243/2000", description: "boundary", extras: { removed_samples: 250 } },
  ],
});

export const raw = new Raw({ info, data: samples([4, 50]), firstSample: 7, annotations });

export const epochs = new Epochs({
  info,
  data: samples([2, 4, 8]),
  tmin: "-3/500",
  baseline: { window: ["-3/500", 0] },
  annotations,
  trials: {
    events: new Events({
      items: [
        [10, 0, 5],
        [30, 0, 9],
      ],
      eventId: { left: 5, "right 日本": 9 },
    }),
    metadata: Table.fromRows([
      { rt: 0.5, side: "l" },
      { rt: null, side: "r" },
    ]),
    selection: [0, 2],
  },
});

export const ica = new ICA({
  info: info.pick(["Fé", "Cz"]),
  unmixing: [
    [1e6, 2e6],
    [0, 4e6],
  ],
  mean: [1e-6, 0],
  exclude: [1],
  method: "picard",
});
