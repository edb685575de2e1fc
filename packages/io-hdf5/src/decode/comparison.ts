import { type Comparison, expectValue, type PointMap, valueFromJson } from "@epochal/core-spec";
import { isJsonObject } from "@epochal/core-spec/plugin";
import type { Field } from "../h5io/field.js";

const mapOf = (field: Field): PointMap =>
  Array.from(field.numbers(), (value) => (Number.isNaN(value) ? null : value));

export function decodeComparison(root: Field): Comparison {
  const header = root.get("header").json();
  const means = root.get("means").list();
  if (!isJsonObject(header) || !Array.isArray(header.conditions) || header.conditions.length !== means.length)
    throw root.get("header").invalid("an object with a condition for each of the means");
  const pValues = root.find("p_values");
  const document = {
    ...header,
    conditions: header.conditions.map((condition, i) => ({ ...condition, mean: mapOf(means[i]) })),
    statistic: mapOf(root.get("statistic")),
    effect_size: mapOf(root.get("effect_size")),
    p_values: pValues ? mapOf(pValues) : null,
    null_distribution: Array.from(root.get("null_distribution").numbers()),
  };
  return expectValue(valueFromJson(document), "comparison");
}
