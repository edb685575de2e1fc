// The checks with which a writer starts.

import { badArgument, EpochalError } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { Container } from "../../spec/containers/container.js";
import { expectValue, type Value, type ValueOf, type ValueType } from "../../spec/values/value.js";

/** The one value for a file that holds no more, checked to be of one of these types. */
export function onlyValue<Type extends ValueType>(values: readonly Value[], ...types: Type[]): ValueOf<Type> {
  if (values.length === 1) return expectValue(values[0], ...types);
  throw badArgument(`This file holds one value, not ${values.length}. Join them, or write a file for each.`);
}

const CHECK_SAMPLES: Declared<{ format: string; complex?: boolean }> = {
  of: "checkSamples",
  keys: { format: true, complex: true },
  servesPlugins: true,
};

/** Refuses data without a channel or a sample and, unless the format holds them, complex values. */
export function checkSamples(
  container: Pick<Container, "info" | "source">,
  options: { format: string; complex?: boolean },
): void {
  const { format, complex = false } = takeOptions(options, CHECK_SAMPLES);
  const { info, source } = container;
  if (info.channels.length === 0 || source.shape.at(-1) === 0)
    throw new EpochalError("unsupported", `${format} needs a channel and a sample at least.`);
  if (source.complex && !complex)
    throw new EpochalError("unsupported", `${format} cannot hold complex samples. Write a FIF file.`);
}
