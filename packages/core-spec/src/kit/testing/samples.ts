// The values that a writer is tried on: for each type a plain one, and variants that each add one feature,
// so that a notice about one loss cannot hide another.
import type { AnnotationInit } from "../../spec/annotations/annotation.js";
import { Annotations } from "../../spec/annotations/annotations.js";
import { allocateArray, type NdArray } from "../../spec/arrays/array.js";
import { Comparison } from "../../spec/comparison/comparison.js";
import { AverageTFR } from "../../spec/containers/average-tfr.js";
import { Epochs } from "../../spec/containers/epochs.js";
import { EpochsTFR } from "../../spec/containers/epochs-tfr.js";
import { Evoked } from "../../spec/containers/evoked.js";
import { Raw } from "../../spec/containers/raw.js";
import { RawTFR } from "../../spec/containers/raw-tfr.js";
import { Spectrum } from "../../spec/containers/spectrum.js";
import { Decisions } from "../../spec/decisions/decisions.js";
import { Events } from "../../spec/events/events.js";
import { ICA } from "../../spec/ica/ica.js";
import { Info } from "../../spec/info/info.js";
import { Table } from "../../spec/tables/table.js";
import { Rational } from "../../spec/time/rational.js";
import type { AnyContainer, Value, ValueType } from "../../spec/values/value.js";

/** Values by what they show. The first is the plain one, and one more at least follows. */
type Samples = Record<string, Value>;

const DATE = "2002-12-03T19:01:10.720100Z";
const freqs = [4, 8, 16];
const method = "morlet";

/** Values of the size of EEG in volts, each of which a float32 holds. */
function ramp(...shape: number[]): NdArray {
  const array = allocateArray({ shape });
  for (let i = 0; i < array.data.length; i++) array.data[i] = (((i * 37) % 101) + 1) * 2 ** -20;
  return array;
}

function makeInfo(): Info {
  return new Info({ sfreq: 256, chNames: ["Fz", "Cz"], chTypes: "eeg" });
}

function annotationSamples(): Record<string, Annotations> {
  const first = { onset: "1/2", duration: "1/4", description: "left" };
  const plain = new Annotations({ items: [first, { onset: "5/4", description: "right" }] });
  const having = (changes: Partial<AnnotationInit>): Annotations =>
    plain.with({ items: [{ ...first, ...changes }, plain.at(1)] });
  return {
    "plain annotations": plain,
    "an onset of 1/300 s": having({ onset: "1/300" }),
    "an unknown duration": having({ duration: null }),
    "a description outside Latin-1": having({ description: "é α 日本" }),
    "a description with separators": having({ description: 'a,b;c:d #3 "e"' }),
    "a description with a tab and a line break": having({ description: "a\tb\nc" }),
    "a description with spaces around it": having({ description: " a " }),
    "an empty description": having({ description: "" }),
    "an annotation's channels": having({ chNames: ["Cz"] }),
    extras: having({ extras: { trial: 3, rt: 0.1, correct: true, word: "7" } }),
    "a HED string": having({ hed: "Sensory-event" }),
    "an id": having({ id: "a1" }),
    "a locked annotation": having({ locked: true }),
    "a field of a later version": having({ unknownFields: { confidence: 0.5 } }),
    "no annotations": new Annotations(),
  };
}

function annotations(): Samples {
  const samples = annotationSamples();
  const [plain] = Object.values(samples);
  return {
    ...samples,
    "a late onset": plain.shift("86000.003"),
    "a negative onset": plain.shift(-1),
    "a date": plain.with({ origTime: DATE }),
    "an offset": plain.with({ offset: "43" }),
  };
}

function events(): Samples {
  const plain = new Events({
    items: [
      [10, 0, 1],
      [200, 0, 2],
    ],
  });
  return {
    "plain events": plain,
    "names of codes": plain.with({ eventId: { "go/left": 1, "go/right": 2 } }),
    "the events' rate": plain.with({ sfreq: "1000/3" }),
    "a previous value": plain.with({ items: [[10, 5, 1]] }),
    "a sample past 2^32": plain.with({ items: [[2 ** 33, 0, 1]] }),
  };
}

/** A container with variants of its info. */
function withInfos(name: string, plain: AnyContainer): Samples {
  const having = (info: Info): Value => (plain as Raw).with({ info });
  return {
    [name]: plain,
    "a bad channel": plain.setBads(["Cz"]),
    "a long channel name": plain.renameChannels({ Cz: "Cz, referred to both mastoids" }),
    "a rate of 1000/3 Hz": having(plain.info.with({ sfreq: "1000/3" })),
    "a date": having(plain.info.with({ measDate: DATE })),
  };
}

function raw(): Samples {
  const plain = new Raw({ info: makeInfo(), data: ramp(2, 512) });
  const annotated = Object.entries(annotationSamples()).map(([name, set]) => [
    name,
    plain.setAnnotations(set),
  ]);
  return {
    ...withInfos("a plain recording", plain),
    "a first sample of 100": plain.with({ firstSample: 100 }),
    ...Object.fromEntries(annotated),
  };
}

function epoched(name: string, plain: Epochs | EpochsTFR): Samples {
  return {
    ...withInfos(name, plain),
    metadata: plain.with({
      trials: plain.trials.with({ metadata: new Table({ rt: [0.25, null], hand: ["l", "r"] }) }),
    }),
    "a dropped epoch": plain.drop(0),
    "a start off the sample grid": plain.with({ tmin: "-1/10" }),
  };
}

