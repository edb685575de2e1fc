// The groups and datasets of any HDF5 file, for the reader of another format that is built on HDF5.
import { type ByteSource, type DataSource, EpochalError, LIMITS } from "@epochal/core-spec";
import type { Metadata } from "h5wasm";
import { datasetSource, storedSize } from "./hdf5/dataset-source.js";
import { CLASS, numberTypeOf, toNumbers } from "./hdf5/elements.js";
import { optionalAttribute } from "./hdf5/file.js";
import { type Hdf5Reader, withHdf5 } from "./hdf5/reader.js";

/** What lies at a path. */
export interface Hdf5Object {
  /** A group, a dataset of real numbers or of references to objects, or anything else. */
  readonly kind: "group" | "numbers" | "references" | "other";
  /** A dataset's shape, and the bytes in each of its elements. */
  readonly shape: readonly number[];
  readonly width: number;
}

/** An open file. A path starts with a slash, and the empty one is the root. */
export interface Hdf5Objects {
  /** A dataset's type and shape. */
  describe(path: string): Promise<Hdf5Object>;
  /** The names of what a group holds. */
  members(path: string): Promise<string[]>;
  /** The names of an object's attributes. */
  attributeNames(path: string): Promise<string[]>;
  /** An attribute that is one string. Null when it is missing or anything else. */
  attribute(path: string, name: string): Promise<string | null>;
  /** All numbers of a dataset. */
  numbers(path: string): Promise<Float64Array>;
  /** The same, left in the file. The source still works after the file was closed. */
  source(path: string): Promise<DataSource>;
  /** The paths that a dataset's references lead to, which must be members of `group`. */
  targets(path: string, group: string): Promise<string[]>;
}

/** A reference is the address of its object, and takes this many bytes. */
const REFERENCE_BYTES = 8;

function damaged(reason: string, path: string): EpochalError {
  return new EpochalError("corrupt-file", `The file is damaged: ${reason}.`, { field: path.slice(0, 80) });
}

function objectsOf(reader: Hdf5Reader): Hdf5Objects {
  const { size } = reader.source;
  const most = Math.min(LIMITS.documentBytes, LIMITS.gzipFreeBytes + size * LIMITS.gzipRatio);
  // Links and references can make a small file look endless.
  let [bytesLeft, visitsLeft] = [most, size / 4];
  /** The calls about one object follow each other, so its description is kept. */
  let last: { path: string; kind: Hdf5Object["kind"]; metadata?: Metadata } | undefined;
  const addresses = new Map<string, Map<bigint, string>>();

  async function look(path: string): Promise<{ kind: Hdf5Object["kind"]; metadata?: Metadata }> {
    if (last?.path === path) return last;
    last = await reader.step(path, (file) => {
      const kind = file.kind(path);
      if (kind !== "dataset") return { path, kind };
      const metadata = file.describe(path);
      const refers = metadata.type === CLASS.reference && metadata.size === REFERENCE_BYTES;
      return {
        path,
        metadata,
        kind: refers ? "references" : numberTypeOf(metadata) ? "numbers" : "other",
      } as const;
    });
    return last;
  }

  async function read(path: string): Promise<[Metadata, Uint8Array<ArrayBuffer>]> {
    const { metadata } = await look(path);
    if (!metadata) throw damaged("a dataset is missing", path);
    bytesLeft -= storedSize(reader, metadata);
    if (bytesLeft < 0)
      throw new EpochalError("limit-exceeded", "The header is too large to be held in memory.");
    return [metadata, await reader.step(path, (file) => file.bytes(path, metadata))];
  }

  /** The library finds a reference's path by searching the whole file, so the members' addresses are listed once. */
  async function addressesIn(group: string): Promise<Map<bigint, string>> {
    const paths = new Map<bigint, string>();
    for (const name of await reader.step(group, (file) => file.members(group))) {
      const path = `${group}/${name}`;
      paths.set(await reader.step(path, (file) => file.reference(path)), path);
    }
    return paths;
  }

  return {
    async describe(path) {
      if (visitsLeft-- < 0) throw damaged("its objects refer to each other without end", path);
      const { kind, metadata } = await look(path);
      return { kind, shape: metadata?.shape ?? [0], width: metadata?.size ?? 0 };
    },
    members: (path) => reader.step(path, (file) => file.members(path || "/")),
    attributeNames: (path) => reader.step(path, (file) => file.attributeNames(path)),
    attribute: (path, name) => reader.step(path, (file) => optionalAttribute(file, path, name)),
    async numbers(path) {
      const [metadata, bytes] = await read(path);
      const type = numberTypeOf(metadata);
      if (!type) throw damaged("numbers are missing", path);
      return toNumbers(type, bytes);
    },
    source: (path) => datasetSource(reader, path),
    async targets(path, group) {
      const [, { buffer }] = await read(path);
      const paths = addresses.get(group) ?? (await addressesIn(group));
      addresses.set(group, paths);
      return Array.from(new BigUint64Array(buffer), (address) => {
        const target = paths.get(address);
        if (target === undefined) throw damaged("a reference leads nowhere", path);
        return target;
      });
    },
  };
}

/** Opens a file for the length of `use`. The HDF5 library is loaded when a part of the file needs it. */
export function withObjects<Result>(
  source: ByteSource,
  signal: AbortSignal | undefined,
  use: (objects: Hdf5Objects) => Promise<Result>,
): Promise<Result> {
  return withHdf5(source, { signal }, (reader) => use(objectsOf(reader)));
}
