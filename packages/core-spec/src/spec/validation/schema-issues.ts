// Puts the errors of the precompiled validators into words.
import type { KnownCode } from "../../diagnostics/codes.js";
import { counted, quote, quoteList } from "../../diagnostics/phrases.js";
import { LIMITS } from "../../limits.js";
import { PATTERNS } from "../schemas/patterns.js";
import { toDate } from "../time/dates.js";
import { SPEC_VERSION } from "../values/version.js";
import { pointerTo, type Report } from "./issues.js";

/** What Ajv says about one failed keyword. */
interface SchemaError {
  readonly instancePath: string;
  readonly keyword: string;
  readonly params: {
    readonly type: string | readonly string[];
    readonly missingProperty: string;
    readonly pattern: string;
    readonly limit: number;
    readonly allowedValue: string;
    readonly allowedValues: readonly string[];
  };
}

export type SchemaValidator = (value: unknown) => readonly SchemaError[];

const TYPE_WORDS: Readonly<Record<string, string>> = {
  string: "text",
  number: "a finite number",
  integer: "a whole number",
  boolean: "a boolean (true, false)",
  null: "null",
  array: "a list",
  object: "an object",
};
const TIME_FIELD = /(?<!\/extras)\/(onset|duration|offset|sfreq|tmin)$/;
const OMISSIBLE_FIELD = /\/(hed_definitions|items\/\d+\/(ch_names|extras|locked))$/;

/** A value of a document, for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (typeof value === "number") return `the number ${value}`;
  if (typeof value !== "object" || value === null) return quote(value);
  return Array.isArray(value) ? "a list" : "an object";
}

function valueAt(root: unknown, pointer: string): unknown {
  const keys = pointer.split("/").slice(1);
  return keys.reduce(
    (parent, key) => (parent as Record<string, unknown>)[key.replaceAll("~1", "/").replaceAll("~0", "~")],
    root,
  );
}

function explainDate(text: string): string {
  try {
    return `${quote(text)} is not in the form of a date in UTC: write "${toDate(text)}", if that is what it means.`;
  } catch {
    return `${quote(text)} is not a date in UTC such as "2002-12-03T19:01:10.720100Z".`;
  }
}

function explainPattern(pattern: string, text: string): [code: KnownCode, message: string] {
  if (pattern === PATTERNS.version) {
    return ["bad-version", `${quote(text)} is not a version such as "${SPEC_VERSION}".`];
  }
  if (pattern === PATTERNS.date) return ["bad-date", explainDate(text)];
  const terms = text.split("/", 2).map((term) => term.replace(/^-/, ""));
  if (terms.some((term) => term.length > LIMITS.fractionDigits && !/\D/.test(term))) {
    return ["limit-exceeded", `A fraction may have ${LIMITS.fractionDigits} digits in each term at most.`];
  }
  if (!new RegExp(PATTERNS.time).test(text)) {
    const decimal = /^-?\d*[.,]\d/.test(text) ? ': a decimal such as 0.25 is written "1/4"' : "";
    return ["bad-rational", `${quote(text)} is not a whole number or a fraction such as "1/512"${decimal}.`];
  }
  return pattern === PATTERNS.rate
    ? ["bad-rate", `A sampling rate must be above 0 Hz, not ${quote(text)}.`]
    : ["negative-duration", `A duration cannot be negative, as ${quote(text)} is.`];
}

function explain({ keyword, params, instancePath }: SchemaError, value: unknown): [KnownCode, string] {
  const found = describeValue(value);
  switch (keyword) {
    case "type": {
      const words = [params.type].flat().map((type) => TYPE_WORDS[type]);
      const isTime = typeof value === "number" && TIME_FIELD.test(instancePath);
      const wanted = isTime
        ? 'an exact fraction in quotes, such as "3" or "1/512"'
        : words.join(", ").replace(/, null$/, " or null");
      const hint = value === null && OMISSIBLE_FIELD.test(instancePath) ? " Leave the field out." : "";
      return ["wrong-type", `This must be ${wanted}, not ${found}.${hint}`];
    }
    case "pattern":
      return explainPattern(params.pattern, value as string);
    case "const":
      return ["bad-value", `This must be ${quote(params.allowedValue)}, not ${found}.`];
    case "enum":
      return ["bad-value", `This must be one of ${quoteList(params.allowedValues)}, not ${found}.`];
    case "minimum":
      return ["bad-value", `This must be at least ${params.limit}, not ${value}.`];
    case "maximum":
      return ["bad-value", `This must be at most ${params.limit}, not ${value}.`];
    case "minLength":
      return ["bad-value", "This must not be empty."];
    default: {
      const { length } = value as unknown[];
      const bound = length > params.limit ? "at most" : "at least";
      return [
        params.limit >= LIMITS.channels ? "limit-exceeded" : "wrong-length",
        `This list must have ${bound} ${counted(params.limit, "entry", "entries")}, but has ${length}.`,
      ];
    }
  }
}

/** Reports where `value`, which lies at `path`, breaks a schema. Returns whether it fits. */
export function checkSchema(
  validator: SchemaValidator,
  value: unknown,
  path: string,
  report: Report,
): boolean {
  const errors = validator(value);
  for (const error of errors) {
    const at = path + error.instancePath;
    if (error.keyword === "required") {
      const name = error.params.missingProperty;
      const hint = name === "duration" ? ' Write "0" for an instant, or null when it is unknown.' : "";
      report.error("missing-field", pointerTo(at, name), `The field ${quote(name)} is missing.${hint}`);
    } else {
      const [code, message] = explain(error, valueAt(value, error.instancePath));
      report.error(code, at, message);
    }
  }
  if (errors.length > LIMITS.issues) report.overflow();
  return errors.length === 0;
}
