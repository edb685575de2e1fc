import { badArgument, EpochalError } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { checkKeys } from "../../diagnostics/options/take.js";
import { describeBytes } from "../../diagnostics/phrases.js";
import { LIMITS } from "../../limits.js";

export type FloatArray = Float64Array | Float32Array;
export type DataType = "float64" | "float32";

/** One row-major typed array. Complex values are interleaved, real part first; `shape` counts pairs. */
export interface NdArray<Data extends FloatArray = FloatArray> {
  readonly data: Data;
  readonly shape: readonly number[];
  readonly complex?: boolean;
}

/** All that describes an array but its values. */
export interface ArrayLayout {
  readonly shape: readonly number[];
  readonly dtype: DataType;
  readonly complex: boolean;
}

/** The number of values in an array of this shape. A complex value counts once. */
export function elementCount(shape: readonly number[]): number {
  return shape.reduce((product, length) => product * length, 1);
}

/** The bytes that an array of this layout takes in memory. */
export function byteCount({ shape, dtype, complex }: ArrayLayout): number {
  return elementCount(shape) * (dtype === "float32" ? 4 : 8) * (complex ? 2 : 1);
}

/** The layout of an array, checked against the length of its data. */
export function layoutOf({ data, shape, complex = false }: NdArray): ArrayLayout {
  const kind = (data as FloatArray | undefined)?.[Symbol.toStringTag];
  if (kind !== "Float64Array" && kind !== "Float32Array") {
    throw badArgument("An array is { data, shape }, with a Float64Array or a Float32Array as its data.");
  }
  if (!Array.isArray(shape) || !shape.every((length) => Number.isSafeInteger(length) && length >= 0)) {
    throw badArgument(`A shape is a list of whole numbers, not [${shape}].`);
  }
  const expected = elementCount(shape) * (complex ? 2 : 1);
  if (data.length !== expected) {
    throw badArgument(
      `The shape ${shape.join(" x ")} needs ${expected} numbers, but there are ${data.length}.`,
    );
  }
  return { shape, dtype: kind === "Float32Array" ? "float32" : "float64", complex };
}

type LayoutInit = Pick<ArrayLayout, "shape"> & Partial<ArrayLayout>;

const ALLOCATE_ARRAY: Declared<LayoutInit> = {
  of: "allocateArray",
  keys: { shape: true, dtype: true, complex: true },
  // An array and a source are layouts too.
  derived: ["data", "loaded", "read", "readInto"],
};

/** An array of zeros. One that memory cannot hold is refused with its size. */
export function allocateArray(layout: LayoutInit): NdArray {
  const { shape, dtype = "float64", complex = false } = checkKeys(layout, ALLOCATE_ARRAY);
  const bytes = byteCount({ shape, dtype, complex });
  const tooLarge = (cause?: unknown): EpochalError =>
    new EpochalError(
      "too-large",
      `An array of ${shape.join(" x ")} values takes ${describeBytes(bytes)}, too much to hold in memory.`,
      {
        cause,
        facts: { bytes, limit: LIMITS.arrayBytes },
        remedies: [
          {
            goal: "use less memory",
            option: "picks",
            step: "read a part of it, or keep it lazy and write it to a file",
          },
          { goal: "leave out early times", option: "tmin" },
          { goal: "leave out late times", option: "tmax" },
        ],
      },
    );
  if (bytes > LIMITS.arrayBytes) throw tooLarge();
  try {
    const data = dtype === "float32" ? new Float32Array(bytes / 4) : new Float64Array(bytes / 8);
    return { data, shape: [...shape], complex };
  } catch (cause) {
    throw tooLarge(cause);
  }
}

/** The numbers, not values, from one index to the next along each axis. */
export function stridesOf({ shape, complex }: Pick<NdArray, "shape" | "complex">): number[] {
  return shape.map((_, axis) => elementCount(shape.slice(axis + 1)) * (complex ? 2 : 1));
}
