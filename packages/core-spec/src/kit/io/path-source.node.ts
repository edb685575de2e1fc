import type { Stats } from "node:fs";
import { open, readdir, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { EpochalError, isEpochalError } from "../../diagnostics/errors.js";
import { type ByteSource, boundedSource, type Folder, isPlainName } from "./byte-source.js";
import { noteOpened } from "./input-guard.node.js";
import { typedCall } from "./system-errors.node.js";

/** Node refuses a single read of 2 GiB or more. */
const LARGEST_READ = 2 ** 30;

export function toPath(path: string | URL): string {
  return typeof path === "string" && !path.startsWith("file://") ? path : fileURLToPath(path);
}

export function pathFolder(shown: string, path: string): Folder {
  return {
    name: basename(path),
    async open(name) {
      if (!isPlainName(name)) return null;
      try {
        return await openFile(join(shown, name), join(path, name), true);
      } catch (error) {
        if (isEpochalError(error) && ["file-not-found", "not-a-file"].includes(error.code)) return null;
        throw error;
      }
    },
    list: () => readdir(path).catch(() => []),
    parent: () => (dirname(path) === path ? null : pathFolder(join(shown, ".."), dirname(path))),
  };
}

async function openFile(name: string, path: string, isCompanion = false): Promise<ByteSource> {
  const first = await typedCall("read", name, () => stat(path));
  if (!first.isFile()) {
    const kind = first.isDirectory() ? "a folder" : "a device or a pipe";
    throw new EpochalError("not-a-file", `This is ${kind}, not a file.`, { file: name });
  }
  noteOpened(path, name, isCompanion);
  const changed = (): EpochalError =>
    new EpochalError("file-changed", "The file has changed since it was opened. Read it again.", {
      file: name,
    });
  const isSame = (now: Stats): boolean =>
    now.ino === first.ino && now.size === first.size && now.mtimeMs === first.mtimeMs;

  // Each read opens the file anew, so that no handle outlives a call.
  async function read(offset: number, length: number, scratch?: Uint8Array): Promise<Uint8Array> {
    const handle = await open(path);
    try {
      if (!isSame(await handle.stat())) throw changed();
      const bytes =
        scratch && scratch.length >= length ? scratch.subarray(0, length) : new Uint8Array(length);
      for (let done = 0; done < length; ) {
        const { bytesRead } = await handle.read(
          bytes,
          done,
          Math.min(LARGEST_READ, length - done),
          offset + done,
        );
        if (bytesRead === 0) throw changed();
        done += bytesRead;
      }
      return bytes;
    } finally {
      await handle.close();
    }
  }
  return boundedSource({
    name,
    path,
    size: first.size,
    folder: pathFolder(dirname(name), dirname(path)),
    read: (offset, length, scratch) => typedCall("read", name, () => read(offset, length, scratch)),
  });
}

export async function openPath(path: string | URL, _signal?: AbortSignal): Promise<ByteSource> {
  const name = await typedCall("read", String(path), async () => toPath(path));
  return openFile(name, resolve(name));
}
