// What the operators and methods of a query mean. Null is a missing value, and behaves as NaN does in pandas.
import { EpochalError, type Scalar } from "@epochal/core-spec";
import { quote } from "@epochal/core-spec/plugin";

export type Operand = Scalar | readonly Operand[];
export type Binary = (left: Operand, right: Operand) => Operand;

function wrongType(value: Operand, wanted: string): EpochalError {
  return new EpochalError(
    "bad-query",
    `The query needs ${wanted} where it has ${Array.isArray(value) ? "a list" : quote(value)}.`,
  );
}

export function toNumber(value: Operand): number {
  if (typeof value === "string" || Array.isArray(value)) throw wrongType(value, "a number");
  return value === null ? Number.NaN : Number(value);
}

function toText(value: Operand): string {
  if (typeof value !== "string") throw wrongType(value, "text");
  return value;
}

/** Columns of 0 and 1 are common, so those count as well. */
export function toCondition(value: Operand): boolean {
  if (value === null || typeof value === "boolean" || value === 0 || value === 1) return Boolean(value);
  throw wrongType(value, "a condition");
}

/** Null for NaN, so that missing values have one form. */
export function fromNumber(value: number): Scalar {
  return Number.isNaN(value) ? null : value;
}

function equal(left: Operand, right: Operand): boolean {
  if (Array.isArray(right))
    return right.some((item) => (left === null && item === null) || equal(left, item));
  if (Array.isArray(left)) return equal(right, left);
  if (typeof left === "string" || typeof right === "string") return left === right;
  return toNumber(left) === toNumber(right);
}

function ordered(test: (sign: number) => boolean): Binary {
  return (left, right) => {
    if (left === null || right === null) return false;
    const [a, b] =
      typeof left === "string" && typeof right === "string"
        ? [left, right]
        : [toNumber(left), toNumber(right)];
    return test(a < b ? -1 : a > b ? 1 : 0);
  };
}

function numeric(operate: (a: number, b: number) => number): Binary {
  return (left, right) => fromNumber(operate(toNumber(left), toNumber(right)));
}

export const COMPARISONS: ReadonlyMap<string, Binary> = new Map<string, Binary>([
  ["==", equal],
  ["!=", (left, right) => !equal(left, right)],
  ["in", equal],
  ["not in", (left, right) => !equal(left, right)],
  ["is", (left, right) => left === right],
  ["is not", (left, right) => left !== right],
  ["<", ordered((sign) => sign < 0)],
  ["<=", ordered((sign) => sign <= 0)],
  [">", ordered((sign) => sign > 0)],
  [">=", ordered((sign) => sign >= 0)],
]);

/** Division rounds down and the remainder takes the divisor's sign, as in Python. */
export const ARITHMETIC: ReadonlyMap<string, Binary> = new Map([
  ["+", numeric((a, b) => a + b)],
  ["-", numeric((a, b) => a - b)],
  ["*", numeric((a, b) => a * b)],
  ["/", numeric((a, b) => a / b)],
  ["//", numeric((a, b) => Math.floor(a / b))],
  ["%", numeric((a, b) => a - b * Math.floor(a / b))],
  ["**", numeric((a, b) => a ** b)],
]);

interface Method {
  readonly arity: number;
  apply(value: Operand, ...args: Operand[]): Operand;
}

function textMethod(arity: number, apply: (text: string, argument: string) => Operand): Method {
  return {
    arity,
    apply: (value, argument = "") => (value === null ? null : apply(toText(value), toText(argument))),
  };
}

function matches(text: string, pattern: string): boolean {
  try {
    return new RegExp(pattern).test(text);
  } catch {
    throw wrongType(pattern, "a regular expression");
  }
}

const isMissing: Method = { arity: 0, apply: (value) => value === null };
const isPresent: Method = { arity: 0, apply: (value) => value !== null };
const atMost = ordered((sign) => sign <= 0);

export const METHODS: ReadonlyMap<string, Method> = new Map<string, Method>([
  ["isna", isMissing],
  ["isnull", isMissing],
  ["notna", isPresent],
  ["notnull", isPresent],
  ["isin", { arity: 1, apply: equal }],
  ["between", { arity: 2, apply: (value, low, high) => atMost(low, value) && atMost(value, high) }],
  ["abs", { arity: 0, apply: (value) => fromNumber(Math.abs(toNumber(value))) }],
  ["str.startswith", textMethod(1, (text, start) => text.startsWith(start))],
  ["str.endswith", textMethod(1, (text, end) => text.endsWith(end))],
  ["str.contains", textMethod(1, matches)],
  ["str.lower", textMethod(0, (text) => text.toLowerCase())],
  ["str.upper", textMethod(0, (text) => text.toUpperCase())],
  ["str.len", textMethod(0, (text) => [...text].length)],
]);
