import { concatBytes } from "@epochal/core-spec/plugin";

/** The signature and the IHDR chunk, which comes first. */
const HEADER_BYTES = 33;
const METRES_PER_INCH = 0.0254;

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** A PNG with a pHYs chunk. Without one, word processors and journals' checks take it for 72 or 96 dots per inch. */
export function withDensity(png: Uint8Array, dpi: number): Uint8Array {
  const chunk = new Uint8Array(21);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, 9); // The length of the data.
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  for (const at of [8, 12]) view.setUint32(at, Math.round(dpi / METRES_PER_INCH));
  chunk[16] = 1; // The unit is the metre.
  view.setUint32(17, crc32(chunk.subarray(4, 17)));
  return concatBytes([png.subarray(0, HEADER_BYTES), chunk, png.subarray(HEADER_BYTES)]);
}
