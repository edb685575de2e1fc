// Version 7 packs each variable by itself, with zlib.
import { EpochalError, isEpochalError, type TaskOptions } from "@epochal/core-spec";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import { concatBytes, type Extent } from "@epochal/core-spec/plugin";

/** Small, as a chunk may swell a thousandfold before it is looked at. */
const CHUNK_BYTES = 2 ** 17;
/** Enough for a variable's size, shape and name. */
const HEAD_BYTES = 512;

async function* inflated({ source, at, length }: Extent, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("deflate");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const end = Math.min(at + length, source.size);
  let failedRead: unknown;
  const feed = async (): Promise<void> => {
    for (let from = at; from < end; from += CHUNK_BYTES) {
      await checkpoint(signal);
      const chunk = await source.read(from, Math.min(CHUNK_BYTES, end - from), undefined, signal);
      await writer.write(chunk as Uint8Array<ArrayBuffer>);
    }
    await writer.close();
  };
  feed().catch((error) => {
    if (isEpochalError(error)) failedRead = error;
    return writer.abort(error).catch(() => undefined);
  });
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch (cause) {
    if (failedRead) throw failedRead;
    if (at + length <= source.size)
      throw new EpochalError("corrupt-file", "The file is damaged: a variable cannot be unpacked.", {
        byte: at,
        cause,
      });
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

/**
 * A packed variable, or as much of it as a cut file has. `sizeOf` sees its first bytes, and says how many there
 * may be in all, or null to leave the rest packed.
 */
export async function inflate(
  extent: Extent,
  sizeOf: (head: Uint8Array) => number | null,
  { signal }: TaskOptions,
): Promise<Uint8Array | null> {
  let bytes: Uint8Array = new Uint8Array(0);
  let [filled, isSized] = [0, false];
  for await (let chunk of inflated(extent, signal)) {
    if (!isSized) {
      bytes = chunk = concatBytes([bytes, chunk]);
      if (bytes.length < HEAD_BYTES) continue;
      const size = sizeOf(bytes);
      if (size === null) return null;
      [bytes, isSized] = [new Uint8Array(size), true];
    }
    if (filled + chunk.length > bytes.length)
      throw new EpochalError("corrupt-file", "The file is damaged: a variable is larger than it says.", {
        byte: extent.at,
      });
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return isSized ? bytes.subarray(0, filled) : bytes;
}
