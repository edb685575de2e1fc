import {
  type ByteSource,
  bytesSource,
  describeBytes,
  EpochalError,
  type TaskOptions,
  throwIfAborted,
} from "@epochal/core-spec";
import { READS_AT_ONCE } from "../samples/read-ahead.js";
import { HEADER_BYTES } from "../tags/codes.js";
import { viewOf } from "../tags/numbers.js";
import type { Run } from "./layout.js";
import { checkHeader } from "./source.js";

const CHUNK_BYTES = 2 ** 23;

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
    let next = 0;
    const readOn = async (): Promise<void> => {
      while (next < bytes.length) {
        throwIfAborted(signal);
        const [at, place] = [next, bytes.subarray(next, next + CHUNK_BYTES)];
        next += place.length;
        const chunk = await source.read(at, place.length, place);
        if (chunk.buffer !== bytes.buffer) place.set(chunk);
        done += place.length;
        onProgress?.({ done, total });
      }
    };
    // All are awaited even after a failure, so that no file stays open.
    const reading = Array.from({ length: READS_AT_ONCE }, readOn);
    await Promise.allSettled(reading);
    await Promise.all(reading);
    throwIfAborted(signal);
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
