// What a row's usual cells cannot say is kept in one more cell, as corrections to their plain reading.
import { type Annotation, type JsonObject, Rational, type Scalar } from "@epochal/core-spec";
import type { Roles } from "./columns.js";
import { cellFor, type Dialect, isNameList } from "./dialect.js";
import { encodeFields } from "./percent.js";
import { parseObject } from "./settings.js";
import { type Clock, nearlyEqual } from "./times.js";

/** An annotation while it is being read. */
export interface Draft {
  onset: Rational;
  duration: Rational | null;
  description: string;
  chNames: readonly string[];
  /** Inherits nothing, so that any key is an ordinary one. */
  extras: Record<string, Scalar>;
  hed: string | null;
  id: string | null;
  locked: boolean;
  unknownFields?: JsonObject;
}

const EXTRA = "x.";
const TEXT_FIELDS = ["description", "hed", "id"] as const;

/** The corrections that turn the plain reading of a row into the annotation. Empty when there are none. */
export function correctionsFor(item: Annotation, plain: Draft): string {
  const fields: [string, string][] = [];
  if (!item.onset.equals(plain.onset)) fields.push(["onset", item.onset.toString()]);
  if (item.duration && !plain.duration?.equals(item.duration))
    fields.push(["duration", item.duration.toString()]);
  for (const field of TEXT_FIELDS) if (item[field] !== plain[field]) fields.push([field, item[field] ?? ""]);
  const { chNames, extras, unknownFields } = item;
  if (chNames.length !== plain.chNames.length || chNames.some((name, i) => name !== plain.chNames[i])) {
    fields.push(["ch_names", JSON.stringify(chNames)]);
  }
  for (const key of Object.keys(extras)) {
    if (extras[key] !== plain.extras[key]) fields.push([EXTRA + key, JSON.stringify(extras[key])]);
  }
  for (const key in plain.extras) if (!Object.hasOwn(extras, key)) fields.push([EXTRA + key, ""]);
  if (Object.keys(unknownFields).length > 0) fields.push(["fields", JSON.stringify(unknownFields)]);
  return fields.length > 0 ? encodeFields(fields) : "";
}

export interface RowContext {
  readonly roles: Roles;
  readonly dialect: Dialect;
  readonly clock: Clock;
  cell(column: number): string;
}

/** Applies each correction that still agrees with its cell. False when one does not, as after an edit. */
export function applyCorrections(draft: Draft, corrections: string, context: RowContext): boolean {
  let allHold = true;
  for (const [field, value] of new URLSearchParams(corrections)) {
    try {
      if (!apply(draft, field, value, context)) allHold = false;
    } catch {
      // A damaged correction agrees with nothing.
      allHold = false;
    }
  }
  return allHold;
}

function apply(draft: Draft, field: string, value: string, context: RowContext): boolean {
  const { roles, dialect, clock } = context;
  const shows = (column: number | undefined, exact: Scalar | undefined): boolean => {
    if (column === undefined || column < 0) return false;
    const [cell, written] = [context.cell(column), cellFor(exact, dialect)];
    if (typeof exact === "number") return cell !== "" && nearlyEqual(exact, Number(cell.replace(",", ".")));
    if (typeof exact === "boolean") return cell.toLowerCase() === written;
    if (cell === written || dialect.readingsOf?.(written).includes(cell)) return true;
    return written === dialect.missing && dialect.isMissing(cell);
  };
  if (field === "onset") {
    const onset = Rational.from(value);
    if (!clock.agrees(onset, draft.onset)) return false;
    draft.onset = onset;
  } else if (field === "duration") {
    const duration = Rational.from(value);
    if (duration.sign < 0 || !draft.duration || !nearlyEqual(duration.toNumber(), draft.duration.toNumber()))
      return false;
    draft.duration = duration;
  } else if (field === "description" || field === "hed" || field === "id") {
    if (!shows(roles[field], value)) return false;
    draft[field] = value;
  } else if (field === "ch_names") {
    const names: unknown = JSON.parse(value);
    if (!isNameList(names) || !shows(roles.chNames, dialect.joinChannels(names))) return false;
    draft.chNames = names;
  } else if (field === "fields") {
    draft.unknownFields = parseObject(value);
  } else if (field.startsWith(EXTRA)) {
    const key = field.slice(EXTRA.length);
    const extra: Scalar | undefined = value === "" ? undefined : JSON.parse(value);
    if ((typeof extra === "object" && extra !== null) || !shows(roles.extras.get(key), extra)) return false;
    if (extra === undefined) delete draft.extras[key];
    else draft.extras[key] = extra;
  }
  return true;
}
