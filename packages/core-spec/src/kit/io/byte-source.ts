import { EpochalError } from "../../diagnostics/errors.js";

/** Random access to the bytes of a file, wherever it is. It holds nothing open, so it needs no closing. */
export interface ByteSource {
  /** The path, the URL or the file's name: for messages, and for the extension. */
  readonly name: string;
  readonly size: number;
  /**
   * Exactly `length` bytes, which the caller must not change, or a `truncated-file` error. A source may
   * use the start of `scratch` for them, when that is long enough, in place of new memory. One that may
   * have to wait long, as for a server, heeds `signal`.
   */
  read(offset: number, length: number, scratch?: Uint8Array, signal?: AbortSignal): Promise<Uint8Array>;
  /** Where its companion files are, when that is known. */
  readonly folder?: Folder;
  /** Its path, when it is a file on this machine. */
  readonly path?: string;
  /** Its blob, when it came from one. */
  readonly blob?: Blob;
}

/** The files beside a source. */
export interface Folder {
  /** The folder's own name, without a path. */
  readonly name: string;
  /** The file of this name, or null. A name with a separator in it finds nothing. */
  open(name: string): Promise<ByteSource | null>;
  /** The names in it. Empty where a folder cannot be listed, as behind a URL. */
  list(): Promise<string[]>;
  /** The folder above, or null when there is none to reach. */
  parent(): Folder | null;
}

/** The last part of a path or a URL. */
export function baseName(name: string): string {
  const path = /^https?:/i.test(name) ? name.replace(/[?#].*/s, "") : name;
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** Whether a name stays inside its folder. */
export function isPlainName(name: string): boolean {
  return !/[/\\\0]/.test(name) && name !== "" && name !== "." && name !== "..";
}

/** A source whose reads are checked against its size before `read` sees them. */
export function boundedSource({ read, ...source }: ByteSource): ByteSource {
  return {
    ...source,
    async read(offset, length, scratch, signal) {
      const inside =
        Number.isSafeInteger(offset) && Number.isSafeInteger(length) && offset >= 0 && length >= 0;
      if (!inside || offset + length > source.size) {
        const reason = `${length} bytes are needed here, but the file has only ${source.size} in all.`;
        throw new EpochalError("truncated-file", reason, { file: source.name, byte: offset });
      }
      return length === 0 ? new Uint8Array(0) : read(offset, length, scratch, signal);
    },
  };
}
