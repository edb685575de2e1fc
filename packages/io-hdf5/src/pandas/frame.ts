// A DataFrame in pandas's "fixed" format, which is how MNE stores the metadata of a spectrum. `axis0` names
// the columns. They lie in blocks of one type: `blockN_items` names some, and `blockN_values` has their rows.
import { type ColumnInit, type ColumnType, type NoticeOptions, type Scalar, Table } from "@epochal/core-spec";
import { quoteList } from "@epochal/core-spec/plugin";
import type { Item } from "../h5io/items.js";
import { storedSize } from "../hdf5/dataset-source.js";
import { CLASS, fixedStrings, numberTypeOf, toNumbers } from "../hdf5/elements.js";
import type { Hdf5View } from "../hdf5/file.js";
import type { Hdf5Reader } from "../hdf5/reader.js";
import { pickledCells } from "./pickle.js";

/** Dates and durations become milliseconds, as they do in the metadata of MNE's other files. */
const TIME_TYPE = /^(?:datetime|timedelta)64(?:\[([mun]?s))?/;
const TICKS_PER_SECOND: Readonly<Record<string, number>> = { s: 1, ms: 1e3, us: 1e6, ns: 1e9 };
const NOT_A_TIME = -(2 ** 63);

interface Cells {
  readonly values: readonly (Scalar | undefined)[];
  readonly type?: ColumnType;
}

function readCells(reader: Hdf5Reader, file: Hdf5View, path: string): Cells {
  const metadata = file.describe(path);
  storedSize(reader, metadata);
  // An empty array is stored as one element, with its real shape in an attribute.
  const attributes = file.attributeNames(path);
  if (attributes.includes("shape")) return { values: [] };
  if (metadata.type === CLASS.string && !metadata.vlen)
    return { values: fixedStrings(file.bytes(path, metadata), metadata.size) };
  const dtype = numberTypeOf(metadata);
  if (!dtype) {
    const pickle = file.byteSequence(path, metadata);
    return { values: (pickle && pickledCells(pickle)) ?? [] };
  }
  const values = [...toNumbers(dtype, file.bytes(path, metadata))];
  const timed = attributes.includes("value_type") && TIME_TYPE.exec(file.attribute(path, "value_type") ?? "");
  if (timed) {
    const ticks = TICKS_PER_SECOND[timed[1] ?? "ns"];
    return {
      values: values.map((value) => (value === NOT_A_TIME ? null : Math.round(value / (ticks / 1000)))),
    };
  }
  if (metadata.type === CLASS.float) return { values, type: "number" };
  return { values: metadata.type === CLASS.integer ? values : values.map(Boolean) };
}

/** The table, without its index. A column of anything but scalars is left out with a notice. */
export async function readFrame(
  reader: Hdf5Reader,
  path: string,
  { onNotice }: NoticeOptions,
): Promise<Item> {
  const cells = (name: string): Promise<Cells> =>
    reader.step(path, (file) => readCells(reader, file, `${path}/${name}`));
  const members = await reader.step(path, (file) => file.members(path));
  const place = { file: reader.source.name, field: path };
  if (!members.includes("axis0") || !members.includes("axis1")) {
    onNotice?.({
      code: "field-dropped",
      message: "Metadata with a hierarchical index cannot be read.",
      place,
    });
    return null;
  }
  const rows = (await cells("axis1")).values.length;
  const found = new Map<string, ColumnInit>();
  for (let block = 0; members.includes(`block${block}_items`); block++) {
    const names = (await cells(`block${block}_items`)).values.map(String);
    const { values: all, type } = await cells(`block${block}_values`);
    for (const [column, name] of names.entries()) {
      const values = Array.from({ length: rows }, (_, row) => all[row * names.length + column]);
      if (!values.includes(undefined)) found.set(name, { name, type, values });
    }
  }
  const names = [...new Set((await cells("axis0")).values.map(String))];
  const lost = names.filter((name) => !found.has(name));
  if (lost.length > 0) {
    const message = `These columns of the metadata hold Python objects, and are left out: ${quoteList(lost)}.`;
    onNotice?.({ code: "field-dropped", message, place });
  }
  return {
    kind: "frame",
    table: new Table(
      names.flatMap((name) => found.get(name) ?? []),
      rows,
    ),
  };
}
