// The decoders of src/samples/decode.ts, for frames in which all channels of a sample lie together.

/** So many frames stay in the first cache while each channel is taken out of them. */
const TILE = 32;

/** Four big-endian numbers of 2 or 4 bytes, `stride` bytes apart, in the upper bytes of the lanes. */
function fourAt(from: usize, stride: usize): v128 {
  let lanes = v128.load32_zero(from);
  lanes = v128.load32_lane(from + stride, lanes, 1);
  lanes = v128.load32_lane(from + 2 * stride, lanes, 2);
  lanes = v128.load32_lane(from + 3 * stride, lanes, 3);
  return i8x16.shuffle(lanes, lanes, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12);
}

function upperHalf(lanes: v128): v128 {
  return v128.shuffle<f64>(lanes, lanes, 1, 1);
}

/**
 * Turns `count` frames, a multiple of 32, into a row of float64 for each channel. The table has two float64 for each:
 * its offset in a frame, and its scale. `integerBits` is 16 or 32, or 0 for float32.
 */
export function decodeFrames(
  frames: usize,
  stride: usize,
  count: i32,
  table: usize,
  channels: i32,
  rows: usize,
  integerBits: i32,
): void {
  for (let first = 0; first < count; first += TILE) {
    for (let channel = 0; channel < channels; channel++) {
      const scale = v128.load64_splat(table + 16 * channel, 8);
      let from = frames + first * stride + (load<f64>(table + 16 * channel) as i32);
      let to = rows + 8 * (channel * count + first);
      const end = to + 8 * TILE;
      if (integerBits === 0) {
        for (; to < end; from += 4 * stride, to += 32) {
          const lanes = fourAt(from, stride);
          v128.store(to, f64x2.mul(f64x2.promote_low_f32x4(lanes), scale));
          v128.store(to, f64x2.mul(f64x2.promote_low_f32x4(upperHalf(lanes)), scale), 16);
        }
      } else {
        for (; to < end; from += 4 * stride, to += 32) {
          const lanes = i32x4.shr_s(fourAt(from, stride), 32 - integerBits);
          v128.store(to, f64x2.mul(f64x2.convert_low_i32x4_s(lanes), scale));
          v128.store(to, f64x2.mul(f64x2.convert_low_i32x4_s(upperHalf(lanes)), scale), 16);
        }
      }
    }
  }
}
