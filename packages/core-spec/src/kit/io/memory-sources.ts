import { EpochalError } from "../../diagnostics/errors.js";
import { type ByteSource, boundedSource, type Folder } from "./byte-source.js";

/** A source over bytes. They are not copied, so the caller must leave them unchanged. */
export function bytesSource(bytes: Uint8Array, name = "bytes", folder?: Folder): ByteSource {
  const view = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  const read = async (offset: number, length: number): Promise<Uint8Array> =>
    view.subarray(offset, offset + length);
  return boundedSource({ name, size: bytes.length, folder, read });
}

export function blobSource(blob: Blob, name = (blob as File).name ?? "blob", folder?: Folder): ByteSource {
  async function read(offset: number, length: number): Promise<Uint8Array> {
    try {
      return new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer());
    } catch (cause) {
      throw new EpochalError("read-failed", "The file changed or went away after it was chosen.", {
        file: name,
        cause,
      });
    }
  }
  return boundedSource({ name, size: blob.size, folder, blob, read });
}

/**
 * A folder of files in memory, such as those dropped on a page together. A source opened from it finds
 * its companions among the others.
 */
export function memoryFolder(files: Iterable<File | readonly [string, Blob | Uint8Array]>): Folder {
  const contents = new Map(Array.from(files, (file) => (file instanceof Blob ? [file.name, file] : file)));
  const folder: Folder = {
    name: "",
    async open(name) {
      const content = contents.get(name);
      if (!content) return null;
      return content instanceof Blob ? blobSource(content, name, folder) : bytesSource(content, name, folder);
    },
    list: async () => [...contents.keys()],
    parent: () => null,
  };
  return folder;
}
