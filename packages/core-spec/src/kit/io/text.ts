import { warnOnConsole } from "../../diagnostics/console.js";
import { EpochalError } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { checkKeys, takeOptions } from "../../diagnostics/options/take.js";
import type { Place } from "../../diagnostics/place.js";
import { advised } from "../../diagnostics/remedies.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import type { FormatOptions } from "../plugins/format-options.js";
import type { ByteSource } from "./byte-source.js";
import { readContent } from "./streams.js";
import { decodeByLine, decodeWindows1252 } from "./windows-1252.js";

export interface TextOptions {
  /** A label such as `utf-8` or `shift_jis`. By default it is detected. A byte-order mark always wins. */
  readonly encoding?: string;
}

/** For the `readOptions` of a format that passes its options to `readText`. */
export const TEXT_OPTIONS: FormatOptions<TextOptions> = {
  encoding: {
    kind: "text",
    placeholder: "name",
    help: "of a text file that is neither Unicode nor Windows-1252, as in shift_jis",
  },
};

/** UTF-16 or UTF-8 where the first bytes show it: by a byte-order mark, or by the zero bytes of ASCII. */
export function markedEncoding(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | null {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return "utf-16be";
  return null;
}

/** A file's first bytes as text, for a `sniff`. It never throws, although they may end inside a character. */
export function headText(head: Uint8Array): string {
  return new TextDecoder(markedEncoding(head) ?? "utf-8").decode(head);
}

const DECODE_TEXT: Declared<TextOptions & { place?: Place }> = {
  of: "decodeText",
  keys: { encoding: true, place: true },
  servesPlugins: true,
};

/**
 * Text as people save it, without its byte-order mark: UTF-16 where marked, else UTF-8, else Windows-1252
 * (which holds Latin-1) with an `encoding-assumed` notice. In a file that has both, the UTF-8 stays as it is.
 */
export function decodeText(
  bytes: Uint8Array,
  options: TextOptions & NoticeOptions & { place?: Place } = {},
): string {
  // Readers call this for each line or field, so the options are not copied.
  const { encoding, place, onNotice } = checkKeys(options, DECODE_TEXT);
  const stated = markedEncoding(bytes) ?? encoding ?? undefined;
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(stated, { fatal: true });
  } catch (cause) {
    throw new EpochalError("bad-argument", `The encoding ${stated} is not known.`, {
      field: "encoding",
      cause,
    });
  }
  if (decoder.encoding === "windows-1252") return decodeWindows1252(bytes);
  try {
    return decoder.decode(bytes);
  } catch (cause) {
    if (stated)
      throw new EpochalError("bad-encoding", `The text is not valid ${stated}.`, {
        ...(decoder.encoding === "utf-8" && { line: firstLineNotUtf8(bytes) }),
        ...place,
        cause,
        facts: { encoding: stated },
      });
    const { text, isMixed } = decodeByLine(bytes);
    const problem = isMixed
      ? "Some bytes are not UTF-8, as the rest is, so they were read as Windows-1252."
      : "The text is not UTF-8, so it was read as Windows-1252.";
    (onNotice || warnOnConsole)({
      code: "encoding-assumed",
      ...advised(problem, {
        goal: "read it in another encoding",
        option: "encoding",
      }),
      facts: { encoding: "windows-1252" },
      place: { ...place, line: firstLineNotUtf8(bytes) },
    });
    return text;
  }
}

/** In a file that is otherwise UTF-8, this leads to the stray byte. */
function firstLineNotUtf8(bytes: Uint8Array): number {
  const text = new TextDecoder().decode(bytes);
  const before = text.slice(0, text.indexOf("\ufffd"));
  return 1 + (before.match(/\r\n?|\n/g)?.length ?? 0);
}

const READ_TEXT: Declared<TextOptions> = { of: "readText", keys: { encoding: true }, servesPlugins: true };

/** A whole text file, unpacked if it is gzip, and decoded as by `decodeText`. */
export async function readText(source: ByteSource, options: TextOptions & TaskOptions = {}): Promise<string> {
  options = takeOptions(options, READ_TEXT);
  return decodeText(await readContent(source, options), { ...options, place: { file: source.name } });
}
