import type { Annotations } from "@epochal/core-spec";
import { dict, type Item, json, vector } from "../h5io/items.js";

/** Our own layout: three plain columns for any tool, and the rest of the wire form beside them. */
export function encodeAnnotations(annotations: Annotations): Item {
  const { items, ...header } = annotations.toJSON();
  return dict({
    header: json(header),
    onset: vector(annotations.items.map(({ onset }) => onset.toNumber())),
    duration: vector(annotations.items.map(({ duration }) => duration?.toNumber() ?? Number.NaN)),
    description: json(annotations.items.map(({ description }) => description)),
    details: json(items.map(({ description, ...rest }) => rest)),
  });
}
