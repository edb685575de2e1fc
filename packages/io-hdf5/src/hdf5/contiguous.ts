// Reads parts of an array that lies in the file as it would in memory.
import type { ArrayLayout, ByteSource, NdArray, Range, TaskOptions } from "@epochal/core-spec";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import { allocateArray, byteCount, stridesOf } from "@epochal/core-spec/plugin";

/** Reading across a gap up to this size is cheaper than another request. */
const LONGEST_GAP = 2 ** 14;
const LONGEST_REQUEST = 2 ** 23;
const PARALLEL_REQUESTS = 4;

/** One read: where each of its runs starts in the array's bytes, their length, and where they go. */
interface Request {
  readonly starts: number[];
  readonly length: number;
  readonly target: number;
}

/** The requests for a slab, in order. A run is a stretch of wanted bytes with no gap. */
function* requestsFor(layout: ArrayLayout, ranges: readonly Range[]): Generator<Request> {
  const strides = stridesOf(layout).map((stride) => stride * (layout.dtype === "float32" ? 4 : 8));
  const cut = Math.max(
    0,
    ranges.findLastIndex(({ start, stop }, axis) => stop - start < layout.shape[axis]),
  );
  const length = (ranges[cut].stop - ranges[cut].start) * strides[cut];
  const index = ranges.slice(0, cut + 1).map(({ start }) => start);
  let starts: number[] = [];
  let target = 0;
  for (let axis = 0; axis >= 0; ) {
    const start = index.reduce((sum, at, i) => sum + at * strides[i], 0);
    const last = starts[starts.length - 1];
    if (start - last - length > LONGEST_GAP || start + length - starts[0] > LONGEST_REQUEST) {
      yield { starts, length, target };
      target += starts.length * length;
      starts = [];
    }
    if (length <= LONGEST_REQUEST) starts.push(start);
    else {
      for (let done = 0; done < length; done += LONGEST_REQUEST)
        yield {
          starts: [start + done],
          length: Math.min(LONGEST_REQUEST, length - done),
          target: target + done,
        };
      target += length;
    }
    for (axis = cut - 1; axis >= 0 && ++index[axis] === ranges[axis].stop; axis--)
      index[axis] = ranges[axis].start;
  }
  if (starts.length > 0) yield { starts, length, target };
}

/** A slab of the array at `address`. Progress counts bytes. */
export async function readContiguous(
  { source, address, layout }: { source: ByteSource; address: number; layout: ArrayLayout },
  ranges: readonly Range[],
  { signal, onProgress }: TaskOptions,
): Promise<NdArray> {
  const slab = { ...layout, shape: ranges.map(({ start, stop }) => stop - start) };
  const result = allocateArray(slab);
  const requests = requestsFor(layout, ranges);
  let done = 0;

  async function work(): Promise<void> {
    let scratch = new Uint8Array(0);
    for (const { starts, length, target } of requests) {
      await checkpoint(signal);
      const wanted = new Uint8Array(result.data.buffer, target, starts.length * length);
      const span = starts[starts.length - 1] + length - starts[0];
      if (starts.length > 1 && scratch.length < span) scratch = new Uint8Array(span);
      const bytes = await source.read(
        address + starts[0],
        span,
        starts.length > 1 ? scratch : wanted,
        signal,
      );
      if (bytes.buffer !== wanted.buffer) {
        for (const [i, start] of starts.entries())
          wanted.set(bytes.subarray(start - starts[0], start - starts[0] + length), i * length);
      }
      done += wanted.length;
      onProgress?.({ done, total: byteCount(slab) });
    }
  }
  // A failure closes the generator for all, and the others finish their reads before it is passed on.
  for (const outcome of await Promise.allSettled(Array.from({ length: PARALLEL_REQUESTS }, work))) {
    if (outcome.status === "rejected") throw outcome.reason;
  }
  return result;
}
