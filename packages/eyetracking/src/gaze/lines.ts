import { type ByteSource, EpochalError, type TaskOptions } from "@epochal/core-spec";
import { concatBytes, markedEncoding, streamContent } from "@epochal/core-spec/plugin";

export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
/** An EyeLink cuts a message at a few hundred bytes, and the widest exports have rows of some ten thousand. */
const LONGEST_LINE = 2 ** 20;

/** The content with one byte for each ASCII character: UTF-16 becomes UTF-8, and a byte-order mark goes. */
async function* narrowChunks(source: ByteSource, options: TaskOptions): AsyncGenerator<Uint8Array> {
  let decoder: TextDecoder | null | undefined;
  for await (const chunk of streamContent(source, { ...options, reuse: true })) {
    const encoding = decoder === undefined ? markedEncoding(chunk) : null;
    decoder ??= encoding && encoding !== "utf-8" ? new TextDecoder(encoding) : null;
    const bytes = decoder
      ? new TextEncoder().encode(decoder.decode(chunk, { stream: true }))
      : chunk.subarray(encoding ? 3 : 0);
    // No piece is longer than a line may be, so an endless line shows in what is left over.
    for (let at = 0; at < bytes.length; at += LONGEST_LINE) yield bytes.subarray(at, at + LONGEST_LINE);
  }
}

/** The index after the last line ending. A final carriage return may be half of one, so it waits. */
function afterLastLine(bytes: Uint8Array): number {
  let end = bytes.length;
  if (bytes[end - 1] === CARRIAGE_RETURN) end--;
  while (end > 0 && bytes[end - 1] !== LINE_FEED && bytes[end - 1] !== CARRIAGE_RETURN) end--;
  return end;
}

/**
 * A file in pieces that each end with a line ending. `isCut` marks a last line that had none and was
 * given one.
 */
export async function* wholeLines(
  source: ByteSource,
  options: TaskOptions,
): AsyncGenerator<{ bytes: Uint8Array; isCut: boolean }> {
  let rest: Uint8Array = new Uint8Array(0);
  for await (const chunk of narrowChunks(source, options)) {
    // Only the line that straddles two chunks is copied.
    const head = chunk.indexOf(LINE_FEED) + 1;
    if (head > 0) yield { bytes: concatBytes([rest, chunk.subarray(0, head)]), isCut: false };
    const bytes = head > 0 ? chunk.subarray(head) : concatBytes([rest, chunk]);
    const end = afterLastLine(bytes);
    // A copy, since the next chunk takes this one's memory.
    rest = new Uint8Array(bytes.subarray(end));
    if (end > 0) yield { bytes: bytes.subarray(0, end), isCut: false };
    if (rest.length > LONGEST_LINE) {
      throw new EpochalError(
        "limit-exceeded",
        "A line is over a megabyte long, so this is not a text file of gaze.",
      );
    }
  }
  if (rest.length === 0) return;
  yield { bytes: concatBytes([rest, Uint8Array.of(LINE_FEED)]), isCut: rest.at(-1) !== CARRIAGE_RETURN };
}
