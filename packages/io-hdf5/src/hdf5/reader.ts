// The library reads synchronously, and a ByteSource does not. So a read of bytes that are not yet in memory
// is made to fail; they are then fetched, and the step is run again. That serves any source on any thread.
import {
  type ByteSource,
  EpochalError,
  isEpochalError,
  type Range,
  type TaskOptions,
} from "@epochal/core-spec";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import { Hdf5File, type Hdf5View } from "./file.js";
import { isSafeToParse } from "./heaps.js";
import { LibraryError, loadLibrary, mount } from "./library.js";
import { Cursor, need } from "./plain/cursor.js";
import { PlainFile } from "./plain/plain-file.js";
import { PAGE_BYTES, SparseBytes } from "./sparse-bytes.js";

const SIGNATURE = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];
/** The user's block of MATLAB's files. One of another length is left to the library. */
const USER_BLOCK = 512;
const LONGEST_READ_AHEAD = 2 ** 22;

export interface Hdf5Reader {
  readonly source: ByteSource;
  /**
   * Runs calls on the file, again from the start whenever they lacked bytes. They go to the library only if they fail
   * without it. `field` is for messages.
   */
  step<Result>(field: string, run: (file: Hdf5View) => Result): Promise<Result>;
  /** Where the library's last read began. */
  lastRead: number | undefined;
}

export function hasSignature(bytes: Uint8Array): boolean {
  return SIGNATURE.every((byte, i) => bytes[i] === byte);
}

/** The signature is at byte 0, or after a user's block at 512, 1024, 2048 and so on. */
export async function checkSignature(source: ByteSource): Promise<void> {
  for (let at = 0; at + SIGNATURE.length <= source.size; at = Math.max(512, at * 2)) {
    if (hasSignature(await source.read(at, SIGNATURE.length))) return;
  }
  throw new EpochalError("wrong-format", "This is not an HDF5 file.", { file: source.name, byte: 0 });
}

function typedFailure(cause: LibraryError, { source, lastRead }: Hdf5Reader, field: string): EpochalError {
  const place = { file: source.name, field: field || undefined, cause };
  if (cause.cause instanceof WebAssembly.RuntimeError) {
    const reason =
      "The HDF5 library has crashed, on this file or on damaged ones before it. Start the program again.";
    return new EpochalError("read-failed", reason, place);
  }
  const stated = /truncated file.*stored_eof = (\d+)/.exec(cause.message)?.[1];
  if (stated) {
    const reason = `The file ends here, but should have ${stated} bytes. Copy or write it again.`;
    return new EpochalError("truncated-file", reason, { ...place, byte: source.size });
  }
  const filter = /required filter (.*) is not registered/.exec(cause.message)?.[1];
  if (filter) {
    const reason = `The compression ${filter} is not supported. Use gzip or none, for example with h5repack.`;
    return new EpochalError("unsupported", reason, place);
  }
  // The only read that fails for good is that of a heap which we have refused.
  const reason = cause.reason.startsWith("file read failed")
    ? "a heap of strings is not sound"
    : cause.reason;
  return new EpochalError("corrupt-file", `The file is damaged: ${reason}.`, {
    ...place,
    byte: lastRead ?? 0,
  });
}

/** Opens a file for the length of `use`. The bytes that were fetched go with it. */
export async function withHdf5<Result>(
  source: ByteSource,
  { signal }: TaskOptions,
  use: (reader: Hdf5Reader) => Promise<Result>,
): Promise<Result> {
  const held = new SparseBytes();
  const lacking: Range[] = [];
  let fetched = 0;
  function fill(position: number, target: Uint8Array): boolean {
    if (position + target.length > source.size) return false;
    if (held.read(position, target)) return true;
    lacking.push({ start: position, stop: position + target.length });
    return false;
  }

  /** Reads further ahead the more has been needed, so that a long header takes few requests. */
  async function fetchPages({ start, stop }: Range): Promise<void> {
    let from = start - (start % PAGE_BYTES);
    while (from < stop && held.has(from)) from += PAGE_BYTES;
    if (from >= stop) return;
    const ahead = from + Math.min(LONGEST_READ_AHEAD, fetched / 2);
    let to = from;
    while (to < stop || (to < ahead && !held.has(to))) to += PAGE_BYTES;
    held.write(from, await source.read(from, Math.min(to, source.size) - from));
    fetched += to - from;
  }

  function fetchHeld(position: number, length: number): Cursor {
    need(length <= LONGEST_READ_AHEAD && position + length <= source.size);
    const [page, start] = [held.pageAt(position), position % PAGE_BYTES];
    if (page && start + length <= PAGE_BYTES) return new Cursor(page, start, start + length);
    const bytes = new Uint8Array(length);
    need(fill(position, bytes));
    return new Cursor(bytes, 0, length);
  }

  await fetchPages({ start: 0, stop: 1 });
  const base = hasSignature(held.pageAt(0) ?? new Uint8Array(0)) ? 0 : USER_BLOCK;
  const plain = new PlainFile(fetchHeld, source.size, base);

  let mounted: ReturnType<typeof mount> | undefined;
  let file: Hdf5File | undefined;
  async function throughLibrary(): Promise<() => Hdf5File> {
    const library = await loadLibrary();
    mounted ??= mount(library, {
      size: source.size,
      read(position, target) {
        reader.lastRead = position;
        return fill(position, target) && isSafeToParse(target, source.size, (heap) => fill(position, heap));
      },
      write() {},
    });
    const { path } = mounted;
    return () => {
      file ??= new Hdf5File(library, path, "read");
      return file;
    };
  }

  async function step<Value>(field: string, run: (file: Hdf5View) => Value): Promise<Value> {
    for (let open = (): Hdf5View => plain, isPlain = true; ; ) {
      await checkpoint(signal);
      try {
        const value = run(open());
        if (lacking.length === 0) return value;
      } catch (error) {
        if (lacking.length === 0) {
          if (error instanceof LibraryError) throw typedFailure(error, reader, field);
          if (!isPlain) throw isEpochalError(error) ? error.at({ file: source.name, field }) : error;
          [open, isPlain] = [await throughLibrary(), false];
        }
      }
      for (const range of lacking.splice(0)) await fetchPages(range);
    }
  }

  const reader: Hdf5Reader = { source, lastRead: undefined, step };
  try {
    return await use(reader);
  } finally {
    try {
      file?.close();
    } catch {
      // Nothing was written, and a failure that is on its way out says more than this one.
    }
    mounted?.unmount();
  }
}
