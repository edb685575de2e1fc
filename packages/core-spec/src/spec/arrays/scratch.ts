// New memory costs the system more than most of what is computed in it, so the steps of a job hand theirs on.
// Spare buffers are held weakly: a program that has stopped working keeps none.
import { allocateArray, elementCount, type NdArray } from "./array.js";

let spare: WeakRef<ArrayBuffer>[] = [];

function spareBuffer(bytes: number): ArrayBuffer | undefined {
  spare = spare.filter((reference) => reference.deref());
  // The last is the likeliest to be in the cache. One that is far too large is left for a larger need.
  const index = spare.findLastIndex((reference) => {
    const { byteLength } = reference.deref() as ArrayBuffer;
    return byteLength >= bytes && byteLength <= 2 * bytes;
  });
  return index < 0 ? undefined : spare.splice(index, 1)[0].deref();
}

/** A buffer of at least this size, which holds whatever its last user left in it. */
export function takeScratch(bytes: number): ArrayBuffer {
  return spareBuffer(bytes) ?? new ArrayBuffer(bytes);
}

/** Offers a buffer to the next `takeScratch`. Nothing may use it afterwards. */
export function returnScratch(buffer: ArrayBufferLike): void {
  spare.push(new WeakRef(buffer as ArrayBuffer));
}

/** Lends `work` a real float64 array with any values in it. After a failure it may still be in use, so it is let go. */
export async function withScratch<Result>(
  shape: readonly number[],
  work: (array: NdArray<Float64Array>) => Promise<Result>,
): Promise<Result> {
  const length = elementCount(shape);
  const buffer = spareBuffer(8 * length) ?? allocateArray({ shape }).data.buffer;
  const result = await work({ data: new Float64Array(buffer, 0, length), shape });
  returnScratch(buffer);
  return result;
}
