import { EpochalError, isEpochalError } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { describeBytes } from "../../diagnostics/phrases.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import { checkpoint } from "../../diagnostics/turns.js";
import { LIMITS } from "../../limits.js";
import type { ByteSource } from "./byte-source.js";

const PLAIN_CHUNK = 2 ** 20;
/** Larger where it costs no new memory, since each read of a path opens the file anew. */
const REUSED_CHUNK = 2 ** 22;
/** Small, as a chunk may swell a thousandfold before its size can be checked. */
const GZIP_CHUNK = 2 ** 16;

/** Whether the first bytes are those of gzip, whatever the name. */
export async function isGzip(source: ByteSource): Promise<boolean> {
  if (source.size < 3) return false;
  const [first, second, method] = await source.read(0, 3);
  return first === 0x1f && second === 0x8b && method === 8;
}

/** For a reader that needs random access, which gzip does not give. */
export async function refuseGzip(source: ByteSource): Promise<void> {
  if (!(await isGzip(source))) return;
  throw new EpochalError("unsupported", "The file is packed with gzip. Unpack it with gunzip first.", {
    file: source.name,
  });
}

async function* chunksOf(
  source: ByteSource,
  size: number,
  { signal, onProgress }: TaskOptions,
  scratch?: Uint8Array,
): AsyncGenerator<Uint8Array> {
  for (let offset = 0; offset < source.size; offset += size) {
    await checkpoint(signal);
    const length = Math.min(size, source.size - offset);
    yield await source.read(offset, length, scratch, signal);
    onProgress?.({ done: offset + length, total: source.size });
  }
}

const STREAM_CONTENT: Declared<{ reuse?: boolean }> = {
  of: "streamContent",
  keys: { reuse: true },
  servesPlugins: true,
};

/**
 * A file's content from start to end, unpacked if it is gzip. A damaged stream gives what it can and then
 * a `corrupt-file` error. One that swells past the limits is refused. With `reuse`, a chunk is good only
 * until the next is asked for, which spares the garbage collector.
 */
export function streamContent(
  source: ByteSource,
  options: TaskOptions & { readonly reuse?: boolean } = {},
): AsyncGenerator<Uint8Array> {
  return contentOf(source, takeOptions(options, STREAM_CONTENT));
}

async function* contentOf(
  source: ByteSource,
  options: TaskOptions & { readonly reuse?: boolean },
): AsyncGenerator<Uint8Array> {
  if (!(await isGzip(source))) {
    const size = options.reuse ? REUSED_CHUNK : PLAIN_CHUNK;
    const scratch = options.reuse ? new Uint8Array(Math.min(size, source.size)) : undefined;
    yield* chunksOf(source, size, options, scratch);
    return;
  }
  let [taken, given] = [0, 0];
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  // Each write is awaited. Through a pipe Node takes thousands of chunks ahead, which would hide the swelling.
  const feed = async (): Promise<void> => {
    for await (const chunk of chunksOf(source, GZIP_CHUNK, options)) {
      taken += chunk.length;
      await writer.write(chunk as Uint8Array<ArrayBuffer>);
    }
    await writer.close();
  };
  let failedRead: unknown;
  feed().catch((error) => {
    if (isEpochalError(error)) failedRead = error;
    return writer.abort(error).catch(() => undefined);
  });
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      given += next.value.length;
      if (given > LIMITS.gzipFreeBytes + LIMITS.gzipRatio * taken) {
        const reason = `The gzip stream swells over ${LIMITS.gzipRatio} times. If you trust it, unpack it with gunzip.`;
        throw new EpochalError("limit-exceeded", reason, { file: source.name });
      }
      yield next.value;
    }
    if (failedRead) throw failedRead;
  } catch (cause) {
    if (failedRead || isEpochalError(cause)) throw failedRead ?? cause;
    throw new EpochalError("corrupt-file", "The gzip stream is damaged or cut.", {
      file: source.name,
      byte: taken,
      cause,
    });
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

/** The parts end to end, in a new array. */
export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

const READ_CONTENT: Declared<{ maxBytes?: number }> = {
  of: "readContent",
  keys: { maxBytes: true },
  servesPlugins: true,
};

/** A file's whole content, unpacked if it is gzip. More than `maxBytes`, by default the limit for documents, is refused. */
export async function readContent(
  source: ByteSource,
  options: TaskOptions & { maxBytes?: number } = {},
): Promise<Uint8Array> {
  options = takeOptions(options, READ_CONTENT);
  const { maxBytes = LIMITS.documentBytes } = options;
  const refuseOver = (bytes: number): void => {
    if (bytes <= maxBytes) return;
    throw new EpochalError(
      "limit-exceeded",
      `A file of this kind may hold ${describeBytes(maxBytes)} at most.`,
      { file: source.name, facts: { count: bytes, limit: maxBytes } },
    );
  };
  refuseOver(source.size);
  const parts: Uint8Array[] = [];
  let bytes = 0;
  for await (const part of streamContent(source, options)) {
    bytes += part.length;
    refuseOver(bytes);
    parts.push(part);
  }
  return concatBytes(parts);
}

/** The first bytes of a file's content, unpacked if it is gzip. */
export async function readHead(source: ByteSource, length: number): Promise<Uint8Array> {
  if (!(await isGzip(source))) return source.read(0, Math.min(length, source.size));
  const parts: Uint8Array[] = [];
  let bytes = 0;
  for await (const part of streamContent(source)) {
    parts.push(part);
    bytes += part.length;
    if (bytes >= length) break;
  }
  return concatBytes(parts).subarray(0, length);
}
