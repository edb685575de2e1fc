// One pass over a file, a window of bytes at a time. It keeps the stamps, and where the samples are.
import type { Notice } from "@epochal/core-spec";
import { decodeText } from "@epochal/core-spec/plugin";
import { afterCount, countAt, LONGEST_HEAD, MAGIC, TAG, viewOf } from "./chunks.js";
import { type Stream, startStream, titleOf, VALUE_BYTES } from "./stream.js";
import { numberOf, readXml, textOf } from "./xml.js";

/** Why a window was left: it has no further whole item, or what comes next makes no sense. */
type Halt = "more" | "damage";

/** A chunk of samples that is being read. It may be longer than a window. */
interface OpenChunk {
  readonly stream: Stream;
  readonly end: number;
  left: number;
}

/** Seconds. No clock is this far from its zero. */
const LATEST_STAMP = 1e13;
const QUIET = { onNotice(): void {} };

/** Where the values of a row of text end, and -1 or NaN as for a count. They are added to the stream's. */
function readTexts(
  { channelCount, texts }: Stream,
  bytes: Uint8Array,
  view: DataView,
  start: number,
): number {
  let at = start;
  for (let channel = 0; channel < channelCount; channel++) {
    const length = countAt(view, at);
    if (!(length >= 0)) return length;
    const from = afterCount(view, at);
    at = from + length;
    if (at > bytes.length) return at;
    texts.push(decodeText(bytes.subarray(from, at), QUIET));
  }
  return at;
}

export class Scanner {
  readonly streams = new Map<number, Stream>();
  readonly notices: Notice[] = [];
  /** The file header's `datetime`. */
  date = "";
  /** The next byte to read. */
  at = MAGIC.length;
  #open: OpenChunk | null = null;
  /** The ids of streams that have been reported as left out. */
  readonly #lost = new Set<number>();
  readonly #size: number;

  constructor(size: number) {
    this.#size = size;
  }

  get isDone(): boolean {
    return this.at === this.#size && this.#open === null;
  }

  /** Goes on from a place after damage. A row without a stamp then has no known time. */
  resume(at: number): void {
    this.at = at;
    this.#open = null;
    for (const stream of this.streams.values()) stream.lastStamp = Number.NaN;
  }

  /** Reads what is whole in the bytes that start at `at`. */
  feed(bytes: Uint8Array): Halt {
    const [view, base] = [viewOf(bytes), this.at];
    for (;;) {
      const halt = this.#open
        ? this.#readRows(this.#open, bytes, view, base)
        : this.#readChunk(bytes, view, base);
      if (halt) return halt;
    }
  }

  #readChunk(bytes: Uint8Array, view: DataView, base: number): Halt | null {
    const start = this.at - base;
    if (start + LONGEST_HEAD > bytes.length && base + bytes.length < this.#size) return "more";
    const length = countAt(view, start);
    if (length === -1) return "more";
    if (!(length >= 2)) return "damage";
    const tagAt = afterCount(view, start);
    if (tagAt + Math.min(length, 6) > bytes.length) return "more";
    const [tag, end] = [view.getUint16(tagAt, true), tagAt + length];
    const hasId = tag >= TAG.streamHeader && tag <= TAG.streamFooter && tag !== TAG.boundary;
    if (tag > 255 || (hasId && length < 6) || (tag === TAG.clockOffset && length < 22)) return "damage";
    const id = hasId ? view.getUint32(tagAt + 2, true) : -1;
    const stream = this.streams.get(id);
    if (tag === TAG.samples && stream) {
      const left = countAt(view, tagAt + 6);
      if (left === -1) return "more";
      if (!(left < length)) return "damage";
      this.#open = { stream, end: base + end, left };
      this.at = base + afterCount(view, tagAt + 6);
      return null;
    }
    if (base + end > this.#size) return "damage";
    if (tag === TAG.samples) this.#leaveOut(id, "is missing");
    else if (hasId || tag === TAG.fileHeader) {
      if (end > bytes.length) return "more";
      this.#readContent(tag, id, bytes.subarray(tagAt + (hasId ? 6 : 2), end));
    }
    this.at = base + end;
    return null;
  }

  #readContent(tag: number, id: number, content: Uint8Array): void {
    const stream = this.streams.get(id);
    if (tag === TAG.clockOffset) {
      const [time, value] = [0, 8].map((at) => viewOf(content).getFloat64(at, true));
      if (Math.abs(time) + Math.abs(value) < LATEST_STAMP) stream?.offsets.push({ time, value });
      return;
    }
    const xml = readXml(content);
    if (tag === TAG.fileHeader) this.date = textOf(xml?.root, "datetime");
    if (tag === TAG.streamFooter && stream) stream.statedCount = numberOf(xml?.root, "sample_count");
    if (tag !== TAG.streamHeader || stream) return;
    const started = xml ? startStream(id, xml.root) : "is not XML";
    if (typeof started === "string") this.#leaveOut(id, started);
    else this.streams.set(id, started);
    if (typeof started === "string" || xml?.isWhole) return;
    const message = `The description of ${titleOf(started)} is not well-formed XML, so ${started.desc?.children.length ? "only its channels were" : "it was not"} read.`;
    this.notices.push({ code: "field-dropped", message, place: { byte: this.at } });
  }

