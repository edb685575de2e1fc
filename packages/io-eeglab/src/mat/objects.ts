// Version 7.3 is HDF5. An array is a dataset with its axes reversed and its class in an attribute, a structure is a
// group, and the members of cells and of arrays of structures are references to objects in the group `#refs#`.
import { type ByteSource, type DataSource, EpochalError, type TaskOptions } from "@epochal/core-spec";
import { elementCount, selectAll } from "@epochal/core-spec/plugin";
import { checkDepth, fromCodePoints, fromCodeUnits } from "./parser.js";
import {
  cellsOf,
  listOf,
  type MatStored,
  type MatStructs,
  type MatValue,
  numbersOf,
  OPAQUE,
  structsOf,
  textOf,
  type Wanted,
  wishFor,
} from "./values.js";

type Objects = import("@epochal/io-hdf5/objects").Hdf5Objects;

const NUMBERS = /^(?:double|single|logical|u?int\d+)$/;

function stored(data: DataSource): MatStored {
  const rowLength = elementCount(data.shape.slice(1));
  return {
    kind: "stored",
    shape: data.shape.toReversed(),
    count: elementCount(data.shape),
    async *read(ranges, signal) {
      for (const { start, stop } of ranges) {
        const rows = { start: Math.floor(start / rowLength), stop: Math.ceil(stop / rowLength) };
        const { data: numbers } = await data.read(selectAll(data.shape).with(0, rows), { signal });
        yield numbers.subarray(start - rows.start * rowLength, stop - rows.start * rowLength);
      }
    },
  };
}

async function readGroup(
  objects: Objects,
  path: string,
  wanted: Wanted | true,
  depth: number,
): Promise<MatStructs> {
  const single: [string, MatValue][] = [];
  const columns = new Map<string, readonly MatValue[]>();
  for (const name of await objects.members(path)) {
    const wish = wanted === true || wishFor(wanted, name);
    if (!wish) continue;
    const member = `${path}/${name}`;
    const object = await objects.describe(member);
    // In an array of structures, each field is a list of references that has no class.
    if (object.kind === "references" && (await objects.attribute(member, "MATLAB_class")) === null)
      columns.set(name, await readMembers(objects, member, depth));
    else single.push([name, await readObject(objects, member, wish, depth + 1)]);
  }
  const [first] = columns.values();
  if (!first) return structsOf([single]);
  if (single.length === 0 && [...columns.values()].every(({ length }) => length === first.length))
    return { kind: "structs", length: first.length, columns };
  throw new EpochalError("corrupt-file", "The file is damaged: the fields of an array differ in length.", {
    field: path,
  });
}

async function readMembers(objects: Objects, path: string, depth: number): Promise<MatValue[]> {
  const items: MatValue[] = [];
  for (const target of await objects.targets(path, "/#refs#"))
    items.push(await readObject(objects, target, true, depth + 1));
  return items;
}

async function readObject(
  objects: Objects,
  path: string,
  wish: Wanted[string],
  depth: number,
): Promise<MatValue> {
  checkDepth(depth);
  const { kind, shape, width } = await objects.describe(path);
  const stated = await objects.attribute(path, "MATLAB_class");
  if (kind === "group")
    return (stated ?? "struct") === "struct"
      ? readGroup(objects, path, wish === "stored" || wish, depth)
      : OPAQUE;
  // An empty array is stored as its shape. No other has just one axis in a file of MATLAB's.
  if (shape.length === 1 && (await objects.attributeNames(path)).includes("MATLAB_empty")) return null;
  if (kind === "references") return cellsOf(await readMembers(objects, path, depth));
  if (kind !== "numbers" || (stated !== "char" && !NUMBERS.test(stated ?? "double"))) return OPAQUE;
  if (stated !== "char" && wish === "stored") return stored(await objects.source(path));
  const values = await objects.numbers(path);
  if (stated === "char")
    return textOf(
      (width === 4 ? fromCodePoints : fromCodeUnits)(values),
      shape.length > 1 ? shape[shape.length - 1] : 1,
    );
  const value = numbersOf(values, shape.toReversed());
  return stated === "logical" && listOf(value).length === 1 ? value !== 0 : value;
}

/** The wanted variables of a file of version 7.3. This loads the HDF5 library. */
export async function readObjects(
  source: ByteSource,
  wanted: Wanted,
  { signal }: TaskOptions,
): Promise<MatStructs> {
  const { withObjects } = await import("@epochal/io-hdf5/objects");
  return withObjects(source, signal, (objects) => readGroup(objects, "", wanted, 0));
}
