import { EpochalError, type Json, LIMITS, type Scalar } from "@epochal/core-spec";
import { fieldOf, isKind, listOf, type MatStructs, type MatValue, structsOf } from "./values.js";

function rowOf(table: MatStructs, index: number): [string, MatValue][] {
  return Array.from(table.columns, ([name, column]) => [name, column[index]]);
}

/**
 * An array of structures. Scripts in Python also give a cell array of them, or one structure with a list in each
 * field, which is told by a list in the field `key`.
 */
export function tableOf(value: MatValue, key: string): MatStructs {
  if (isKind(value, "cells")) {
    const rows = value.items.flatMap((item) => (isKind(item, "structs") ? [rowOf(item, 0)] : []));
    const limit = LIMITS.sparseColumns;
    if (new Set(rows.flatMap((row) => row.map(([name]) => name))).size <= limit) return structsOf(rows);
    throw new EpochalError("limit-exceeded", `A list of structures has more than ${limit} fields.`);
  }
  if (!isKind(value, "structs")) return structsOf([]);
  const { length } = listOf(fieldOf(value, key));
  if (value.length > 1 || length < 2) return value;
  const lists = rowOf(value, 0).map(([name, cell]) => [name, listOf(cell)] as const);
  return { kind: "structs", length, columns: new Map(lists.filter(([, list]) => list.length === length)) };
}

function toJson(value: MatValue): Json {
  if (typeof value !== "object" || value === null) return value;
  if (value.kind === "numbers" || value.kind === "cells") return listOf(value).map(toJson);
  if (value.kind !== "structs") return null;
  const rows = Array.from({ length: value.length }, (_, index) =>
    Object.fromEntries(rowOf(value, index).map(([name, cell]) => [name, toJson(cell)])),
  );
  return rows.length === 1 ? rows[0] : rows;
}

/** A value as an extra can hold it: an array or a structure as JSON, and null for NaN and for what is opaque. */
export function toScalar(value: MatValue): Scalar {
  if (typeof value === "number" && !Number.isFinite(value)) return Number.isNaN(value) ? null : String(value);
  if (typeof value !== "object" || value === null) return value;
  return value.kind === "opaque" ? null : JSON.stringify(toJson(value));
}

/** The fields of a row that say something, by name, whatever types a program has stored them as. */
export function plainRow(table: MatStructs, index: number): [string, Scalar][] {
  return rowOf(table, index)
    .map(([name, cell]): [string, Scalar] => [
      name,
      typeof cell === "boolean" ? Number(cell) : toScalar(cell),
    ])
    .filter(([, cell]) => cell !== null)
    .sort(([a], [b]) => (a < b ? -1 : 1));
}
