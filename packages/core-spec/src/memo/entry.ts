// An entry is the checksum of the rest (64 hexadecimal digits), a line of JSON, and the blocks of bytes.

import { EpochalError } from "../diagnostics/errors.js";
import { describeBytes } from "../diagnostics/phrases.js";
import type { TaskOptions } from "../diagnostics/tasks.js";
import { concatBytes } from "../kit/io/streams.js";
import { LIMITS } from "../limits.js";
import { byteCount } from "../spec/arrays/array.js";
import { sha256 } from "../spec/values/identity.js";
import type { Json } from "../spec/values/json.js";
import { type Attachment, fromTree, toTree } from "./tree.js";

const CHECKSUM_BYTES = 64;
const LINE_FEED = 0x0a;

interface Manifest {
  readonly key: string;
  readonly tree: Json;
  readonly lengths: readonly number[];
}

function refuseOver(bytes: number): void {
  if (bytes <= LIMITS.memoBytes) return;
  throw new EpochalError("not-storable", `it takes over ${describeBytes(LIMITS.memoBytes)}`);
}

/** The entry of a result. Lazy data are read, which may be where an analysis does its work. */
export async function packEntry(key: string, result: unknown, options: TaskOptions): Promise<Uint8Array> {
  const attachments: Attachment[] = [];
  const tree = toTree(result, attachments);
  const lengths = attachments.map((part) =>
    part instanceof Uint8Array ? part.length : byteCount(part.source),
  );
  const manifest = new TextEncoder().encode(`${JSON.stringify({ key, tree, lengths } satisfies Manifest)}\n`);
  refuseOver(lengths.reduce((sum, length) => sum + length, manifest.length));
  const parts: Uint8Array[] = [new Uint8Array(CHECKSUM_BYTES), manifest];
  for (const part of attachments) {
    const data = part instanceof Uint8Array ? part : (await part.source.read(undefined, options)).data;
    parts.push(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  }
  const entry = concatBytes(parts);
  entry.set(new TextEncoder().encode(await sha256(entry.subarray(CHECKSUM_BYTES))));
  return entry;
}

export async function isIntact(entry: Uint8Array): Promise<boolean> {
  const stated = new TextDecoder().decode(entry.subarray(0, CHECKSUM_BYTES));
  return stated === (await sha256(entry.subarray(CHECKSUM_BYTES)));
}

/** The result in an intact entry. */
export function unpackEntry(key: string, entry: Uint8Array): unknown {
  let offset = entry.indexOf(LINE_FEED) + 1;
  const manifest: Manifest = JSON.parse(new TextDecoder().decode(entry.subarray(CHECKSUM_BYTES, offset)));
  if (manifest.key !== key) throw new EpochalError("corrupt-file", "It belongs to another call.");
  const blocks = manifest.lengths.map((length) => {
    offset += length;
    return entry.subarray(offset - length, offset);
  });
  return fromTree(manifest.tree, blocks);
}
