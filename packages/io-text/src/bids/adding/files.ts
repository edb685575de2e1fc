// The small files of a dataset. Those that exist are changed in as few bytes as can be.
import { EpochalError, type Json, type JsonObject } from "@epochal/core-spec";
import { type FolderDraft, markedEncoding, readContent, writeContent } from "@epochal/core-spec/plugin";
import { readMetadata } from "../dataset.js";

type Path = readonly string[];

/** For reading what the writer only consults. */
export const QUIET = { onNotice(): void {} };

export async function putFile(
  dataset: FolderDraft,
  path: Path,
  content: string | Uint8Array,
  overwrite: boolean,
): Promise<void> {
  await writeContent(await dataset.output(path, overwrite), content);
}

export function toJsonText(object: JsonObject): string {
  return `${JSON.stringify(object, null, 2)}\n`;
}

export async function removeFile(dataset: FolderDraft, path: Path): Promise<void> {
  const output = await dataset.output(path, true);
  await output.remove?.(output.name);
}

/** The keys of a JSON file, or none where there is no file. */
export async function readObject(dataset: FolderDraft, path: Path): Promise<Record<string, Json>> {
  const source = await dataset.folder(...path.slice(0, -1)).open(path[path.length - 1]);
  const metadata = source?.size ? await readMetadata(source, QUIET) : [];
  return Object.fromEntries(Array.from(metadata, ([key, { value }]) => [key, value]));
}

/**
 * Has `change` make a file's new text from the old, which is null where there is none. Each character is one byte, so
 * a file keeps whatever encoding it has, and what is added must be ASCII.
 */
export async function editFile(
  dataset: FolderDraft,
  path: Path,
  change: (text: string | null, file: string) => string | null,
): Promise<void> {
  const source = await dataset.folder(...path.slice(0, -1)).open(path[path.length - 1]);
  const file = source?.name ?? path.join("/");
  const bytes = source?.size ? await readContent(source) : new Uint8Array(0);
  if (markedEncoding(bytes)?.startsWith("utf-16")) {
    throw new EpochalError("unsupported", "The file is in UTF-16, which BIDS does not allow.", {
      file,
      remedies: [{ goal: "have it added to", step: "save it as UTF-8" }],
    });
  }
  const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  const changed = change(text.trim() === "" ? null : text, file);
  if (changed === null || changed === text) return;
  const content = Uint8Array.from(changed, (character) => character.charCodeAt(0));
  await putFile(dataset, path, content, true);
}

export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}
