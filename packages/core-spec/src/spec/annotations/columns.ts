import { badArgument } from "../../diagnostics/errors.js";
import { Rational, type RationalLike } from "../time/rational.js";
import type { AnnotationInit } from "./annotation.js";

/** A value per annotation, or one that serves all. */
type Column<Item> = Item | ArrayLike<Item>;

/** Annotations stated as columns, as in MNE. */
export interface AnnotationColumns {
  readonly onset: Column<RationalLike>;
  /** Null when unknown. The default is 0. */
  readonly duration?: Column<RationalLike | null>;
  readonly description: Column<string>;
  readonly chNames?: readonly (readonly string[] | undefined)[];
  readonly extras?: Column<AnnotationInit["extras"]>;
  readonly hed?: Column<string | null>;
  /** MNE's name for `hed`. */
  readonly hedString?: Column<string | null>;
  readonly id?: Column<string | null>;
  readonly locked?: Column<boolean>;
}

function isList<Item>(column: Column<Item>): column is ArrayLike<Item> {
  return Array.isArray(column) || ArrayBuffer.isView(column);
}

/** The number of annotations in the columns, a function that gives one of them, and their onsets if all are numbers. */
export function readColumns(
  columns: AnnotationColumns,
): [number, (index: number) => AnnotationInit, ArrayLike<number> | undefined] {
  if (columns.onset === undefined) throw badArgument("Annotations need `items`, or an `onset` column.");
  const length = isList(columns.onset) ? columns.onset.length : 1;
  function reader<Item>(column: Column<Item>, field: string): (index: number) => Item {
    if (!isList(column)) return () => column;
    if (column.length !== length) {
      throw badArgument(`There are ${column.length} values for ${length} onsets.`, field);
    }
    return (index) => column[index];
  }
  const shared = columns.duration;
  const onset = reader(columns.onset, "onset");
  const duration = reader(shared && !isList(shared) ? Rational.from(shared) : shared, "duration");
  const description = reader(columns.description, "description");
  const chNames = reader<readonly string[] | undefined>(columns.chNames, "chNames");
  const extras = reader(columns.extras, "extras");
  if (columns.hed && columns.hedString) throw badArgument("Give `hed` or `hedString`, but not both.");
  const hed = columns.hedString ? reader(columns.hedString, "hedString") : reader(columns.hed, "hed");
  const id = reader(columns.id, "id");
  const locked = reader(columns.locked, "locked");
  return [
    length,
    (i) => ({
      onset: onset(i),
      duration: duration(i),
      description: description(i),
      chNames: chNames(i),
      extras: extras(i),
      hed: hed(i),
      id: id(i),
      locked: locked(i),
    }),
    isList(columns.onset) && Array.prototype.every.call(columns.onset, Number.isFinite)
      ? (columns.onset as ArrayLike<number>)
      : undefined,
  ];
}
