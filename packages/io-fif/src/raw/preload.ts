import {
  type ByteSource,
  bytesSource,
  describeBytes,
  EpochalError,
  type TaskOptions,
  throwIfAborted,
} from "@epochal/core-spec";
import { HEADER_BYTES } from "../tags/codes.js";
import { viewOf } from "../tags/numbers.js";
import type { Run } from "./layout.js";
import { checkHeader } from "./source.js";

const CHUNK_BYTES = 2 ** 22;
const PAGE_BYTES = 2 ** 12;

function allocate({ name, size }: ByteSource): Uint8Array {
  try {
    return new Uint8Array(size);
  } catch (cause) {
    throw new EpochalError("too-large", `${describeBytes(size)} do not fit in memory. Leave preload off.`, {
      file: name,
      cause,
    });
  }
}

/**
 * The runs with their files in memory. The samples stay as they are stored, which takes a half or a quarter
 * of the room of float64, and every read has to copy them anyway.
 */
export async function preloadRuns(runs: readonly Run[], { signal, onProgress }: TaskOptions): Promise<Run[]> {
  const sources = [...new Set(runs.map(({ source }) => source))];
  const total = sources.reduce((sum, { size }) => sum + size, 0);
  const copies = new Map<ByteSource, { source: ByteSource; view: DataView }>();
  let done = 0;
  for (const source of sources) {
    const bytes = allocate(source);
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      throwIfAborted(signal);
      const place = bytes.subarray(at, at + CHUNK_BYTES);
      const reading = source.read(at, place.length, place);
      // Mapping new pages takes far longer than the copy, so half of the next chunk's are mapped meanwhile.
      const next = bytes.subarray(at + CHUNK_BYTES, at + 1.5 * CHUNK_BYTES);
      for (let i = 0; i < next.length; i += PAGE_BYTES) next[i] = 1;
      const chunk = await reading;
      if (chunk.buffer !== bytes.buffer) place.set(chunk);
      done += place.length;
      onProgress?.({ done, total });
    }
    copies.set(source, { source: bytesSource(bytes, source.name), view: viewOf(bytes) });
  }
  return runs.map((run) => {
    const { source, view } = copies.get(run.source) as { source: ByteSource; view: DataView };
    for (let i = 0; i < (run.stop - run.start) / run.samplesPerBuffer; i++) {
      checkHeader({ run, at: 0 }, view, run.at + i * (HEADER_BYTES + run.size));
    }
    return { ...run, source };
  });
}
