import { CONTAINER_TYPES } from "../../spec/generated/kinds.js";
import { pointerTo } from "../../spec/validation/issues.js";
import { type AnyContainer, isValue, type Value } from "../../spec/values/value.js";
import type { CheckOptions } from "./inspection.js";

/** Elsewhere null and an empty list mean "not stated", which a format may fill in. */
const MEANINGFUL_WHEN_EMPTY = /\/(duration|items|extras\/[^/]*|values\/#|drop_log\/#)$/;

function collect(before: unknown, after: unknown, path: string, lost: Set<string>): void {
  const isEmpty = before === null || (Array.isArray(before) && before.length === 0);
  if (before === undefined || (isEmpty && !MEANINGFUL_WHEN_EMPTY.test(path))) return;
  if (typeof before !== "object" || before === null) {
    if (before !== after && !Object.is(before, after)) lost.add(path);
  } else if (Array.isArray(before)) {
    if (!Array.isArray(after) || after.length !== before.length) lost.add(path);
    else for (const [i, item] of before.entries()) collect(item, after[i], `${path}/#`, lost);
  } else {
    const other = (after ?? {}) as Record<string, unknown>;
    for (const [name, item] of Object.entries(before))
      collect(item, other[name], pointerTo(path, name), lost);
  }
}

export function hasData(value: Value): value is AnyContainer {
  return isValue(value, ...CONTAINER_TYPES);
}

async function dataDiffer(before: AnyContainer, after: AnyContainer, tolerance: number): Promise<boolean> {
  const [{ data: a }, { data: b }] = [await before.source.read(), await after.source.read()];
  let largest = 0;
  for (const value of a) if (Number.isFinite(value)) largest = Math.max(largest, Math.abs(value));
  const agrees = (value: number, i: number): boolean =>
    Object.is(value, b[i]) || Math.abs(value - b[i]) <= tolerance * largest;
  return a.length !== b.length || !a.every(agrees);
}

/** What `before` states and `after` does not, as pointers with `#` for an index. `/data` is the data. */
export async function lossesOf(
  before: Value,
  after: Value,
  { ignore = [], tolerance = 0 }: CheckOptions,
): Promise<string[]> {
  const lost = new Set<string>();
  collect(before.toJSON(), after.toJSON(), "", lost);
  if (hasData(before) && hasData(after) && (await dataDiffer(before, after, tolerance))) lost.add("/data");
  return [...lost].filter((path) => !ignore.some((ignored) => `${path}/`.startsWith(`${ignored}/`)));
}
