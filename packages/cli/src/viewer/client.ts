// The page's side of the server.
import {
  annotationsFromJson,
  type ByteSource,
  EpochalError,
  type Folder,
  infoFromJson,
  Raw,
} from "@epochal/core-spec";
import {
  boundedSource,
  boundsOf,
  defineSource,
  gather,
  indicesOf,
  selectionLength,
} from "@epochal/core-spec/plugin";
import type { FilesManifest, ListedFile, SamplesManifest } from "./manifest.js";

async function fetchBytes(url: URL, file: string, headers: HeadersInit = {}): Promise<ArrayBuffer> {
  let reason = "It cannot be read, as `epochal view` has ended. Your annotations can still be saved.";
  try {
    const response = await fetch(url, { headers, cache: "no-store" });
    if (response.ok) return await response.arrayBuffer();
    reason = await response.text();
  } catch (cause) {
    throw new EpochalError("read-failed", reason, { file, cause });
  }
  throw new EpochalError("read-failed", reason, { file });
}

/** The main file, which is the first of the first folder. Readers find its companions as they did on the disk. */
export function servedSource({ folders }: FilesManifest, base: string): ByteSource {
  function sourceOf({ name, size, href }: ListedFile, folder: Folder): ByteSource {
    async function read(offset: number, length: number): Promise<Uint8Array> {
      const headers = { Range: `bytes=${offset}-${offset + length - 1}` };
      return new Uint8Array(await fetchBytes(new URL(href, base), name, headers));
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

/** A recording whose samples come from the server when they are asked for. */
export function servedRaw({ name, header, complex }: SamplesManifest, base: string): Raw {
  const info = infoFromJson(header.info);
  const rows = info.channels.length;
  const data = defineSource({
    shape: header.shape,
    complex,
    async read([channels, times]) {
      const { start, stop } = boundsOf(times);
      const bytes = await fetchBytes(new URL(`samples/${start}-${stop}`, base), name);
      const block = { data: new Float64Array(bytes), shape: [rows, stop - start], complex };
      if ("start" in channels && "start" in times && selectionLength(channels) === rows) return block;
      return gather(block, [channels, indicesOf(times).map((time) => time - start)]);
    },
  });
  const annotations = header.annotations && annotationsFromJson(header.annotations);
  return new Raw({ info, data, firstSample: header.first_sample, annotations, onMissing: "keep" });
}
