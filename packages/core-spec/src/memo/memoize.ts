import { warnOnConsole } from "../diagnostics/console.js";
import { badArgument, type EpochalError, isEpochalError } from "../diagnostics/errors.js";
import type { Notice, NoticeOptions } from "../diagnostics/notices.js";
import type { Declared } from "../diagnostics/options/declared.js";
import { takeOptions } from "../diagnostics/options/take.js";
import { type TaskOptions, throwIfAborted } from "../diagnostics/tasks.js";
import { hashJson, sha256 } from "../spec/values/identity.js";
import { isIntact, packEntry, unpackEntry } from "./entry.js";
import { type MemoStore, memoryStore } from "./store.js";
import { type Attachment, isPlainObject, toTree } from "./tree.js";

/** It is part of every key, so raising it retires the entries of an earlier layout. */
const LAYOUT = 1;

export interface MemoOptions<Args extends readonly unknown[]> extends NoticeOptions {
  /** The default is a new `memoryStore()`. */
  readonly store?: MemoStore;
  /** Tells this function from others in the store, and so is required with one. Change it when the code changes. */
  readonly name?: string;
  /** What identifies a call, in place of its arguments. Use it when they hold a function or name a file. */
  readonly key?: (...args: Args) => unknown;
}

const MEMOIZE: Declared<MemoOptions<never>> = { of: "memoize", keys: { store: true, name: true, key: true } };

function isNotStorable(error: unknown): error is EpochalError {
  return isEpochalError(error) && error.code === "not-storable";
}

/** By the value too, as `signal` is also a natural name for data. */
function isTaskOption([name, value]: [string, unknown]): boolean {
  if (name === "signal") return value instanceof AbortSignal;
  return (name === "onProgress" || name === "onNotice") && typeof value === "function";
}

/** The arguments without what cannot change a result: task options, and fields that are undefined. */
function essentialsOf(args: readonly unknown[]): unknown[] {
  const kept = args.map((argument) =>
    isPlainObject(argument)
      ? Object.fromEntries(
          Object.entries(argument).filter((entry) => entry[1] !== undefined && !isTaskOption(entry)),
        )
      : argument,
  );
  const last = kept.at(-1);
  // Options that held nothing else are the same as none.
  return isPlainObject(last) && Object.keys(last).length === 0 ? kept.slice(0, -1) : kept;
}

async function keyOf(name: string, identity: unknown, signal?: AbortSignal): Promise<string> {
  const attachments: Attachment[] = [];
  try {
    const tree = toTree(identity, attachments);
    const hashes: string[] = [];
    for (const part of attachments) {
      hashes.push(await (part instanceof Uint8Array ? sha256(part) : part.contentHash({ signal })));
    }
    return await hashJson([LAYOUT, name, tree, hashes]);
  } catch (error) {
    if (!isNotStorable(error)) throw error;
    throw badArgument(`This call cannot be told from others, as ${error.reason}.`, undefined, {
      goal: "tell it apart",
      option: "key",
      step: "pass plain data, or give memoize a key",
    });
  }
}

/**
 * A function that runs `compute` once for arguments of the same content, and otherwise answers from a store.
 * Arguments and results may hold any Epochal value, typed arrays, maps, sets, dates and plain data. Lazy
 * data in a result are read. A damaged entry or a failing store costs a run and a notice, never the result.
 */
export function memoize<Args extends readonly unknown[], Result>(
  compute: (...args: Args) => Result,
  options: MemoOptions<Args> = {},
): (...args: Args) => Promise<Awaited<Result>> {
  const { store: given, name, key, onNotice } = takeOptions(options, MEMOIZE as Declared<MemoOptions<Args>>);
  if (given && !name) throw badArgument("A function needs a name to keep its results in a store.", "name");
  const store = given ?? memoryStore();
  const running = new Map<string, Promise<unknown>>();
  const describe = (error: unknown): string => (error instanceof Error ? error.message : String(error));
  const notify = (notice: Notice, task: TaskOptions): void =>
    (onNotice === warnOnConsole ? (task.onNotice ?? onNotice) : onNotice)(notice);

  async function recall(hash: string, task: TaskOptions): Promise<{ result: unknown } | undefined> {
    let fault = "Its checksum is wrong.";
    try {
      const entry = await store.get(hash);
      if (!entry) return undefined;
      if (await isIntact(entry)) return { result: unpackEntry(hash, entry) };
    } catch (error) {
      fault = describe(error);
    }
    notify({ code: "memo-unreadable", message: `A stored result is computed again. ${fault}` }, task);
    return undefined;
  }

  async function answer(hash: string, args: Args, task: TaskOptions): Promise<unknown> {
    throwIfAborted(task.signal);
    const known = await recall(hash, task);
    if (known) return known.result;
    const result = await compute(...args);
    const notStored = (why: string): void =>
      notify({ code: "memo-not-stored", message: `The result was not stored: ${why}` }, task);
    let entry: Uint8Array;
    try {
      entry = await packEntry(hash, result, task);
    } catch (error) {
      if (!isNotStorable(error)) throw error;
      notStored(`${error.reason}.`);
      return result;
    }
    try {
      await store.set(hash, entry);
    } catch (error) {
      notStored(describe(error));
    }
    // The caller gets what any later one will, and lazy data are not computed a second time.
    return unpackEntry(hash, entry);
  }

  return async (...args): Promise<Awaited<Result>> => {
    const task: TaskOptions = Object.fromEntries(
      args.filter(isPlainObject).flatMap(Object.entries).filter(isTaskOption),
    );
    const hash = await keyOf(name ?? "", key ? await key(...args) : essentialsOf(args), task.signal);
    // Equal calls take turns, so that the later ones find the entry, or try for themselves after a failure.
    const run = (): Promise<unknown> => answer(hash, args, task);
    const turn = running.get(hash)?.then(run, run) ?? run();
    running.set(hash, turn);
    try {
      return (await turn) as Awaited<Result>;
    } finally {
      if (running.get(hash) === turn) running.delete(hash);
    }
  };
}
