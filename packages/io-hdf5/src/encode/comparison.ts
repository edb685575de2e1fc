import type { Comparison, PointMap } from "@epochal/core-spec";
import { dict, type Item, json, vector } from "../h5io/items.js";

/** Our own layout: the maps as arrays with NaN for no value, and the rest of the wire form beside them. */
export function encodeComparison(comparison: Comparison): Item {
  const { statistic, effect_size, p_values, null_distribution, conditions, ...header } = comparison.toJSON();
  const array = (map: PointMap): Item => ({
    ...vector(map.map((value) => value ?? Number.NaN)),
    shape: header.shape,
  });
  return dict({
    header: json({ ...header, conditions: conditions.map(({ mean, ...rest }) => rest) }),
    statistic: array(statistic),
    effect_size: array(effect_size),
    p_values: p_values ? array(p_values) : null,
    means: conditions.map(({ mean }) => array(mean)),
    null_distribution: vector(null_distribution),
  });
}
