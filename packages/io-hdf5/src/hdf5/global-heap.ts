// A global heap holds strings of variable length, such as h5io's titles. It has no checksum, and the library
// walks its objects for ever when one of them has a size that takes it nowhere. So we walk them first.

const SIGNATURE = [0x47, 0x43, 0x4f, 0x4c, 1];
/** The heap and each object start with 16 bytes, of which the last 8 are a size. */
const HEADER_BYTES = 16;

const sizeAt = (view: DataView, at: number): number => Number(view.getBigUint64(at + 8, true));
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The size of the heap that starts with these bytes, or null when none does. */
export function heapSize(head: Uint8Array): number | null {
  return head.length >= HEADER_BYTES && SIGNATURE.every((byte, i) => head[i] === byte)
    ? sizeAt(viewOf(head), 0)
    : null;
}

export function isSoundHeap(heap: Uint8Array): boolean {
  const view = viewOf(heap);
  for (let at = HEADER_BYTES; at + HEADER_BYTES <= heap.length; ) {
    // Object 0 is the free space, and its size includes its header.
    const isFree = view.getUint16(at, true) === 0;
    const step = isFree ? sizeAt(view, at) : HEADER_BYTES + 8 * Math.ceil(sizeAt(view, at) / 8);
    at += step;
    if (step < HEADER_BYTES || at > heap.length) return false;
  }
  return true;
}
