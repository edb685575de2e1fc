import type { Place } from "../../diagnostics/place.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import type { Issue } from "../../spec/validation/issues.js";
import type { Value, ValueType } from "../../spec/values/value.js";
import type { ByteSource } from "../io/byte-source.js";
import type { Output, WriteOptions } from "../io/output.js";
import type { FormatOption } from "./format-options.js";

/** One of the streams that a file holds, of which `read` takes those that its options choose. */
export interface StreamListing {
  /** What the file calls it. */
  readonly id: number | string;
  /** One line, for people. */
  readonly summary: string;
  /** For programs, under names in snake case. */
  readonly facts: Readonly<Record<string, unknown>>;
}

/** A file format. It is a plain object that the caller passes in; there is no registry. */
export interface FormatPlugin {
  /** Short and in lower case: `fif`. */
  readonly name: string;
  /** For people, in a list or a message: `BrainVision`. The default is the name. */
  readonly title?: string;
  /** How its files' names end, in lower case: `.fif`, `.fif.gz`, `-eve.txt`. The longest match wins. */
  readonly extensions: readonly string[];
  /** Those of `extensions` to suggest for a new file, the usual one first. The default is all of them. */
  readonly writeExtensions?: readonly string[];
  /** How the names end of files that are read only through a main file beside them: `.eeg`. */
  readonly companionExtensions?: readonly string[];
  /** The types of value that `read` can give. Without it, they may be any. */
  readonly reads?: readonly ValueType[];
  /** The types of value that `write` takes. */
  readonly writes?: readonly ValueType[];
  /** All options of `read`, by name. Without this field, `read` gets whatever the caller gave, unchecked. */
  readonly readOptions?: Readonly<Record<string, FormatOption>>;
  /** All options of `write` but `overwrite`, in the same way. */
  readonly writeOptions?: Readonly<Record<string, FormatOption>>;
  /** The options with which `read` gives what is left of damaged data, with a notice, where it would fail. */
  readonly lenientOptions?: Readonly<Record<string, unknown>>;
  /** Whether a file's first bytes (up to 4096, unpacked if gzip) could be this format's. It never throws. */
  sniff(head: Uint8Array): boolean;
  /** The values in a file, usually one. Bad input gives an `EpochalError`; a repair gives a notice. */
  read(source: ByteSource, options: TaskOptions): Promise<readonly Value[]>;
  /** For a format whose files hold several streams: all of them, also where `read` fails for want of a fitting one. */
  listStreams?(source: ByteSource, options: TaskOptions): Promise<readonly StreamListing[]>;
  /** Writes a file whole or not at all, with a notice for each thing that the format cannot hold. */
  write?(output: Output, values: readonly Value[], options: WriteOptions): Promise<void>;
  /** The file as a wire document, not yet validated, so that `validateFile` can list all of its issues. */
  readDocument?(source: ByteSource, options: TaskOptions): Promise<unknown>;
  /** The issues of the file's HED, for a format with rules or places of its own, such as a sidecar. It takes `readOptions`. */
  validateHed?(
    source: ByteSource,
    options: TaskOptions,
  ): Promise<readonly (Issue & { readonly place: Place })[]>;
}
