import type { NoticeOptions } from "../diagnostics/notices.js";
import type { Declared } from "../diagnostics/options/declared.js";
import { takeOptions } from "../diagnostics/options/take.js";

/** Where a memoiser keeps its entries. A key is 64 hexadecimal digits. Neither side changes an entry's bytes. */
export interface MemoStore {
  /** The entry, or undefined when there is none. The memoiser checks it for damage. */
  get(key: string): Promise<Uint8Array | undefined>;
  /** Keeps an entry, in place of any that has this key. */
  set(key: string, entry: Uint8Array): Promise<void>;
}

export interface MemoryStoreOptions extends NoticeOptions {
  readonly maxBytes?: number;
}

const MEMORY_STORE: Declared<MemoryStoreOptions> = { of: "memoryStore", keys: { maxBytes: true } };

/**
 * A store in memory. Past `maxBytes` (the default is 1 GB) it forgets the entries that were used longest
 * ago, but never the newest.
 */
export function memoryStore(options: MemoryStoreOptions = {}): MemoStore {
  const { maxBytes = 1e9 } = takeOptions(options, MEMORY_STORE);
  // A map iterates in the order of insertion, so the entry that was used longest ago comes first.
  const entries = new Map<string, Uint8Array>();
  let bytes = 0;
  function remove(key: string): void {
    bytes -= entries.get(key)?.length ?? 0;
    entries.delete(key);
  }
  function putLast(key: string, entry: Uint8Array): void {
    remove(key);
    entries.set(key, entry);
    bytes += entry.length;
  }
  return {
    async get(key) {
      const entry = entries.get(key);
      if (entry) putLast(key, entry);
      return entry;
    },
    async set(key, entry) {
      putLast(key, entry);
      for (const oldest of entries.keys()) {
        if (bytes <= maxBytes || oldest === key) break;
        remove(oldest);
      }
    },
  };
}
