// The float encoders of src/samples/encode.ts, several samples at a time.

/** Lanes in which `narrow` gives `values` back, or `values` is NaN, are all ones. */
function kept(values: v128, narrow: v128, scales: v128): v128 {
  const restored = f64x2.mul(f64x2.promote_low_f32x4(narrow), scales);
  return v128.or(f64x2.eq(restored, values), f64x2.ne(values, values));
}

/** Stores `count` float64 values from `source` as big-endian float32, `stride` bytes apart from `target` on. */
export function encodeFloat32(source: usize, target: usize, stride: usize, count: i32, scale: f64): bool {
  const scales = f64x2.splat(scale);
  const inverses = f64x2.splat(1 / scale);
  let exact = i32x4.splat(-1);
  let from = source;
  let to = target;
  let left = count;
  for (; left >= 4; left -= 4, from += 32, to += 4 * stride) {
    const first = v128.load(from);
    const second = v128.load(from, 16);
    const low = f32x4.demote_f64x2_zero(f64x2.mul(first, inverses));
    const high = f32x4.demote_f64x2_zero(f64x2.mul(second, inverses));
    exact = v128.and(exact, v128.and(kept(first, low, scales), kept(second, high, scales)));
    const swapped = i8x16.shuffle(low, high, 3, 2, 1, 0, 7, 6, 5, 4, 19, 18, 17, 16, 23, 22, 21, 20);
    v128.store32_lane(to, swapped, 0);
    v128.store32_lane(to + stride, swapped, 1);
    v128.store32_lane(to + 2 * stride, swapped, 2);
    v128.store32_lane(to + 3 * stride, swapped, 3);
  }
  for (; left > 0; left--, from += 8, to += stride) {
    const value = v128.load64_splat(from);
    const narrow = f32x4.demote_f64x2_zero(f64x2.mul(value, inverses));
    exact = v128.and(exact, kept(value, narrow, scales));
    store<u32>(to, bswap<u32>(i32x4.extract_lane(narrow, 0)));
  }
  return i32x4.all_true(exact);
}

/** Likewise as big-endian float64. */
export function encodeFloat64(source: usize, target: usize, stride: usize, count: i32, scale: f64): bool {
  const scales = f64x2.splat(scale);
  let exact = i32x4.splat(-1);
  for (let from = source, to = target, left = count; left > 0; left -= 2, from += 16, to += 2 * stride) {
    const values = left > 1 ? v128.load(from) : v128.load64_splat(from);
    const stored = f64x2.div(values, scales);
    exact = v128.and(exact, v128.or(f64x2.eq(f64x2.mul(stored, scales), values), f64x2.ne(values, values)));
    const swapped = i8x16.shuffle(stored, stored, 7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8);
    v128.store64_lane(to, swapped, 0);
    if (left > 1) v128.store64_lane(to + stride, swapped, 1);
  }
  return i32x4.all_true(exact);
}
