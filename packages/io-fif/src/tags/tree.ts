import { EpochalError } from "@epochal/core-spec";

export interface Tag {
  readonly kind: number;
  readonly type: number;
  /** The payload. It is empty when `stored` is set. */
  readonly bytes: Uint8Array;
  /** The offset of its header, when it came from a file. */
  readonly at?: number;
  readonly stored?: StoredSamples;
}

/** Samples that stay in the file: `count` tags end to end, each with a payload of `size` bytes. */
export interface StoredSamples {
  readonly size: number;
  count: number;
}

export interface Block {
  readonly kind: number;
  readonly items: Item[];
  readonly at?: number;
  /** True when the file ends, or is damaged, inside the block. */
  cut?: boolean;
}

export type Item = Tag | Block;

export function isBlock(item: Item): item is Block {
  return "items" in item;
}

/** A block of the items that are there. */
export function block(kind: number, items: readonly (Item | null | undefined | false)[]): Block {
  return { kind, items: items.filter((item): item is Item => Boolean(item)) };
}

/** A block's own tags of these kinds. */
export function tagsOf(parent: Block | undefined, ...kinds: number[]): Tag[] {
  return (parent?.items ?? []).filter((item): item is Tag => !isBlock(item) && kinds.includes(item.kind));
}

/** A block's own tag of one of these kinds. Of several, the last counts, as tools append their changes. */
export function tagOf(parent: Block | undefined, ...kinds: number[]): Tag | undefined {
  return tagsOf(parent, ...kinds).at(-1);
}

export function requireTag(parent: Block, kind: number, what: string): Tag {
  const tag = tagOf(parent, kind);
  if (!tag) throw corrupt(parent, `This block lacks ${what} (tag ${kind}).`);
  return tag;
}

/** The blocks of these kinds at any depth, in the file's order. */
export function findBlocks(parent: Block | undefined, ...kinds: readonly number[]): Block[] {
  return (parent?.items ?? [])
    .filter(isBlock)
    .flatMap((child) => (kinds.includes(child.kind) ? [child] : findBlocks(child, ...kinds)));
}

export function findBlock(parent: Block | undefined, ...kinds: readonly number[]): Block | undefined {
  return findBlocks(parent, ...kinds)[0];
}

export function corrupt({ at }: Pick<Item, "at">, reason: string): EpochalError {
  return new EpochalError("corrupt-file", reason, { byte: at });
}
