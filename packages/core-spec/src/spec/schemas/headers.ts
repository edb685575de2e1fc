// The headers of data: all but the values.
import { annotations } from "./annotations.js";
import { specField, typeField } from "./document.js";
import { events } from "./events.js";
import { info } from "./info.js";
import { matrix } from "./info-parts.js";
import {
  boolean,
  count,
  integer,
  listOf,
  nonNegative,
  number,
  oneOf,
  optional,
  orNull,
  record,
  required,
  string,
} from "./schema.js";
import { table } from "./table.js";
import { rational } from "./time.js";

const window = orNull(listOf(rational, 2));
const freqs = required({ ...listOf(number), minItems: 1 }, "Hertz, one per index of the frequency axis.");
const comment = optional(string, "The name of the condition. The default is empty.");
const nave = optional(nonNegative, "How many epochs went in, which may be a fraction. The default is 1.");

const counts = {
  count: required(
    orNull(nonNegative),
    "How many went in. Null for a combination whose parts have their own.",
  ),
  unit: required(
    oneOf("trials", "subjects", "unknown"),
    "What is counted. It is unknown where only `nave` was.",
  ),
};
const part = record("CompositionPart", "One of the averages that were combined.", {
  condition: required(string, "Its name."),
  weight: required(number, "Its factor in the sum."),
  ...counts,
});
const composition = optional(
  record("Composition", "What an average is, and of what. A hash of the content leaves it out.", {
    operation: required(
      oneOf("mean", "difference", "sum", "ratio", "coefficient"),
      "A `coefficient` is one term of a regression.",
    ),
    condition: required(string, "In a grand average, the name that all its inputs had. Otherwise empty."),
    ...counts,
    parts: required(listOf(part), "The averages that were combined, if any."),
  }),
  "What the average is made of, when that is known. Since version 1.1.",
);

export const baselineMode = oneOf("mean", "ratio", "logratio", "percent", "zscore", "zlogratio");

const baseline = record("Baseline", "A correction that the data have had.", {
  mode: required(baselineMode, "As in MNE."),
  window: required(window, "The first and the last time, or null when the baseline came from other data."),
});

const trials = record("Trials", "What is known about each epoch, and about the events that gave none.", {
  events: required(events, "One event per epoch."),
  metadata: optional(orNull(table), "One row per epoch."),
  selection: required(listOf(count), "Each epoch's index among the original events."),
  drop_log: required(listOf(listOf(string)), "For each original event, why it was dropped. Empty if kept."),
});
const epochAnnotations = optional(annotations, "Those of the recording that the epochs came from.");
const epochTrials = required(trials, "One entry per index of the epoch axis.");

export const container = record("Container", "What every header has.", {
  spec: specField,
  type: required(string, "The kind of document."),
  axes: required(
    listOf(oneOf("epoch", "channel", "taper", "frequency", "segment", "time")),
    "The axes of the data, the slowest first.",
  ),
  shape: required(listOf(count), "The length of each axis. A complex value counts once."),
  complex: required(boolean, "Whether the values are complex."),
  info: required(info, "One channel per index of the channel axis."),
});

export const timed = record(
  "Timed",
  "What data with a time axis have.",
  { tmin: required(rational, "The time of the first sample in seconds. It is 0 in a recording.") },
  container,
);

export const segment = record(
  "Segment",
  "What epochs, evoked data and TFRs have.",
  { baseline: optional(orNull(baseline), "The correction that the data have had.") },
  timed,
);

const tfr = record(
  "Tfr",
  "What time-frequency data have. The rate in `info` is that after decimation.",
  {
    freqs,
    method: optional(
      string,
      "`morlet`, `multitaper`, `stockwell` or another name. The default is `unknown`.",
    ),
    output: required(oneOf("power", "amplitude", "complex", "phase", "itc"), "What the values are."),
    weights: optional(orNull(matrix), "A row per taper, a column per frequency."),
    edge_free: optional(
      orNull(listOf(window)),
      "Per frequency, the first and the last time that no edge effect reaches, or null if there is none.",
    ),
  },
  segment,
);

export const raw = record(
  "Raw",
  "A continuous recording. Axes: channel, time.",
  {
    ...typeField("raw"),
    first_sample: required(integer, "The number of the first sample, from the start of the acquisition."),
    annotations: optional(annotations, "Its annotations, whose origin places them."),
  },
  timed,
);

export const epochs = record(
  "Epochs",
  "Windows of equal length around events. Axes: epoch, channel, time.",
  {
    ...typeField("epochs"),
    trials: epochTrials,
    annotations: epochAnnotations,
  },
  segment,
);

export const evoked = record(
  "Evoked",
  "An average over epochs. Axes: channel, time.",
  {
    ...typeField("evoked"),
    nave,
    comment,
    composition,
    kind: optional(oneOf("average", "standard_error"), "The default is `average`."),
  },
  segment,
);

export const rawTfr = record(
  "RawTfr",
  "Time-frequency data of a recording. Axes: channel, (taper), frequency, time.",
  {
    ...typeField("raw_tfr"),
    annotations: optional(annotations, "Those of the recording, whose origin places time zero."),
  },
  tfr,
);

export const epochsTfr = record(
  "EpochsTfr",
  "Time-frequency data of single trials. Axes: epoch, channel, (taper), frequency, time.",
  { ...typeField("epochs_tfr"), trials: epochTrials, annotations: epochAnnotations, comment },
  tfr,
);

export const averageTfr = record(
  "AverageTfr",
  "Time-frequency data averaged over epochs. Axes: channel, (taper), frequency, time.",
  { ...typeField("average_tfr"), nave, comment, composition },
  tfr,
);

export const spectrum = record(
  "Spectrum",
  "Power spectral density or Fourier coefficients. Axes: (epoch), channel, (taper), frequency, (segment).",
  {
    ...typeField("spectrum"),
    freqs,
    method: optional(string, "`welch`, `multitaper` or another name. The default is `unknown`."),
    weights: optional(
      orNull(listOf(number)),
      "One per taper. There is a taper axis exactly when these exist.",
    ),
    nave: optional(orNull(nonNegative), "How many epochs were averaged, if any."),
    comment: optional(
      string,
      "The name of the condition. A hash of the content leaves it out. Since version 1.1.",
    ),
    composition,
    n_windows: optional(orNull(count), "How many windows Welch's method used, when known."),
    normalization: optional(
      oneOf("full", "length"),
      "`full`, the default, is a density per hertz. `length` is that times the sampling rate.",
    ),
    trials: optional(orNull(trials), "There is an epoch axis exactly when these exist."),
  },
  container,
);