function ica(): Samples {
  const unmixing = [
    [2 ** 16, 2 ** 15],
    [0, 2 ** 17],
  ];
  const plain = new ICA({ info: makeInfo(), unmixing, method: "picard" });
  const eye = {
    label: "eye",
    reason: "It follows VEOG; r = 0.9.",
    scores: { eog: 0.9 },
    explainedVariance: 0.75,
  };
  return {
    "a plain decomposition": plain,
    "fewer components than channels": plain.with({ unmixing: [unmixing[0]], components: [{}] }),
    "means and scales": plain.with({ mean: [2 ** -20, 0], scales: [2 ** -16, 2 ** -15] }),
    "a component to remove": plain.with({ exclude: [1] }),
    "labels and scores": plain.with({ components: [eye, {}] }),
    "the course of the fit": plain.with({ nSamples: 512, nIter: 40, converged: false }),
  };
}

const trials = {
  events: [
    [100, 0, 1],
    [300, 0, 2],
  ],
  eventId: { left: 1, right: 2 },
};

function comparison(): Samples {
  const map = (size: number): number[] => Array.from(ramp(size).data);
  const plain = new Comparison({
    settings: {
      ...{ design: "paired", observations: "subjects", statistic: "t", df: [2], tail: 0 },
      ...{ correction: "cluster", threshold: 4.3, tfce: null, alpha: 0.05 },
      ...{ nPermutations: 4, exact: true, smallestP: 0.25, seed: 0 },
      ...{ clusterAxes: ["channel", "time"], neighbours: { Fz: ["Cz"], Cz: ["Fz"] }, edgesLeftOut: false },
    },
    clusters: [{ p: 0.25, mass: -15.5, points: [1, 2, 5] }],
    info: makeInfo(),
    times: [0, 1 / 256, 2 / 256],
    output: "signal",
    conditions: ["left", "right"].map((name) => ({ name, count: 3, mean: map(6) })),
    statistic: [1, -5, -6, 0.5, 2, -4.5],
    effectSize: map(6),
    nullDistribution: [15.5, 0, 4.4, 0],
  });
  const having = (changes: object): Comparison => new Comparison({ ...plain, ...changes });
  const tfce = { start: 0, step: 0.2, hPower: 2, ePower: 0.5 };
  return {
    "a test of evoked data": plain,
    "no cluster": having({ clusters: [] }),
    "a point that was not tested": having({ statistic: plain.statistic.with(0, null) }),
    "a test of spectra": having({ times: null, freqs, output: "density" }),
    "TFCE of power": having({
      settings: { ...plain.settings, correction: "tfce", threshold: null, tfce },
      ...{
        times: [0],
        freqs,
        output: "power",
        baselineMode: "logratio",
        pValues: [1, 0.25, 0.25, 1, 1, 0.25],
      },
    }),
  };
}

function decisions(): Samples {
  const plain = new Decisions({
    recording: {
      ...{
        name: "a_raw.fif",
        sfreq: Rational.of(256),
        firstSample: 7,
        duration: Rational.of(9),
        measDate: DATE,
      },
      ...{ chNames: ["Fz", "Cz"], landmarks: [Rational.of(3, 256)] },
      probes: [{ onset: Rational.of(1, 32), chNames: ["Fz", "Cz"], rises: "0110100110010110" }],
    },
    badChannels: ["Fz"],
    goodChannels: ["Cz"],
  });
  const span = { onset: "1/256", duration: "1/2", description: "BAD_muscle", chNames: ["Cz"] };
  const components = { decomposition: "0f".repeat(32), file: "a-ica.fif", exclude: [0], reviewed: [0, 1] };
  return {
    "decisions about channels": plain,
    spans: plain.with({ added: [{ ...span, onset: 2 }], removed: [span], accepted: [{ ...span, onset: 4 }] }),
    "a rejected epoch": plain.with({ rejectedEpochs: [{ sample: 100, label: "left" }] }),
    components: plain.with({ components }),
  };
}

const MAKERS: Readonly<Record<ValueType, () => Samples>> = {
  annotations,
  comparison,
  decisions,
  events,
  ica,
  raw,
  epochs: () => epoched("plain epochs", new Epochs({ info: makeInfo(), data: ramp(2, 2, 16), trials })),
  evoked: () =>
    withInfos("an average", new Evoked({ info: makeInfo(), data: ramp(2, 16), nave: 7, comment: "left" })),
  spectrum: () =>
    withInfos("a spectrum", new Spectrum({ info: makeInfo(), data: ramp(2, 3), freqs, method: "welch" })),
  raw_tfr: () =>
    withInfos("a recording's TFR", new RawTFR({ info: makeInfo(), data: ramp(2, 3, 16), freqs, method })),
  epochs_tfr: () =>
    epoched(
      "single-trial TFRs",
      new EpochsTFR({ info: makeInfo(), data: ramp(2, 2, 3, 16), freqs, method, trials }),
    ),
  average_tfr: () =>
    withInfos(
      "an average TFR",
      new AverageTFR({ info: makeInfo(), data: ramp(2, 3, 16), freqs, method, nave: 7 }),
    ),
};

/** Values of a type, each with what it shows. The first is the plain one. */
export function samplesOf(type: ValueType): [feature: string, value: Value][] {
  return Object.entries(MAKERS[type]());
}
