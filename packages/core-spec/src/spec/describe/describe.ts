import { DESCRIPTIONS } from "../generated/kind-tables.js";
import { VALUE_TYPES } from "../generated/kinds.js";
import { expectValue, type Value } from "../values/value.js";
import type { Description, ValueFacts } from "./description.js";

const LABEL_WIDTH = 18;

function descriptionOf(value: Value): Description<Value> {
  return DESCRIPTIONS[expectValue(value, ...VALUE_TYPES).type];
}

/** A value in a few words: `40 epochs, 64 channels, 257 samples at 256 Hz`. */
export function summarise(value: Value): string {
  return descriptionOf(value).summary(value);
}

/** The facts of a value for programs, as `epochal info --json` prints them. It reads no data. */
export function factsOf(value: Value): ValueFacts {
  const facts = descriptionOf(value).facts(value);
  return { type: value.type, ...facts };
}

/** The facts of a value as lines for people, as `epochal info` prints them. The first is the summary. */
export function listFacts(value: Value): string[] {
  const rows = Object.entries(descriptionOf(value).rows(value));
  return [
    summarise(value),
    ...rows.flatMap(([label, text]) => (text ? `  ${label.padEnd(LABEL_WIDTH - 1)} ${text}` : [])),
  ];
}
