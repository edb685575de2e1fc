import { folderDestination, pathDestination, whileWriting } from "#files";
import { warnOnConsole } from "../../diagnostics/console.js";
import { badArgument } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { checkOptions } from "../../diagnostics/options/form.js";
import { passOn, takeOptions } from "../../diagnostics/options/take.js";
import { type TaskOptions, throwIfAborted } from "../../diagnostics/tasks.js";
import type { Destination, Draft, FolderDraft } from "./destination.js";

/** What a writer takes: a path (in Node), or a destination such as `memoryOutput` gives. */
export type Output = string | URL | Destination;

export interface WriteOptions extends TaskOptions {
  /** Allows replacing an existing file. The default is false. */
  readonly overwrite?: boolean;
}

/**
 * Runs `write`, and commits its files if it succeeds. After a failure, any older files are untouched. The keys of
 * the options are the writer's to check. `write` gets them back, with the console as the default for notices.
 */
export async function writeAtomically<Result, Options extends WriteOptions = WriteOptions>(
  output: Output,
  options: Options,
  write: (destination: Draft, options: Options) => Promise<Result>,
): Promise<Result> {
  checkOptions(options, "{ overwrite }");
  const taken = passOn({ ...options, onNotice: options.onNotice || warnOnConsole });
  const destination =
    typeof output === "string" || output instanceof URL ? pathDestination(output, taken) : output;
  if (typeof destination?.create !== "function") {
    throw badArgument("A writer's first argument is a path, or a destination from memoryOutput().");
  }
  try {
    throwIfAborted(options.signal);
    const result = await write(destination, taken);
    throwIfAborted(options.signal);
    await destination.commit();
    return result;
  } catch (error) {
    await destination.abort();
    throw error;
  }
}

const WRITE_FOLDER: Declared<TaskOptions> = { of: "writeFolder", keys: {} };

/**
 * As {@link writeAtomically}, for a format that is a tree of folders. It needs a disk. After a failure the tree is as
 * it was: the folders that were made are gone too.
 */
export async function writeFolder<Result>(
  root: string | URL,
  options: TaskOptions,
  write: (draft: FolderDraft) => Promise<Result>,
): Promise<Result> {
  const { signal, onNotice } = takeOptions(options, WRITE_FOLDER);
  if (!(root instanceof URL) && (typeof root !== "string" || root === ""))
    throw badArgument("Give the path of a folder.", "root");
  const destination = folderDestination(root, { signal, onNotice });
  try {
    const result = await whileWriting(String(root), "folder", () => write(destination));
    throwIfAborted(signal);
    await destination.commit();
    return result;
  } catch (error) {
    await destination.abort();
    throw error;
  }
}

const WRITE_CONTENT: Declared<WriteOptions> = {
  of: "writeContent",
  keys: { overwrite: true },
  servesPlugins: true,
};

/** Writes one whole file atomically. Text is written as UTF-8. */
export async function writeContent(
  output: Output,
  content: string | Uint8Array,
  options: WriteOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_CONTENT);
  return writeAtomically(output, options, async ({ name, create }) => {
    await (await create(name)).write(
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
  });
}
