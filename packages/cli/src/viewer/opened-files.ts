import { basename } from "node:path";
import type { ByteSource, Folder } from "@epochal/core-spec";
import type { Manifest } from "./manifest.js";

/** Notes each file that a reader opens from a source, such as later parts and BIDS tables. Only those are served. */
export class OpenedFiles {
  /** The source to hand to the reader. */
  readonly source: ByteSource;
  readonly #levels: { readonly name: string; readonly files: Map<string, ByteSource> }[] = [];

  constructor(source: ByteSource) {
    this.#levels.push({ name: source.folder?.name ?? "", files: new Map([[basename(source.name), source]]) });
    this.source = { ...source, folder: source.folder && this.#watch(source.folder, 0) };
  }

  /** What was opened so far: the list for the page, and the files by their addresses, which hold no path. */
  listing(): { folders: Manifest["folders"]; files: Map<string, ByteSource> } {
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

  #watch(folder: Folder, level: number): Folder {
    this.#levels[level] ??= { name: folder.name, files: new Map() };
    const watched: Folder = {
      name: folder.name,
      list: () => folder.list(),
      open: async (name) => {
        const source = await folder.open(name);
        if (source) this.#levels[level].files.set(name, source);
        return source && { ...source, folder: watched };
      },
      parent: () => {
        const parent = folder.parent();
        return parent && this.#watch(parent, level + 1);
      },
    };
    return watched;
  }
}
