import {
  type ByteSource,
  EpochalError,
  type KnownCode,
  LIMITS,
  type Rational,
  type TaskOptions,
} from "@epochal/core-spec";
import { counted, decodeText, readAhead, throwIfAborted } from "@epochal/core-spec/plugin";
import { type Header, recordChunks } from "../header/layout.js";
import { decodeTal, type Tal } from "./tal.js";

/** Reading past this many bytes of samples costs about as much as one more read. */
const SKIPPABLE_BYTES = 2 ** 19;
/** A file this large may not be in the system's cache, so that shorter stretches are worth skipping. */
const [LARGE_FILE, SKIPPABLE_IN_LARGE] = [2 ** 27, 2 ** 14];
const CHUNK_BYTES = 2 ** 21;
const SPACE = 0x20;

export interface Scan {
  /** Each record's start in seconds from the header's start time, where it states one. */
  readonly stamps: readonly (Rational | undefined)[];
  readonly tals: readonly Tal[];
}

/** Reads the annotation signals of every record. */
export async function scanAnnotations(
  source: ByteSource,
  header: Header,
  options: TaskOptions,
): Promise<Scan> {
  const { annotationSignals, recordBytes, recordCount, variant } = header;
  const stamps: Rational[] = [];
  const tals: Tal[] = [];
  if (annotationSignals.length === 0) return { stamps, tals };
  const spans = annotationSignals.map(({ offset, samplesPerRecord }) => [
    offset,
    offset + samplesPerRecord * variant.sampleBytes,
  ]);
  const [first, last] = [spans[0][0], spans[spans.length - 1][1]];
  const skips = recordBytes > (source.size > LARGE_FILE ? SKIPPABLE_IN_LARGE : SKIPPABLE_BYTES);
  const chunks = recordChunks(source, header, { start: 0, stop: recordCount }, skips ? 1 : CHUNK_BYTES).map(
    (chunk) => ({
      ...chunk,
      at: chunk.at + first,
      length: chunk.length - recordBytes + last - first,
    }),
  );
  const malformed: number[] = [];
  let legacyText: number | undefined;

  for await (const [{ start, count, at: origin }, bytes] of readAhead(chunks)) {
    throwIfAborted(options.signal);
    for (let record = 0; record < count; record++) {
      for (const [from, to] of spans) {
        const at = record * recordBytes + from - first;
        for (const [offset, list] of splitAtNul(bytes.subarray(at, at + to - from))) {
          const byte = origin + at + offset;
          const tal = decodeTal(
            decodeList(list, () => {
              legacyText ??= byte;
            }),
          );
          if (!tal) malformed.push(byte);
          else if (from === first && offset === 0 && tal.texts[0] === "") stamps[start + record] = tal.onset;
          if (tal?.texts.some(Boolean)) tals.push(tal);
        }
      }
    }
    if (tals.length > LIMITS.annotations) {
      throw new EpochalError("limit-exceeded", `There are over ${LIMITS.annotations} annotations.`);
    }
  }
  const notify = (code: KnownCode, message: string, byte: number): void =>
    options.onNotice?.({ code, message, place: { byte } });
  if (legacyText !== undefined)
    notify("encoding-assumed", "Annotations that are not UTF-8 were read as Windows-1252.", legacyText);
  if (malformed.length > 0)
    notify(
      "annotations-skipped",
      `Left out ${counted(malformed.length, "annotation list")} without a readable time.`,
      malformed[0],
    );
  return { stamps, tals };
}

const UTF8 = new TextDecoder();

function decodeList(list: Uint8Array, onLegacy: () => void): string {
  const text = UTF8.decode(list);
  return text.includes("\ufffd") ? decodeText(list, { onNotice: onLegacy }) : text;
}

/** The runs of bytes between NULs, each with its offset. Some writers pad with spaces, which start no run. */
function* splitAtNul(bytes: Uint8Array): Generator<[number, Uint8Array]> {
  for (let start = 0; start < bytes.length; start++) {
    if (bytes[start] === 0 || bytes[start] === SPACE) continue;
    const found = bytes.indexOf(0, start);
    const stop = found < 0 ? bytes.length : found;
    yield [start, bytes.subarray(start, stop)];
    start = stop;
  }
}
