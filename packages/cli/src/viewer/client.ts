// The page's side of the server.
import {
  annotationsFromJson,
  type ByteSource,
  type DataSource,
  type Decisions,
  EpochalError,
  Epochs,
  type EpochsJson,
  eventsFromJson,
  expectValue,
  type Folder,
  infoFromJson,
  type Notice,
  Raw,
  type RawJson,
  valueFromJson,
} from "@epochal/core-spec";
import {
  boundedSource,
  boundsOf,
  defineSource,
  gather,
  indicesOf,
  selectionLength,
} from "@epochal/core-spec/plugin";
import {
  DECISIONS,
  type FilesManifest,
  type ListedFile,
  type SamplesManifest,
  type SavedDecisions,
} from "./manifest.js";

async function ask(
  url: URL,
  file: string,
  init: RequestInit = {},
): Promise<{ body: ArrayBuffer; version: string }> {
  let reason = "It cannot be reached, as `epochal view` has ended. Your decisions can still be downloaded.";
  try {
    const response = await fetch(url, { ...init, cache: "no-store" });
    if (response.ok)
      return { body: await response.arrayBuffer(), version: response.headers.get("ETag") ?? "" };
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
      return new Uint8Array((await ask(new URL(href, base), name, { headers })).body);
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
export function servedRaw({ name, complex, ...manifest }: SamplesManifest, base: string): Raw {
  const header = manifest.header as RawJson;
  const info = infoFromJson(header.info);
  const rows = info.channels.length;
  const data = defineSource({
    shape: header.shape,
    complex,
    async read([channels, times]) {
      const { start, stop } = boundsOf(times);
      const { body: bytes } = await ask(new URL(`samples/${start}-${stop}`, base), name);
      const block = { data: new Float64Array(bytes), shape: [rows, stop - start], complex };
      if ("start" in channels && "start" in times && selectionLength(channels) === rows) return block;
      return gather(block, [channels, indicesOf(times).map((time) => time - start)]);
    },
  });
  const annotations = header.annotations && annotationsFromJson(header.annotations);
  return new Raw({ info, data, firstSample: header.first_sample, annotations, onMissing: "keep" });
}

/** Epochs whose samples come from the server. Those that only say where to cut a recording are never read. */
export function servedEpochs(header: EpochsJson, { name = "", complex = false }, base: string): Epochs {
  const { shape, tmin, baseline, trials } = header;
  const data: DataSource = defineSource({
    shape,
    complex,
    async read([epochs, ...rest]) {
      const { start, stop } = boundsOf(epochs);
      const { body } = await ask(new URL(`samples/${start}-${stop}`, base), name);
      const block = { data: new Float64Array(body), shape: shape.with(0, stop - start), complex };
      return gather(block, [indicesOf(epochs).map((epoch) => epoch - start), ...rest]);
    },
  });
  return new Epochs({
    ...{ info: infoFromJson(header.info), data, tmin, baseline: baseline as Epochs["baseline"] },
    trials: { events: eventsFromJson(trials.events) },
    annotations: header.annotations && annotationsFromJson(header.annotations),
  });
}

export interface ServedDecisions {
  readonly decisions: Decisions;
  readonly notices: readonly Notice[];
  /** Fails when the file has changed since this page last read or wrote it. */
  onSave(decisions: Decisions): Promise<string>;
}

/** The decisions in the server's file of this name. */
export async function servedDecisions(name: string, base: string): Promise<ServedDecisions> {
  const url = new URL(DECISIONS, base);
  let { body, version } = await ask(url, name);
  const { decisions, notices }: SavedDecisions = JSON.parse(new TextDecoder().decode(body));
  return {
    decisions: expectValue(valueFromJson(decisions), "decisions"),
    notices,
    async onSave(next) {
      const headers = { "Content-Type": "application/json", "If-Match": version };
      // Under the page's own policy, some browsers would not state the origin.
      const init = {
        method: "PUT",
        headers,
        body: JSON.stringify(next),
        referrerPolicy: "same-origin",
      } as const;
      ({ version } = await ask(url, name, init));
      return name;
    },
  };
}
