import { EpochalError } from "@epochal/core-spec";
import { BLOCK, HEADER_BYTES, RAW_BLOCKS, TAG } from "./codes.js";
import { integerOf } from "./numbers.js";
import { type Block, isBlock, type Tag } from "./tree.js";

/** Real files nest about 6 deep. */
const DEEPEST_NESTING = 24;
/** Tags other than like buffers that follow each other. The most channels that `Info` takes need 1.4 million. */
const MOST_TAGS = 2_000_000;

/** Makes the tree of blocks from a file's tags in order. */
export class TreeBuilder {
  readonly root: Block = { kind: BLOCK.root, items: [], at: 0 };
  /** The first block that a later end of an outer block had to close. */
  unclosed?: Block;
  readonly #open: Block[] = [this.root];
  #tags = 0;

  get current(): Block {
    return this.#open[this.#open.length - 1];
  }

  /** Whether a tag of this kind, at this point, holds samples that are read only on demand. */
  isSamples(kind: number): boolean {
    return (
      (kind === TAG.buffer && RAW_BLOCKS.includes(this.current.kind)) ||
      (kind === TAG.epoch && this.current.kind === BLOCK.epochs)
    );
  }

  add(tag: Tag): void {
    if (++this.#tags > MOST_TAGS) throw overLimit(`The file has over ${MOST_TAGS} tags.`, tag.at);
    if (tag.kind === TAG.blockStart) this.#start(tag);
    else if (tag.kind === TAG.blockEnd) this.#end(integerOf(tag));
    else this.current.items.push(tag);
  }

  /** Adds `count` like tags of samples, and returns the length of the run that they now end. */
  addSamples(
    { kind, type, size }: { kind: number; type: number; size: number },
    at: number,
    count = 1,
  ): number {
    const last = this.current.items.at(-1);
    if (last && !isBlock(last) && last.stored?.size === size && last.type === type) {
      if (at === (last.at ?? 0) + last.stored.count * (HEADER_BYTES + size)) {
        last.stored.count += count;
        return last.stored.count;
      }
    }
    this.add({ kind, type, at, bytes: new Uint8Array(0), stored: { size, count } });
    return count;
  }

  /** Marks the blocks that are still open as cut, and says whether there were any. */
  finish(): boolean {
    for (const open of this.#open.slice(1)) open.cut = true;
    return this.#open.length > 1;
  }

  #start(tag: Tag): void {
    if (this.#open.length > DEEPEST_NESTING) {
      throw overLimit(`Blocks are nested over ${DEEPEST_NESTING} deep.`, tag.at);
    }
    const kind = integerOf(tag);
    // Early versions of MNE gave epochs a number that has another meaning outside processed data.
    const isEpochs = kind === BLOCK.oldEpochs && this.current.kind === BLOCK.processed;
    const child: Block = { kind: isEpochs ? BLOCK.epochs : kind, items: [], at: tag.at };
    this.current.items.push(child);
    this.#open.push(child);
  }

  /** Some writers put the wrong kind in an end tag. One that fits no open block closes the innermost. */
  #end(kind: number): void {
    const depth = this.#open.findLastIndex((open) => open.kind === kind);
    if (depth > 0 && depth < this.#open.length - 1) this.unclosed ??= this.current;
    this.#open.length = depth > 0 ? depth : Math.max(1, this.#open.length - 1);
  }
}

export function overLimit(reason: string, byte: number | undefined): EpochalError {
  return new EpochalError("limit-exceeded", reason, { byte });
}
