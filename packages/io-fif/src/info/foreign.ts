// What a file holds and `Info` does not model travels as JSON in `info.foreign.fif`.
import type { Info, Json, JsonObject } from "@epochal/core-spec";
import { badArgument, isJsonObject } from "@epochal/core-spec/plugin";
import { BLOCK, RAW_BLOCKS, TAG } from "../tags/codes.js";
import { decodeLatin1, encodeLatin1 } from "../tags/text.js";
import { type Block, type Item, isBlock, type Tag } from "../tags/tree.js";

/** The blocks whose other items are kept. */
export type Place =
  | "root"
  | "measurement"
  | "info"
  | "subject"
  | "device"
  | "digitisation"
  | "processed"
  | "raw"
  | "epochs"
  | "evoked"
  | "aspect";

/** Blocks that a writer makes anew, wherever a missing end tag has left them. */
const STRUCTURE: readonly number[] = [
  ...RAW_BLOCKS,
  BLOCK.epochs,
  BLOCK.measurement,
  BLOCK.info,
  BLOCK.processed,
  BLOCK.evoked,
  BLOCK.aspect,
  BLOCK.shieldedAspect,
  BLOCK.annotations,
  BLOCK.ica,
  BLOCK.exact,
];

function isKept(item: Item): boolean {
  return !isBlock(item) || !(item.cut || STRUCTURE.includes(item.kind));
}

function toJson(item: Item): Json {
  return isBlock(item)
    ? { block: item.kind, items: item.items.filter(isKept).map(toJson) }
    : { tag: item.kind, type: item.type, data: btoa(decodeLatin1(item.bytes)) };
}

function fromJson(json: unknown): Item {
  const isInt32 = (value: unknown): value is number => typeof value === "number" && (value | 0) === value;
  const { block, items, tag, type, data } = isJsonObject(json) ? json : ({} as JsonObject);
  if (isInt32(block) && Array.isArray(items)) return { kind: block, items: items.map(fromJson) };
  const isTag = isInt32(tag) && tag !== TAG.blockStart && tag !== TAG.blockEnd;
  if (
    isTag &&
    isInt32(type) &&
    typeof data === "string" &&
    /^[A-Za-z\d+/]*={0,2}$/.test(data) &&
    data.length % 4 === 0
  ) {
    return { kind: tag, type, bytes: encodeLatin1(atob(data)) };
  }
  throw badArgument(
    "An item is { block, items } or { tag, type, data }, with base64 data.",
    "info.foreign.fif",
  );
}

/** What a block has besides the tags and blocks that were read, as a part of `foreign.fif`. */
export function leftovers(
  place: Place,
  parent: Block | undefined,
  read: { tags?: readonly number[]; blocks?: readonly number[]; also?: (tag: Tag) => boolean },
): JsonObject {
  const wasRead = (item: Item): boolean =>
    isBlock(item)
      ? item.kind === BLOCK.link || Boolean(read.blocks?.includes(item.kind))
      : Boolean(read.tags?.includes(item.kind) || read.also?.(item));
  const items = (parent?.items ?? []).filter((item) => isKept(item) && !wasRead(item));
  return items.length > 0 ? { [place]: items.map(toJson) } : {};
}

export function foreignOf(info: Info): JsonObject {
  return isJsonObject(info.foreign.fif) ? info.foreign.fif : {};
}

/** The items to write back into a block. */
export function foreignItems(info: Info, place: Place): Item[] {
  return [foreignOf(info)[place] ?? []].flat().map(fromJson);
}
