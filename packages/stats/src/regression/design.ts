// From a formula and the trials' variables to the columns of a design matrix.
import { EpochalError, type Row, type Scalar, type Table } from "@epochal/core-spec";
import { badArgument, counted, quote, quoteList, withPlace } from "@epochal/core-spec/plugin";
import { type Factor, keyOf, parseFormula, type Term } from "./formula.js";
import { knotsOf, splinesAt } from "./splines.js";

const MAX_COLUMNS = 500;
const SPLINE_COLUMNS = { usual: 4, least: 3, most: 30 };

/** Some columns: their names, and their values for a trial. */
export interface Coding {
  readonly names: readonly string[];
  encode(row: Row): number[];
}

export interface Design extends Coding {
  /** For each trial, why it is left out, if it is. */
  readonly reasons: readonly (string | undefined)[];
  /** For each trial, its values, or null if it is left out. */
  readonly rows: readonly (readonly number[] | null)[];
}

function isMissing(value: Scalar | undefined): boolean {
  return (
    value === null ||
    value === undefined ||
    value === "" ||
    (typeof value === "number" && !Number.isFinite(value))
  );
}

function isCategorical({ call, column }: Factor, values: readonly Scalar[]): boolean {
  if (call === "C") return true;
  const other = values.find((value) => typeof value !== "number");
  if (other === undefined) return false;
  if (!call && values.every((value) => typeof value !== "number")) return true;
  const advice = call ? "" : ` For categories, write C(${column}).`;
  throw badArgument(
    `The column ${quote(column)} is not all numbers: it holds ${quote(other)}.${advice}`,
    "formula",
  );
}

/** A column for each level, or for each but the reference, which is the first in sorted order unless it is named. */
function categories({ label, column, argument }: Factor, values: readonly Scalar[], all: boolean): Coding {
  const sorted = values.every((value) => typeof value === "number")
    ? values.toSorted((a, b) => a - b)
    : values.map(String).sort();
  const levels = [...new Set(sorted.map(String))];
  const known = (level: Scalar, field?: string): string => {
    if (levels.includes(String(level))) return String(level);
    throw badArgument(
      `No trial has ${quote(level)} as its ${quote(column)}. There are: ${quoteList(levels)}.`,
      field,
    );
  };
  const reference = known(argument ?? levels[0], "formula");
  const coded = all ? levels : levels.filter((level) => level !== reference);
  if (coded.length === 0) {
    const problem = `The column ${quote(column)} is ${quote(reference)} in every trial, so it has no effect to estimate.`;
    throw new EpochalError("collinear-terms", problem, { field: "formula", facts: { terms: [label] } });
  }
  return {
    names: coded.map((level) => `${label}[${level}]`),
    encode(row) {
      const own = known(row[column]);
      return coded.map((level) => Number(level === own));
    },
  };
}

function spline({ label, column, argument }: Factor, values: readonly number[]): Coding {
  const { usual, least, most } = SPLINE_COLUMNS;
  const count = Number(argument ?? usual);
  if (!(Number.isInteger(count) && count >= least && count <= most))
    throw badArgument(`A spline has ${least} to ${most} columns, not ${quote(argument)}.`, "formula");
  const distinct = new Set(values).size;
  if (distinct <= count)
    throw badArgument(
      `The column ${quote(column)} has ${counted(distinct, "different value")}, too few for a spline of ${count} columns.`,
      "formula",
    );
  const knots = knotsOf(values, count);
  const [low, high] = [knots[0], knots[knots.length - 1]];
  return {
    names: Array.from({ length: count }, (_, i) => `${label}[${i + 1}]`),
    encode(row) {
      const x = row[column] as number;
      if (!(x >= low && x <= high))
        throw badArgument(
          `The spline of ${quote(column)} runs from ${low} to ${high}, and ${x} lies outside.`,
        );
      // The first is left out, as with it they would add up to the intercept.
      return splinesAt(knots, x).slice(1);
    },
  };
}

function numbers(factor: Factor, values: readonly number[]): Coding {
  const { label, column, call } = factor;
  if (call === "spline") return spline(factor, values);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const spread = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1));
  const isConstant = values.every((value) => value === values[0]);
  return {
    names: [label],
    encode({ [column]: x }) {
      if (typeof x !== "number")
        throw badArgument(`The value of ${quote(column)} is a number, not ${quote(x)}.`);
      if (call === "log" && x <= 0)
        throw badArgument(`The column ${quote(column)} holds ${x}, which has no logarithm.`, "formula");
      if (call === "log") return [Math.log(x)];
      return [call ? (isConstant ? 0 : (x - mean) / (call === "scale" ? spread : 1)) : x];
    },
  };
}

function checkWidth(count: number): void {
  if (count <= MAX_COLUMNS) return;
  const problem = `The formula gives ${count} columns or more, and the limit is ${MAX_COLUMNS}. A category gives one for each of its values.`;
  throw new EpochalError("limit-exceeded", problem, {
    field: "formula",
    facts: { count, limit: MAX_COLUMNS },
  });
}

function product(left: Coding, right: Coding): Coding {
  checkWidth(left.names.length * right.names.length);
  return {
    names: right.names.flatMap((b) => left.names.map((a) => `${a}:${b}`)),
    encode(row) {
      const own = left.encode(row);
      return right.encode(row).flatMap((b) => own.map((a) => a * b));
    },
  };
}

/** As in R, a category loses its reference level where the model also has the term without that category. */
function codingsOf(terms: readonly Term[], trials: readonly Row[]): Coding[] {
  const present = new Set(terms.map(keyOf));
  return terms.map((term) => {
    if (term.length === 0) return { names: ["intercept"], encode: () => [1] };
    const codings = term.map((factor) => {
      const values = trials.map((row) => row[factor.column]);
      if (!isCategorical(factor, values)) return numbers(factor, values as number[]);
      const rest = keyOf(term.filter((other) => other !== factor));
      const all = !present.has(rest);
      // All its levels together stand in for the term that is lacking.
      present.add(rest);
      return categories(factor, values, all);
    });
    return codings.reduce(product);
  });
}

/** The design of a formula. A trial that lacks one of its variables is left out. */
export function designOf(formula: string, variables: Table): Design {
  const terms = parseFormula(formula);
  const used = [...new Set(terms.flat().map(({ column }) => column))];
  const columns = used.map((name) => withPlace({ field: "formula" }, () => variables.column(name)));
  const trials = Array.from(
    { length: variables.length },
    (_, i): Row => Object.fromEntries(used.map((name, k) => [name, columns[k][i]])),
  );
  const lacking = trials.map((row) => used.find((name) => isMissing(row[name])));
  const whole = trials.filter((_, i) => lacking[i] === undefined);
  if (whole.length === 0)
    throw new EpochalError("no-epochs", `No trial has a value for each of ${quoteList(used)}.`, {
      field: "formula",
    });
  const codings = codingsOf(terms, whole);
  const names = codings.flatMap((coding) => coding.names);
  checkWidth(names.length);
  const encode = (row: Row): number[] => {
    const name = used.find((one) => isMissing(row[one]));
    if (name !== undefined) throw badArgument(`Give a value for ${quote(name)}.`);
    return codings.flatMap((coding) => coding.encode(row));
  };
  return {
    names,
    encode,
    reasons: lacking.map((name) => name && `${quote(name)} is missing`),
    rows: trials.map((row, i) => (lacking[i] === undefined ? encode(row) : null)),
  };
}
