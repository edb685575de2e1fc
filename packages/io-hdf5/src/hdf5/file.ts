import type { Range } from "@epochal/core-spec";
import { elementCount } from "@epochal/core-spec/plugin";
import type { Metadata } from "h5wasm";
import { CLASS, type ElementType } from "./elements.js";
import { checked, type Library, LibraryError, withMemory } from "./library.js";

const big = (numbers: readonly number[]): bigint[] => numbers.map(BigInt);

/** A hyperslab as the library takes it: the counts, the offsets and the strides. */
function hyperslab(ranges?: readonly Range[]): [bigint[] | null, bigint[] | null, bigint[] | null] {
  if (!ranges) return [null, null, null];
  const counts = ranges.map(({ start, stop }) => stop - start);
  return [big(counts), big(ranges.map(({ start }) => start)), counts.map(() => 1n)];
}

/** The ranges of an array's first element. */
export function firstElement(shape: readonly number[]): Range[] {
  return shape.map(() => ({ start: 0, stop: 1 }));
}

/** The calls that read a file. */
export type Hdf5View = Pick<
  Hdf5File,
  "kind" | "members" | "describe" | "bytes" | "byteSequence" | "attributeNames" | "attribute" | "reference"
>;

/** A list of the attributes costs as much as one of them, so it only serves to explain a failure. */
export function optionalAttribute(file: Hdf5View, path: string, name: string): string | null {
  try {
    return file.attribute(path, name);
  } catch (error) {
    if (file.attributeNames(path).includes(name)) throw error;
    return null;
  }
}

/** The calls that we make on an open HDF5 file. Each throws a `LibraryError` when the library objects. */
export class Hdf5File {
  readonly #library: Library;
  readonly #id: bigint;

  constructor(library: Library, path: string, mode: "read" | "create") {
    this.#library = library;
    const access = mode === "read" ? library.H5F_ACC_RDONLY : library.H5F_ACC_TRUNC;
    // The format of HDF5 1.8, which every reader knows, has checksums on the file's structure.
    const version = mode === "read" ? -1 : library.H5F_LIBVER_V18;
    this.#id = checked(library, () => library.open(path, access, false, version, version));
  }

  close(): void {
    this.#call((library, id) => library.close_file(id));
  }

  kind(path: string): "group" | "dataset" | "other" {
    const type = this.#call((library, id) => library.get_type(id, path));
    return type === this.#library.H5G_GROUP
      ? "group"
      : type === this.#library.H5G_DATASET
        ? "dataset"
        : "other";
  }

  members(path: string): string[] {
    return this.#call((library, id) => library.get_names(id, path, false));
  }

  describe(path: string): Metadata {
    return this.#call((library, id) => library.get_dataset_metadata(id, path));
  }

  /** The elements of a dataset, or of a part of it, little-endian. */
  bytes(path: string, { size, shape, chunks }: Metadata, ranges?: readonly Range[]): Uint8Array<ArrayBuffer> {
    const length = size * elementCount(ranges?.map(({ start, stop }) => stop - start) ?? shape ?? [0]);
    if (length === 0) return new Uint8Array(0);
    return withMemory(this.#library, length, (at) => {
      const read = (): number =>
        this.#library.get_dataset_data(this.#id, path, ...hyperslab(ranges), BigInt(at));
      // Unpacking a chunk takes a buffer that doubles as it fills, and another for each further filter.
      checked(this.#library, read, 4 * size * elementCount(chunks ?? [0]));
      return this.#library.HEAPU8.slice(at, at + length);
    });
  }

  /** The content of a dataset whose one element is a sequence of bytes, or null for any other. */
  byteSequence(path: string, metadata: Metadata): Uint8Array | null {
    const { type, vlen_type, total_size } = metadata;
    if (type !== CLASS.sequence || vlen_type?.size !== 1 || total_size !== 1) return null;
    const [length, address] = new Uint32Array(this.bytes(path, metadata).buffer);
    const content = this.#library.HEAPU8.slice(address, address + length);
    this.#library._free(address);
    return content;
  }

  /** What a reference to this object holds. */
  reference(path: string): bigint {
    const bytes = this.#call((library, id) => library.create_object_reference(id, path));
    return new DataView(Uint8Array.from(bytes).buffer).getBigUint64(0, true);
  }

  attributeNames(path: string): string[] {
    return this.#call((library, id) => library.get_attribute_names(id, path));
  }

  /** An attribute that is one string, or null for any other. */
  attribute(path: string, name: string): string | null {
    const library = this.#library;
    const { type, size, vlen, total_size } = this.#call((_, id) =>
      library.get_attribute_metadata(id, path, name),
    );
    if (type !== CLASS.string || total_size !== 1) return null;
    return withMemory(library, size + 1, (at) => {
      library.HEAPU8.fill(0, at, at + size + 1);
      this.#call((_, id) => library.get_attribute_data(id, path, name, BigInt(at)));
      if (!vlen) return library.UTF8ToString(at);
      const [address] = new Uint32Array(library.HEAPU8.buffer, at, 1);
      const text = library.UTF8ToString(address);
      library._free(address);
      return text;
    });
  }

  addGroup(path: string): void {
    this.#call((library, id) => library.create_group(id, path, false));
  }

  addAttribute(path: string, name: string, text: string): void {
    const bytes = new TextEncoder().encode(`${text}\0`);
    const metadata = this.#metadata({ type: CLASS.string, size: bytes.length, cset: 0 }, []);
    this.#callWith(bytes, (library, id, at) => library.create_attribute(id, path, name, at, metadata));
  }

  addDataset(path: string, type: ElementType, shape: readonly number[], bytes: Uint8Array): void {
    const metadata = this.#metadata(type, shape);
    this.#callWith(bytes, (library, id, at) => library.create_dataset(id, path, at, metadata));
  }

  /** Adds a contiguous dataset of any size that is not empty, and sets its room aside without filling it. */
  reserveDataset(path: string, type: ElementType, shape: readonly number[]): void {
    // h5wasm always writes a new dataset whole. Given no buffer, that step alone is refused.
    try {
      this.#call((library, id) => library.create_dataset(id, path, 0n, this.#metadata(type, shape)));
    } catch (error) {
      if (!(error instanceof LibraryError) || this.kind(path) !== "dataset") throw error;
    }
    this.#callWith(new Uint8Array(type.size), (library, id, at) =>
      library.set_dataset_data(id, path, ...hyperslab(firstElement(shape)), at),
    );
  }

  #metadata(type: ElementType, shape: readonly number[]): Parameters<Library["create_dataset"]>[3] {
    const layout = { shape: big(shape), maxshape: null, total_size: elementCount(shape) };
    return {
      signed: false,
      vlen: false,
      littleEndian: true,
      ...(type as Pick<Metadata, "type" | "size">),
      ...layout,
    };
  }

  #call<Result>(call: (library: Library, id: bigint) => Result): Result {
    return checked(this.#library, () => call(this.#library, this.#id));
  }

  #callWith(bytes: Uint8Array, call: (library: Library, id: bigint, address: bigint) => void): void {
    withMemory(this.#library, bytes.length, (at) => {
      this.#library.HEAPU8.set(bytes, at);
      this.#call((library, id) => call(library, id, BigInt(at)));
    });
  }
}
