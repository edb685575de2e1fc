import type { Folder } from "./byte-source.js";

/** One file that is being written. */
export interface ByteSink {
  /** Its size so far. */
  readonly size: number;
  /** Adds bytes at the end. The caller may reuse them once the promise has settled. */
  write(bytes: Uint8Array): Promise<void>;
  /** Replaces bytes that were written before, such as a size in a header. */
  writeAt(offset: number, bytes: Uint8Array): Promise<void>;
  /** Its temporary path on this machine, for a library that must write by itself. */
  readonly path?: string;
}

/** A file, and any companions beside it, that appear whole or not at all. */
export interface Destination {
  /** The main file's name, without a folder. */
  readonly name: string;
  /** Starts a file of this name in the destination's folder. */
  readonly create: (name: string) => Promise<ByteSink>;
  /** The files that are there now. Only a destination on a disk has this and the next two. */
  readonly folder?: Folder;
  /** States the bytes that are to come. It refuses what cannot fit, and announces a large size. */
  readonly reserve?: (bytes: number) => Promise<void>;
  /** Has a file removed when the new ones appear, such as a part that is no longer needed. It needs `overwrite`. */
  readonly remove?: (name: string) => Promise<void>;
  /** Makes the files appear, the first one last. */
  commit(): Promise<void>;
  /** Discards them. A writer may then start again. */
  abort(): Promise<void>;
}

/** A destination as its writer sees it. */
export type Draft = Omit<Destination, "commit" | "abort">;

/** A folder in which files, in folders of their own too, appear all together or not at all. */
export interface FolderDraft {
  /** The files that are now in the folder that these names lead to. It need not exist. */
  folder(...path: readonly string[]): Folder;
  /** What to give a writer for the file that these names lead to. Its folders are made. */
  output(path: readonly string[], overwrite: boolean): Promise<Destination>;
  /** Waits until no other writer has the folder locked, and locks it. Call it before reading a file to add to it. */
  lock(): Promise<void>;
}

export type FolderDestination = FolderDraft & Pick<Destination, "commit" | "abort">;
