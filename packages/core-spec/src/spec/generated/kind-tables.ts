// Generated from packages/core-spec/src/spec/schemas by "npm run generate". Do not edit.
import type { DataSource } from "../arrays/source.js";
import type { Description } from "../describe/description.js";
import { build as buildAnnotations, check as checkAnnotations, description as descriptionAnnotations } from "../kinds/annotations.js";
import { build as buildEvents, check as checkEvents, description as descriptionEvents } from "../kinds/events.js";
import { build as buildRaw, check as checkRaw, description as descriptionRaw } from "../kinds/raw.js";
import { build as buildEpochs, check as checkEpochs, description as descriptionEpochs } from "../kinds/epochs.js";
import { build as buildEvoked, check as checkEvoked, description as descriptionEvoked } from "../kinds/evoked.js";
import { build as buildRawTfr, check as checkRawTfr, description as descriptionRawTfr } from "../kinds/raw-tfr.js";
import { build as buildEpochsTfr, check as checkEpochsTfr, description as descriptionEpochsTfr } from "../kinds/epochs-tfr.js";
import { build as buildAverageTfr, check as checkAverageTfr, description as descriptionAverageTfr } from "../kinds/average-tfr.js";
import { build as buildSpectrum, check as checkSpectrum, description as descriptionSpectrum } from "../kinds/spectrum.js";
import { build as buildIca, check as checkIca, description as descriptionIca } from "../kinds/ica.js";
import { build as buildComparison, check as checkComparison, description as descriptionComparison } from "../kinds/comparison.js";
import { build as buildDecisions, check as checkDecisions, description as descriptionDecisions } from "../kinds/decisions.js";
import type { Check } from "../validation/document.js";
import type { ValueOf } from "../values/value.js";
import type { CONTAINER_TYPES, JSON_TYPES, ValueType } from "./kinds.js";

type Builders<Types extends readonly ValueType[], Rest extends unknown[]> = {
  readonly [Type in Types[number]]: (wire: ReturnType<ValueOf<Type>["toJSON"]>, ...rest: Rest) => ValueOf<Type>;
};

export const CHECKS: Readonly<Record<ValueType, Check>> = {
  annotations: checkAnnotations,
  events: checkEvents,
  raw: checkRaw,
  epochs: checkEpochs,
  evoked: checkEvoked,
  raw_tfr: checkRawTfr,
  epochs_tfr: checkEpochsTfr,
  average_tfr: checkAverageTfr,
  spectrum: checkSpectrum,
  ica: checkIca,
  comparison: checkComparison,
  decisions: checkDecisions,
};

export const JSON_BUILDERS: Builders<typeof JSON_TYPES, []> = {
  annotations: buildAnnotations,
  events: buildEvents,
  ica: buildIca,
  comparison: buildComparison,
  decisions: buildDecisions,
};

export const CONTAINER_BUILDERS: Builders<typeof CONTAINER_TYPES, [data: DataSource]> = {
  raw: buildRaw,
  epochs: buildEpochs,
  evoked: buildEvoked,
  raw_tfr: buildRawTfr,
  epochs_tfr: buildEpochsTfr,
  average_tfr: buildAverageTfr,
  spectrum: buildSpectrum,
};

export const DESCRIPTIONS: { readonly [Type in ValueType]: Description<ValueOf<Type>> } = {
  annotations: descriptionAnnotations,
  events: descriptionEvents,
  raw: descriptionRaw,
  epochs: descriptionEpochs,
  evoked: descriptionEvoked,
  raw_tfr: descriptionRawTfr,
  epochs_tfr: descriptionEpochsTfr,
  average_tfr: descriptionAverageTfr,
  spectrum: descriptionSpectrum,
  ica: descriptionIca,
  comparison: descriptionComparison,
  decisions: descriptionDecisions,
};
