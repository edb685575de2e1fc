import {
  type ArrayLayout,
  type ByteSource,
  type DataSource,
  EpochalError,
  LIMITS,
  type NdArray,
  type Range,
  readBlocks,
} from "@epochal/core-spec";
import {
  allocateArray,
  describeBytes,
  elementCount,
  scatter,
  selectSource,
  slabSource,
} from "@epochal/core-spec/plugin";
import type { Metadata } from "h5wasm";
import { readContiguous } from "./contiguous.js";
import { complexTypeOf, type NumberType, numberTypeOf, toNumbers } from "./elements.js";
import { firstElement } from "./file.js";
import { PlainFile } from "./plain/plain-file.js";
import { type Hdf5Reader, withHdf5 } from "./reader.js";

/** The most that an object's header can hold of its data. */
const LARGEST_COMPACT = 2 ** 16;

/** The bytes in a dataset, checked against what the file could hold. Only chunks can be compressed. */
export function storedSize({ source, lastRead }: Hdf5Reader, { shape, size, chunks }: Metadata): number {
  const bytes = size * elementCount(shape ?? [0]);
  const chunk = chunks ? size * elementCount(chunks) : 0;
  const most = chunks ? LIMITS.gzipFreeBytes + source.size * LIMITS.gzipRatio : source.size;
  if (Math.max(bytes, chunk) <= most && (shape ?? []).every(Number.isSafeInteger)) return bytes;
  const reason = `A field claims ${describeBytes(Math.max(bytes, chunk))}, in a file of ${describeBytes(source.size)}.`;
  throw new EpochalError(chunks ? "limit-exceeded" : "corrupt-file", reason, { byte: lastRead });
}

/** Where a contiguous dataset starts: there the library looks for its first element. */
function locate(reader: Hdf5Reader, path: string): Promise<number | undefined> {
  return reader.step(path, (file) => {
    if (file instanceof PlainFile) return file.address(path);
    const metadata = file.describe(path);
    const bytes = storedSize(reader, metadata);
    const header = reader.lastRead;
    reader.lastRead = undefined;
    file.bytes(path, metadata, firstElement(metadata.shape ?? []));
    const address = reader.lastRead as number | undefined;
    if (address === undefined ? bytes <= LARGEST_COMPACT : address + bytes <= reader.source.size)
      return address;
    throw new EpochalError("corrupt-file", "The data are not in the file.", { byte: address ?? header });
  });
}

/** A source that goes through the library, for data that are chunked, compressed or of another type. */
function convertedSource(
  source: ByteSource,
  path: string,
  layout: ArrayLayout,
  type: NumberType,
): DataSource {
  const pieces = slabSource({
    ...layout,
    async readSlab(ranges, options): Promise<NdArray> {
      const bytes = await withHdf5(source, options, (reader) =>
        reader.step(path, (file) => file.bytes(path, file.describe(path), ranges)),
      );
      const data = type === "float32" ? new Float32Array(bytes.buffer) : toNumbers(type, bytes);
      return { data, shape: ranges.map(({ start, stop }) => stop - start), complex: layout.complex };
    },
  });
  return slabSource({
    ...layout,
    async readSlab(ranges: readonly Range[], options) {
      const slab = selectSource(pieces, ranges);
      const result = allocateArray(slab);
      for await (const block of readBlocks(slab, options)) scatter(block.array, result, block.ranges);
      return result;
    },
  });
}

/** A lazy source over a dataset of real or complex numbers. It holds nothing open. */
export async function datasetSource(reader: Hdf5Reader, path: string): Promise<DataSource> {
  const { source } = reader;
  const [metadata, bytes] = await reader.step(path, (file) => {
    const described = file.describe(path);
    return [described, storedSize(reader, described)] as const;
  });
  const complex = complexTypeOf(metadata);
  const type = complex ?? numberTypeOf(metadata);
  if (!type || !metadata.shape?.length) {
    const reason = "The data must be an array of integers, or of real or complex floats of 32 or 64 bits.";
    throw new EpochalError("unsupported", reason, { file: source.name, field: path });
  }
  const layout: ArrayLayout = {
    shape: metadata.shape,
    dtype: type === "float32" ? "float32" : "float64",
    complex: complex !== null,
  };
  const plain =
    type === layout.dtype && metadata.littleEndian && !metadata.chunks && !metadata.virtual_sources;
  const address = plain && bytes > 0 ? await locate(reader, path) : undefined;
  if (address === undefined) return convertedSource(source, path, layout, type);
  return slabSource({
    ...layout,
    readSlab: (ranges, options) => readContiguous({ source, address, layout }, ranges, options),
  });
}
