// What the server tells the page about a recording, and how the page opens it from that.
import {
  type AnnotationsJson,
  type ByteSource,
  boundedSource,
  EpochalError,
  type Folder,
} from "@epochal/core-spec";

/** The manifest's address, from the page's. */
export const MANIFEST = "recording.json";

export interface ListedFile {
  readonly name: string;
  readonly size: number;
  /** Its address, from the page's. */
  readonly href: string;
}

export interface Manifest {
  /** The recording's own folder and those above it, each with only the files that reading it opened. */
  readonly folders: readonly { readonly name: string; readonly files: readonly ListedFile[] }[];
  /** Whether to read the tables of a BIDS recording. */
  readonly bids: boolean;
  /** In place of the recording's. */
  readonly annotations?: AnnotationsJson;
}

/** The main file, which is the first of the first folder. Readers find its companions as they did on the disk. */
export function servedSource({ folders }: Manifest, base: string | URL): ByteSource {
  function sourceOf({ name, size, href }: ListedFile, folder: Folder): ByteSource {
    async function read(offset: number, length: number): Promise<Uint8Array> {
      let reason = "It cannot be read, as `epochal view` has ended. Your annotations can still be saved.";
      try {
        const headers = { Range: `bytes=${offset}-${offset + length - 1}` };
        const response = await fetch(new URL(href, base), { headers, cache: "no-store" });
        if (response.status === 206) return new Uint8Array(await response.arrayBuffer());
        reason = await response.text();
      } catch (cause) {
        throw new EpochalError("read-failed", reason, { file: name, cause });
      }
      throw new EpochalError("read-failed", reason, { file: name });
    }
    return boundedSource({ name, size, folder, read });
  }
  function folderAt(level: number): Folder {
    const { name, files } = folders[level];
    const folder: Folder = {
      name,
      async open(wanted) {
        const file = files.find((one) => one.name === wanted);
        return file ? sourceOf(file, folder) : null;
      },
      list: async () => files.map((file) => file.name),
      parent: () => (level + 1 < folders.length ? folderAt(level + 1) : null),
    };
    return folder;
  }
  return sourceOf(folders[0].files[0], folderAt(0));
}
