import { counted } from "../../diagnostics/phrases.js";
import { Comparison } from "../comparison/comparison.js";
import type { Description } from "../describe/description.js";
import { rounded } from "../describe/words.js";
import * as fields from "../generated/fields.js";
import { comparison as schema } from "../generated/validators.js";
import type { ComparisonJson } from "../generated/wire-types.js";
import {
  asList,
  checkFieldNames,
  checkLength,
  documentCheck,
  eachObject,
  isObject,
  lengthOf,
} from "../validation/document.js";
import { checkInfo } from "../validation/info.js";
import { buildInfo } from "../wire/info.js";
import { knownFieldsOf, laterFieldsOf, unknownFieldsOf } from "../wire/unknown-fields.js";

export const check = /* @__PURE__ */ documentCheck(
  schema,
  fields.COMPARISON_FIELDS,
  (document, path, context) => {
    const { info, settings, freqs, times } = document;
    const { report } = context;
    if (isObject(settings))
      checkFieldNames(settings, fields.TEST_SETTINGS_FIELDS, `${path}/settings`, context);
    if (!isObject(info)) return;
    checkInfo(info, `${path}/info`, context);
    const all = { channel: lengthOf(info.channels), frequency: lengthOf(freqs), time: lengthOf(times) };
    const present = Object.entries(all).filter(([, length]) => length !== undefined);
    const [axes, shape] = [present.map(([axis]) => axis), present.map(([, length]) => length ?? 0)];
    if (axes.length < 2) report.error("bad-value", `${path}/times`, "There are frequencies, times or both.");
    for (const [field, wanted] of Object.entries({ axes, shape })) {
      if (asList(document[field]).join() !== wanted.join())
        report.error(
          "bad-value",
          `${path}/${field}`,
          `For these coordinates, this is ${JSON.stringify(wanted)}.`,
        );
    }
    const size = shape.reduce((a, b) => a * b, 1);
    for (const field of ["statistic", "effect_size", "p_values"])
      checkLength(document[field], size, "point", `${path}/${field}`, context);
    eachObject(document.conditions, `${path}/conditions`, context, (condition, at) => {
      checkFieldNames(condition, fields.COMPARED_CONDITION_FIELDS, at, context);
      checkLength(condition.mean, size, "point", `${at}/mean`, context);
    });
    eachObject(document.clusters, `${path}/clusters`, context, (cluster, at) => {
      checkFieldNames(cluster, fields.CLUSTER_FIELDS, at, context);
      const index = asList(cluster.points).findIndex((point) => Number(point) >= size);
      if (index >= 0)
        report.error("bad-value", `${at}/points/${index}`, `The maps have ${counted(size, "point")}.`);
    });
  },
);

function toPart<Part>(object: object, known: ReadonlySet<string>): Part {
  const unknownFields = unknownFieldsOf(object, known);
  return { ...knownFieldsOf<Part>(object, known), ...(unknownFields && { unknownFields }) };
}

export function build(document: ComparisonJson): Comparison {
  const { settings, clusters, conditions, freqs, times, output, statistic } = document;
  return new Comparison({
    settings: toPart(
      { ...settings, tfce: settings.tfce && toPart(settings.tfce, fields.TFCE_FIELDS) },
      fields.TEST_SETTINGS_FIELDS,
    ),
    clusters: clusters.map((cluster) => toPart(cluster, fields.CLUSTER_FIELDS)),
    info: buildInfo(document.info),
    freqs,
    times,
    output,
    baselineMode: document.baseline_mode,
    conditions: conditions.map((condition) => toPart(condition, fields.COMPARED_CONDITION_FIELDS)),
    statistic,
    effectSize: document.effect_size,
    pValues: document.p_values,
    nullDistribution: document.null_distribution,
    unknownFields: laterFieldsOf(document, fields.COMPARISON_FIELDS),
  });
}

export const description: Description<Comparison> = {
  summary: String,
  facts: ({ conditions, settings, axes, shape, chNames, clusters }) => ({
    conditions: conditions.map(({ name, count }) => ({ name, count })),
    design: settings.design,
    statistic: settings.statistic,
    correction: settings.correction,
    n_permutations: settings.nPermutations,
    axes,
    shape,
    ch_names: chNames,
    n_clusters: clusters.length,
    p: clusters[0]?.p ?? null,
  }),
  rows: ({ conditions, settings, axes, shape, clusters }) => ({
    Conditions: conditions.map(({ name, count }) => `${name} (${count} ${settings.observations})`).join(", "),
    Test: `${settings.design.replace("_", "-")} ${{ t: "t", welch: "Welch's t", f: "F" }[settings.statistic]}`,
    Correction: settings.correction,
    Relabellings:
      settings.nPermutations && `${settings.nPermutations}${settings.exact ? ", all that there are" : ""}`,
    Points: axes.map((axis, i) => `${axis} (${shape[i]})`).join(" x "),
    "Smallest p": clusters.length > 0 && rounded(clusters[0].p),
  }),
};
