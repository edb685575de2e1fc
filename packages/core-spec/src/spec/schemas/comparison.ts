import { documentFields } from "./document.js";
import { baselineMode } from "./headers.js";
import { info } from "./info.js";
import {
  boolean,
  count,
  integer,
  listOf,
  mapOf,
  nonNegative,
  number,
  oneOf,
  optional,
  orNull,
  record,
  required,
  string,
} from "./schema.js";

const chance = { ...number, minimum: 0, maximum: 1 };
const map = listOf(orNull(number));
const axes = listOf(oneOf("channel", "frequency", "time"));
const coordinates = orNull({ ...listOf(number), minItems: 1 });

const condition = record("ComparedCondition", "One of the conditions of a test.", {
  name: required(string, "What it is called."),
  count: required(count, "How many trials or subjects it has."),
  mean: required(map, "A map of their mean, in the unit of the data."),
});

const cluster = record(
  "Cluster",
  "Points that touch, and whose statistics have one sign. Its extent describes it, and was not tested.",
  {
    p: required(chance, "The corrected p-value. Where each point has its own, the smallest of them."),
    mass: required(number, "The signed sum of the statistic over its points."),
    tmin: required(orNull(number), "Its first time in seconds, or null without a time axis."),
    tmax: required(orNull(number), "Its last time."),
    fmin: required(orNull(number), "Its lowest frequency in hertz, or null without a frequency axis."),
    fmax: required(orNull(number), "Its highest frequency."),
    ch_names: required(listOf(string), "The channels that it reaches."),
    points: required({ ...listOf(count), minItems: 1 }, "Its places in a map. Its extent follows from them."),
  },
);

const tfce = record("Tfce", "The settings of threshold-free cluster enhancement.", {
  start: required(nonNegative, "The lowest threshold."),
  step: required(nonNegative, "The distance between thresholds."),
  h_power: required(nonNegative, "The power of a threshold's height."),
  e_power: required(nonNegative, "The power of a cluster's extent."),
});

const settings = record("TestSettings", "How a test was done.", {
  design: required(oneOf("one_sample", "paired", "independent"), "How the observations are related."),
  observations: required(oneOf("trials", "subjects"), "Whether they are single trials or averages."),
  statistic: required(oneOf("t", "welch", "f"), "A t is that of the first condition less the second."),
  df: required(
    listOf(nonNegative),
    "The degrees of freedom: one for t, two for F. Welch's t has at most so many.",
  ),
  tail: required({ ...integer, minimum: -1, maximum: 1 }, "1 or -1 for one direction, and 0 for both."),
  correction: required(oneOf("cluster", "tfce", "max", "fdr"), "How the many points are allowed for."),
  threshold: required(orNull(nonNegative), "For `cluster`, the size of statistic that a point must pass."),
  tfce: required(orNull(tfce), "For `tfce`, its settings."),
  alpha: required(chance, "The level at which a difference is claimed."),
  n_permutations: required(
    count,
    "The relabellings that were used, the observed one included. It is 0 for `fdr`.",
  ),
  exact: required(boolean, "Whether those are all that there are."),
  smallest_p: required(chance, "The least p-value that they can give."),
  seed: required(integer, "The seed of the random relabellings."),
  cluster_axes: required(axes, "The axes along which points touch."),
  neighbours: required(mapOf(listOf(string)), "For each tested channel, those that it touches."),
  edges_left_out: required(boolean, "Whether points were left out because edge effects reach them."),
});

export const comparison = record(
  "Comparison",
  "The result of a test. A map is a list with an entry for each point, the last axis fastest, and null where there is none.",
  {
    ...documentFields("comparison"),
    settings: required(settings, "How the test was done."),
    clusters: required(listOf(cluster), "The smallest p-value first, and then the largest mass."),
    axes: required(axes, "The axes of a map: the channels, then frequency, time or both."),
    shape: required(listOf(count), "The length of each axis."),
    info: required(
      info,
      "One channel per index of the channel axis. Those that could not be tested are bad.",
    ),
    freqs: required(coordinates, "Hertz, or null without a frequency axis."),
    times: required(coordinates, "Seconds, a sample apart, or null without a time axis."),
    output: required(
      oneOf("signal", "power", "amplitude", "itc", "density"),
      "What the data were. `density` is power per hertz.",
    ),
    baseline_mode: optional(baselineMode, "The correction that they had had, if any."),
    conditions: required({ ...listOf(condition), minItems: 1 }, "In the order of the test."),
    statistic: required(map, "A map of t or F. It is null at the points that were not tested."),
    effect_size: required(map, "A map of Cohen's d for t, and of partial eta squared for F."),
    p_values: optional(orNull(map), "A map of corrected p-values, for all corrections but `cluster`."),
    null_distribution: required(
      listOf(nonNegative),
      "The largest mass, score or statistic of each relabelling, without its sign. The observed one is first.",
    ),
  },
);