  #leaveOut(id: number, fault: string): void {
    if (this.#lost.size === this.#lost.add(id).size) return;
    const message = `The header of stream ${id} ${fault}, so that stream cannot be read.`;
    this.notices.push({ code: "corrupt-file", message, place: { byte: this.at } });
  }

  /** Grows to the size that the file so far leads one to expect, so that the last copy is made while it is small. */
  #reserve(stream: Stream, rows: number): void {
    if (rows <= stream.stamps.length) return;
    const expected = 1.1 * rows * Math.min(64, this.#size / this.at);
    const stamps = new Float64Array(Math.ceil(Math.max(expected, 1.25 * rows)));
    stamps.set(stream.stamps.subarray(0, stream.rowCount));
    stream.stamps = stamps;
  }

  /** A row is 0, or 8 and a stamp, and then its values. */
  #readRows(open: OpenChunk, bytes: Uint8Array, view: DataView, base: number): Halt | null {
    const { stream, left } = open;
    const rowBytes = stream.channelCount * VALUE_BYTES[stream.format];
    const [first, end, period] = [stream.rowCount, open.end - base, stream.nominal && 1 / stream.nominal];
    this.#reserve(stream, first + Math.min(left, Math.ceil(bytes.length / (rowBytes + 1))));
    const { stamps } = stream;
    let [at, last, count, isDamaged] = [this.at - base, stream.lastStamp, 0, false];
    for (; count < left && at < bytes.length; count++) {
      const width = bytes[at];
      const next = rowBytes > 0 ? at + 1 + width + rowBytes : readTexts(stream, bytes, view, at + 1 + width);
      isDamaged = (width !== 0 && width !== 8) || !(next <= end);
      if (isDamaged || next < 0 || next > bytes.length) break;
      last = width === 0 ? last + period : view.getFloat64(at + 1, true);
      stamps[first + count] = Math.abs(last) < LATEST_STAMP ? last : Number.NaN;
      at = next;
    }
    isDamaged ||= count === left && at !== end;
    if (!isDamaged) stream.rowCount += count;
    if (rowBytes === 0) stream.texts.length = stream.rowCount * stream.channelCount;
    if (isDamaged) return "damage";
    if (count > 0 && rowBytes > 0) {
      if (!((stream.runs.at(-1)?.at ?? -1) >= base))
        stream.runs.push({ at: this.at, length: 0, row: first, inChunk: left });
      const run = stream.runs[stream.runs.length - 1];
      run.length = base + at - run.at;
    }
    stream.lastStamp = last;
    open.left -= count;
    this.at = base + at;
    if (open.left > 0) return "more";
    this.#open = null;
    return null;
  }
}
