// Decimals read straight from bytes, and rounded as JavaScript's `Number` rounds them.

/** Memory starts with the powers of ten from 0 to this, as doubles. They are the exact ones. */
const MOST_DECIMALS = 22;
/** This many digits fit into 64 bits. */
const MOST_DIGITS = 19;
/** And this many into a double. */
const EXACT_DIGITS = 15;
const SPLIT: f64 = 134217729;

/** What the double `a * b` lacks of the exact product, by Dekker's method. */
function productError(a: f64, b: f64): f64 {
  const aHigh = SPLIT * a - (SPLIT * a - a);
  const bHigh = SPLIT * b - (SPLIT * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** For more digits than a double may hold. The remainder of the division mends the quotient's last bit. */
function longQuotient(digits: u64, scale: f64): f64 {
  const cut = 11 * u64(digits >> 53 !== 0);
  const high = f64(i64(digits >> cut)) * f64(1 << i32(cut));
  const quotient = high / scale;
  const remainder = high - quotient * scale - productError(quotient, scale);
  return quotient + (remainder + f64(i32(digits) & ((1 << i32(cut)) - 1))) / scale;
}

/** How many of sixteen bytes are digits, before the first that is none. */
// @inline
function digitsAt(at: usize): i32 {
  const values = i8x16.sub(v128.load(at), i8x16.splat(48));
  return ctz(~i8x16.bitmask(i8x16.le_u(values, i8x16.splat(9))));
}

/** The value of up to eight digits. Neighbours are joined to pairs, those to fours, and those to the whole. */
// @inline
function valueOf(at: usize, count: i32): u64 {
  const half = u64(32 - 4 * count);
  const digits = ((load<u64>(at) & 0x0f0f0f0f0f0f0f0f) << half) << half;
  const pairs = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  const fours = (pairs * 100 + (pairs >> 16)) & 0x0000ffff0000ffff;
  return (fours * 10000 + (fours >> 32)) & 0xffffffff;
}

/**
 * Stores the number that starts at `from` at `out`, and returns its end. Where there is none, or an extreme one,
 * that is NaN and the end is `from`. Sixteen bytes after the number must be readable.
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
      let count = digitsAt(at);
      if (count > 8) {
        value = value * 100000000 + valueOf(at, 8);
        at += 8;
        count -= 8;
      }
      value = value * u64(i64(load<f64>(usize(count) << 3))) + valueOf(at, count);
      at += count;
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
  const size = digits <= EXACT_DIGITS ? f64(i64(value)) / scale : longQuotient(value, scale);
  store<f64>(out, first > from ? -size : size);
  return at;
}
