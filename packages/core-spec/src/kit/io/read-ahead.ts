import { EpochalError } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { describeBytes } from "../../diagnostics/phrases.js";
import { type TaskOptions, throwIfAborted } from "../../diagnostics/tasks.js";
import { returnScratch, takeScratch } from "../../spec/arrays/scratch.js";
import type { ByteSource } from "./byte-source.js";
import { bytesSource } from "./memory-sources.js";

/** Some bytes of a source. */
export interface Extent {
  readonly source: ByteSource;
  readonly at: number;
  readonly length: number;
}

const READS_AT_ONCE = 3;
const PRELOAD_CHUNK = 2 ** 23;

/** The bytes of each extent, which are good until the next is asked for. Later ones are read meanwhile. */
export async function* readAhead<Piece extends Extent>(
  pieces: readonly Piece[],
  signal?: AbortSignal,
): AsyncGenerator<[Piece, Uint8Array]> {
  const longest = pieces.reduce((most, { length }) => Math.max(most, length), 0);
  const scratch: Uint8Array[] = [];
  const pending: Promise<Uint8Array>[] = [];
  let started = 0;
  try {
    for (const piece of pieces) {
      for (; started < pieces.length && pending.length < READS_AT_ONCE; started++) {
        const { source, at, length } = pieces[started];
        scratch[started % READS_AT_ONCE] ??= new Uint8Array(takeScratch(longest), 0, longest);
        const reading = source.read(at, length, scratch[started % READS_AT_ONCE], signal);
        // A failure is thrown when its turn comes, and must not count as unhandled until then.
        reading.catch(() => undefined);
        pending.push(reading);
      }
      yield [piece, await pending[0]];
      pending.shift();
    }
    for (const { buffer } of scratch) returnScratch(buffer);
  } finally {
    // No file stays open once the caller has its answer.
    await Promise.allSettled(pending);
  }
}

function allocate({ name, size }: ByteSource): Uint8Array {
  try {
    return new Uint8Array(size);
  } catch (cause) {
    throw new EpochalError("too-large", `${describeBytes(size)} do not fit in memory.`, {
      facts: { bytes: size },
      remedies: [{ goal: "read the samples on demand", option: "preload", value: false }],
      file: name,
      cause,
    });
  }
}

const PRELOAD_SOURCE: Declared<TaskOptions> = { of: "preloadSource", keys: {}, servesPlugins: true };

/**
 * A source with all of its bytes in memory. Samples stay as they are stored, which takes a half or a quarter of
 * the room of float64, and every read has to copy them anyway.
 */
export async function preloadSource(source: ByteSource, options: TaskOptions = {}): Promise<ByteSource> {
  const { signal, onProgress } = takeOptions(options, PRELOAD_SOURCE);
  const bytes = allocate(source);
  let [next, done] = [0, 0];
  const readOn = async (): Promise<void> => {
    while (next < bytes.length) {
      throwIfAborted(signal);
      const [at, place] = [next, bytes.subarray(next, next + PRELOAD_CHUNK)];
      next += place.length;
      const chunk = await source.read(at, place.length, place, signal);
      if (chunk.buffer !== bytes.buffer) place.set(chunk);
      done += place.length;
      onProgress?.({ done, total: bytes.length });
    }
  };
  // All are awaited even after a failure, so that no file stays open.
  const reading = Array.from({ length: READS_AT_ONCE }, readOn);
  await Promise.allSettled(reading);
  await Promise.all(reading);
  throwIfAborted(signal);
  return bytesSource(bytes, source.name, source.folder);
}
