import type { ByteSource, TaskOptions } from "@epochal/core-spec";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import { readAhead } from "@epochal/core-spec/plugin";
import { type Header, recordChunks, type Signal } from "../header/layout.js";

/** Reading past this many bytes of samples costs about as much as one more read. */
const SKIPPABLE_BYTES = 2 ** 19;
/** A file this large may not be in the system's cache, so that shorter stretches are worth skipping. */
const [LARGE_FILE, SKIPPABLE_IN_LARGE] = [2 ** 27, 2 ** 14];
const CHUNK_BYTES = 2 ** 21;

/** One signal's bytes in one record. */
export interface RecordPart {
  readonly signal: Signal;
  readonly record: number;
  readonly bytes: Uint8Array;
  /** Where they start in the file. */
  readonly byte: number;
}

/** Visits a few signals in every record, in the file's order, and reads little else of a large file. */
export async function visitRecords(
  source: ByteSource,
  header: Header,
  signals: readonly Signal[],
  options: TaskOptions,
  visit: (part: RecordPart) => void,
): Promise<void> {
  if (signals.length === 0) return;
  const { recordBytes, recordCount, variant } = header;
  const lengthOf = ({ samplesPerRecord }: Signal): number => samplesPerRecord * variant.sampleBytes;
  const first = Math.min(...signals.map(({ offset }) => offset));
  const last = Math.max(...signals.map((signal) => signal.offset + lengthOf(signal)));
  const skips = recordBytes > (source.size > LARGE_FILE ? SKIPPABLE_IN_LARGE : SKIPPABLE_BYTES);
  const chunks = recordChunks(source, header, { start: 0, stop: recordCount }, skips ? 1 : CHUNK_BYTES).map(
    (chunk) => ({ ...chunk, at: chunk.at + first, length: chunk.length - recordBytes + last - first }),
  );
  for await (const [{ start, count, at: origin }, chunk] of readAhead(chunks)) {
    await checkpoint(options.signal);
    for (let record = 0; record < count; record++) {
      for (const signal of signals) {
        const at = record * recordBytes + signal.offset - first;
        visit({
          signal,
          record: start + record,
          bytes: chunk.subarray(at, at + lengthOf(signal)),
          byte: origin + at,
        });
      }
    }
  }
}
