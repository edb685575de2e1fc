// Our own block, which other readers pass over. It holds what the usual tags cannot.
import type { JsonObject, NoticeOptions } from "@epochal/core-spec";
import { encodePatch, patchFields, trustExact, type WireFields } from "@epochal/core-spec/plugin";
import { BLOCK, TAG } from "../tags/codes.js";
import { jsonOf, jsonTag } from "../tags/json.js";
import { type Block, block, findBlock, type Tag, tagOf } from "../tags/tree.js";

/** The tag that turns what a reader gets from the usual tags into `exact`, or null when they are the same. */
export function exactValuesTag(usual: WireFields, exact: WireFields): Tag | null {
  const patch = encodePatch(usual, exact);
  return patch === null ? null : jsonTag(TAG.exactValues, patch);
}

export function exactBlock(...tags: (Tag | null | undefined)[]): Block | null {
  return tags.some(Boolean) ? block(BLOCK.exact, tags) : null;
}

export function exactTagOf(parent: Block, kind: number): Tag | undefined {
  return tagOf(findBlock(parent, BLOCK.exact), kind);
}

/** What `build` makes of the exact fields, or undefined when `parent` has none that can be used. */
export function restoreExact<Result>(
  parent: Block,
  usual: WireFields,
  build: (exact: JsonObject) => Result,
  { onNotice }: NoticeOptions,
): Result | undefined {
  const tag = exactTagOf(parent, TAG.exactValues);
  if (!tag) return undefined;
  const place = { byte: tag.at };
  return trustExact((onEdited) => build(patchFields(usual, jsonOf(tag), onEdited)), { onNotice, place });
}
