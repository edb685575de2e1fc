// Stands in for files.node.ts where there is no file system.
import { EpochalError } from "../../diagnostics/errors.js";
import type { ByteSource } from "./byte-source.js";
import type { Destination, FolderDestination } from "./destination.js";
import { urlSource } from "./url-source.js";

/** In a page, a path is a URL relative to the page. */
export function openPath(path: string | URL, signal?: AbortSignal): Promise<ByteSource> {
  return urlSource(new URL(path, globalThis.location?.href), signal);
}

export function pathDestination(path: string | URL, _options: { readonly overwrite?: boolean }): Destination {
  throw new EpochalError("unsupported", "A browser cannot write to a path.", {
    remedies: [{ goal: "write to memory", call: "memoryOutput", step: "pass memoryOutput(name)" }],
    file: String(path),
  });
}

export function folderDestination(root: string | URL, _options: object): FolderDestination {
  throw new EpochalError("unsupported", "A browser cannot write to a folder.", { file: String(root) });
}

/** A page replaces no file, so its inputs need no guard. */
export function noteRead(_path: string | undefined, _result: unknown): void {}

export function whileWriting<Result>(_file: string, _type: string, write: () => Result): Result {
  return write();
}
