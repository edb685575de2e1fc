// Decimals read straight from bytes, and rounded as JavaScript's `Number` rounds them.

/** Memory starts with the powers of ten from 0 to this, as doubles. They are the exact ones. */
const MOST_DECIMALS = 22;
/** This many digits fit into 64 bits. */
const MOST_DIGITS = 19;

/**
 * For more digits than a double holds. The remainder of the division mends the quotient's last bit. It is small, so
 * integers give it exactly although their products overflow. `digits` is at least 2 ** 46, which keeps the shifts short.
 */
// @inline
function longQuotient(digits: u64, decimals: i32, scale: f64): f64 {
  const quotient = f64(digits) / scale;
  const bits = reinterpret<u64>(quotient);
  const fives = u64(i64(reinterpret<f64>(reinterpret<u64>(scale) - (u64(decimals) << 52))));
  const product = ((bits & ((1 << 52) - 1)) | (1 << 52)) * fives;
  // The quotient times the scale is the product over 2 ** shift.
  const shift = i64(1075 - decimals) - i64(bits >> 52);
  if (shift < 0) return quotient + f64(i64(digits - (product << u64(-shift)))) / scale;
  const remainder = f64(i64((digits << u64(shift)) - product));
  return quotient + (remainder * reinterpret<f64>((1023 - shift) << 52)) / scale;
}

/** How many of sixteen bytes are digits, before the first that is none. */
// @inline
function digitsAt(at: usize): i32 {
  const values = i8x16.sub(v128.load(at), i8x16.splat(48));
  return ctz(~i8x16.bitmask(i8x16.le_u(values, i8x16.splat(9))));
}

/** The value of up to sixteen digits before `end`. Neighbours are joined to pairs, those to fours, and so on. */
// @inline
function valueBefore(end: usize, count: i32): u64 {
  const distances = i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
  const kept = i8x16.gt_s(i8x16.splat(i8(count)), distances);
  const digits = v128.and(i8x16.sub(v128.load(end - 16), i8x16.splat(48)), kept);
  const pairs = i16x8.shr_u(i16x8.mul(digits, i16x8.splat(10 * 256 + 1)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, i32x4.splat(100 + (1 << 16)));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), i32x4.splat(10000 + (1 << 16)));
  const both = u64(i64x2.extract_lane(eights, 0));
  return u64(u32(both)) * 100000000 + (both >> 32);
}

/**
 * Stores the number that starts at `from` at `out`, and returns its end. Where there is none, or an extreme one,
 * that is NaN and the end is `from`. Sixteen bytes on each side of the number must be readable.
 */
// @inline
export function readDecimal(from: usize, mark: u32, out: usize): usize {
  const first = from + usize(load<u8>(from) === 45);
  let at = first;
  let value: u64 = 0;
  let digit = u32(load<u8>(at)) - 48;
  for (; digit <= 9; digit = u32(load<u8>(++at)) - 48) value = value * 10 + digit;
  let digits = i32(at - first);
  let decimals = 0;
  if (digit + 48 === mark) {
    const point = ++at;
    // A byte that is no digit sets its top bit in one of the two terms. A few digits are quicker one by one.
    const word = load<u32>(at) - 0x30303030;
    if (((word | (word + 0x76767676)) & 0x80808080) === 0) {
      const count = digitsAt(at);
      at += count;
      value = value * u64(i64(load<f64>(usize(count) << 3))) + valueBefore(at, count);
    }
    for (digit = u32(load<u8>(at)) - 48; digit <= 9; digit = u32(load<u8>(++at)) - 48)
      value = value * 10 + digit;
    decimals = i32(at - point);
    digits += decimals;
  }
  if (((digit + 48) | 32) === 101) {
    const sign = load<u8>(++at);
    if (sign === 45 || sign === 43) at++;
    const start = at;
    let exponent = 0;
    for (; u32(load<u8>(at)) - 48 <= 9 && at < start + 3; at++) exponent = exponent * 10 + load<u8>(at) - 48;
    decimals = at === start ? -1 : sign === 45 ? decimals + exponent : decimals - exponent;
  }
  if (u32(digits - 1) >= u32(MOST_DIGITS) || u32(decimals) > u32(MOST_DECIMALS)) {
    store<u64>(out, 0x7ff8000000000000);
    return from;
  }
  const scale = load<f64>(usize(decimals) << 3);
  const size = value >> 46 === 0 ? f64(i64(value)) / scale : longQuotient(value, decimals, scale);
  store<f64>(out, first > from ? -size : size);
  return at;
}
