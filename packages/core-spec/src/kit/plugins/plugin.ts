import type { TaskOptions } from "../../diagnostics/tasks.js";
import type { Value, ValueType } from "../../spec/values/value.js";
import type { ByteSource } from "../io/byte-source.js";
import type { Output, WriteOptions } from "../io/output.js";

/** A file format. It is a plain object that the caller passes in; there is no registry. */
export interface FormatPlugin {
  /** Short and in lower case: `fif`. */
  readonly name: string;
  /** How its files' names end, in lower case: `.fif`, `.fif.gz`, `-eve.txt`. The longest match wins. */
  readonly extensions: readonly string[];
  /** The types of value that `write` takes. */
  readonly writes?: readonly ValueType[];
  /** Whether a file's first bytes (up to 4096, unpacked if gzip) could be this format's. It never throws. */
  sniff(head: Uint8Array): boolean;
  /** The values in a file, usually one. Bad input gives an `EpochalError`; a repair gives a notice. */
  read(source: ByteSource, options: TaskOptions): Promise<readonly Value[]>;
  /** Writes a file whole or not at all, with a notice for each thing that the format cannot hold. */
  write?(output: Output, values: readonly Value[], options: WriteOptions): Promise<void>;
  /** The file as a wire document, not yet validated, so that `validateFile` can list all of its issues. */
  readDocument?(source: ByteSource, options: TaskOptions): Promise<unknown>;
}
