// The causal filter with the least delay for a given gain, by folding the cepstrum.
import { EpochalError } from "@epochal/core-spec";

/** Points of the spectrum for each tap, as in SciPy. The logarithm near a zero of the gain needs that many. */
const OVERSAMPLING = 200;
/** Its transforms take 400 MB. A 0.1 Hz high-pass at 2000 Hz has 66,001. */
const MOST_TAPS = Math.floor(2 ** 24 / OVERSAMPLING);

/** Complex values, interleaved, with a power of two as their number. */
type Values = Float64Array;

// A design is not a promise, and the kernel's FFT is. These two leave a spectrum in bit-reversed order between them,
// which a function of each point does not mind.

function forward(values: Values, turns: Values, start = 0, length = values.length): void {
  if (length === 2) return;
  const half = length / 2;
  for (let i = start, k = 0; i < start + half; i += 2, k += 2) {
    const re = values[i] - values[i + half];
    const im = values[i + 1] - values[i + half + 1];
    const at = k * (values.length / length);
    values[i] += values[i + half];
    values[i + 1] += values[i + half + 1];
    values[i + half] = re * turns[at] + im * turns[at + 1];
    values[i + half + 1] = im * turns[at] - re * turns[at + 1];
  }
  forward(values, turns, start, half);
  forward(values, turns, start + half, half);
}

/** Without the division by the number of points. */
function backward(values: Values, turns: Values, start = 0, length = values.length): void {
  if (length === 2) return;
  const half = length / 2;
  backward(values, turns, start, half);
  backward(values, turns, start + half, half);
  for (let i = start, k = 0; i < start + half; i += 2, k += 2) {
    const at = k * (values.length / length);
    const re = values[i + half] * turns[at] - values[i + half + 1] * turns[at + 1];
    const im = values[i + half + 1] * turns[at] + values[i + half] * turns[at + 1];
    values[i + half] = values[i] - re;
    values[i + half + 1] = values[i + 1] - im;
    values[i] += re;
    values[i + 1] += im;
  }
}

/** As many taps, with the same gain at each frequency and their weight as early as it can be. */
export function minimumPhase(taps: Float64Array): Float64Array {
  if (taps.length > MOST_TAPS) {
    const problem = `This minimum-phase filter takes ${taps.length} taps, over the limit of ${MOST_TAPS}.`;
    throw new EpochalError("limit-exceeded", problem, {
      facts: { count: taps.length, limit: MOST_TAPS },
      remedies: [{ goal: "lower the rate first", call: "resample" }],
    });
  }
  const size = 2 ** Math.ceil(Math.log2(OVERSAMPLING * Math.max(1, taps.length - 1)));
  const turns = new Float64Array(size).map((_, i) =>
    i % 2 === 0 ? Math.cos((Math.PI * i) / size) : Math.sin((Math.PI * (i - 1)) / size),
  );
  const values = new Float64Array(2 * size);
  for (const [i, tap] of taps.entries()) values[2 * i] = tap;
  forward(values, turns);
  for (let i = 0; i < values.length; i += 2) {
    // A gain below the rounding error is unknown, and one of 0 has no logarithm.
    values[i] = Math.log(Math.max(values[i] ** 2 + values[i + 1] ** 2, Number.EPSILON ** 2)) / 2;
    values[i + 1] = 0;
  }
  backward(values, turns);
  for (let i = 0; i < size; i++) {
    values[2 * i] *= (i === 0 ? 1 : i < size / 2 ? 2 : 0) / size;
    values[2 * i + 1] = 0;
  }
  forward(values, turns);
  for (let i = 0; i < values.length; i += 2) {
    const gain = Math.exp(values[i]);
    values[i] = gain * Math.cos(values[i + 1]);
    values[i + 1] = gain * Math.sin(values[i + 1]);
  }
  backward(values, turns);
  return taps.map((_, i) => values[2 * i] / size);
}
