// The special functions that the t and F distributions rest on. The numbers are those of sections of the DLMF.

/** Stirling's series (5.11.1) has full precision from here on. */
const STIRLING_FROM = 15;
const STIRLING_TERMS = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188];
const MAX_TERMS = 10_000;
const TINY = 1e-300;

function logGamma(x: number): number {
  let product = 1;
  for (; x < STIRLING_FROM; x++) product *= x;
  const series = STIRLING_TERMS.reduceRight((sum, term) => term + sum / (x * x), 0) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(Math.sqrt(2 * Math.PI) / product) + series;
}

/** The continued fraction 8.17.22, by Lentz's method. It converges quickly below the distribution's mean. */
function fraction(x: number, a: number, b: number): number {
  let [value, above, below] = [1, 1, 0];
  for (let k = 1; k < MAX_TERMS; k++) {
    const m = k >> 1;
    const term = (x * (k % 2 ? -(a + m) * (a + b + m) : m * (b - m))) / ((a + k - 1) * (a + k));
    above = 1 + term / above || TINY;
    below = 1 / (1 + term * below || TINY);
    value *= above * below;
    if (Math.abs(above * below - 1) < 1e-15) break;
  }
  return value;
}

/** The regularised incomplete beta function, as a function of the odds (1 − x) / x, which keep both tails exact. */
export function incompleteBeta(a: number, b: number): (odds: number) => number {
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  return (odds) => {
    if (Number.isNaN(odds)) return Number.NaN;
    const [x, rest] = [1 / (1 + odds), 1 / (1 + 1 / odds)];
    const front = Math.exp(-a * Math.log1p(odds) - b * Math.log1p(1 / odds) - logBeta);
    return x < (a + 1) / (a + b + 2)
      ? front / (a * fraction(x, a, b))
      : 1 - front / (b * fraction(rest, b, a));
  };
}
