import {
  type ByteSource,
  EpochalError,
  type KnownCode,
  LIMITS,
  type Rational,
  type TaskOptions,
} from "@epochal/core-spec";
import { counted, decodeText, quote } from "@epochal/core-spec/plugin";
import type { Header } from "../header/layout.js";
import { visitRecords } from "../read/record-parts.js";
import { decodeTal, splitRunOn, type Tal, timeIn } from "./tal.js";

const SPACE = 0x20;
/** A program writes a time to a millisecond or finer, and a person's `+3.5` has fewer digits. */
const CLOCK_TIME = /^\+\d+[.,]\d{3}/;

/** A list with the record that holds it. */
export interface StoredTal extends Tal {
  readonly record?: number;
}

export interface Scan {
  /** Each record's start in seconds from the header's start time, where it states one. */
  readonly stamps: readonly (Rational | undefined)[];
  readonly tals: readonly StoredTal[];
}

/**
 * The lists within the stamps' own, if the file's writer leaves out the NUL after a stamp, as Nihon Kohden's does.
 * A text may look like a time, so every such stamp must go on with a time and a text, and one time must be the file's.
 * In a file that two programs have written to, only times of the file that are written as a clock's count.
 */
function runOnLists(
  stampLists: readonly StoredTal[],
  stamps: Scan["stamps"],
  { recordDuration }: Header,
  closesStamps: boolean,
): Map<StoredTal, StoredTal[]> {
  const split = new Map(
    stampLists.map((tal) => [tal, splitRunOn(tal).map((inner) => ({ ...inner, record: tal.record }))]),
  );
  const end = stamps.at(-1)?.add(recordDuration);
  const isWithin = ({ onset }: Tal): boolean => onset.sign >= 0 && Boolean(end?.ge(onset));
  const lists = [...split.values()];
  if (!closesStamps && lists.every(({ length }) => length > 0) && lists.flat().some(isWithin)) return split;
  return new Map(
    [...split].filter(
      ([{ texts }, inner]) => inner.some(isWithin) && CLOCK_TIME.test(texts.find(Boolean) ?? ""),
    ),
  );
}

/**
 * Tells of texts that may start a list whose NUL is missing. Such a text stands between two others, and is a time
 * that has a duration, is written as a clock's, or lies in its own record.
 */
function reportTimesInText(
  { stamps, tals }: Scan,
  { recordDuration }: Header,
  { onNotice }: TaskOptions,
): void {
  const found = tals.flatMap(({ onset, texts, record = 0 }) => {
    const start = stamps[record];
    const isTime = (text: string): boolean => {
      const time = timeIn(text);
      if (!time) return false;
      const isInRecord = start?.le(time.onset) && start.add(recordDuration).ge(time.onset);
      return isInRecord || time.duration.sign > 0 || CLOCK_TIME.test(text);
    };
    return texts
      .filter(Boolean)
      .slice(1, -1)
      .filter(isTime)
      .map((text) => ({ onset, text }));
  });
  if (found.length === 0) return;
  const [{ onset, text }] = found;
  onNotice?.({
    code: "times-in-text",
    message: `Kept ${counted(found.length, "text")} that may be the time of another annotation with no NUL before it. The first is ${quote(text)}, at ${onset.toNumber()} s.`,
    facts: { count: found.length },
  });
}

/** Reads the annotation signals of every record. */
export async function scanAnnotations(
  source: ByteSource,
  header: Header,
  options: TaskOptions,
): Promise<Scan> {
  const { annotationSignals } = header;
  const stamps: Rational[] = [];
  const tals: StoredTal[] = [];
  const stampLists: StoredTal[] = [];
  const malformed: number[] = [];
  let legacyText: number | undefined;
  let firstStampText: number | undefined;
  let closesStamps = false;

  await visitRecords(source, header, annotationSignals, options, ({ signal, record, bytes, byte: start }) => {
    let isAfterStamp = false;
    for (const [offset, list] of splitAtNul(bytes)) {
      const byte = start + offset;
      const decoded = decodeTal(
        decodeList(list, () => {
          legacyText ??= byte;
        }),
      );
      if (!decoded) {
        malformed.push(byte);
        continue;
      }
      const isStamp = signal === annotationSignals[0] && offset === 0 && decoded.texts[0] === "";
      const hasText = decoded.texts.some(Boolean);
      if (isStamp) stamps[record] = decoded.onset;
      closesStamps ||= isAfterStamp;
      isAfterStamp = isStamp && !hasText;
      if (!hasText) continue;
      const tal = { ...decoded, record };
      tals.push(tal);
      if (isStamp) {
        stampLists.push(tal);
        firstStampText ??= byte;
      }
    }
    if (tals.length > LIMITS.annotations)
      throw new EpochalError("limit-exceeded", `There are over ${LIMITS.annotations} annotations.`);
  });
  const notify = (code: KnownCode, message: string, byte: number | undefined): void =>
    options.onNotice?.({ code, message, place: { byte } });
  if (legacyText !== undefined)
    notify("encoding-assumed", "Annotations that are not UTF-8 were read as Windows-1252.", legacyText);
  if (malformed.length > 0)
    notify(
      "annotations-skipped",
      `Left out ${counted(malformed.length, "annotation list")} without a readable time.`,
      malformed[0],
    );
  const runOn = runOnLists(stampLists, stamps, header, closesStamps);
  const scan = { stamps, tals: runOn.size === 0 ? tals : tals.flatMap((tal) => runOn.get(tal) ?? tal) };
  reportTimesInText(scan, header, options);
  if (runOn.size === 0) return scan;
  notify(
    "file-repaired",
    `In ${counted(runOn.size, "record")}, no NUL follows the time stamp. The time after it was read as an annotation's onset, and not as its text.`,
    firstStampText,
  );
  return scan;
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
