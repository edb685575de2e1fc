// Python's values, as h5io stores them: each is a group or a dataset whose TITLE attribute names its type.
import type { DataSource, Matrix, Table } from "@epochal/core-spec";
import type { NumberType } from "../hdf5/elements.js";

/** A NumPy array of numbers, row-major. */
export interface NumberArray {
  readonly kind: "array";
  readonly dtype: NumberType;
  readonly shape: readonly number[];
  readonly values: ArrayLike<number>;
}

export type Dict = ReadonlyMap<string, Item>;

/** A number is a `float`, a bigint an `int`, and a JavaScript array a `list`. */
export type Item =
  | null
  | boolean
  | number
  | bigint
  | string
  | Item[]
  | NumberArray
  | { readonly kind: "dict"; readonly entries: Dict }
  | { readonly kind: "tuple"; readonly items: readonly Item[] }
  /** A NumPy array of byte strings. It is read back as a list. */
  | { readonly kind: "strings"; readonly values: readonly string[] }
  /** Text under another title: `datetime`, `date`, `json`. */
  | { readonly kind: "text"; readonly title: string; readonly text: string }
  /** A group under another title, such as a sparse matrix. */
  | { readonly kind: "object"; readonly title: string; readonly entries: Dict }
  /** An array that is too large to be held. */
  | { readonly kind: "data"; readonly source: DataSource }
  /** A pandas DataFrame. It is only read. */
  | { readonly kind: "frame"; readonly table: Table };

type Tagged = Extract<Item, { kind: string }>;

/** How a slash is spelt in a key, as HDF5 would take it for a separator. */
export const SLASH = "{FWDSLASH}";

export function isKind<Kind extends Tagged["kind"]>(
  item: Item | undefined,
  kind: Kind,
): item is Extract<Tagged, { kind: Kind }> {
  return typeof item === "object" && item !== null && "kind" in item && item.kind === kind;
}

/** A `dict` of the entries that are defined. */
export function dict(entries: Readonly<Record<string, Item | undefined>>): Item {
  const defined = Object.entries(entries).filter((entry): entry is [string, Item] => entry[1] !== undefined);
  return { kind: "dict", entries: new Map(defined) };
}

/** Text that h5io parses as JSON. */
export function json(value: unknown): Item {
  return { kind: "text", title: "json", text: JSON.stringify(value) };
}

export function tuple(items: readonly Item[]): Item {
  return { kind: "tuple", items };
}

/** An `int`, or a `float` for a number that is not whole. Null and undefined stay as they are. */
export function int<Absent extends null | undefined = never>(
  value: number | Absent,
): bigint | number | Absent {
  return Number.isInteger(value) ? BigInt(value as number) : value;
}

export function vector(values: ArrayLike<number>, dtype: NumberType = "float64"): NumberArray {
  return { kind: "array", dtype, shape: [values.length], values };
}

export function matrix(rows: Matrix, columns: number, dtype: NumberType = "float64"): NumberArray {
  return { kind: "array", dtype, shape: [rows.length, columns], values: rows.flat() };
}
