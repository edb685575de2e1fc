import { EpochalError, LIMITS, type NoticeOptions } from "@epochal/core-spec";
import { quote } from "@epochal/core-spec/plugin";
import type { Metadata } from "h5wasm";
import { datasetSource, storedSize } from "../hdf5/dataset-source.js";
import { CLASS, fixedStrings, numberTypeOf, toNumbers } from "../hdf5/elements.js";
import { type Hdf5View, optionalAttribute } from "../hdf5/file.js";
import type { Hdf5Reader } from "../hdf5/reader.js";
import { readFrame } from "../pandas/frame.js";
import { type Item, SLASH } from "./items.js";

/** The arrays that stay in the file: those of the one object, or of each (name, object) pair in a list. */
const LARGE_ARRAY = /^\/[^/]+(\/idx_\d+\/idx_1)?\/key_(data|itc)$/;
/** An info repeats its channels' names, with a dataset for each. They can be half of a header, and are not read. */
const REPEATED = /^\/[^/]+(\/idx_\d+\/idx_1)?\/key_info\/key_ch_names$/;
const TEXT_TITLES = ["datetime", "date", "timezone", "json", "class"];
/** Links can make a small file look endless. No object takes fewer bytes than this. */
const SMALLEST_OBJECT = 32;

type Visit = { item: Item | undefined } | { title: string; members: string[] };

/** The item in a dataset, or undefined for a type that has no counterpart here. */
function toItem(title: string, metadata: Metadata, read: () => Uint8Array<ArrayBuffer>): Item | undefined {
  if (metadata.type === CLASS.string && !metadata.vlen) return fixedStrings(read(), metadata.size);
  const dtype = numberTypeOf(metadata);
  if (!dtype) return undefined;
  const text = (): string => new TextDecoder("utf-8", { ignoreBOM: true }).decode(read());
  if (["unicode", "ascii", "str"].includes(title)) return text();
  if (TEXT_TITLES.includes(title)) return { kind: "text", title, text: text() };
  const values = toNumbers(dtype, read());
  if (title === "ndarray") return { kind: "array", dtype, shape: metadata.shape ?? [0], values };
  if (values.length !== 1) return undefined;
  if (title.startsWith("np_bool")) return values[0] !== 0;
  if (/^(int$|np_u?int|np_u?long)/.test(title) && Number.isInteger(values[0])) return BigInt(values[0]);
  return /^(float$|np_float)/.test(title) ? values[0] : undefined;
}

/** Reads the item under a title at the top of a file. Its large arrays become lazy sources. */
export async function readItems(
  reader: Hdf5Reader,
  root: string,
  { onNotice }: NoticeOptions,
): Promise<Item> {
  const { name, size } = reader.source;
  let objectsLeft = size / SMALLEST_OBJECT;
  let bytesLeft = Math.min(LIMITS.documentBytes, LIMITS.gzipFreeBytes + size * LIMITS.gzipRatio);
  const damaged = (reason: string, field: string): EpochalError =>
    new EpochalError("corrupt-file", reason, { file: name, byte: reader.lastRead, field });

  function visit(file: Hdf5View, path: string): Visit {
    const kind = file.kind(path);
    const title = kind !== "other" && optionalAttribute(file, path, "TITLE");
    if (!title) throw damaged("This object lacks the TITLE that names its type.", path);
    if (kind === "group") return { title, members: file.members(path) };
    if (title === "None") return { item: null };
    const metadata = file.describe(path);
    const bytes = storedSize(reader, metadata);
    if (bytes > bytesLeft)
      throw new EpochalError("limit-exceeded", "The header is too large to be held in memory.");
    const item = toItem(title, metadata, () => file.bytes(path, metadata));
    bytesLeft -= bytes;
    if (item === undefined) {
      const message = `A value of the type ${quote(title)} cannot be read, and is taken as None.`;
      onNotice?.({ code: "field-dropped", message, place: { file: name, field: path } });
    }
    return { item };
  }

  async function read(path: string, depth: number): Promise<Item> {
    if (depth > LIMITS.nesting || objectsLeft-- < 0)
      throw damaged("The groups are nested too deeply, or linked in a loop.", path.slice(0, 80));
    if (REPEATED.test(path)) return null;
    if (LARGE_ARRAY.test(path)) return { kind: "data", source: await datasetSource(reader, path) };
    const found = await reader.step(path, (file) => visit(file, path));
    if ("item" in found) return found.item ?? null;
    const { title, members } = found;
    if (title === "pd_dataframe") return readFrame(reader, path, { onNotice });
    if (title === "list" || title === "tuple") {
      const items: Item[] = [];
      for (const index of members.keys()) items.push(await read(`${path}/idx_${index}`, depth + 1));
      return title === "list" ? items : { kind: "tuple", items };
    }
    const entries = new Map<string, Item>();
    for (const member of members) {
      const key = title === "dict" ? member.slice("key_".length).replaceAll(SLASH, "/") : member;
      entries.set(key, await read(`${path}/${member}`, depth + 1));
    }
    return title === "dict" ? { kind: "dict", entries } : { kind: "object", title, entries };
  }
  return read(`/${root}`, 0);
}
