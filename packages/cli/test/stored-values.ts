// The values behind the files in fixtures/stored/. Those files never change, so neither may an entry here.
import {
  Annotations,
  AverageTFR,
  Comparison,
  Decisions,
  Epochs,
  EpochsTFR,
  Events,
  Evoked,
  ICA,
  Info,
  Rational,
  Raw,
  RawTFR,
  Spectrum,
  Table,
} from "@epochal/core-spec";

const DATE = "2002-12-03T19:01:10.720100Z";
const microvolts = (...shape) => ({
  data: Float64Array.from({ length: shape.reduce((a, b) => a * b) }, (_, i) => ((i % 41) - 20) * 1e-6),
  shape,
});

const items = [
  {
    onset: "3/1000",
    duration: "3/500",
    description: "stimulus/α, #1",
    extras: { trial: 1, code: "1", ok: true, none: null },
    hed: "Sensory-event",
    id: "s1",
    locked: true,
  },
  { onset: "1/7", duration: null, description: "=response", extras: { stimulus_ref: "s1" } },
  { onset: "3/20", duration: "3/20", description: "BAD_end", chNames: ["a rather long channel name"] },
];
const annotations = new Annotations({ items, origTime: DATE, offset: "3/100", hedVersion: "8.4.0" });
const info = new Info({
  sfreq: "1000/3",
  channels: [
    { name: "Cz", type: "eeg", loc: [0, 0, 0.09375] },
    { name: "a rather long channel name", type: "eog" },
  ],
  bads: ["Cz"],
  measDate: DATE,
  highpass: 0.1,
  lowpass: 40,
  subject: { hisId: "S01", birthday: "1960-05-17" },
});
const events = new Events({
  items: [
    [11, 0, 1],
    [11, 0, 2],
  ],
  eventId: { "a/left": 1, "b;right": 2 },
  sfreq: info.sfreq,
});
const trials = {
  events,
  selection: [0, 2],
  dropLog: [[], ["BAD_end"], []],
  metadata: new Table({ rt: [0.5, null], ok: [true, null], word: ["", null] }),
};
const segment = { info, tmin: "-1/700", baseline: { window: ["-1/700", 0] } };
const tfr = { ...segment, freqs: [8, 12], method: "morlet", edgeFree: [[0, "1/300"], null] };
const raw = new Raw({ info, data: microvolts(2, 100), firstSample: 10, annotations });

/** EDF holds less, so its recording has only what it keeps. */
const plainRaw = new Raw({
  info: new Info({
    sfreq: "1000/3",
    chNames: ["Cz", "EOG"],
    chTypes: ["eeg", "eog"],
    bads: ["Cz"],
    measDate: DATE,
    highpass: 0.1,
    lowpass: 40,
  }),
  data: microvolts(2, 100),
  annotations: new Annotations({
    items: [{ onset: "3/1000", duration: "3/500", description: "α", chNames: ["EOG"] }],
  }),
});

const ica = new ICA({
  info,
  unmixing: [[65536, 0]],
  maps: [[1 / 65536, 0]],
  mean: [1e-6, 0],
  scales: [1e-5, 1e-4],
  components: [{ label: "eye", reason: "α; β", scores: { eog: 0.9 }, explainedVariance: 0.5 }],
  exclude: [0],
  method: "picard",
  nSamples: 100,
  nIter: 7,
  converged: true,
});

const comparison = new Comparison({
  settings: {
    ...{ design: "independent", observations: "trials", statistic: "welch", df: [3], tail: -1 },
    ...{
      correction: "tfce",
      threshold: null,
      tfce: { start: 0, step: 0.2, hPower: 2, ePower: 0.5 },
      alpha: 0.4,
    },
    ...{ nPermutations: 3, exact: false, smallestP: 1 / 3, seed: 7, edgesLeftOut: true },
    ...{ clusterAxes: ["channel", "time"], neighbours: { [info.chNames[0]]: [] } },
  },
  clusters: [{ p: 1 / 3, mass: -7.5, points: [1, 2] }],
  info,
  freqs: [8],
  times: [0, 0.003, 0.006],
  output: "power",
  baselineMode: "logratio",
  conditions: ["α", "β"].map((name, i) => ({ name, count: 2 + i, mean: microvolts(6).data })),
  statistic: [null, -3.5, -4, null, 0.1, 1],
  effectSize: [null, -3, -3.25, null, 0.1, 0.9],
  pValues: [null, 1 / 3, 1 / 3, null, 1, 1],
  nullDistribution: [30.5, 0, 2],
});

