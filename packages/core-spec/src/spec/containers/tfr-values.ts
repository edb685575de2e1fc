// Lazy changes to the values of a TFR, whose last axes are (taper), frequency and time.
import { allocateArray, type FloatArray } from "../arrays/array.js";
import { indicesOf, type Selection, selectAll, selectionLength } from "../arrays/selection.js";
import { type DataSource, defineSource, mapSource } from "../arrays/source.js";
import type { Matrix } from "../info/parts.js";

/** A source of the same shape. `fill` writes each block from the numbers of the old one. */
function convert(
  source: DataSource,
  complex: boolean,
  fill: (from: FloatArray, to: FloatArray) => void,
): DataSource {
  return mapSource(source, { complex }, ({ data, shape }) => {
    const result = allocateArray({ shape, complex, dtype: source.dtype });
    fill(data, result.data);
    return result;
  });
}

export function squaredModulus(source: DataSource): DataSource {
  return convert(source, false, (from, to) => {
    if (source.complex)
      for (let i = 0; i < to.length; i++)
        to[i] = from[2 * i] * from[2 * i] + from[2 * i + 1] * from[2 * i + 1];
    else for (let i = 0; i < to.length; i++) to[i] = from[i] * from[i];
  });
}

export function squareRoot(source: DataSource): DataSource {
  return convert(source, false, (from, to) => {
    for (let i = 0; i < to.length; i++) to[i] = Math.sqrt(from[i]);
  });
}

export function angle(source: DataSource): DataSource {
  return convert(source, false, (from, to) => {
    for (let i = 0; i < to.length; i++) to[i] = Math.atan2(from[2 * i + 1], from[2 * i]);
  });
}

/** Complex numbers of modulus 1, from complex values or from phases. A complex zero stays zero. */
export function phasors(source: DataSource): DataSource {
  return convert(source, true, (from, to) => {
    for (let i = 0; i < to.length; i += 2) {
      const modulus = source.complex ? Math.sqrt(from[i] * from[i] + from[i + 1] * from[i + 1]) || 1 : 1;
      to[i] = source.complex ? from[i] / modulus : Math.cos(from[i / 2]);
      to[i + 1] = source.complex ? from[i + 1] / modulus : Math.sin(from[i / 2]);
    }
  });
}

/** A real source without one of its axes. `weightsOf` gives the factors of one index for a block's frequencies. */
function sumAlong(
  source: DataSource,
  axis: number,
  weightsOf: (index: number, selection: Selection) => readonly number[],
): DataSource {
  return defineSource({
    shape: source.shape.toSpliced(axis, 1),
    dtype: source.dtype,
    async read(selection, options) {
      const result = allocateArray({ shape: selection.map(selectionLength), dtype: source.dtype });
      const { data, shape } = await source.read(
        selection.toSpliced(axis, 0, selectAll(source.shape)[axis]),
        options,
      );
      const times = shape[shape.length - 1];
      const weights = Array.from({ length: shape[axis] }, (_, index) => weightsOf(index, selection));
      for (let from = 0, start = 0; from < data.length; start += weights[0].length * times) {
        for (const factors of weights) {
          let to = start;
          for (const factor of factors) {
            for (const stop = to + times; to < stop; ) result.data[to++] += factor * data[from++];
          }
        }
      }
      return result;
    },
  });
}

/** The mean over tapers, times `scale`. With `weights`, each counts as the square of its weight. */
export function meanOverTapers(source: DataSource, weights: Matrix | null, scale = 1): DataSource {
  const axis = source.shape.length - 3;
  const totals = weights?.[0].map((_, frequency) =>
    weights.reduce((sum, row) => sum + row[frequency] ** 2, 0),
  );
  return sumAlong(source, axis, (taper, selection) =>
    indicesOf(selection[axis]).map((frequency) =>
      weights && totals
        ? (scale * weights[taper][frequency] ** 2) / totals[frequency]
        : scale / source.shape[axis],
    ),
  );
}

export function meanOverFrequencies(source: DataSource): DataSource {
  const axis = source.shape.length - 2;
  return sumAlong(source, axis, () => [1 / source.shape[axis]]);
}

/** Combines each number of a source with a constant, or with that of another source of the same layout. */
export function combineNumbers(
  source: DataSource,
  other: DataSource | number,
  operation: (a: number, b: number) => number,
): DataSource {
  return mapSource(source, {}, async (block, selection) => {
    const { data } = block;
    const operands = typeof other === "number" ? undefined : (await other.read(selection)).data;
    for (let i = 0; i < data.length; i++)
      data[i] = operation(data[i], operands ? operands[i] : Number(other));
    return block;
  });
}
