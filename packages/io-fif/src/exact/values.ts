// Our own block, which other readers pass over. It holds what the usual tags cannot.
import { type JsonObject, type NoticeOptions, SPEC_VERSION } from "@epochal/core-spec";
import { isJsonObject } from "@epochal/core-spec/plugin";
import { BLOCK, TAG } from "../tags/codes.js";
import { jsonOf, jsonTag } from "../tags/json.js";
import { type Block, block, findBlock, type Tag, tagOf } from "../tags/tree.js";
import { applyPatch, diff } from "./patch.js";

/** Values by their wire names. Each is plain JSON, or has `toJSON`. */
export type Fields = Readonly<Record<string, unknown>>;

function toWire(fields: Fields): Fields {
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

/** The tag that turns what a reader gets from the usual tags into `exact`, or null when they are the same. */
export function exactValuesTag(usual: Fields, exact: Fields): Tag | null {
  const patch = diff(toWire(usual), toWire(exact));
  return patch ? jsonTag(TAG.exactValues, stringify({ spec: SPEC_VERSION, patch })) : null;
}

export function exactBlock(...tags: (Tag | null | undefined)[]): Block | null {
  return tags.some(Boolean) ? block(BLOCK.exact, tags) : null;
}

export function exactTagOf(parent: Block, kind: number): Tag | undefined {
  return tagOf(findBlock(parent, BLOCK.exact), kind);
}

export function reportIgnored(tag: Tag, why: "stale" | "unreadable", { onNotice }: NoticeOptions): void {
  const message =
    why === "stale"
      ? "Another program changed the file, so Epochal's exact values were used only where they still agree with it."
      : "Epochal's exact values in the file cannot be read, so the usual fields were used.";
  onNotice?.({ code: "exact-values-ignored", message, place: { byte: tag.at } });
}

/** What `build` makes of the exact fields, or undefined when `parent` has none that can be used. */
export function restoreExact<Result>(
  parent: Block,
  usual: Fields,
  build: (exact: JsonObject) => Result,
  options: NoticeOptions,
): Result | undefined {
  const tag = exactTagOf(parent, TAG.exactValues);
  if (!tag) return undefined;
  let stale = false;
  let result: Result | undefined;
  try {
    const { spec, patch } = jsonOf(tag) as { spec: string; patch: unknown };
    if (Number.parseInt(spec, 10) === Number.parseInt(SPEC_VERSION, 10)) {
      result = build(
        applyPatch(toWire(usual), patch, () => {
          stale = true;
        }) as JsonObject,
      );
    }
  } catch {
    // The tag may hold anything. Whatever is wrong with it, the usual fields still stand.
  }
  if (stale || result === undefined)
    reportIgnored(tag, result === undefined ? "unreadable" : "stale", options);
  return result;
}
