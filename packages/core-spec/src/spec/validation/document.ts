// What the rules of all documents share. Rules run on documents that break their schema too, so they
// take nothing about a value's type for granted.

import { quote } from "../../diagnostics/phrases.js";
import { LIMITS } from "../../limits.js";
import { PATTERNS, SPEC_MAJOR } from "../schemas/patterns.js";
import { dateToSeconds } from "../time/dates.js";
import { Rational } from "../time/rational.js";
import { isJsonObject } from "../values/json.js";
import { versionOf } from "../values/kinds.js";
import { type Issue, pointerTo, Report, type ValidateOptions } from "./issues.js";
import { checkSchema, describeValue, type SchemaValidator } from "./schema-issues.js";

export type Unchecked = Readonly<Record<string, unknown>>;

export interface Context {
  readonly report: Report;
  readonly chNames?: ReadonlySet<string>;
  /** Those of the header that the annotations are in. Readers may keep other names, so these only warn. */
  readonly ownChannels?: ReadonlySet<string>;
  /** The names of the unknown fields so far, or null in a later minor version, where they are expected. */
  readonly unknownNames: Set<string> | null;
}

/** Checks a document that lies at `path`. */
export type Check = (document: Unchecked, path: string, context: Context) => void;

const TIME = /* @__PURE__ */ new RegExp(PATTERNS.time);
const DATE = /* @__PURE__ */ new RegExp(PATTERNS.date);

export const isObject: (value: unknown) => value is Unchecked = isJsonObject;

export function asList(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

export function lengthOf(list: unknown): number | undefined {
  return Array.isArray(list) ? list.length : undefined;
}

/** Checks that a list has an entry for each of `expected` things, where both are known. */
export function checkLength(
  list: unknown,
  expected: unknown,
  thing: string,
  path: string,
  { report }: Context,
): void {
  if (!Array.isArray(list) || typeof expected !== "number" || list.length === expected) return;
  report.error(
    "wrong-length",
    path,
    `This list needs an entry per ${thing}, ${expected} in all, but has ${list.length}.`,
  );
}

/** Calls `visit` for each object in the list at `path`, until the report is full. */
export function eachObject(
  list: unknown,
  path: string,
  { report }: Context,
  visit: (item: Unchecked, path: string) => void,
): void {
  const items = asList(list);
  for (let i = 0; i < items.length && !report.isFull; i++) {
    const item = items[i];
    if (isObject(item)) visit(item, `${path}/${i}`);
  }
}

/** Reports a version that this package cannot read. Returns whether it can. */
export function checkVersion({ spec }: Unchecked, path: string, report: Report): boolean {
  const major = typeof spec === "string" ? /^(0|[1-9]\d*)\.\d/.exec(spec)?.[1] : undefined;
  if (major === undefined || major === SPEC_MAJOR) return true;
  const advice = Number(major) > Number(SPEC_MAJOR) ? " Update Epochal to read it." : "";
  const message = `This is written in version ${quote(spec)} of the specification, but only ${SPEC_MAJOR}.x is known.`;
  report.error("unsupported-version", `${path}/spec`, message + advice);
  return false;
}

/** The check of one kind of document: its version, its schema, its field names, and then `rules`. */
export function documentCheck(validator: SchemaValidator, fields: ReadonlySet<string>, rules: Check): Check {
  return (document, path, outer) => {
    if (!checkVersion(document, path, outer.report)) return;
    const minor = (spec: unknown): number => (typeof spec === "string" ? Number(spec.split(".")[1]) : 0);
    const since = versionOf(document.type);
    const context = minor(document.spec) > minor(since) ? { ...outer, unknownNames: null } : outer;
    checkSchema(validator, document, path, context.report);
    if (minor(document.spec) < minor(since)) {
      const message = `The type ${quote(document.type)} came with version ${since}: write "${since}".`;
      context.report.error("bad-version", `${path}/spec`, message);
    }
    checkFieldNames(document, fields, path, context);
    rules(document, path, context);
  };
}

/** Warns once of each field name that the document's own version lacks: it is most likely misspelt. */
export function checkFieldNames(
  object: Unchecked,
  known: ReadonlySet<string>,
  path: string,
  { report, unknownNames }: Context,
): void {
  for (const name in object) {
    if (known.has(name)) continue;
    const at = pointerTo(path, name);
    if (holdsInfinity(object[name]))
      report.error("bad-value", at, "This holds a number too large for a double.");
    if (!unknownNames || unknownNames.has(name)) continue;
    unknownNames.add(name);
    const bare = (text: string): string => text.toLowerCase().replace(/[_ -]|s$/g, "");
    const meant = [...known].find((field) => bare(field) === bare(name));
    const hint = meant ? ` Did you mean ${quote(meant)}?` : "";
    report.warn("unknown-field", at, `The field ${quote(name)} is kept, but has no meaning here.${hint}`);
  }
}

function holdsInfinity(value: unknown): boolean {
  if (typeof value === "number") return !Number.isFinite(value);
  return typeof value === "object" && value !== null && Object.values(value).some(holdsInfinity);
}

/** Checks that the fraction under `key` is in lowest terms. */
export function checkFraction(text: unknown, path: string, key: string | number, { report }: Context): void {
  if (typeof text !== "string" || !text.includes("/") || !TIME.test(text)) return;
  const exact = Rational.from(text);
  if (!exact.isInteger && text.endsWith(`/${exact.q}`)) return;
  const message = `${quote(text)} is not in lowest terms: write ${quote(exact.toString())}.`;
  report.error("not-lowest-terms", `${path}/${key}`, message);
}

/** Checks that a date is in the calendar. */
export function checkDate(text: unknown, path: string, { report }: Context): void {
  if (typeof text !== "string" || !DATE.test(text)) return;
  try {
    dateToSeconds(text);
    if (!text.startsWith("0000")) return;
  } catch {
    // Reported below, like the year 0.
  }
  report.error("bad-date", path, `The calendar has no day ${text.slice(0, 10)}.`);
}

/** The pointer, from `value`, to the first list or object that lies too deep. */
function findTooDeep(value: object, depth: number): string | undefined {
  if (depth > LIMITS.nesting) return "";
  const keys = Array.isArray(value) ? undefined : Object.keys(value);
  for (let i = 0, count = (keys ?? (value as unknown[])).length; i < count; i++) {
    const inner = keys ? (value as Unchecked)[keys[i]] : (value as unknown[])[i];
    const below = typeof inner === "object" && inner !== null ? findTooDeep(inner, depth + 1) : undefined;
    if (below !== undefined) return pointerTo("", keys?.[i] ?? i) + below;
  }
  return undefined;
}

/** The issues that `check` finds in any value. */
export function runCheck(check: Check, document: unknown, { chNames }: ValidateOptions): Issue[] {
  const report = new Report();
  if (!isObject(document)) {
    const message = `A document is an object with "spec" and "type", not ${describeValue(document)}.`;
    report.error("wrong-type", "", message);
    return report.issues;
  }
  const tooDeep = findTooDeep(document, 1);
  if (tooDeep === undefined) {
    check(document, "", { report, chNames: chNames && new Set(chNames), unknownNames: new Set() });
  } else {
    report.error(
      "limit-exceeded",
      tooDeep,
      `The document is nested more than ${LIMITS.nesting} levels deep.`,
    );
  }
  return report.issues;
}
