import {
  type ByteSource,
  bytesSource,
  EpochalError,
  hasCode,
  type Notice,
  type TaskOptions,
} from "@epochal/core-spec";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import { concatBytes, counted, describeBytes, isGzip, streamContent } from "@epochal/core-spec/plugin";
import { synchronise } from "../timing/offsets.js";
import { BOUNDARY, boundaryEnd, MAGIC, startsAsXdf } from "./chunks.js";
import { Scanner } from "./scanner.js";
import { type Stream, titleOf } from "./stream.js";

const WINDOW_BYTES = 2 ** 20;
/** A header or a row must fit in a window of this size. */
const LARGEST_WINDOW = 2 ** 26;
const LARGEST_UNPACKED = 2e9;

/** A file's streams, with their stamps on the recorder's clock. */
export interface FileIndex {
  /** Unpacked, if the file is gzip. */
  readonly source: ByteSource;
  readonly streams: readonly Stream[];
  readonly date: string;
  /** About damage. */
  readonly notices: readonly Notice[];
}

/** Gzip gives no random access, so it is unpacked into memory. */
async function unpacked(source: ByteSource, notices: Notice[], options: TaskOptions): Promise<ByteSource> {
  if (!(await isGzip(source))) return source;
  const parts: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const part of streamContent(source, options)) {
      parts.push(part);
      size += part.length;
      if (size <= LARGEST_UNPACKED) continue;
      throw new EpochalError("limit-exceeded", `A packed file may hold ${describeBytes(LARGEST_UNPACKED)}.`, {
        remedies: [{ goal: "read it", step: "unpack it with gunzip" }],
      });
    }
  } catch (error) {
    if (!hasCode(error, "corrupt-file") || size === 0) throw error;
    notices.push({
      code: "corrupt-file",
      message: `${error.problem} What came before was read.`,
      place: error.place,
    });
  }
  return bytesSource(concatBytes(parts), source.name);
}

async function nextBoundary(
  source: ByteSource,
  from: number,
  { signal }: TaskOptions,
): Promise<number | null> {
  for (let at = from; at < source.size; at += WINDOW_BYTES - BOUNDARY.length) {
    const end = boundaryEnd(
      await source.read(at, Math.min(WINDOW_BYTES, source.size - at), undefined, signal),
    );
    if (end >= 0) return at + end;
  }
  return null;
}

async function scan(source: ByteSource, options: TaskOptions): Promise<Scanner> {
  const { signal, onProgress } = options;
  const { size } = source;
  const scanner = new Scanner(size);
  const scratch = new Uint8Array(Math.min(WINDOW_BYTES, size));
  const holes: { at: number; length: number }[] = [];
  for (let window = WINDOW_BYTES; !scanner.isDone; ) {
    await checkpoint(signal);
    const start = scanner.at;
    const length = Math.min(window, size - start);
    const halt = scanner.feed(await source.read(start, length, scratch, signal));
    const { at } = scanner;
    onProgress?.({ done: at, total: size });
    window = at === start ? 4 * window : WINDOW_BYTES;
    if (scanner.isDone || (halt === "more" && start + length < size && window <= LARGEST_WINDOW)) continue;
    const next = await nextBoundary(source, at, options);
    if (next === null) {
      const message = `The file is cut or damaged here, and its last ${describeBytes(size - at)} cannot be read. The samples before are whole.`;
      scanner.notices.push({ code: "truncated-file", message, place: { byte: at } });
    } else holes.push({ at, length: next - at });
    scanner.resume(next ?? size);
    window = WINDOW_BYTES;
  }
  if (holes.length > 0) {
    const bytes = holes.reduce((sum, { length }) => sum + length, 0);
    const message = `The file is damaged in ${counted(holes.length, "place")}. The samples and markers in ${describeBytes(bytes)} are lost.`;
    scanner.notices.push({ code: "corrupt-file", message, place: { byte: holes[0].at } });
  }
  return scanner;
}

function footerNotices(streams: readonly Stream[]): Notice[] {
  const open = streams.filter(({ statedCount }) => statedCount === null);
  const notices = streams.flatMap((stream): Notice[] => {
    const [stated, found] = [stream.statedCount ?? 0, stream.rowCount];
    const message = `The footer of ${titleOf(stream)} counts ${counted(stated, "sample")}, and the file has ${found}.`;
    return found < stated ? [{ code: "length-mismatch", message, facts: { stated, found } }] : [];
  });
  if (open.length === 0) return notices;
  const message = `There is no footer for ${open.map(titleOf).join(", ")}. The recorder did not stop in order, or the file is cut.`;
  return [...notices, { code: "truncated-file", message, facts: { samplesWhole: true } }];
}

/** A source's bytes never change, so listing its streams and then reading them takes one pass. */
const indices = /* @__PURE__ */ new WeakMap<ByteSource, FileIndex>();

export async function indexFile(file: ByteSource, options: TaskOptions): Promise<FileIndex> {
  const known = indices.get(file);
  if (known) return known;
  const notices: Notice[] = [];
  const task = { signal: options.signal, onProgress: options.onProgress };
  const source = await unpacked(file, notices, task);
  if (!startsAsXdf(await source.read(0, Math.min(MAGIC.length, source.size))))
    throw new EpochalError("wrong-format", 'This is no XDF file, which would start with "XDF:".');
  const scanner = await scan(source, task);
  const streams = [...scanner.streams.values()].sort((a, b) => a.id - b.id);
  notices.push(...scanner.notices);
  if (streams.length === 0) {
    const [first] = notices;
    const problem = `The file has no stream. ${first?.message ?? ""}`.trim();
    throw new EpochalError(first?.code ?? "empty-file", problem, first?.place);
  }
  if (!notices.some(({ code }) => code === "truncated-file")) notices.push(...footerNotices(streams));
  for (const stream of streams) {
    stream.stamps = stream.stamps.subarray(0, stream.rowCount);
    synchronise(stream);
  }
  const index = { source, streams, date: scanner.date, notices };
  indices.set(file, index);
  return index;
}
