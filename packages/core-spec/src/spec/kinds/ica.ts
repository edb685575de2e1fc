import type { Description } from "../describe/description.js";
import { ICA_COMPONENT_FIELDS, ICA_FIELDS } from "../generated/fields.js";
import { ica as schema } from "../generated/validators.js";
import type { IcaJson } from "../generated/wire-types.js";
import { ICA } from "../ica/ica.js";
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
import { laterFieldsOf, unknownFieldsOf } from "../wire/unknown-fields.js";

export const check = /* @__PURE__ */ documentCheck(schema, ICA_FIELDS, (document, path, context) => {
  const { info, unmixing, components, exclude } = document;
  if (isObject(info)) checkInfo(info, `${path}/info`, context);
  const [channels, count] = [isObject(info) ? lengthOf(info.channels) : undefined, lengthOf(unmixing)];
  if (count !== undefined && channels !== undefined && count > channels)
    context.report.error("wrong-length", `${path}/unmixing`, "There are more components than channels.");
  for (const field of ["unmixing", "maps"]) {
    for (const [index, row] of asList(document[field]).entries())
      checkLength(row, channels, "channel", `${path}/${field}/${index}`, context);
  }
  for (const field of ["mean", "scales"])
    checkLength(document[field], channels, "channel", `${path}/${field}`, context);
  for (const field of ["maps", "components"])
    checkLength(document[field], count, "component", `${path}/${field}`, context);
  eachObject(components, `${path}/components`, context, (component, at) => {
    checkFieldNames(component, ICA_COMPONENT_FIELDS, at, context);
  });
  for (const [index, component] of asList(exclude).entries()) {
    if (typeof component === "number" && count !== undefined && component >= count)
      context.report.error("bad-value", `${path}/exclude/${index}`, `There is no component ${component}.`);
  }
});

export function build(document: IcaJson): ICA {
  const { unmixing, maps, mean, scales, exclude, method, converged } = document;
  return new ICA({
    info: buildInfo(document.info),
    unmixing,
    maps,
    mean,
    scales,
    components: document.components?.map((component) => ({
      label: component.label,
      reason: component.reason,
      scores: component.scores,
      explainedVariance: component.explained_variance,
      unknownFields: unknownFieldsOf(component, ICA_COMPONENT_FIELDS),
    })),
    exclude,
    method,
    nSamples: document.n_samples,
    nIter: document.n_iter,
    converged,
    unknownFields: laterFieldsOf(document, ICA_FIELDS),
  });
}

export const description: Description<ICA> = {
  summary: String,
  facts: (ica) => ({
    method: ica.method,
    n_components: ica.nComponents,
    ch_names: ica.chNames,
    n_samples: ica.nSamples,
    n_iter: ica.nIter,
    converged: ica.converged,
    labels: ica.components.map(({ label }) => label),
    exclude: ica.exclude,
  }),
  rows: (ica) => ({
    Method: ica.method,
    Components: ica.nComponents,
    Channels: ica.chNames.length,
    Samples: ica.nSamples,
    Iterations: ica.nIter && `${ica.nIter}${ica.converged === false ? ", not converged" : ""}`,
    Labels: ica.components.flatMap(({ label }, index) => (label ? `${index} ${label}` : [])).join(", "),
    "To remove": ica.exclude.join(", "),
  }),
};
