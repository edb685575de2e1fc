import type { NoticeOptions, Rational } from "@epochal/core-spec";
import type { DelimitedText } from "@epochal/core-spec/csv";
import { counted } from "@epochal/core-spec/plugin";
import type { Rows } from "../rows/read.js";

interface Point {
  readonly row: number;
  readonly seconds: number;
  readonly sample: number;
}

/** Sample = rate x onset + base. */
interface Line {
  readonly rate: number;
  readonly base: number;
}

export interface SampleGrid {
  readonly sfreq?: Rational;
  readonly firstSample?: number;
}

/** One of the values, where a median could lie between two rates and fit no row. */
function middleValue(values: readonly number[]): number {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  return sorted[sorted.length >> 1];
}

/** The rates that most rows imply, for a table whose recording is not at hand. */
function impliedLines(points: readonly Point[]): Line[] {
  const sorted = points.toSorted((a, b) => a.seconds - b.seconds);
  const half = sorted.length >> 1;
  const lines = [sorted, sorted.slice(half)].map((part) => ({
    rate: middleValue(part.map(({ sample, seconds }) => sample / seconds)),
    base: 0,
  }));
  // A line that is free to miss the origin fits any two rows, so it needs more of them.
  if (sorted.length >= 5) {
    const rate = middleValue(
      sorted
        .slice(half)
        .map((late, i) => (late.sample - sorted[i].sample) / (late.seconds - sorted[i].seconds)),
    );
    lines.push({ rate, base: middleValue(sorted.map(({ sample, seconds }) => sample - rate * seconds)) });
  }
  return lines
    .filter(({ rate }) => rate > 0)
    .flatMap((line) => [{ ...line, rate: Math.round(line.rate) || line.rate }, line]);
}

/**
 * Reports rows whose `sample` is not where their `onset` is. Datasets count samples from 0, from 1 or from
 * the start of the acquisition, so the count that most rows follow is taken.
 */
export function checkSampleColumn(
  table: DelimitedText,
  { drafts, rows }: Rows,
  options: SampleGrid & NoticeOptions,
): void {
  const { sfreq, firstSample = 0, onNotice } = options;
  const column = table.find("sample");
  if (column < 0 || !onNotice) return;
  const points = drafts.flatMap(({ onset, extras }, i) => {
    const sample = extras[table.names[column]];
    return typeof sample === "number" ? { row: rows[i], seconds: onset.toNumber(), sample } : [];
  });
  const lines = sfreq
    ? [0, 1, firstSample].map((base) => ({ rate: sfreq.toNumber(), base }))
    : impliedLines(points);
  const fits = lines.map((line) => {
    // An implied rate is only as good as the rows, whose onsets may be rounded to milliseconds.
    const slack = sfreq ? 0.5 + 1e-6 : 1.5 + line.rate / 1000;
    const off = points.filter(
      ({ sample, seconds }) => Math.abs(line.rate * seconds + line.base - sample) > slack,
    );
    return { ...line, off };
  });
  const [best] = fits.sort((a, b) => a.off.length - b.off.length);
  if (!best || best.off.length === 0) return;
  const [{ row, seconds, sample }] = best.off;
  const rate = `${Number(best.rate.toPrecision(7))} Hz${sfreq ? "" : ", which the other rows imply,"}`;
  const message = `In ${counted(best.off.length, "row")}, sample disagrees with onset, which is used: at ${rate} ${seconds} s is sample ${Math.round(best.rate * seconds + best.base)}, not ${sample}.`;
  onNotice({ code: "sample-mismatch", message, place: table.place(row, column) });
}
