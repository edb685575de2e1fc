import { type FileHandle, open, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { badArgument, EpochalError } from "../../diagnostics/errors.js";
import { quote } from "../../diagnostics/phrases.js";
import { isPlainName } from "./byte-source.js";
import type { ByteSink, Destination } from "./destination.js";
import { toPath } from "./path-source.node.js";
import { typedCall } from "./system-errors.node.js";

interface PendingFile {
  /** The path as the caller knows it. */
  readonly file: string;
  /** The same with links followed, so that a link stays one. */
  readonly target: string;
  readonly temporary: string;
  readonly handle: FileHandle;
}

/** The permissions of the file that would be replaced, or undefined when there is none. */
async function checkReplaceable(file: string, overwrite: boolean): Promise<number | undefined> {
  const existing = await stat(file).catch(() => null);
  if (!existing) return undefined;
  if (!existing.isFile())
    throw new EpochalError("not-a-file", "This is a folder or a device, not a file.", { file });
  if (!overwrite)
    throw new EpochalError("output-exists", "The file exists.", {
      file,
      remedies: [{ goal: "replace it", option: "overwrite", value: true }],
    });
  return existing.mode & 0o777;
}

function fileSink({ file, temporary, handle }: PendingFile): ByteSink {
  let size = 0;
  const writeAt = (offset: number, bytes: Uint8Array): Promise<void> => {
    size = Math.max(size, offset + bytes.length);
    return typedCall("write", file, async () => {
      for (let done = 0; done < bytes.length; ) {
        done += (await handle.write(bytes, done, Math.min(2 ** 30, bytes.length - done), offset + done))
          .bytesWritten;
      }
    });
  };
  return {
    path: temporary,
    get size() {
      return size;
    },
    write: (bytes) => writeAt(size, bytes),
    writeAt,
  };
}

/** Files are written under temporary names beside their targets, and renamed once all are whole. */
export function pathDestination(
  output: string | URL,
  { overwrite = false }: { readonly overwrite?: boolean },
): Destination {
  const path = toPath(output);
  const pending: PendingFile[] = [];
  return {
    name: basename(path),
    async create(name) {
      if (!isPlainName(name)) throw badArgument(`${quote(name)} is not the name of a file.`);
      const file = join(dirname(path), name);
      const mode = await checkReplaceable(file, overwrite);
      const target = await realpath(file).catch(() => file);
      const temporary = join(
        dirname(target),
        `.${basename(target).slice(0, 48)}.${crypto.randomUUID().slice(0, 8)}.tmp`,
      );
      const handle = await typedCall("write", file, () =>
        open(temporary, "wx", mode === undefined ? undefined : mode | 0o600),
      );
      pending.push({ file, target, temporary, handle });
      return fileSink({ file, target, temporary, handle });
    },
    async commit() {
      for (const { file, handle } of pending) {
        await typedCall("write", file, () => handle.close());
        await checkReplaceable(file, overwrite);
      }
      for (const { file, target, temporary } of pending.toReversed()) {
        await typedCall("write", file, () => rename(temporary, target));
      }
      pending.length = 0;
    },
    async abort() {
      for (const { temporary, handle } of pending.splice(0)) {
        await handle.close().catch(() => undefined);
        await rm(temporary, { force: true });
      }
    },
  };
}
