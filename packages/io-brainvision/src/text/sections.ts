// The header and the marker file share one syntax: a title, `[Section]` lines, `Key=value` lines and `;` comments.
import {
  type ByteSource,
  EpochalError,
  type Notice,
  type Place,
  type TaskOptions,
  type TextOptions,
} from "@epochal/core-spec";
import { decodeText, headText, quote, readContent, readHead } from "@epochal/core-spec/plugin";

export type FileKind = "Header" | "Marker";

export interface Entry {
  readonly key: string;
  readonly value: string;
  readonly place: Place;
}

export interface Sections {
  readonly file: string;
  /** The first line. */
  readonly title: string;
  /** By the section's name in lower case. */
  readonly entries: ReadonlyMap<string, readonly Entry[]>;
  /** The lines that start with `;`, without it. */
  readonly remarks: readonly string[];
  /** The lines of the `[Comment]` section, which are free text and run to the end of the file. */
  readonly comment: readonly string[];
  /** The number of the last line, which no line break ends. It is blank unless the file was cut or edited. */
  readonly openLine: number;
}

const TITLE = /^\s*Brain\s*Vision\b[^\r\n]*?\b(Header|Marker)\s+File/i;
export const TITLE_BYTES = 512;

/** Which of the two text files starts with these bytes, or null. */
export function kindOf(head: Uint8Array): FileKind | null {
  const title = TITLE.exec(headText(head.subarray(0, TITLE_BYTES)));
  return title && (/^h/i.test(title[1]) ? "Header" : "Marker");
}

export async function readSections(
  source: ByteSource,
  kind: FileKind,
  options: TextOptions & TaskOptions,
): Promise<Sections> {
  const file = source.name;
  if (kindOf(await readHead(source, TITLE_BYTES)) !== kind) {
    throw new EpochalError(
      "wrong-format",
      `This is not a BrainVision ${kind.toLowerCase()} file: its first line does not say so.`,
      { file, line: 1 },
    );
  }
  const bytes = await readContent(source, { signal: options.signal });
  const guesses: Notice[] = [];
  const text = decodeText(bytes, { ...options, place: { file }, onNotice: (guess) => guesses.push(guess) });
  const sections = parseSections(text, file);
  // Without UTF-8, the text is in the writer's Windows code page, which the file does not name. The signs in
  // units are the same in the European ones, so those alone are no guess worth a notice.
  const values = [...sections.entries.values()].flat().map(({ value }) => value);
  if (values.some((value) => /^UTF-?8$|[^\p{ASCII}µ°]/iu.test(value)))
    for (const guess of guesses) options.onNotice?.(guess);
  return sections;
}

export function parseSections(text: string, file: string): Sections {
  const entries = new Map<string, Entry[]>();
  const remarks: string[] = [];
  const lines = text.split(/\r\n|\r|\n/);
  const [title, openLine] = [lines[0], lines.length];
  let section: Entry[] = [];
  for (const [index, line] of lines.entries()) {
    const trimmed = line.trim();
    if (trimmed.startsWith(";")) {
      remarks.push(trimmed.slice(1));
    } else if (trimmed.startsWith("[") && trimmed.endsWith("]")) {
      const name = trimmed.slice(1, -1).trim().toLowerCase();
      if (name === "comment")
        return { file, title, entries, remarks, openLine, comment: lines.slice(index + 1) };
      section = entries.get(name) ?? [];
      entries.set(name, section);
    } else if (trimmed.includes("=")) {
      const key = trimmed.slice(0, trimmed.indexOf("=")).trim();
      section.push({
        key,
        value: trimmed.slice(trimmed.indexOf("=") + 1).trim(),
        place: { file, line: index + 1, field: key },
      });
    }
  }
  return { file, title, entries, remarks, openLine, comment: [] };
}

/** The entry with this key, in any letter case. An empty value counts as none. */
export function findEntry({ entries }: Sections, section: string, key: string): Entry | undefined {
  return entries
    .get(section.toLowerCase())
    ?.find((entry) => entry.key.toLowerCase() === key.toLowerCase() && entry.value !== "");
}

export function needEntry(sections: Sections, section: string, key: string): Entry {
  const entry = findEntry(sections, section, key);
  if (entry) return entry;
  throw new EpochalError("corrupt-file", `The section [${section}] must state it.`, {
    file: sections.file,
    field: key,
  });
}

/** The entries `Ch1`, `Ch2` and so on, or `Mk1`, each with its number. */
export function numberedEntries({ entries }: Sections, section: string, prefix: string): [number, Entry][] {
  const pattern = new RegExp(`^${prefix}\\d+$`, "i");
  return (entries.get(section.toLowerCase()) ?? [])
    .filter(({ key }) => pattern.test(key))
    .map((entry) => [Number(entry.key.slice(prefix.length)), entry]);
}

export function badEntry({ place }: Entry, text: string, expected: string): EpochalError {
  return new EpochalError("corrupt-file", `${quote(text)} is not ${expected}.`, place);
}

/** A whole number from `least`, in an entry's value or in one of its fields. */
export function wholeNumber(entry: Entry, least: number, text = entry.value): number {
  const value = /^\s*[+-]?\d+(\.0*)?\s*$/.test(text) ? Number(text) : Number.NaN;
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw badEntry(entry, text, Number.isFinite(least) ? `a whole number from ${least}` : "a whole number");
}

/** A value's comma-separated fields. Inside one, a comma is written `\1`; old files have the byte 1. */
export function splitFields({ value }: Entry): string[] {
  return value.split(",").map((field) => field.replaceAll("\\1", ",").replaceAll("\x01", ","));
}

/** Text that fits on one line of any reader's. Python also breaks lines at controls and Unicode separators. */
export function toLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, " ").replace(/\p{Cs}/gu, "\ufffd");
}

export function joinFields(fields: readonly (string | number)[]): string {
  return fields.map((field) => toLine(String(field)).replaceAll(",", "\\1")).join(",");
}
