import type { ByteSource } from "@epochal/core-spec";

export interface Extent {
  readonly source: ByteSource;
  readonly at: number;
  readonly length: number;
}

export const READ_BYTES = 2 ** 21;
/** Up to this many unwanted bytes are read to save a second read. */
export const NEAR_BYTES = 2 ** 16;
export const READS_AT_ONCE = 3;

/** The bytes of each extent, which are good until the next is asked for. Later ones are read meanwhile. */
export async function* readAhead<Piece extends Extent>(
  pieces: readonly Piece[],
): AsyncGenerator<[Piece, Uint8Array]> {
  const longest = pieces.reduce((most, { length }) => Math.max(most, length), 0);
  const scratch: Uint8Array[] = [];
  const pending: Promise<Uint8Array>[] = [];
  let started = 0;
  try {
    for (const piece of pieces) {
      for (; started < pieces.length && pending.length < READS_AT_ONCE; started++) {
        const { source, at, length } = pieces[started];
        scratch[started % READS_AT_ONCE] ??= new Uint8Array(longest);
        const reading = source.read(at, length, scratch[started % READS_AT_ONCE]);
        // A failure is thrown when its turn comes, and must not count as unhandled until then.
        reading.catch(() => undefined);
        pending.push(reading);
      }
      yield [piece, await pending[0]];
      pending.shift();
    }
  } finally {
    // No file stays open once the caller has its answer.
    await Promise.allSettled(pending);
  }
}
