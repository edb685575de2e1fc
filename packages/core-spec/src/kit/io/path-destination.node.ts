import { channel } from "node:diagnostics_channel";
import { renameSync, rmSync } from "node:fs";
import { type FileHandle, open, realpath, rm } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { badArgument } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import { quote } from "../../diagnostics/phrases.js";
import { isPlainName } from "./byte-source.js";
import type { ByteSink, Destination } from "./destination.js";
import { pathFolder, toPath } from "./path-source.node.js";
import { checkReplaceable, checkRoom, inheritAccess } from "./replacing.node.js";
import { typedCall } from "./system-errors.node.js";

/**
 * The name of the `node:diagnostics_channel` that gets `{ path, exists }` before a temporary file is made, and after
 * it is gone. A program that ends in the middle of a write can so remove them.
 */
export const TEMPORARY_FILES = "epochal:temporary-files";

interface PendingFile {
  /** The path as the caller knows it. */
  readonly file: string;
  /** The same with links followed, so that a link stays one. */
  readonly target: string;
  readonly temporary: string;
  readonly handle: FileHandle;
}

export function announce(path: string, exists: boolean): void {
  channel(TEMPORARY_FILES).publish({ path, exists });
}

function targetOf(file: string): Promise<string> {
  return realpath(file).catch(() => file);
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

/** A destination whose commit has two steps, so that the files of several can appear together. */
export interface StagedDestination extends Destination {
  /** Does all of the commit that can wait or be refused. */
  prepare(): Promise<void>;
  /** Does the rest. The event loop has no turn in it, so no signal's handler can end the process between two files. */
  publish(): Promise<void>;
}

/** Files are written under temporary names beside their targets, and renamed once all are whole. */
export function pathDestination(
  output: string | URL,
  { overwrite = false, onNotice }: NoticeOptions & { readonly overwrite?: boolean },
): StagedDestination {
  const path = toPath(output);
  const pending: PendingFile[] = [];
  const obsolete: string[] = [];
  const beside = (name: string): string => {
    if (!isPlainName(name)) throw badArgument(`${quote(name)} is not the name of a file.`);
    return join(dirname(path), name);
  };
  const destination: StagedDestination = {
    name: basename(path),
    folder: pathFolder(dirname(path), resolve(dirname(path))),
    reserve: async (bytes) => checkRoom(path, await targetOf(path), bytes, { onNotice }),
    async remove(name) {
      if (checkReplaceable(beside(name), overwrite)) obsolete.push(beside(name));
    },
    async create(name) {
      const file = beside(name);
      const existing = checkReplaceable(file, overwrite);
      const target = await targetOf(file);
      const temporary = join(
        dirname(target),
        `.${basename(target).slice(0, 48)}.${crypto.randomUUID().slice(0, 8)}.tmp`,
      );
      announce(temporary, true);
      // It stays private until it gets the permissions of the file that it replaces.
      const handle = await typedCall("write", file, () => open(temporary, "wx", existing && 0o600)).catch(
        (error) => {
          announce(temporary, false);
          throw error;
        },
      );
      pending.push({ file, target, temporary, handle });
      return fileSink({ file, target, temporary, handle });
    },
    async commit() {
      await destination.prepare();
      await destination.publish();
    },
    async prepare() {
      for (const { file, handle } of pending) {
        const existing = checkReplaceable(file, overwrite);
        if (existing) await inheritAccess(handle, existing);
        await typedCall("write", file, () => handle.close());
      }
    },
    async publish() {
      for (const { file, target, temporary } of pending.toReversed())
        await typedCall("write", file, async () => renameSync(temporary, target));
      for (const file of obsolete.splice(0))
        await typedCall("write", file, async () => rmSync(file, { force: true }));
      for (const { temporary } of pending.splice(0)) announce(temporary, false);
    },
    async abort() {
      obsolete.length = 0;
      for (const { temporary, handle } of pending.splice(0)) {
        await handle.close().catch(() => undefined);
        await rm(temporary, { force: true });
        announce(temporary, false);
      }
    },
  };
  return destination;
}
