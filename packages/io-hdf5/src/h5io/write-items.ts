import { type DataSource, EpochalError, type Output, type WriteOptions } from "@epochal/core-spec";
import { badArgument, elementCount, quote, writeAtomically } from "@epochal/core-spec/plugin";
import { elementType, toBytes, toFixedStrings } from "../hdf5/elements.js";
import type { Hdf5File } from "../hdf5/file.js";
import { writeHdf5 } from "../hdf5/writer.js";
import { type Item, type NumberArray, SLASH, vector } from "./items.js";

function keyName(key: string): string {
  if (key.includes("\0") || key.includes(SLASH) || /\p{Surrogate}/u.test(key))
    throw new EpochalError(
      "unsupported",
      `The name ${quote(key)} cannot be a key in MNE's HDF5 layout. Rename it.`,
    );
  return `key_${key.replaceAll("/", SLASH)}`;
}

/** Adds an item and all that it holds. Returns the large arrays, whose room is reserved, by path. */
function addTree(file: Hdf5File, root: string, tree: Item): Map<string, DataSource> {
  const reserved = new Map<string, DataSource>();

  function addArray(path: string, title: string, { dtype, shape, values }: NumberArray): string {
    file.addDataset(path, elementType(dtype), shape, toBytes(dtype, values));
    return title;
  }
  const addText = (path: string, title: string, text: string): string =>
    addArray(path, title, vector(new TextEncoder().encode(text), "uint8"));
  function addGroup(path: string, title: string, members: Iterable<readonly [string, Item]>): string {
    file.addGroup(path);
    for (const [name, member] of members) add(`${path}/${name}`, member);
    return title;
  }
  const numbered = (items: readonly Item[]): [string, Item][] => items.map((item, i) => [`idx_${i}`, item]);

  /** Returns the title. */
  function addObject(path: string, item: Item): string {
    if (item === null) return addArray(path, "None", vector([0], "int8"));
    if (typeof item === "boolean") return addArray(path, "np_bool", vector([Number(item)], "int8"));
    if (typeof item === "number") return addArray(path, "float", vector([item]));
    if (typeof item === "bigint") return addArray(path, "int", vector([Number(item)], "int64"));
    if (typeof item === "string") return addText(path, "unicode", item);
    if (Array.isArray(item)) return addGroup(path, "list", numbered(item));
    switch (item.kind) {
      case "tuple":
        return addGroup(path, "tuple", numbered(item.items));
      case "dict":
        return addGroup(
          path,
          "dict",
          [...item.entries].map(([key, member]) => [keyName(key), member]),
        );
      case "object":
        return addGroup(path, item.title, item.entries);
      case "text":
        return addText(path, item.title, item.text);
      case "array":
        return addArray(path, "ndarray", item);
      case "strings": {
        const { type, bytes } = toFixedStrings(item.values);
        file.addDataset(path, type, [item.values.length], bytes);
        return "ndarray";
      }
      case "data": {
        const { shape, dtype, complex } = item.source;
        if (elementCount(shape) === 0)
          file.addDataset(path, elementType(dtype, complex), shape, new Uint8Array(0));
        else {
          file.reserveDataset(path, elementType(dtype, complex), shape);
          reserved.set(path, item.source);
        }
        return "ndarray";
      }
      default:
        throw badArgument("A pandas table cannot be written.", path);
    }
  }
  const add = (path: string, item: Item): void => file.addAttribute(path, "TITLE", addObject(path, item));

  add(root, tree);
  return reserved;
}

/** Writes a file, whole or not at all, that `h5io.read_hdf5(file, title)` reads as the item. */
export function writeItems(output: Output, title: string, item: Item, options: WriteOptions): Promise<void> {
  return writeAtomically(output, options, (draft) =>
    writeHdf5(draft, (file) => addTree(file, `/${title}`, item), options),
  );
}
