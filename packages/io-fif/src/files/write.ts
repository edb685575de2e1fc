import type { Destination } from "@epochal/core-spec";
import { type Checksum, concatBytes } from "@epochal/core-spec/plugin";
import { HEADER_BYTES, TAG, TYPE } from "../tags/codes.js";
import { NO_DATE } from "../tags/dates.js";
import { intTag, viewOf } from "../tags/numbers.js";
import { type Block, type Item, isBlock, type Tag } from "../tags/tree.js";
import { chainTag, summingSamples } from "./chain.js";
import { fillFile, type Sink } from "./sink.js";

/** FIFF 1.4. */
const VERSION = 0x10004;
const NONE = -1;

/** Stands in a tree for samples. `stream` writes them, with their headers, when their turn comes. */
export interface Streamed extends Tag {
  stream(sink: Sink): Promise<void>;
}

export function streamed(kind: number, stream: Streamed["stream"]): Streamed {
  return { kind, type: TYPE.void, bytes: new Uint8Array(0), stream };
}

export function setHeader(
  view: DataView,
  at: number,
  kind: number,
  type: number,
  size: number,
  next = 0,
): void {
  view.setInt32(at, kind);
  view.setInt32(at + 4, type);
  view.setInt32(at + 8, size);
  view.setInt32(at + 12, next);
}

export function headerOf(kind: number, type: number, size: number, next = 0): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES);
  setHeader(viewOf(bytes), 0, kind, type, size, next);
  return bytes;
}

function bytesOf({ kind, type, bytes }: Tag): Uint8Array[] {
  return [headerOf(kind, type, bytes.length), bytes];
}

function* flatten(items: readonly Item[]): Generator<Tag> {
  for (const item of items) {
    if (isBlock(item))
      yield* flatten([intTag(TAG.blockStart, item.kind), ...item.items, intTag(TAG.blockEnd, item.kind)]);
    else yield item;
  }
}

/** The id names no machine and no time, so the same value always gives the same file. */
function tagsOfFile(root: Block): Generator<Tag> {
  const id = intTag(TAG.fileId, [VERSION, 0, 0, ...NO_DATE], TYPE.id);
  return flatten([id, intTag(TAG.directoryPointer, NONE), intTag(TAG.freeList, NONE), ...root.items]);
}

/** The size of a file without its streamed samples. */
export function overheadOf(root: Block): number {
  let size = HEADER_BYTES;
  for (const { bytes } of tagsOfFile(root)) size += HEADER_BYTES + bytes.length;
  return size;
}

/** The parts of a split file share one `sum`. */
export async function writeTree(
  { create }: Pick<Destination, "create">,
  name: string,
  root: Block,
  sum?: Checksum,
): Promise<void> {
  const before = `${sum}`;
  await fillFile(await create(name), name, async (sink) => {
    const waiting: Uint8Array[] = [];
    for (const tag of tagsOfFile(root)) {
      if ("stream" in tag) {
        await sink.write(concatBytes(waiting.splice(0)));
        await (tag as Streamed).stream(sum ? summingSamples(sink, sum) : sink);
      } else {
        sum?.add(tag.bytes);
        waiting.push(...bytesOf(tag));
      }
    }
    if (sum) waiting.push(...bytesOf(chainTag(before, sum)));
    await sink.write(concatBytes([...waiting, headerOf(TAG.nothing, TYPE.void, 0, NONE)]));
  });
}
