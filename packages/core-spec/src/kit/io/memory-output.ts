import { EpochalError } from "../../diagnostics/errors.js";
import type { ByteSource } from "./byte-source.js";
import type { ByteSink, Destination } from "./destination.js";
import { memoryFolder } from "./memory-sources.js";

export interface MemoryOutput extends Destination {
  /** The files by name, once the write has finished. */
  readonly files: ReadonlyMap<string, Uint8Array<ArrayBuffer>>;
  /** The main file as an input for a reader, with its companions beside it. */
  open(): Promise<ByteSource>;
}

class MemorySink implements ByteSink {
  size = 0;
  bytes = new Uint8Array(0);

  write(bytes: Uint8Array): Promise<void> {
    return this.writeAt(this.size, bytes);
  }

  async writeAt(offset: number, bytes: Uint8Array): Promise<void> {
    const end = offset + bytes.length;
    if (end > this.bytes.length) {
      const old = this.bytes;
      try {
        this.bytes = new Uint8Array(Math.max(end, Math.ceil(old.length * 1.5)));
      } catch (cause) {
        throw new EpochalError("too-large", "The file is too large to be written to memory.", { cause });
      }
      this.bytes.set(old);
    }
    this.bytes.set(bytes, offset);
    this.size = Math.max(this.size, end);
  }
}

/** A destination in memory, for a browser or a test. `name` picks the format, as a path's would. */
export function memoryOutput(name: string): MemoryOutput {
  const pending = new Map<string, MemorySink>();
  const files = new Map<string, Uint8Array<ArrayBuffer>>();
  return {
    name,
    files,
    async create(fileName) {
      const sink = new MemorySink();
      pending.set(fileName, sink);
      return sink;
    },
    async commit() {
      files.clear();
      for (const [fileName, { bytes, size }] of pending) files.set(fileName, bytes.subarray(0, size));
      pending.clear();
    },
    async abort() {
      pending.clear();
    },
    async open() {
      const source = await memoryFolder(files).open(name);
      if (!source) throw new EpochalError("file-not-found", "Nothing has been written yet.", { file: name });
      return source;
    },
  };
}
