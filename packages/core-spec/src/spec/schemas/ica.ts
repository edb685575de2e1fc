import { documentFields } from "./document.js";
import { info } from "./info.js";
import {
  boolean,
  count,
  listOf,
  mapOf,
  nonNegative,
  number,
  optional,
  orNull,
  record,
  required,
  string,
} from "./schema.js";

const matrix = { ...listOf(listOf(number)), minItems: 1 };

const component = record("IcaComponent", "What is known of one independent component.", {
  label: optional(
    orNull(string),
    "What it seems to be: `eye`, `heart`, `muscle`, `line_noise`, `single_channel` or another word.",
  ),
  reason: optional(orNull(string), "The evidence for the label, in words."),
  scores: optional(mapOf(number), "Measures of the component, by name."),
  explained_variance: optional(orNull(nonNegative), "Its share of the variance of the fitted data."),
});

export const ica = record("Ica", "A decomposition of channels into independent components.", {
  ...documentFields("ica"),
  info: required(info, "The channels that were decomposed, with their filters and reference at that time."),
  unmixing: required(
    matrix,
    "A row per component, a column per channel. A source is its row times the data less `mean`.",
  ),
  maps: required(
    matrix,
    "A row per component: what a source of 1 adds to each channel, in the channel's unit.",
  ),
  mean: optional(listOf(number), "Each channel's mean in the fitted data. The default is 0."),
  scales: optional(
    listOf({ ...number, minimum: Number.MIN_VALUE }),
    "What each channel was divided by, to make types of channel comparable. The default is 1.",
  ),
  components: optional(listOf(component), "One per row of `unmixing`."),
  exclude: optional(listOf(count), "The components to remove, counted from 0."),
  method: optional(string, "`picard`, `infomax` or another name. The default is `unknown`."),
  n_samples: optional(orNull(count), "How many samples were fitted."),
  n_iter: optional(orNull(count), "How many iterations the fit took."),
  converged: optional(orNull(boolean), "Whether the fit reached its tolerance."),
});
