import protobuf from "protobufjs/minimal.js";

const LONGEST_VARINT = 10;

/**
 * A reader that gives 64-bit integers as doubles. protobufjs makes an object of each, which slows the
 * decoding of a long column. The format keeps them below 2^53, and a larger one stays too large after rounding.
 */
export function numberReader(bytes: Uint8Array): protobuf.Reader {
  const reader = protobuf.Reader.create(bytes);
  /** The next varint without its lowest bit, which with it could need 54 bits. */
  function readUpperBits(): number {
    let value = 0;
    for (let i = 0, scale = 64; i < LONGEST_VARINT && reader.pos < reader.len; i++) {
      const byte = reader.buf[reader.pos++];
      if (i === 0) {
        value = (byte & 0x7f) >> 1;
      } else {
        value += (byte & 0x7f) * scale;
        scale *= 128;
      }
      if (byte < 0x80) return value;
    }
    throw new RangeError(`An integer has no end at byte ${reader.pos}.`);
  }
  return Object.assign(reader, {
    uint64: (): number => (reader.buf[reader.pos] & 1) + 2 * readUpperBits(),
    sint64: (): number => (reader.buf[reader.pos] & 1 ? -1 - readUpperBits() : readUpperBits()),
  });
}
