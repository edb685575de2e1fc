import {
  type Annotations,
  type AnyTFR,
  type ByteSource,
  type Comparison,
  EpochalError,
  isEpochalError,
  type NoticeOptions,
  type Spectrum,
  type TaskOptions,
} from "@epochal/core-spec";
import { quoteList, refuseGzip } from "@epochal/core-spec/plugin";
import { Field } from "../h5io/field.js";
import { isKind } from "../h5io/items.js";
import { readItems } from "../h5io/read-items.js";
import { checkSignature, withHdf5 } from "../hdf5/reader.js";
import { ANNOTATIONS_TITLE, COMPARISON_TITLE, MNE_TITLE } from "../vocabulary.js";
import { decodeAnnotations } from "./annotations.js";
import { decodeComparison } from "./comparison.js";
import { decodeSpectrum } from "./spectrum.js";
import { decodeTfr } from "./tfr.js";

export type Hdf5Value = AnyTFR | Spectrum | Annotations | Comparison;

/** The codes that describe a file. Any other, from a constructor, means that its fields contradict each other. */
const FILE_CODES = ["corrupt-file", "wrong-format", "unsupported", "limit-exceeded"];

const hasFrequencies = (state: Field | undefined): state is Field =>
  isKind(state?.item, "dict") && state.item.entries.has("freqs") && state.item.entries.has("info");

function decodeMne(root: Field, options: NoticeOptions): Hdf5Value[] {
  if (Array.isArray(root.item) && root.item.length > 0 && root.item.every((pair) => isKind(pair, "tuple"))) {
    const pairs = root.list().map((pair) => pair.list());
    if (pairs.every(([, state]) => hasFrequencies(state)))
      return pairs.map(([{ item: name }, state]) =>
        decodeTfr(state, typeof name === "string" ? name : "", options),
      );
  }
  if (!hasFrequencies(root))
    throw new EpochalError("wrong-format", "This file of MNE's holds neither a TFR nor a spectrum.");
  const timed = root.find("dims")?.texts().includes("time") ?? root.entries().has("times");
  return [timed ? decodeTfr(root, "", options) : decodeSpectrum(root, options)];
}

/** All the values in a file. Their data stay there. */
export async function decodeValues(source: ByteSource, options: TaskOptions): Promise<Hdf5Value[]> {
  await refuseGzip(source);
  await checkSignature(source);
  const [title, item] = await withHdf5(source, options, async (reader) => {
    const names = await reader.step("", (opened) => opened.members("/"));
    const found = [MNE_TITLE, ANNOTATIONS_TITLE, COMPARISON_TITLE].find((name) => names.includes(name));
    if (found) return [found, await readItems(reader, found, options)] as const;
    const reason = `This HDF5 file is neither MNE's nor Epochal's. At its top it has: ${quoteList(names)}.`;
    throw new EpochalError("wrong-format", reason);
  });
  try {
    const root = new Field(item);
    if (title === COMPARISON_TITLE) return [decodeComparison(root)];
    return title === MNE_TITLE ? decodeMne(root, options) : [decodeAnnotations(root, options)];
  } catch (cause) {
    if (!isEpochalError(cause) || FILE_CODES.includes(cause.code)) throw cause;
    throw new EpochalError("corrupt-file", cause.reason, { ...cause.place, cause });
  }
}
