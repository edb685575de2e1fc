// What the format has no field for travels as JSON in comment lines, which every other reader skips.

import type { NoticeOptions } from "@epochal/core-spec";
import { trustExact } from "@epochal/core-spec/plugin";
import { parseSections, type Sections } from "./sections.js";

const PREFIX = "epochal:";
const LINE_LENGTH = 200;
/** Other readers search the whole text for section names, and editors trim spaces, so strings hide both. */
const UNSAFE_IN_STRING = /[^!-~]|[[=]/g;

export function encodeExact(value: object): string[] {
  const hide = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const json = JSON.stringify(value).replace(/"[^"\\]*(?:\\.[^"\\]*)*"/g, (text) =>
    text.replace(UNSAFE_IN_STRING, hide),
  );
  const lines = Array.from({ length: Math.ceil(json.length / LINE_LENGTH) }, (_, i) =>
    json.slice(i * LINE_LENGTH, (i + 1) * LINE_LENGTH),
  );
  return [
    "; Exact values, which count only while the entries agree with them:",
    ...lines.map((line) => `;${PREFIX}${line}`),
  ];
}

/** All that the usual fields say. File names and the length are left out, as the exact values hold neither. */
function usualFields({ entries, comment }: Sections): string {
  const values = [...entries.values()]
    .flat()
    .filter(({ key }) => !/^(DataFile|MarkerFile|Codepage|DataPoints)$/i.test(key));
  const lines = comment.map((line) => line.trim()).filter(Boolean);
  return [...values.map(({ key, value }) => `${key.toLowerCase()}=${value}`), ...lines].join("\n");
}

/**
 * The exact value in a file, if one of the ways to write it would give the file's usual fields. After someone has
 * edited those, they win, with a notice.
 */
export function trustedExact<Value>(
  sections: Sections,
  {
    decode,
    encodings,
    onNotice,
  }: NoticeOptions & {
    decode(json: unknown): Value;
    encodings: readonly ((value: Value) => readonly string[])[];
  },
): Value | undefined {
  const lines = sections.remarks.filter((line) => line.startsWith(PREFIX));
  if (lines.length === 0) return undefined;
  const usual = usualFields(sections);
  const agrees = (text: readonly string[]): boolean =>
    usualFields(parseSections(text.join("\n"), "")) === usual;
  return trustExact(
    (onEdited) => {
      const value = decode(JSON.parse(lines.map((line) => line.slice(PREFIX.length)).join("")));
      return encodings.some((encode) => agrees(encode(value))) ? value : onEdited();
    },
    { onNotice },
  );
}
