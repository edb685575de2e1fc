import type { TaskOptions } from "../../diagnostics/tasks.js";
import { type Block, readBlocks } from "../arrays/blocks.js";
import type { DataSource } from "../arrays/source.js";
import { hashJson, hashNumbers } from "../values/identity.js";
import { versionOf } from "../values/kinds.js";

/** What the identity of a container rests on. */
interface Content {
  readonly type: string;
  readonly source: DataSource;
  toJSON(): object;
}

/** Changing this, or the order of the tiles, changes every hash. */
const NUMBERS_PER_TILE = 2 ** 20;

/** The data in tiles that depend on the shape alone. A recording is cut along time, as its files are. */
function tiles({ type, source }: Content, options?: TaskOptions): AsyncGenerator<Block> {
  const maxBytes = NUMBERS_PER_TILE * (source.dtype === "float32" ? 4 : 8);
  return readBlocks(source, { ...options, maxBytes, axes: type === "raw" ? [1] : undefined });
}

/** The header without what only tells of an average's history, so that the same numbers have the same hash in every version. */
export function identityOf(container: Content): object {
  const { composition: _, ...header }: Record<string, unknown> = { ...container.toJSON() };
  if (container.type === "spectrum") delete header.comment;
  return { ...header, spec: versionOf(container.type) };
}

export async function hashData(container: Content, options?: TaskOptions): Promise<string> {
  const parts: string[] = [];
  for await (const { array } of tiles(container, options)) parts.push(await hashNumbers(array.data));
  return hashJson([identityOf(container), parts]);
}

/** Compares the data of two containers of one shape. */
export async function sameData(first: Content, second: Content, options?: TaskOptions): Promise<boolean> {
  if (first.source === second.source) return true;
  for await (const { ranges, array } of tiles(first, options)) {
    const [a, b] = [
      array.data,
      (await second.source.read(ranges, { ...options, onProgress: undefined })).data,
    ];
    for (let i = 0; i < a.length; i++) {
      if (a[i] !== b[i] && !(Number.isNaN(a[i]) && Number.isNaN(b[i]))) return false;
    }
  }
  return true;
}
