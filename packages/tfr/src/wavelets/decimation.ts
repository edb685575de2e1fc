import { badArgument } from "@epochal/core-spec";
import type { BankDefinition } from "@epochal/signal/kernel";
import { checkWhole } from "../arguments.js";

/**
 * The samples at which a transform is kept: every n-th from the first, or a slice as in Python, in which
 * `stop` is left out and a negative index counts from the end.
 */
export type Decimation = number | { readonly start?: number; readonly stop?: number; readonly step?: number };

export function resolveDecimation(decim: Decimation, samples: number): BankDefinition["outputs"] {
  const slice = typeof decim === "object" && decim !== null ? decim : { step: decim };
  const { start = 0, stop = samples, step = 1 } = slice;
  checkWhole(step, 1, "decim");
  const [first, end] = [start, stop].map((index) => {
    if (!Number.isInteger(index)) throw badArgument(`A slice takes sample indices, not ${index}.`, "decim");
    return index < 0 ? Math.max(0, samples + index) : Math.min(samples, index);
  });
  if (first >= end)
    throw badArgument(`The slice from ${start} to ${stop} keeps none of the ${samples} samples.`, "decim");
  return { start: first, step, count: Math.ceil((end - first) / step) };
}
