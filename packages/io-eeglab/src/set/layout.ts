// Where a set's samples are, and how many of them.
import { type ByteSource, EpochalError, LIMITS, type NoticeOptions } from "@epochal/core-spec";
import { baseName, counted, elementCount, findCompanion, quote } from "@epochal/core-spec/plugin";
import { storedNumbers, TYPE } from "../mat/numbers.js";
import { fieldOf, isKind, type MatStored, type MatStructs } from "../mat/values.js";
import { countOf } from "./fields.js";

/** The sizes that a set states. A recording is one epoch. */
export interface Sizes {
  readonly nChannels: number;
  readonly nTimes: number;
  readonly nEpochs: number;
}

export interface Layout extends Sizes {
  /** A sample of every channel, then the next, and so on through all epochs. */
  readonly numbers: MatStored;
  /** In the old `.dat` files, all samples of one channel lie together instead. */
  readonly isVectorised: boolean;
  /** The file that holds them. */
  readonly file: ByteSource;
}

const FDT = { type: TYPE.single, isLittleEndian: true } as const;
const FDT_WIDTH = 4;

function sizeWords({ nChannels, nTimes, nEpochs }: Sizes): string {
  const epochs = nEpochs > 1 ? `${nEpochs} epochs of ` : "";
  return `${epochs}${counted(nChannels, "channel")} and ${counted(nTimes, "sample")}`;
}

function totalOf({ nChannels, nTimes, nEpochs }: Sizes): number {
  return nChannels * nTimes * nEpochs;
}

function sizesInside(set: MatStructs, { shape }: MatStored, { onNotice }: NoticeOptions): Sizes {
  const found = { nChannels: shape[0], nTimes: shape[1] ?? 1, nEpochs: elementCount(shape.slice(2)) };
  const stated = {
    nChannels: countOf(set, "nbchan") ?? found.nChannels,
    nTimes: countOf(set, "pnts") ?? found.nTimes,
    nEpochs: countOf(set, "trials") ?? found.nEpochs,
  };
  // Epochs may lie end to end in a matrix, and the axis of a single channel may be missing.
  const isSame = stated.nChannels === found.nChannels;
  const isFlat = found.nEpochs === 1 || stated.nEpochs === found.nEpochs;
  if ((isSame || stated.nChannels === 1) && isFlat && totalOf(stated) === totalOf(found)) return stated;
  const problem = `The set states ${sizeWords(stated)}, but its data have ${sizeWords(found)}.`;
  if (!isSame) throw new EpochalError("corrupt-file", problem, { field: "data" });
  onNotice?.({
    code: "length-mismatch",
    message: `${problem} All of the data were read.`,
    facts: { stated: stated.nTimes * stated.nEpochs, found: found.nTimes * found.nEpochs },
  });
  return found;
}

async function dataFile(source: ByteSource, name: string, options: NoticeOptions): Promise<ByteSource> {
  // Whatever else a set may name, it is not read as samples.
  const stated = /\.(?:fdt|dat)$/i.test(name) ? name : undefined;
  const file = await findCompanion(source, stated, [".fdt"], { onNotice: options.onNotice });
  if (file) return file;
  const where = source.folder ? "is not beside the set" : "cannot be found from bytes alone";
  const means = source.folder
    ? { step: "put it beside the set" }
    : { call: "memoryFolder", step: "open the files together with memoryFolder" };
  throw new EpochalError("file-not-found", `The data file ${quote(baseName(name))} ${where}.`, {
    field: "data",
    remedies: [{ goal: "read the set", ...means }],
  });
}

function layoutBeside(set: MatStructs, file: ByteSource, { onNotice }: NoticeOptions): Layout {
  const [nChannels, nTimes] = [countOf(set, "nbchan"), countOf(set, "pnts")];
  if (nChannels === null || nTimes === null)
    throw new EpochalError("corrupt-file", "The set does not say how many channels and samples it has.");
  const sizes = { nChannels, nTimes, nEpochs: countOf(set, "trials") ?? 1 };
  const size = FDT_WIDTH * totalOf(sizes);
  const isVectorised = /\.dat$/i.test(file.name);
  const problem = `The data file has ${counted(file.size, "byte")}, but ${sizeWords(sizes)} take ${size}.`;
  const place = { file: file.name };
  // With another number of channels, or another length in a .dat file, every channel would be a mix of several.
  if (isVectorised ? file.size !== size : file.size > size && file.size % (size / nChannels) === 0) {
    const code = file.size < size ? "truncated-file" : "corrupt-file";
    throw new EpochalError(code, `${problem} It is damaged, or belongs to another set.`, place);
  }
  if (file.size > size) {
    const facts = {
      stated: size / FDT_WIDTH / nChannels,
      found: Math.floor(file.size / FDT_WIDTH / nChannels),
    };
    const message = `${problem} The rest was left out. Check that it belongs to this set.`;
    onNotice?.({ code: "length-mismatch", message, facts, place });
  }
  return {
    ...sizes,
    file,
    isVectorised,
    numbers: storedNumbers({ source: file, at: 0, size }, FDT, [totalOf(sizes)]),
  };
}

export async function layoutOf(set: MatStructs, source: ByteSource, options: NoticeOptions): Promise<Layout> {
  const data = fieldOf(set, "data");
  let layout: Layout;
  if (typeof data === "string") layout = layoutBeside(set, await dataFile(source, data, options), options);
  else if (isKind(data, "stored"))
    layout = { ...sizesInside(set, data, options), numbers: data, isVectorised: false, file: source };
  else
    throw new EpochalError("unsupported", "The samples are not an array of real numbers.", { field: "data" });
  const [count, limit] = [layout.nChannels, LIMITS.channels];
  if (count <= limit) return layout;
  throw new EpochalError("limit-exceeded", `${count} channels are over the limit of ${limit}.`, {
    facts: { count, limit },
  });
}

/** The sizes of what is whole: fewer epochs or, in a recording, fewer samples. One notice tells of any cut. */
export function wholeSizes(layout: Layout, isSetCut: boolean, { onNotice }: NoticeOptions): Sizes {
  const { nChannels, nTimes, nEpochs, numbers, file } = layout;
  const frames = Math.floor(numbers.count / nChannels);
  const [noun, stated, whole] =
    nEpochs > 1 ? ["epoch", nEpochs, Math.floor(frames / nTimes)] : ["sample", nTimes, frames];
  const place = { file: file.name, byte: file.size };
  if (whole === 0)
    throw new EpochalError("truncated-file", `The file ends before its first ${noun} does.`, place);
  const lacks = "Channel names, events or other fields after the cut are missing.";
  if (whole < stated) {
    const rest = isSetCut ? lacks : "Or the file belongs to another set.";
    const message = `The data are cut short: only ${whole} of ${counted(stated, noun)} are there. ${rest}`;
    onNotice?.({ code: "truncated-file", message, place });
  } else if (isSetCut) onNotice?.({ code: "truncated-file", message: `The set is cut short. ${lacks}` });
  return nEpochs > 1 ? { nChannels, nTimes, nEpochs: whole } : { nChannels, nTimes: whole, nEpochs };
}
