import { basename } from "node:path";
import { type ByteSource, EpochalError, type Folder } from "@epochal/core-spec";
import type { FilesManifest } from "./manifest.js";

/** For a page, each read is a request, which costs about as much as this many bytes. */
const REQUEST_BYTES = 2 ** 16;

/** Notes each file that a reader opens from a source, such as later parts and BIDS tables. Only those are served. */
export class OpenedFiles {
  /** The source to hand to the reader. */
  readonly source: ByteSource;
  #bytesLeft: number;
  readonly #levels: { readonly name: string; readonly files: Map<string, ByteSource> }[] = [];

  /** Reads fail once they have taken more than `budget` bytes in all. */
  constructor(source: ByteSource, budget: number) {
    this.#bytesLeft = budget;
    this.#levels.push({ name: source.folder?.name ?? "", files: new Map([[basename(source.name), source]]) });
    this.source = this.#counted(source, source.folder && this.#watch(source.folder, 0));
  }

  get isOverBudget(): boolean {
    return this.#bytesLeft < 0;
  }

  /** What was opened so far: the list for the page, and the files by their addresses, which hold no path. */
  listing(): { folders: FilesManifest["folders"]; files: Map<string, ByteSource> } {
    const served = new Map<string, ByteSource>();
    const folders = this.#levels.map(({ name, files }) => ({
      name,
      files: Array.from(files, ([name, source]) => {
        const href = `files/${served.size}`;
        served.set(href, source);
        return { name, size: source.size, href };
      }),
    }));
    return { folders, files: served };
  }

  #counted(source: ByteSource, folder: Folder | undefined): ByteSource {
    const read: ByteSource["read"] = async (offset, length, scratch) => {
      this.#bytesLeft -= Math.max(length, REQUEST_BYTES);
      if (this.isOverBudget) throw new EpochalError("limit-exceeded", "Opening it reads too much.");
      return source.read(offset, length, scratch);
    };
    return { ...source, folder, read };
  }

  #watch(folder: Folder, level: number): Folder {
    this.#levels[level] ??= { name: folder.name, files: new Map() };
    const watched: Folder = {
      name: folder.name,
      list: () => folder.list(),
      open: async (name) => {
        const source = await folder.open(name);
        if (source) this.#levels[level].files.set(name, source);
        return source && this.#counted(source, watched);
      },
      parent: () => {
        const parent = folder.parent();
        return parent && this.#watch(parent, level + 1);
      },
    };
    return watched;
  }
}
