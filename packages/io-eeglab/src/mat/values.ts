// What a MAT file holds, in one form for all of its versions. Arrays keep MATLAB's order: the first index runs fastest.
import type { Range } from "@epochal/core-spec";

export interface MatNumbers {
  readonly kind: "numbers";
  readonly shape: readonly number[];
  readonly values: ArrayLike<number>;
}

/** A cell array, or the rows of a matrix of characters. */
export interface MatCells {
  readonly kind: "cells";
  readonly items: readonly MatValue[];
}

/** An array of structures, as a column for each field. */
export interface MatStructs {
  readonly kind: "structs";
  readonly length: number;
  readonly columns: ReadonlyMap<string, readonly MatValue[]>;
}

/** Numbers that stay in their file. */
export interface MatStored {
  readonly kind: "stored";
  readonly shape: readonly number[];
  /** How many of them are there, which is fewer than the shape says in a cut file. */
  readonly count: number;
  /** The numbers of each range of positions, which are good until the next are asked for. */
  read(ranges: readonly Range[], signal?: AbortSignal): AsyncGenerator<ArrayLike<number>>;
}

/** An object, a function, or a sparse or complex array. It is never looked into. */
export const OPAQUE = { kind: "opaque" } as const;

/** Null is any empty array. An array of one number, and a cell array of one value, are that number or value. */
export type MatValue =
  null | number | boolean | string | MatNumbers | MatCells | MatStructs | MatStored | typeof OPAQUE;

type MatArray = Extract<MatValue, object>;

/** The fields to read of a file or a single structure: each whole, as `stored` numbers, or again only in part. */
export interface Wanted {
  readonly [field: string]: true | "stored" | Wanted;
}

export function wishFor(wanted: Wanted, field: string): Wanted[string] | undefined {
  return Object.hasOwn(wanted, field) ? wanted[field] : undefined;
}

export function isKind<Kind extends MatArray["kind"]>(
  value: MatValue,
  kind: Kind,
): value is Extract<MatArray, { kind: Kind }> {
  return typeof value === "object" && value?.kind === kind;
}

export function cellsOf(items: readonly MatValue[]): MatValue {
  return items.length > 1 ? { kind: "cells", items } : (items[0] ?? null);
}

export function numbersOf(values: ArrayLike<number>, shape = [1, values.length]): MatValue {
  return values.length > 1 ? { kind: "numbers", shape, values } : (values[0] ?? null);
}

/** The rows of a matrix of characters, without the blanks that pad them. */
export function textOf(letters: string, rows: number): MatValue {
  if (rows <= 1 || rows > letters.length) return letters || null;
  const lines = new Array<string>(rows).fill("");
  let at = 0;
  // MATLAB counts UTF-16's units, and SciPy whole characters.
  for (const letter of [...letters].length % rows === 0 ? letters : letters.split(""))
    lines[at++ % rows] += letter;
  return cellsOf(lines.map((line) => line.replace(/[ \0]{1,1000}$/, "") || null));
}

export function structsOf(rows: readonly Iterable<readonly [string, MatValue]>[]): MatStructs {
  const columns = new Map<string, MatValue[]>();
  for (const [index, row] of rows.entries()) {
    for (const [name, value] of row) {
      const column = columns.get(name) ?? new Array<MatValue>(rows.length).fill(null);
      columns.set(name, column);
      column[index] = value;
    }
  }
  return { kind: "structs", length: rows.length, columns };
}

export function structOf(fields: Readonly<Record<string, MatValue>>): MatStructs {
  return structsOf([Object.entries(fields)]);
}

/** A field of a structure, or of the one at `index` in an array of them. Null where there is none. */
export function fieldOf(value: MatValue, name: string, index = 0): MatValue {
  return isKind(value, "structs") ? (value.columns.get(name)?.[index] ?? null) : null;
}

/** The members of any array. */
export function listOf(value: MatValue): readonly MatValue[] {
  if (isKind(value, "cells")) return value.items;
  if (isKind(value, "numbers")) return Array.from(value.values);
  return value === null ? [] : [value];
}

/** A finite number, also one that was typed as text. */
export function numberIn(value: MatValue): number | null {
  const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : null;
}

/** A text, or a number as one. Empty for all else. */
export function textIn(value: MatValue): string {
  return typeof value === "object" || Number.isNaN(value) ? "" : String(value);
}
