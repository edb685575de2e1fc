import { badArgument } from "../../diagnostics/errors.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import { checkpoint } from "../../diagnostics/turns.js";
import { type ArrayLayout, elementCount, type FloatArray, type NdArray } from "./array.js";
import { readBlocks } from "./blocks.js";
import { copySelection, scatter } from "./copy.js";
import { checkSelection, type Selection, selectAll } from "./selection.js";
import { borrowArray, type DataSource, selectSource } from "./source.js";

function asArray(out: FloatArray, { shape, dtype, complex }: ArrayLayout): NdArray {
  const wanted = dtype === "float32" ? "Float32Array" : "Float64Array";
  const length = elementCount(shape) * (complex ? 2 : 1);
  const needed = `These ${shape.join(" x ")} ${complex ? "complex " : ""}values need a ${wanted} of length ${length}`;
  if (out[Symbol.toStringTag] !== wanted) {
    const kind = out[Symbol.toStringTag] ?? (Array.isArray(out) ? "list" : typeof out);
    throw badArgument(`${needed}, but what was given is of the type ${kind}.`, "out");
  }
  if (out.length !== length)
    throw badArgument(`${needed}, but that one has the length ${out.length}.`, "out");
  return { data: out, shape: [...shape], complex };
}

/** Reads a selection into `out`, a block at a time. `axes` are those to cut, the first before the others. */
export async function fillArray(
  source: DataSource,
  selection: Selection,
  out: FloatArray,
  axes: readonly number[] | undefined,
  { signal, onNotice, onProgress }: TaskOptions,
): Promise<NdArray> {
  const part = selectSource(source, selection);
  const result = asArray(out, part);
  const inMemory = borrowArray(source);
  if (inMemory) {
    if (signal) await checkpoint(signal);
    if (out.length > 0)
      copySelection(inMemory, checkSelection(selection, source.shape), result, selectAll(part.shape));
    return result;
  }
  for await (const { ranges, array } of readBlocks(part, { axes, reuse: true, signal, onNotice, onProgress }))
    scatter(array, result, ranges);
  return result;
}
