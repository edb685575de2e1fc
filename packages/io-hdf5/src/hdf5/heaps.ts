// HDF5's heaps have no checksums, and the library trusts their sizes. So we look at them before it does.
import { LIMITS } from "@epochal/core-spec";

/** A local heap holds the names in a group. A global one holds strings such as h5io's titles. */
const LOCAL = [0x48, 0x45, 0x41, 0x50, 0];
const GLOBAL = [0x47, 0x43, 0x4f, 0x4c, 1];
/** Each heap, and each object in a global one, starts with 16 bytes, of which the last 8 are a size. */
const HEADER_BYTES = 16;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const sizeAt = (view: DataView, at: number): number => Number(view.getBigUint64(at + 8, true));

/** The library walks these for ever when one has a size that takes it nowhere. */
function hasSoundObjects(heap: DataView): boolean {
  for (let at = HEADER_BYTES; at + HEADER_BYTES <= heap.byteLength; ) {
    // Object 0 is the free space, and its size includes its header.
    const isFree = heap.getUint16(at, true) === 0;
    const step = isFree ? sizeAt(heap, at) : HEADER_BYTES + 8 * Math.ceil(sizeAt(heap, at) / 8);
    at += step;
    if (step < HEADER_BYTES || at > heap.byteLength) return false;
  }
  return true;
}

/**
 * Whether the library may see the bytes that it has read. `fill` reads again from the same position, and
 * returns false when it cannot yet.
 */
export function isSafeToParse(
  head: Uint8Array,
  fileSize: number,
  fill: (target: Uint8Array) => boolean,
): boolean {
  const signature =
    head.length >= HEADER_BYTES &&
    [LOCAL, GLOBAL].find((bytes) => bytes.every((byte, i) => head[i] === byte));
  if (!signature) return true;
  const size = sizeAt(viewOf(head), 0);
  if (size > Math.min(fileSize, LIMITS.documentBytes)) return false;
  if (signature === LOCAL) return true;
  const heap = new Uint8Array(size);
  return fill(heap) && hasSoundObjects(viewOf(heap));
}
