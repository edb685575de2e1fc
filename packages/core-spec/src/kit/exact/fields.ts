// Exact values as a patch: only what a reader would not get from the usual fields is stored.

import { Trials, type TrialsInit } from "../../spec/events/trials.js";
import type { TableJson } from "../../spec/generated/wire-types.js";
import { Table } from "../../spec/tables/table.js";
import { isJsonObject, type JsonObject } from "../../spec/values/json.js";
import { SPEC_VERSION } from "../../spec/values/version.js";
import { eventsFromJson } from "../../spec/wire/events.js";
import { applyPatch, diff } from "./patch.js";

/** Values by their wire names. Each is plain JSON, or has `toJSON`. */
export type WireFields = Readonly<Record<string, unknown>>;

function toWire(fields: WireFields): WireFields {
  const wire = (value: unknown): unknown => (value as { toJSON?(): unknown } | null)?.toJSON?.() ?? value;
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, wire(value)]));
}

/** As `JSON.stringify`, but an infinite number becomes one too large for a double, and not null. */
function stringify(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(stringify).join(",")}]`;
  if (!isJsonObject(value)) {
    return typeof value === "number" && Math.abs(value) === Infinity
      ? `${Math.sign(value)}e999`
      : JSON.stringify(value ?? null);
  }
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${entries.map(([key, item]) => `${JSON.stringify(key)}:${stringify(item)}`).join(",")}}`;
}

/** For a writer: the JSON that turns what a reader gets from the usual fields into `exact`. Null when they are the same. */
export function encodePatch(usual: WireFields, exact: WireFields): string | null {
  const patch = diff(toWire(usual), toWire(exact));
  return patch ? stringify({ spec: SPEC_VERSION, patch }) : null;
}

/**
 * For a reader, inside `trustExact`: the usual fields with those parts of a stored patch, as `JSON.parse` gives it,
 * that still agree with them. `onEdited` hears of the others.
 */
export function patchFields(usual: WireFields, stored: unknown, onEdited: () => void): JsonObject {
  const { spec, patch } = stored as { spec: string; patch: unknown };
  if (Number.parseInt(spec, 10) !== Number.parseInt(SPEC_VERSION, 10))
    throw new TypeError("The patch is for another version of the specification.");
  return applyPatch(toWire(usual), patch, onEdited) as JsonObject;
}

/** The trials among patched fields. Unlike a document, they may have an infinite number in their metadata. */
export function exactTrials(json: unknown): Trials {
  const { events, metadata, selection, drop_log: dropLog } = json as JsonObject;
  const table = metadata as TableJson | null;
  const lists = { selection, dropLog } as Pick<TrialsInit, "selection" | "dropLog">;
  if (!Array.isArray(dropLog)) throw new TypeError("The drop log is not a list.");
  return new Trials({
    ...lists,
    events: eventsFromJson(events),
    metadata: table && new Table(table.columns, table.n_rows),
  });
}
