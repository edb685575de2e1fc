import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import { checkpoint } from "../../diagnostics/turns.js";
import { byteCount, elementCount, type NdArray } from "./array.js";
import { type Range, selectAll, selectionLength } from "./selection.js";
import { type DataSource, readerInto } from "./source.js";

const BLOCK_BYTES = 2 ** 24;

export interface BlockOptions extends TaskOptions {
  /** The axes that may be cut, the first before the others. The default is all, in order. */
  readonly axes?: readonly number[];
  /** The size that a block stays under, where the axes allow. The default is 16 MiB. */
  readonly maxBytes?: number;
  /** Lets each block take the memory of the one before, which the caller must be done with. */
  readonly reuse?: boolean;
}

const READ_BLOCKS: Declared<BlockOptions> = {
  of: "readBlocks",
  keys: { axes: true, maxBytes: true, reuse: true },
};

export interface Block {
  readonly ranges: readonly Range[];
  readonly array: NdArray;
}

/** Ranges that tile an array, each of at most `maxValues` values where cutting `axes` allows. */
export function* blockRanges(
  shape: readonly number[],
  axes: readonly number[],
  maxValues: number,
): Generator<Range[]> {
  if (elementCount(shape) === 0) return;
  if (axes.length === 0) {
    yield selectAll(shape);
    return;
  }
  const [axis, ...rest] = axes;
  const slice = shape.with(axis, 1);
  const step = Math.max(1, Math.floor(maxValues / elementCount(slice)));
  for (let start = 0; start < shape[axis]; start += step) {
    const range = { start, stop: Math.min(shape[axis], start + step) };
    for (const ranges of blockRanges(slice, rest, maxValues)) yield ranges.with(axis, range);
  }
}

/** Reads a whole source in blocks of bounded size, reporting progress in values. */
export async function* readBlocks(source: DataSource, options: BlockOptions = {}): AsyncGenerator<Block> {
  options = takeOptions(options, READ_BLOCKS);
  const { axes = [...source.shape.keys()], maxBytes = BLOCK_BYTES, signal, onNotice, onProgress } = options;
  const total = elementCount(source.shape);
  const readInto = options.reuse ? readerInto(source) : undefined;
  let memory: NdArray | undefined;
  let done = 0;
  for (const ranges of blockRanges(source.shape, axes, maxBytes / byteCount({ ...source, shape: [] }))) {
    let array: NdArray;
    if (readInto && memory) {
      // No block is larger than the first.
      await checkpoint(signal);
      const shape = ranges.map(selectionLength);
      array = {
        ...memory,
        shape,
        data: memory.data.subarray(0, elementCount(shape) * (source.complex ? 2 : 1)),
      };
      await readInto(ranges, array, { signal, onNotice });
    } else array = await source.read(ranges, { signal, onNotice });
    if (readInto) memory ??= array;
    yield { ranges, array };
    done += elementCount(array.shape);
    onProgress?.({ done, total });
  }
}
