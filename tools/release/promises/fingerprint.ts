// A few numbers that stand for a whole result.
import type { Container } from "@epochal/core-spec";

const PROBES = 12;
const TOLERANCE = 1e-12;

export interface Fingerprint {
  /** The kind, the shape and the axes, which must be the same text. */
  readonly layout: string;
  /** The median magnitude. A probe below it is compared at this size, as its own digits may be rounding. */
  readonly typical: number;
  /** Of the magnitudes, of the values, and of the values weighted by their place. */
  readonly sums: readonly number[];
  readonly probes: readonly number[];
}

const ends = (axis: ArrayLike<number>): string =>
  `${axis[0].toPrecision(12)} to ${axis[axis.length - 1].toPrecision(12)}`;

export async function fingerprint(value: Container): Promise<Fingerprint> {
  const { data, shape } = await value.getData();
  const { times, freqs, nave } = value as { times?: Float64Array; freqs?: Float64Array; nave?: number };
  const layout = [
    value.type,
    shape.join(" × "),
    value.info.chNames.join(" "),
    times && `${ends(times)} s`,
    freqs && `${ends(freqs)} Hz`,
    nave && `average of ${nave}`,
  ];
  const sums = [0, 0, 0];
  for (let i = 0; i < data.length; i++) {
    sums[0] += Math.abs(data[i]);
    sums[1] += data[i];
    sums[2] += (data[i] * (i % 997)) / 997;
  }
  // Steps of the golden ratio fall in step with no axis.
  const spread = (count: number): number[] =>
    Array.from(
      { length: count },
      (_, i) => data[Math.floor((((i + 1) * 0.6180339887498949) % 1) * data.length)],
    );
  const typical = spread(101)
    .map(Math.abs)
    .sort((a, b) => a - b)[50];
  return { layout: layout.filter(Boolean).join("; "), typical, sums, probes: spread(PROBES) };
}

/** A line for each number that is further than 1e-12 of its size from the released one. */
export function differences(released: Fingerprint, current: Fingerprint): string[] {
  if (current.layout !== released.layout) return [`${released.layout} is now ${current.layout}`];
  const compare = (field: "sums" | "probes", floor: number): string[] =>
    released[field].flatMap((expected, i) =>
      Math.abs(current[field][i] - expected) <= TOLERANCE * Math.max(Math.abs(expected), floor)
        ? []
        : `${field}[${i}] was ${expected}, and is now ${current[field][i]}`,
    );
  return [...compare("sums", released.sums[0]), ...compare("probes", released.typical)];
}
