// After "XDF:", a file is a row of chunks: a length, a tag of two bytes, and content. Most contents start with a
// stream's id. All numbers are little-endian.

export const MAGIC = [0x58, 0x44, 0x46, 0x3a];
export const TAG = {
  fileHeader: 1,
  streamHeader: 2,
  samples: 3,
  clockOffset: 4,
  boundary: 5,
  streamFooter: 6,
};
/** The content of a boundary chunk, by which a reader finds its way again after damage. */
export const BOUNDARY = [
  0x43, 0xa5, 0x46, 0xdc, 0xcb, 0xf5, 0x41, 0x0f, 0xb3, 0x0e, 0xd5, 0x46, 0x73, 0x83, 0xcb, 0xe4,
];
/** From the start of a chunk to its first sample: a length, a tag, an id and a count. */
export const LONGEST_HEAD = 9 + 2 + 4 + 9;

export function startsAsXdf(head: Uint8Array): boolean {
  return MAGIC.every((byte, i) => head[i] === byte);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/**
 * A length or a count: a byte that gives its width, and then the number. It is NaN for a width that there is not, and
 * -1 if the view ends first.
 */
export function countAt(view: DataView, at: number): number {
  if (at >= view.byteLength) return -1;
  const width = view.getUint8(at);
  if (width !== 1 && width !== 4 && width !== 8) return Number.NaN;
  if (at + width >= view.byteLength) return -1;
  if (width === 1) return view.getUint8(at + 1);
  return view.getUint32(at + 1, true) + (width === 8 ? view.getUint32(at + 5, true) * 2 ** 32 : 0);
}

export function afterCount(view: DataView, at: number): number {
  return at + 1 + view.getUint8(at);
}

/** Where the first boundary in these bytes ends, or -1. */
export function boundaryEnd(bytes: Uint8Array): number {
  for (let at = bytes.indexOf(BOUNDARY[0]); at >= 0; at = bytes.indexOf(BOUNDARY[0], at + 1))
    if (BOUNDARY.every((byte, i) => bytes[at + i] === byte)) return at + BOUNDARY.length;
  return -1;
}