const decisions = new Decisions({
  recording: {
    ...{
      name: "x_raw.fif",
      sfreq: Rational.of(1000, 3),
      firstSample: 7,
      duration: Rational.of(3),
      measDate: DATE,
    },
    ...{ chNames: ["Fz", "α"], landmarks: [Rational.of(3, 1000)] },
    probes: [{ onset: Rational.of(1, 32), chNames: ["Fz", "α"], rises: "0110100110010110" }],
  },
  badChannels: ["α"],
  goodChannels: ["Fz"],
  added: [{ onset: "3/1000", duration: "3/500", description: "BAD_manual", chNames: ["Fz"] }],
  removed: [{ onset: 1, description: "α", extras: { trial: 3 } }],
  accepted: [{ onset: 2, duration: "3/10", description: "BAD_muscle" }],
  rejectedEpochs: [{ sample: 8, label: "α" }],
  components: { decomposition: "0f".repeat(32), file: "x-ica.fif", exclude: [1], reviewed: [0, 1] },
});

/** The first set that has a file, where that is not set 1. */
export const FIRST_SETS = {
  "x-decisions.json": 2,
  "x.set": 2,
  "x-epochs.set": 2,
  "x-ica.fif": 2,
  "x-ica.json": 2,
  "comparison.json": 2,
  "comparison.h5": 2,
};

export const STORED = {
  "x-decisions.json": decisions,
  "comparison.json": comparison,
  "comparison.h5": comparison,
  "x-ica.fif": ica,
  "x-ica.json": ica,
  ...Object.fromEntries(
    [
      "notes.json",
      "notes.pb",
      "notes.csv",
      "notes.txt",
      "notes.tsv",
      "task-x_events.tsv",
      "notes-annot.fif",
      "notes-annot.h5",
    ].map((name) => [name, annotations]),
  ),
  "notes-annot.edf": new Annotations({
    items: [{ onset: "3/1000", duration: "3/500", description: "α" }],
    origTime: DATE,
  }),
  "list-eve.json": events,
  "list-eve.fif": events,
  "list.eve": events,
  "x_raw.fif": raw,
  "x_raw.fif.gz": raw,
  "x.vhdr": raw,
  "x.set": raw,
  "x-epochs.set": new Epochs({ ...segment, data: microvolts(2, 2, 5), trials, annotations }),
  "x.edf": plainRaw,
  "x.bdf": plainRaw,
  "x-epo.fif": new Epochs({ ...segment, data: microvolts(2, 2, 5), trials, annotations }),
  "x-ave.fif": new Evoked({ ...segment, data: microvolts(2, 5), nave: 2.5, comment: "α" }),
  "average-tfr.h5": new AverageTFR({ ...tfr, data: microvolts(2, 2, 5), nave: 2, comment: "α" }),
  "epochs-tfr.h5": new EpochsTFR({
    ...tfr,
    data: { ...microvolts(80), shape: [2, 2, 2, 5], complex: true },
    trials,
  }),
  "raw-tfr.h5": new RawTFR({ ...tfr, data: microvolts(2, 2, 5) }),
  "annotated-tfr.h5": new RawTFR({ ...tfr, data: microvolts(2, 2, 5), annotations }),
  "multitaper.h5": new Spectrum({
    info,
    freqs: [1, 2, 3],
    method: "multitaper",
    normalization: "length",
    data: microvolts(2, 3),
  }),
  "spectrum.h5": new Spectrum({
    info,
    freqs: [1, 2, 3],
    method: "welch",
    nWindows: 4,
    data: microvolts(2, 2, 3),
    trials,
  }),
};
