import { existsSync } from "node:fs";
import { mkdir, rm, rmdir, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { badArgument, EpochalError } from "../../diagnostics/errors.js";
import { quote } from "../../diagnostics/phrases.js";
import { type TaskOptions, throwIfAborted } from "../../diagnostics/tasks.js";
import { isPlainName } from "./byte-source.js";
import type { FolderDestination } from "./destination.js";
import { announce, pathDestination, type StagedDestination } from "./path-destination.node.js";
import { pathFolder, toPath } from "./path-source.node.js";
import { typedCall } from "./system-errors.node.js";

const LOCK = ".epochal-lock";
/** A lock is held only while a few small files are written. */
const [WAIT_MILLISECONDS, MOST_WAITS] = [50, 600];

async function takeLock(file: string, signal: AbortSignal | undefined): Promise<void> {
  const attempt = (): Promise<boolean> =>
    writeFile(file, "", { flag: "wx" }).then(
      () => true,
      (error) => (error.code === "EEXIST" ? false : Promise.reject(error)),
    );
  for (let waits = 0; waits < MOST_WAITS; waits++) {
    throwIfAborted(signal);
    if (await typedCall("write", file, attempt)) return announce(file, true);
    await sleep(WAIT_MILLISECONDS);
  }
  throw new EpochalError("write-failed", "Another program has locked the folder.", {
    file,
    remedies: [{ goal: "go on when none is writing there", step: "delete this file" }],
  });
}

/** The destinations of several writers under one folder, whose commits wait for that of the whole. */
export function folderDestination(
  output: string | URL,
  { signal, onNotice }: TaskOptions,
): FolderDestination {
  const root = toPath(output);
  const parts: StagedDestination[] = [];
  /** The outer ones first. */
  const made: string[] = [];
  let lock: string | undefined;
  const inside = (path: readonly string[]): string => {
    const stray = path.find((name) => !isPlainName(name));
    if (stray !== undefined) throw badArgument(`${quote(stray)} is not the name of a file.`);
    return join(root, ...path);
  };
  async function makeFolder(path: string): Promise<void> {
    const absent: string[] = [];
    for (let level = resolve(path); !existsSync(level) && dirname(level) !== level; level = dirname(level))
      absent.unshift(level);
    made.push(...absent);
    await typedCall("write", path, () => mkdir(path, { recursive: true }));
  }
  async function unlock(): Promise<void> {
    if (lock === undefined) return;
    await rm(lock, { force: true });
    announce(lock, false);
    lock = undefined;
  }
  return {
    folder: (...path) => pathFolder(inside(path), resolve(inside(path))),
    async output(path, overwrite) {
      const file = inside(path);
      await makeFolder(dirname(file));
      const part = pathDestination(file, { overwrite, onNotice });
      parts.push(part);
      return { ...part, async commit() {} };
    },
    async lock() {
      await makeFolder(root);
      await takeLock(join(root, LOCK), signal);
      lock = join(root, LOCK);
    },
    async commit() {
      for (const part of parts) await part.prepare();
      for (const part of parts) await part.publish();
      await unlock();
    },
    async abort() {
      for (const part of parts.splice(0)) await part.abort();
      await unlock();
      // One that another program has put a file into meanwhile stays.
      for (const folder of made.splice(0).reverse()) await rmdir(folder).catch(() => undefined);
    },
  };
}
