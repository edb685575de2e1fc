import { type ByteSource, EpochalError, LIMITS, type TaskOptions } from "@epochal/core-spec";
import { describeBytes, throwIfAborted } from "@epochal/core-spec/plugin";
import { HEADER_BYTES, TAG } from "./codes.js";
import { optionalNumber, viewOf } from "./numbers.js";
import { type Block, corrupt, tagOf } from "./tree.js";
import { overLimit, TreeBuilder } from "./tree-builder.js";
import { ReadWindow } from "./window.js";

/** Tags that say nothing about the content. */
const FILLER: readonly number[] = [TAG.directory, TAG.freeBlock, TAG.nothing, TAG.voidSkip, -1];
/** Runs of smaller buffers, and files that are smaller, are cheap to walk tag by tag. */
const LEAP_FROM_BUFFER_BYTES = 2 ** 12;
const LEAP_FROM_FILE_BYTES = 2 ** 22;

export interface Scan {
  readonly root: Block;
  /** Why the walk stopped early, if it did. The tree then has what came before. */
  readonly damage?: EpochalError;
  /** What is wrong with the file but cost nothing. */
  readonly flaws: readonly EpochalError[];
}

interface Header {
  readonly kind: number;
  readonly type: number;
  readonly size: number;
}

/**
 * The tree of a file's tags. The chain of tags is walked, as most files have no directory. Where the chain
 * is broken and there is a whole directory, that is followed instead.
 */
export async function scanTags(source: ByteSource, options: TaskOptions): Promise<Scan> {
  const chain = await walk(source, null, options);
  const pointer = tagOf(chain.root, TAG.directoryPointer);
  const at = optionalNumber(pointer) ?? -1;
  if (at <= 0) return chain;
  if (!chain.damage) {
    if (at + HEADER_BYTES <= source.size) return chain;
    const flaw = corrupt(pointer ?? {}, `The directory should be at byte ${at}, past the end of the file.`);
    return { ...chain, flaws: [...chain.flaws, flaw] };
  }
  const places = await readDirectory(source, at);
  const listed = places && (await walk(source, places, options));
  if (!listed || listed.damage) return chain;
  const flaw = corrupt(
    { at: chain.damage.place.byte },
    "The chain of tags breaks, so the directory was used.",
  );
  return { ...listed, flaws: [...listed.flaws, flaw] };
}

/** The places of the tags. Each entry is a tag's header with its place as the last field. */
async function readDirectory(source: ByteSource, at: number): Promise<number[] | null> {
  if (!Number.isInteger(at) || at + HEADER_BYTES > source.size) return null;
  const header = viewOf(await source.read(at, HEADER_BYTES));
  const size = header.getInt32(8);
  const room = Math.min(LIMITS.documentBytes, source.size - at - HEADER_BYTES);
  if (header.getInt32(0) !== TAG.directory || size < HEADER_BYTES || size > room) return null;
  const entries = viewOf(await source.read(at + HEADER_BYTES, size));
  const places = Array.from({ length: Math.floor(size / HEADER_BYTES) }, (_, i) =>
    entries.getInt32(i * HEADER_BYTES + 12),
  );
  return places.filter((place) => place >= 0);
}

async function walk(source: ByteSource, places: number[] | null, { signal }: TaskOptions): Promise<Scan> {
  const window = new ReadWindow(source);
  const tree = new TreeBuilder();
  const jumps = new Set<number>();
  let damage: EpochalError | undefined;
  let [at, index, walked, loaded] = [0, 0, 0, 0];
  while (at >= 0 && at !== source.size) {
    if (at + HEADER_BYTES > source.size) {
      damage = truncated(Math.min(at, source.size), "The file ends where a tag should be.");
      break;
    }
    if (!window.has(at, HEADER_BYTES)) {
      throwIfAborted(signal);
      await window.load(at, HEADER_BYTES);
    }
    const header = { kind: window.int(at), type: window.int(at + 4), size: window.int(at + 8) };
    const { kind, type, size } = header;
    const next = window.int(at + 12);
    const stride = HEADER_BYTES + size;
    damage = checkHeader(header, at, source.size);
    if (damage) {
      // The epochs before the cut can be used, as their size is known from elsewhere.
      if (kind === TAG.epoch && size > 0 && tree.isSamples(kind)) tree.addSamples(header, at);
      break;
    }
    let count = 1;
    if (tree.isSamples(kind)) {
      const inRun = tree.addSamples(header, at) > 1 && next === 0 && !places;
      if (inRun && size >= LEAP_FROM_BUFFER_BYTES && source.size >= LEAP_FROM_FILE_BYTES) {
        count += await countFollowers(source, header, at);
        tree.addSamples(header, at + stride, count - 1);
      }
    } else if (!FILLER.includes(kind)) {
      loaded += size;
      if (loaded > LIMITS.documentBytes) {
        throw overLimit(`Tags other than samples take over ${describeBytes(LIMITS.documentBytes)}.`, at);
      }
      if (!window.has(at + HEADER_BYTES, size)) await window.load(at + HEADER_BYTES, size);
      tree.add({ kind, type, at, bytes: window.bytes(at + HEADER_BYTES, size) });
    }
    walked += count * stride;
    if (walked > source.size || (next > 0 && !places && jumps.size === jumps.add(next).size)) {
      throw corrupt({ at }, "The tags overlap or form a loop.");
    }
    if (places) at = places[++index] ?? -1;
    else at = next === 0 ? at + count * stride : next;
    if (jumps.size > LIMITS.channels * 10) throw overLimit("The tags jump about too often.", at);
  }
  if (tree.finish()) damage ??= truncated(source.size, "The file ends inside a block.");
  const { root, unclosed } = tree;
  return {
    root,
    damage,
    flaws: unclosed ? [corrupt(unclosed, `Block ${unclosed.kind} has no end tag.`)] : [],
  };
}

function checkHeader({ kind, type, size }: Header, at: number, fileSize: number): EpochalError | undefined {
  if (size < 0) return corrupt({ at }, `Tag ${kind} has a size of ${size} bytes.`);
  if (kind === 0 && type === 0 && size === 0)
    return corrupt({ at }, "There are zeros where a tag should be.");
  const left = fileSize - at - HEADER_BYTES;
  return size > left
    ? truncated(at, `Tag ${kind} needs ${size} bytes, but only ${left} are left.`)
    : undefined;
}

function truncated(byte: number, reason: string): EpochalError {
  return new EpochalError("truncated-file", reason, { byte });
}

/**
 * How many buffers like the one at `at` follow it. Anything else in between shifts the later ones off the
 * stride, so a few probes find the end of the run. Each header is checked again when its samples are read.
 */
async function countFollowers(source: ByteSource, { kind, type, size }: Header, at: number): Promise<number> {
  const stride = HEADER_BYTES + size;
  const isAlike = async (index: number): Promise<boolean> => {
    if (at + (index + 1) * stride > source.size) return false;
    const view = viewOf(await source.read(at + index * stride, HEADER_BYTES));
    return [kind, type, size, 0].every((field, i) => view.getInt32(4 * i) === field);
  };
  let [alike, unlike] = [0, 1];
  while (await isAlike(unlike)) [alike, unlike] = [unlike, 8 * unlike];
  while (unlike - alike > 1) {
    const middle = Math.floor((alike + unlike) / 2);
    if (await isAlike(middle)) alike = middle;
    else unlike = middle;
  }
  return alike;
}
