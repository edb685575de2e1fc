import { badArgument, EpochalError } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { recordChecker } from "../../diagnostics/options/take.js";
import { counted, quote, quoteList } from "../../diagnostics/phrases.js";
import { LIMITS } from "../../limits.js";
import { type AxisSelection, checkSelection, selectionLength, takeFrom } from "../arrays/selection.js";
import { list, withDetails } from "../describe/words.js";
import type { TableJson } from "../generated/wire-types.js";
import { JsonBacked } from "../values/identity.js";
import { frozenCopy, type JsonObject, type Scalar, toScalar } from "../values/json.js";
import { SPEC_VERSION } from "../values/version.js";

/** A cell of any type may be null, which means missing. */
export type ColumnType = "number" | "integer" | "string" | "boolean" | "mixed";

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  readonly values: readonly Scalar[];
  /** Wire fields from a later version of the specification, kept as they came. */
  readonly unknownFields?: JsonObject;
}

export interface ColumnInit {
  readonly name: string;
  /** The default is the narrowest type that fits the values. */
  readonly type?: ColumnType;
  /** NaN and undefined become null. */
  readonly values: ArrayLike<Scalar | undefined>;
  readonly unknownFields?: JsonObject;
}

const COLUMN: Declared<ColumnInit> = {
  of: "a column",
  keys: { name: true, type: true, values: true, unknownFields: true },
};

export type Row = Readonly<Record<string, Scalar>>;

export const FITS: Record<ColumnType, (value: Scalar) => boolean> = {
  integer: (value) => Number.isSafeInteger(value),
  number: (value) => typeof value === "number",
  string: (value) => typeof value === "string",
  boolean: (value) => typeof value === "boolean",
  mixed: () => true,
};

function toColumn({ name, type, values: given, unknownFields }: ColumnInit): Column {
  // Frozen only at the end, as a frozen array is slow to walk.
  const values = Array.from(given).map((value) => toScalar(value, name));
  const fits = (candidate: ColumnType): boolean =>
    values.every((value) => value === null || FITS[candidate](value));
  if (type && !(Object.hasOwn(FITS, type) && fits(type))) {
    throw badArgument(`Not every value is of the type ${quote(type)}.`, name);
  }
  const candidates = values.some((value) => value !== null) ? (Object.keys(FITS) as ColumnType[]) : [];
  return Object.freeze({
    name,
    type: type ?? candidates.find(fits) ?? "number",
    values: Object.freeze(values),
    ...(unknownFields && { unknownFields: frozenCopy(unknownFields) }),
  });
}

/** With a key of its own in each row, a table grows with the square of their number. */
function refuseSparse(rows: readonly object[]): void {
  const names = new Set<string>();
  let filled = 0;
  for (const row of rows) {
    for (const name of Object.keys(row)) {
      names.add(name);
      filled++;
    }
  }
  const limit = LIMITS.sparseColumns;
  if (names.size <= limit || 2 * filled >= names.size * rows.length) return;
  const problem = `The rows have ${names.size} different keys, such as ${quote([...names].at(-1))}. A table whose cells are mostly empty may have ${limit} columns.`;
  throw new EpochalError("limit-exceeded", problem, {
    facts: { count: names.size, limit },
    remedies: [{ goal: "make a table of them", step: "let the rows share their keys" }],
  });
}

/** An immutable table of scalars in named, typed columns. It holds the metadata of epochs, among others. */
export class Table extends JsonBacked {
  readonly type = "table";
  readonly columns: readonly Column[];
  /** The number of rows. */
  readonly length: number;
  /** Wire fields from a later version of the specification, its `spec` among them, kept as they came. */
  readonly unknownFields: JsonObject;

