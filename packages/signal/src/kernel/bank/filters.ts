// The table of each filter, as assembly/filtering.ts and assembly/products.ts read it.
import type { FloatArray } from "@epochal/core-spec";
import { chunksOf } from "../chunks.js";
import { transformProgram } from "../fft/plan.js";
import { localMachine } from "../modules.js";
import { POINT_BYTES, ProgramBuilder } from "../program.js";
import type { ComplexFilter } from "./definition.js";
import type { Tiling } from "./tiling.js";

/** A spectrum's value under this share of its peak is left out, as it is no more than the peak's rounding. */
const ROUNDING = 4 * Number.EPSILON;
/** Taking bins one by one pays up to this share of them. */
const SPARSE_SHARE = 1 / 4;

function hasRealSpectrum({ taps, centre }: ComplexFilter): boolean {
  if (taps.length !== 4 * centre + 2) return false;
  for (let a = 0, b = taps.length - 2; a <= b; a += 2, b -= 2) {
    if (taps[a] !== taps[b] || taps[a + 1] !== -taps[b + 1]) return false;
  }
  return true;
}

/** Adds the taps to a segment of zeros, with the centre at index 0. */
function wrapTaps({ taps, centre }: ComplexFilter, segment: FloatArray): void {
  let at = (segment.length - ((2 * centre) % segment.length)) % segment.length;
  for (let k = 0; k < taps.length; k++) {
    segment[at] += taps[k];
    if (++at === segment.length) at = 0;
  }
}

/** A spectrum in the order that `foldedProduct` reads. */
function foldOrder(spectrum: FloatArray, { length, fold }: Tiling, complex: boolean): Float64Array {
  const folded = length / fold;
  const table = new Float64Array((Math.floor(folded / 2) + 1) * fold * (complex ? 4 : 2));
  for (let k = 0, at = 0; at < table.length; k++) {
    for (let bin = k; bin < length; bin += folded) {
      const mirror = bin === 0 ? 0 : length - bin;
      table[at++] = spectrum[2 * bin];
      if (complex) table[at++] = spectrum[2 * bin + 1];
      table[at++] = spectrum[2 * mirror];
      if (complex) table[at++] = spectrum[2 * mirror + 1];
    }
  }
  return table;
}

/** The bins at which a real spectrum is more than rounding, if they are few enough to take one by one. */
function sparseBins(spectrum: FloatArray, length: number): number[] | undefined {
  let peak = 0;
  for (let bin = 0; bin < length; bin++) peak = Math.max(peak, Math.abs(spectrum[2 * bin]));
  const bins: number[] = [];
  for (let bin = 0; bin < length; bin++) {
    if (Math.abs(spectrum[2 * bin]) <= ROUNDING * peak) continue;
    if (bins.push(bin) > SPARSE_SHARE * length) return undefined;
  }
  return bins;
}

/** Some bins of a real spectrum, as `sparseProduct` reads them. */
function addSparse(
  builder: ProgramBuilder,
  spectrum: FloatArray,
  { length, fold }: Tiling,
  bins: number[],
): number {
  const folded = length / fold;
  const factors = new Float64Array(2 * bins.length);
  const offsets = new Uint32Array(2 * bins.length);
  for (const [i, bin] of bins.entries()) {
    const mirrored = 2 * (bin % folded) > folded;
    const stored = mirrored ? length - bin : bin;
    offsets[2 * i] = ((stored % folded) * fold + Math.floor(stored / folded)) * POINT_BYTES;
    offsets[2 * i + 1] = (bin % folded) * POINT_BYTES;
    factors[2 * i] = spectrum[2 * bin];
    factors[2 * i + 1] = mirrored ? -spectrum[2 * bin] : spectrum[2 * bin];
  }
  return builder.record("Filter", {
    table: builder.numbers(factors),
    complex: false,
    offsets: builder.integers(offsets),
    terms: bins.length,
    firstSample: 0,
  });
}

function addSpectrum(
  builder: ProgramBuilder,
  spectrum: FloatArray,
  tiling: Tiling,
  complex: boolean,
): number {
  // Without a fold, the whole product costs next to nothing.
  const bins = complex || tiling.fold === 1 ? undefined : sparseBins(spectrum, tiling.length);
  if (bins) return addSparse(builder, spectrum, tiling, bins);
  const table = builder.numbers(foldOrder(spectrum, tiling, complex));
  return builder.record("Filter", { table, complex, offsets: 0, terms: 0, firstSample: 0 });
}

/** What `use` makes of each filter's spectrum over `length`. The spectrum is valid only during that call. */
export async function mapSpectra<Result>(
  filters: ComplexFilter[],
  length: number,
  use: (spectrum: FloatArray, complex: boolean) => Result,
): Promise<Result[]> {
  const numbers = 2 * length;
  const program = await transformProgram(new ProgramBuilder("float64"), length, { scale: 1 / length });
  const machine = await localMachine("float64");
  return chunksOf(filters.length, 2).flatMap(({ start, stop }) => {
    const pair = filters.slice(start, stop);
    const spectra = machine.run(
      program,
      { counts: [1], inputLength: 2 * numbers, outputLength: 2 * numbers },
      (input) => {
        input.fill(0);
        for (const [i, filter] of pair.entries())
          wrapTaps(filter, input.subarray(i * numbers, (i + 1) * numbers));
      },
    );
    return pair.map((filter, i) => use(spectra.subarray(i * numbers), !hasRealSpectrum(filter)));
  });
}

/** Returns the address of each filter. */
export function addSpectra(
  builder: ProgramBuilder,
  filters: ComplexFilter[],
  tiling: Tiling,
): Promise<number[]> {
  return mapSpectra(filters, tiling.length, (spectrum, complex) =>
    addSpectrum(builder, spectrum, tiling, complex),
  );
}

export function addTaps(builder: ProgramBuilder, { taps, centre }: ComplexFilter, { lead }: Tiling): number {
  const count = taps.length / 2;
  const reversed = taps.map((_, i) => taps[taps.length - 2 - i + 2 * (i % 2)]);
  return builder.record("Filter", {
    table: builder.numbers(reversed),
    complex: true,
    offsets: 0,
    terms: count,
    firstSample: lead + centre - count + 1,
  });
}
