import type { NoticeOptions } from "@epochal/core-spec";
import { checkKeys, type Declared } from "@epochal/core-spec/diagnostics";
import { badArgument } from "@epochal/core-spec/plugin";
import type { BankDefinition } from "@epochal/signal/kernel";
import { checkWhole } from "../arguments.js";

/**
 * The samples at which a transform is kept: every n-th from the first, or a slice as in Python, in which
 * `stop` is left out and a negative index counts from the end. A part that is left out or null is open.
 */
export type Decimation =
  number | { readonly start?: number | null; readonly stop?: number | null; readonly step?: number | null };

const SLICE: Declared<Exclude<Decimation, number>> = {
  of: "the slice decim",
  keys: { start: "nullable", stop: "nullable", step: "nullable" },
};

export function resolveDecimation(
  { decim = 1, onNotice }: NoticeOptions & { readonly decim?: Decimation },
  samples: number,
): BankDefinition["outputs"] {
  if (Array.isArray(decim)) throw badArgument("Give a factor, or a slice as { start, stop, step }.", "decim");
  const slice = typeof decim === "object" ? checkKeys(decim, SLICE, { onNotice }) : { step: decim };
  const [start, stop] = [slice.start ?? 0, slice.stop ?? samples];
  const step = checkWhole(slice.step ?? 1, 1, "decim");
  const [first, end] = [start, stop].map((index) => {
    if (!Number.isInteger(index)) throw badArgument(`A slice takes sample indices, not ${index}.`, "decim");
    return index < 0 ? Math.max(0, samples + index) : Math.min(samples, index);
  });
  if (first >= end)
    throw badArgument(`The slice from ${start} to ${stop} keeps none of the ${samples} samples.`, "decim");
  return { start: first, step, count: Math.ceil((end - first) / step) };
}