  /** `length` is needed only for a table with rows but no columns. */
  constructor(
    columns: readonly ColumnInit[] | Readonly<Record<string, ColumnInit["values"]>>,
    length?: number,
    unknownFields: JsonObject = {},
  ) {
    super();
    const listed: readonly ColumnInit[] = Array.isArray(columns)
      ? columns.map(recordChecker(COLUMN))
      : Object.entries(columns).map(([name, values]) => ({ name, values }));
    this.columns = Object.freeze(listed.map(toColumn));
    this.length = length ?? this.columns[0]?.values.length ?? 0;
    this.unknownFields = frozenCopy(unknownFields);
    const names = new Set<string>();
    for (const { name, values } of this.columns) {
      if (names.has(name))
        throw new EpochalError("duplicate-column", `Two columns are named ${quote(name)}.`, {
          facts: { column: name },
        });
      if (values.length !== this.length)
        throw badArgument(`There are ${values.length} values for ${this.length} rows.`, name);
      names.add(name);
    }
    Object.freeze(this);
  }

  /** Columns come in the order of first appearance. A key that a row lacks is null there. See `LIMITS.sparseColumns`. */
  static fromRows(rows: readonly Readonly<Record<string, Scalar | undefined>>[]): Table {
    const columns = new Map<string, (Scalar | undefined)[]>();
    for (const [index, row] of rows.entries()) {
      for (const name of Object.keys(row)) {
        let values = columns.get(name);
        if (!values) {
          if (columns.size === LIMITS.sparseColumns) refuseSparse(rows);
          values = new Array(rows.length);
          columns.set(name, values);
        }
        values[index] = row[name];
      }
    }
    return new Table(
      [...columns].map(([name, values]) => ({ name, values })),
      rows.length,
    );
  }

  /** Tables one below the other. A column that one of them lacks is null in its rows. */
  static concat(tables: readonly Table[]): Table {
    const names = new Set(tables.flatMap((table) => table.names));
    const columns = [...names].map((name) => {
      const parts = tables.map((table) => table.columns.find((column) => column.name === name));
      const types = new Set(parts.flatMap((part) => part?.type ?? []));
      const values = parts.flatMap((part, i) => part?.values ?? new Array(tables[i].length).fill(null));
      return { name, values, type: types.size === 1 ? [...types][0] : undefined };
    });
    return new Table(
      columns,
      tables.reduce((sum, table) => sum + table.length, 0),
    );
  }

  get names(): string[] {
    return this.columns.map((column) => column.name);
  }

  /** Whether a column has this name. */
  has(name: string): boolean {
    return this.columns.some((column) => column.name === name);
  }

  /** The values of one column. */
  column(name: string): readonly Scalar[] {
    const found = this.columns.find((column) => column.name === name);
    if (found) return found.values;
    throw new EpochalError(
      "unknown-column",
      `There is no column ${quote(name)}. There are: ${quoteList(this.names)}.`,
      { facts: { column: name, choices: this.names } },
    );
  }

  /** The cells of one row, counted from 0, by column name. A missing one is null. */
  row(index: number): Row {
    checkSelection([[index]], [this.length]);
    return Object.fromEntries(this.columns.map(({ name, values }) => [name, values[index]]));
  }

  /** Every row, as `row` gives it. */
  toRows(): Row[] {
    return Array.from({ length: this.length }, (_, index) => this.row(index));
  }

  /** The selected rows, in the selection's order. */
  take(rows: AxisSelection): Table {
    const [checked] = checkSelection([rows], [this.length]);
    const columns = this.columns.map((column) => ({ ...column, values: takeFrom(column.values, checked) }));
    return new Table(columns, selectionLength(checked), this.unknownFields);
  }

  /** With the columns of `other` too. One of the same name replaces this table's, in its place. */
  withColumns(other: Table): Table {
    const merged = new Map([...this.columns, ...other.columns].map((column) => [column.name, column]));
    return new Table([...merged.values()], this.length, this.unknownFields);
  }

  override toString(): string {
    const size = `${counted(this.length, "row")}, ${counted(this.columns.length, "column")}`;
    return withDetails(`a table, ${size}`, list(this.names));
  }

  toJSON(): TableJson {
    const columns = this.columns.map(({ unknownFields, ...column }) => ({ ...column, ...unknownFields }));
    return { spec: SPEC_VERSION, type: this.type, n_rows: this.length, columns, ...this.unknownFields };
  }
}
