// The HDF5 library, compiled to WebAssembly. It never sees a real file, only what `mount` shows it.
import { EpochalError } from "@epochal/core-spec";

export type Library = Awaited<typeof import("h5wasm")["ready"]>;

/** The bytes behind a mounted file. */
export interface Storage {
  size: number;
  /** Fills `target`, or returns false, which the library takes for a failed read. */
  read(position: number, target: Uint8Array): boolean;
  write(position: number, bytes: Uint8Array): void;
}

// The parts of Emscripten's file system that its declarations leave out.
type Transfer = (stream: unknown, heap: Int8Array, at: number, length: number, position: number) => number;
interface Stream {
  stream_ops: { read?: Transfer; write?: Transfer };
}
interface FileNode extends Stream {
  node_ops: { setattr(node: unknown, changes: { size?: number }): void };
}
interface FileSystem {
  create(path: string): FileNode;
  unlink(path: string): void;
  getStream(descriptor: number): Stream;
  ErrnoError: new (code: number) => Error;
}

const STANDARD_ERROR = 2;
const EIO = 29;
/** Bytes by which one call may grow the library's memory, beyond what its caller allows for. */
const USUAL_GROWTH = 2 ** 27;
const WASM_PAGE_BYTES = 2 ** 16;
let mounts = 0;

const fileSystem = (library: Library): FileSystem => library.FS as unknown as FileSystem;
const viewOf = (heap: Int8Array, at: number, length: number): Uint8Array =>
  new Uint8Array(heap.buffer, at, length);

/** Loads the module on first use. This build has no access to the machine's files, in Node either. */
export async function loadLibrary(): Promise<Library> {
  try {
    return await (await import("h5wasm")).ready;
  } catch (cause) {
    const reason = "The HDF5 library did not load. It needs the package h5wasm, and WebAssembly.";
    throw new EpochalError("unsupported", reason, { cause });
  }
}

/** Shows `storage` to the library as a file, until `unmount` is called. */
export function mount(library: Library, storage: Storage): { path: string; unmount(): void } {
  const files = fileSystem(library);
  const path = `/epochal-${mounts++}-${Math.random().toString(36).slice(2)}.h5`;
  const node = files.create(path);
  Object.defineProperty(node, "usedBytes", { get: () => storage.size });
  node.node_ops = {
    ...node.node_ops,
    setattr(_, { size }) {
      if (size !== undefined) storage.size = size;
    },
  };
  node.stream_ops = {
    ...node.stream_ops,
    read(_, heap, at, length, position) {
      const available = Math.max(0, Math.min(length, storage.size - position));
      if (available > 0 && !storage.read(position, viewOf(heap, at, available)))
        throw new files.ErrnoError(EIO);
      return available;
    },
    write(_, heap, at, length, position) {
      storage.write(position, viewOf(heap, at, length));
      storage.size = Math.max(storage.size, position + length);
      return length;
    },
  };
  return { path, unmount: () => files.unlink(path) };
}

/** A failure inside the library. Its message is the library's whole report. */
export class LibraryError extends Error {
  /** The innermost cause in the report, such as `bad object header version number`. */
  get reason(): string {
    return (
      [...this.message.matchAll(/#\d+: .*? in \w+\(\): (.*)/g)].at(-1)?.[1] ?? this.message.slice(0, 200)
    );
  }
}

/**
 * The library allocates whatever a damaged size asks for, and its memory never shrinks. It has no setting for
 * a limit and does not expose the memory, so growth is refused at the prototype until the function that
 * this returns is called. Nothing else can see that: a call is synchronous and runs none of the caller's code,
 * and each worker has prototypes of its own. Where they are frozen, there is no limit.
 */
function limitGrowth(bytes: number): () => void {
  const { prototype } = WebAssembly.Memory;
  const { grow } = prototype;
  let pagesLeft = bytes / WASM_PAGE_BYTES;
  // An assignment would throw where Node has frozen the prototype. A definition just fails.
  const replace = (value: typeof grow): boolean => Reflect.defineProperty(prototype, "grow", { value });
  replace(function limited(this: WebAssembly.Memory, pages: number): number {
    if (pages > pagesLeft) throw new RangeError("The call needs more memory than its file can justify.");
    pagesLeft -= pages;
    return grow.call(this, pages);
  });
  return () => replace(grow);
}

/**
 * Makes one call to the library, and throws what it would have printed. h5wasm's own throwing handler
 * leaks a descriptor and the open objects on each failure, and failures are routine here (see reader.ts).
 */
export function checked<Result>(library: Library, call: () => Result, workingBytes = 0): Result {
  const stream = fileSystem(library).getStream(STANDARD_ERROR);
  const usual = stream.stream_ops;
  let report = "";
  stream.stream_ops = {
    write(_, heap, at, length) {
      if (length > 0) report += new TextDecoder().decode(viewOf(heap, at, length));
      return length;
    },
  };
  const liftLimit = limitGrowth(USUAL_GROWTH + workingBytes);
  let result: Result;
  try {
    result = call();
  } catch (cause) {
    throw new LibraryError(report || String(cause), { cause });
  } finally {
    liftLimit();
    stream.stream_ops = usual;
  }
  if (report) throw new LibraryError(report);
  return result;
}

/** Runs `use` with the address of `size` bytes of the library's memory. */
export function withMemory<Result>(library: Library, size: number, use: (address: number) => Result): Result {
  const address = size < 2 ** 30 ? library._malloc(Math.max(1, size)) : 0;
  if (address === 0)
    throw new EpochalError("too-large", "A field is too large for the HDF5 library's memory.");
  try {
    return use(address);
  } finally {
    library._free(address);
  }
}
