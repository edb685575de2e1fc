// The difference between what the usual fields say and what was meant, as a tree over the wire form.
import { isJsonObject } from "../../spec/values/json.js";

interface Patch {
  /** On a leaf: what the usual fields give, and what to put in its place. Either may be absent. */
  readonly usual?: unknown;
  readonly exact?: unknown;
  /** On a branch: patches by key or by index. */
  readonly parts?: Readonly<Record<string, Patch>>;
  /** On a branch: the `name` or the `sample` of the list member that it is for. */
  readonly of?: unknown;
}

function isBranch(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function own(branch: Record<string, unknown>, key: string): unknown {
  return Object.hasOwn(branch, key) ? branch[key] : undefined;
}

function keysOf(a: object, b: object): string[] {
  return [...new Set([...Object.keys(a), ...Object.keys(b)])];
}

function sameShape(a: object, b: object): boolean {
  return Array.isArray(a) ? Array.isArray(b) && a.length === b.length : !Array.isArray(b);
}

/** Equality as after a trip through JSON, which has null for NaN. */
function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isBranch(a) || !isBranch(b)) return [a, b].every((value) => value === null || Number.isNaN(value));
  return sameShape(a, b) && keysOf(a, b).every((key) => same(own(a, key), own(b, key)));
}

const identityOf = (value: Record<string, unknown>): unknown => {
  const identity = value.name ?? value.sample;
  return isBranch(identity) ? undefined : identity;
};

/** The patch from `usual` to `exact`, or undefined when they are the same. A list of scalars is one leaf. */
export function diff(usual: unknown, exact: unknown): Patch | undefined {
  if (same(usual, exact)) return undefined;
  const branches = isBranch(usual) && isBranch(exact) && sameShape(usual, exact);
  if (!branches || (Array.isArray(usual) && !usual.some(isBranch))) return { usual, exact };
  const entries = keysOf(usual, exact).flatMap((key) => {
    const patch = diff(own(usual, key), own(exact, key));
    return patch ? [[key, patch]] : [];
  });
  return { of: identityOf(usual), parts: Object.fromEntries(entries) };
}

/** `value` with those parts of the patch that still agree with it. `onStale` hears of the others. */
export function applyPatch(value: unknown, patch: unknown, onStale: () => void): unknown {
  const { usual, exact, parts, of } = patch as Patch;
  if (!isJsonObject(parts) && same(value, usual)) return exact;
  if (!isJsonObject(parts) || !isBranch(value) || identityOf(value) !== of) {
    onStale();
    return value;
  }
  const patched = (key: string): unknown =>
    Object.hasOwn(parts, key) ? applyPatch(own(value, key), parts[key], onStale) : own(value, key);
  if (Array.isArray(value)) return value.map((_, index) => patched(String(index)));
  const entries = keysOf(value, parts).map((key) => [key, patched(key)]);
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}
