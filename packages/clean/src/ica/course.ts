// What the time course of a source shows: peaks like blinks, a pulse, and more variance in saccades.
import type { FloatArray, Range } from "@epochal/core-spec";
import { median } from "@epochal/core-spec/plugin";

/** A peak stands this many times above the size of the source in its quiet seconds. */
const PEAK_HEIGHT = 6;
/** Seconds: the pieces in which a pulse is sought, half a QRS complex, and the intervals of 40 to 180 beats a minute. */
const PULSE = { piece: 8, leastPiece: 5, halfWidth: 0.03, shortest: 1 / 3, longest: 1.5 };
/** The fewest saccades, and fixations, that are compared. */
const LEAST_EVENTS = 20;

/** The sum of a source's squares in one event, and the event's samples. */
type Energy = readonly [squares: number, samples: number];

/**
 * About 0, which shows a spike, and about the event's own mean, which shows a step. The eye's dipole steps in a saccade,
 * and is as far from 0 in the fixation after it.
 */
function energiesOf(row: FloatArray, { start, stop }: Range): Energy[] {
  let [sum, squares] = [0, 0];
  for (let t = start; t < stop; t++) {
    sum += row[t];
    squares += row[t] * row[t];
  }
  const count = stop - start;
  return [
    [squares, count],
    [squares - (sum * sum) / count, count - 1],
  ];
}

/** The variance within events, and its squared relative error. Events count as independent, and their samples do not. */
function pooled(events: readonly Energy[]): { variance: number; error: number } {
  const [squares, samples] = events.reduce(([a, b], [c, d]) => [a + c, b + d]);
  const variance = squares / samples;
  return {
    variance,
    error: events.reduce((sum, [own, count]) => sum + ((own - variance * count) / squares) ** 2, 0),
  };
}

/** Whether sharp peaks, far above the rest, follow each other at the even pace of a heart. */
function hasPulse(row: FloatArray, sfreq: number): boolean {
  const step = Math.max(1, Math.floor(sfreq / 200));
  const lag = Math.max(1, Math.round(PULSE.halfWidth * sfreq));
  const sharp = new Float64Array(Math.floor((row.length - 2 * lag) / step));
  let [sum, highest] = [0, 0];
  for (let i = 0; i < sharp.length; i++) {
    const t = lag + i * step;
    sharp[i] = Math.abs(2 * row[t] - row[t - lag] - row[t + lag]);
    sum += sharp[i];
    highest = Math.max(highest, sharp[i]);
  }
  const level = highest / 2;
  if (level < (3 * sum) / sharp.length) return false;
  const beats: number[] = [];
  for (let i = 0, last = Number.NEGATIVE_INFINITY; i < sharp.length; i++) {
    if (sharp[i] < level) continue;
    const time = (i * step) / sfreq;
    if (time - last > PULSE.shortest / 2) beats.push(time);
    last = time;
  }
  const intervals = beats.slice(1).map((time, i) => time - beats[i]);
  if (intervals.length < 3) return false;
  const usual = median(intervals);
  const even = intervals.filter((interval) => Math.abs(interval / usual - 1) < 0.25).length;
  return usual >= PULSE.shortest && usual <= PULSE.longest && even >= 0.75 * (row.length / sfreq / usual - 1);
}

/** Takes a source stretch by stretch. The source has no offset, as after a high-pass. */
export class Course {
  readonly #sfreq: number;
  /** The sums of the powers 0 to 4. */
  readonly #moments = [0, 0, 0, 0, 0];
  readonly #seconds: { size: number; peak: number }[] = [];
  readonly #pulses: boolean[] = [];
  readonly #saccades: Energy[][] = [];
  readonly #fixations: Energy[][] = [];

  constructor(sfreq: number) {
    this.#sfreq = sfreq;
  }

  add(row: FloatArray, { saccades, fixations }: Record<"saccades" | "fixations", readonly Range[]>): void {
    const second = row.length / Math.max(1, Math.round(row.length / this.#sfreq));
    for (let start = 0; Math.round(start) < row.length; start += second)
      this.#addSecond(row.subarray(Math.round(start), Math.round(start + second)));
    const piece = Math.round(PULSE.piece * this.#sfreq);
    for (let start = 0; row.length - start >= PULSE.leastPiece * this.#sfreq; start += piece)
      this.#pulses.push(hasPulse(row.subarray(start, start + piece), this.#sfreq));
    for (const span of saccades) this.#saccades.push(energiesOf(row, span));
    for (const span of fixations) this.#fixations.push(energiesOf(row, span));
  }

  #addSecond(row: FloatArray): void {
    let [first, second, third, fourth, highest] = [0, 0, 0, 0, 0];
    for (let t = 0; t < row.length; t++) {
      const square = row[t] * row[t];
      first += row[t];
      second += square;
      third += square * row[t];
      fourth += square * square;
      if (square > highest) highest = square;
    }
    for (const [i, sum] of [row.length, first, second, third, fourth].entries()) this.#moments[i] += sum;
    this.#seconds.push({ size: Math.sqrt(second / row.length), peak: Math.sqrt(highest) });
  }

  /** The size of the skewness, and the excess kurtosis. */
  get shape(): { skewness: number; kurtosis: number } {
    const [, mean, second, third, fourth] = this.#moments.map((sum) => sum / this.#moments[0]);
    const variance = second - mean ** 2;
    return {
      skewness: Math.abs(third - 3 * mean * variance - mean ** 3) / variance ** 1.5,
      kurtosis: (fourth - 4 * mean * third + 6 * mean ** 2 * second - 3 * mean ** 4) / variance ** 2 - 3,
    };
  }

  /** How many seconds have a high peak. One that straddles two seconds counts once. */
  get peaks(): number {
    const quiet = this.#seconds.map(({ size }) => size).sort((a, b) => a - b)[this.#seconds.length >> 2];
    let [count, last] = [0, -2];
    for (const [i, { peak }] of this.#seconds.entries()) {
      if (peak > PEAK_HEIGHT * quiet && i > last + 1) [count, last] = [count + 1, i];
    }
    return count;
  }

  /** The share of the time that shows a pulse. It is NaN for data that are too short to tell. */
  get pulse(): number {
    return this.#pulses.length < 3 ? Number.NaN : this.#pulses.filter(Boolean).length / this.#pulses.length;
  }

  /** The variance in saccades over that in fixations, and that ratio less four standard errors. NaN without events. */
  get saccadeRatio(): { ratio: number; atLeast: number } {
    if (Math.min(this.#saccades.length, this.#fixations.length) < LEAST_EVENTS)
      return { ratio: Number.NaN, atLeast: Number.NaN };
    const [ofSpikes, ofSteps] = [0, 1].map((kind) => {
      const [moving, still] = [this.#saccades, this.#fixations].map((all) =>
        pooled(all.map((own) => own[kind])),
      );
      const ratio = moving.variance / still.variance;
      return { ratio, atLeast: ratio / Math.exp(4 * Math.sqrt(moving.error + still.error)) };
    });
    return ofSteps.atLeast > ofSpikes.atLeast ? ofSteps : ofSpikes;
  }
}
