// The library lays a file out in memory, with holes for the large arrays. The file then goes to the sink
// from front to back, and the arrays flow into their holes without passing through WebAssembly.
import {
  type ByteSink,
  type DataSource,
  type Draft,
  EpochalError,
  type Range,
  readBlocks,
  type TaskOptions,
} from "@epochal/core-spec";
import { badArgument, byteCount, elementCount, writeBehind } from "@epochal/core-spec/plugin";
import { firstElement, Hdf5File } from "./file.js";
import { type Library, LibraryError, loadLibrary, mount, type Storage } from "./library.js";
import { SparseBytes } from "./sparse-bytes.js";

/** A block of data in memory is only a copy, and a small one stays in the processor's cache. */
const COPY_BYTES = 2 ** 21;

/** Makes a file's objects, and returns the source for each dataset that it has reserved. */
export type Builder = (file: Hdf5File) => ReadonlyMap<string, DataSource>;

interface Skeleton {
  readonly bytes: SparseBytes;
  readonly size: number;
  /** In the order of their addresses. */
  readonly holes: readonly { address: number; source: DataSource }[];
}

function layOut(library: Library, build: Builder): Skeleton {
  const bytes = new SparseBytes();
  let lastRead = 0;
  const storage: Storage = {
    size: 0,
    read(position, target) {
      lastRead = position;
      bytes.read(position, target);
      return true;
    },
    write: (position, part) => bytes.write(position, part),
  };
  const { path, unmount } = mount(library, storage);
  const using = <Result>(mode: "read" | "create", use: (file: Hdf5File) => Result): Result => {
    const file = new Hdf5File(library, path, mode);
    try {
      return use(file);
    } finally {
      file.close();
    }
  };
  try {
    const sources = using("create", build);
    // An array starts where the library looks for its first element.
    const holes = using("read", (file) =>
      [...sources].map(([name, source]) => {
        file.bytes(name, file.describe(name), firstElement(source.shape));
        return { address: lastRead, source };
      }),
    );
    return { bytes, size: storage.size, holes: holes.sort((a, b) => a.address - b.address) };
  } catch (cause) {
    if (!(cause instanceof LibraryError)) throw cause;
    throw new EpochalError("write-failed", `The HDF5 library refused the header: ${cause.reason}.`, {
      cause,
    });
  } finally {
    unmount();
  }
}

/** Appends a source's values. A block is written while the next is being read or computed. */
function pour(file: ByteSink, source: DataSource, options: TaskOptions): Promise<void> {
  const maxBytes = source.loaded ? COPY_BYTES : undefined;
  return writeBehind(file, async (sink) => {
    for await (const { ranges, array } of readBlocks(source, { ...options, maxBytes })) {
      const data = inTypeOf(source, ranges, array.data);
      await sink.write(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
    }
  });
}

/** A block's values as its source declares them. A block of another size would shift all that follows it. */
function inTypeOf(
  source: DataSource,
  ranges: readonly Range[],
  data: Float32Array | Float64Array,
): ArrayBufferView {
  const Kind = source.dtype === "float32" ? Float32Array : Float64Array;
  const needed =
    byteCount({ ...source, shape: ranges.map(({ start, stop }) => stop - start) }) / Kind.BYTES_PER_ELEMENT;
  if (data.length !== needed)
    throw badArgument(`The data source gave ${data.length} numbers where ${needed} were asked for.`);
  return data.BYTES_PER_ELEMENT === Kind.BYTES_PER_ELEMENT ? data : new Kind(data);
}

/** Writes an HDF5 file. Progress counts the values of all its large arrays. */
export async function writeHdf5(draft: Draft, build: Builder, options: TaskOptions): Promise<void> {
  const { bytes, size, holes } = layOut(await loadLibrary(), build);
  await draft.reserve?.(size);
  const sink = await draft.create(draft.name);
  const copyUpTo = (stop: number): Promise<void> => {
    const part = new Uint8Array(stop - sink.size);
    bytes.read(sink.size, part);
    return sink.write(part);
  };
  const total = holes.reduce((sum, { source }) => sum + elementCount(source.shape), 0);
  let before = 0;
  for (const { address, source } of holes) {
    await copyUpTo(address);
    await pour(sink, source, {
      signal: options.signal,
      onNotice: options.onNotice,
      onProgress: ({ done }) => options.onProgress?.({ done: before + done, total }),
    });
    before += elementCount(source.shape);
  }
  await copyUpTo(size);
}
