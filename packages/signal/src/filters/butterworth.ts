// Butterworth filters as second-order sections, by the bilinear transform of the analogue poles.

/** b0, b1, b2, a1 and a2 of y[n] = b0 x[n] + b1 x[n-1] + b2 x[n-2] - a1 y[n-1] - a2 y[n-2]. */
export type Section = readonly [number, number, number, number, number];

/** Edges as shares of the sampling rate. With `low` above `high`, the band between them is stopped. */
export interface Edges {
  readonly low: number | null;
  readonly high: number | null;
}

/** The coefficients of s², s and 1. */
type Quadratic = readonly [number, number, number];

function bilinear(numerator: Quadratic, denominator: Quadratic): Section {
  const inZ = ([a, b, c]: Quadratic): Quadratic =>
    denominator[0] === 0 ? [b + c, c - b, 0] : [a + b + c, 2 * (c - a), a - b + c];
  const [[b0, b1, b2], [a0, a1, a2]] = [inZ(numerator), inZ(denominator)];
  return [b0 / a0, b1 / a0, b2 / a0, a1 / a0, a2 / a0];
}

/** The two real factors into which a band turns a pair of the prototype's poles, at `angle` from the real axis. */
function bandFactors(angle: number, width: number, centreSquared: number): Quadratic[] {
  const [re, im] = [(width / 2) * Math.cos(angle), (width / 2) * Math.sin(angle)];
  const [x, y] = [re * re - im * im - centreSquared, 2 * re * im];
  const [size, turn] = [Math.sqrt(Math.hypot(x, y)), Math.atan2(y, x) / 2];
  const [farRe, farIm] = [re + size * Math.cos(turn), im + size * Math.sin(turn)];
  // The product of the two roots is the centre squared, which gives the small one without cancellation.
  const far = farRe ** 2 + farIm ** 2;
  const scale = centreSquared / far;
  return [
    [1, 2 * farRe, far],
    [1, 2 * farRe * scale, far * scale ** 2],
  ];
}

/** A filter whose gain is 1/√2 at each edge. One with two edges has twice `order` poles. */
export function butterworth(order: number, { low, high }: Edges): Section[] {
  const angles = Array.from({ length: order >> 1 }, (_, k) => (Math.PI * (order - 1 - 2 * k)) / (2 * order));
  const isOdd = order % 2 === 1;
  const [first, last] = [low, high].map((edge) => Math.tan(Math.PI * (edge ?? 0)));
  if (low === null || high === null) {
    const edge = low === null ? last : first;
    const pairs = angles.map((angle) =>
      bilinear(low === null ? [0, 0, edge ** 2] : [1, 0, 0], [1, 2 * edge * Math.cos(angle), edge ** 2]),
    );
    return isOdd ? [...pairs, bilinear(low === null ? [0, 0, edge] : [0, 1, 0], [0, 1, edge])] : pairs;
  }
  const [width, centreSquared] = [Math.abs(last - first), first * last];
  const factors = angles.flatMap((angle) => bandFactors(angle, width, centreSquared));
  if (isOdd) factors.push([1, width, centreSquared]);
  return factors.map((factor) => bilinear(low < high ? [0, width, 0] : [1, 0, centreSquared], factor));
}

/** Filters the values in place, from rest. */
export function runSections(values: Float64Array, sections: readonly Section[]): void {
  for (const [b0, b1, b2, a1, a2] of sections) {
    let first = 0;
    let second = 0;
    for (let i = 0; i < values.length; i++) {
      const input = values[i];
      const output = b0 * input + first;
      first = b1 * input - a1 * output + second;
      second = b2 * input - a2 * output;
      values[i] = output;
    }
  }
}

/** Filters the values in place, forwards and then backwards. Each pass starts as if its first value had always been there. */
export function runSectionsTwice(values: Float64Array, sections: readonly Section[]): void {
  const steadyGain = sections.reduce(
    (gain, [b0, b1, b2, a1, a2]) => (gain * (b0 + b1 + b2)) / (1 + a1 + a2),
    1,
  );
  for (let pass = 0; pass < 2; pass++) {
    const level = values[0];
    for (let i = 0; i < values.length; i++) values[i] -= level;
    runSections(values, sections);
    for (let i = 0; i < values.length; i++) values[i] += steadyGain * level;
    values.reverse();
  }
}
