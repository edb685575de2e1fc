import {
  type Annotations,
  type Input,
  openInput,
  preloadSource,
  type Raw,
  type TaskOptions,
  throwIfAborted,
  withPlace,
} from "@epochal/core-spec";
import { scanAnnotations } from "../annotations/scan.js";
import { readHeader } from "../header/decode.js";
import { type EdfReadOptions, type OpenFile, toAnnotations, toRaw } from "./recording.js";

async function readWith<Result>(
  input: Input,
  options: Pick<EdfReadOptions, "preload"> & TaskOptions,
  build: (file: OpenFile) => Result,
): Promise<Result> {
  throwIfAborted(options.signal);
  const opened = await openInput(input);
  const header = await readHeader(opened, options);
  const source = options.preload ? await preloadSource(opened, options) : opened;
  const scan = await scanAnnotations(source, header, options);
  return withPlace({ file: source.name }, () => build({ source, header, scan }));
}

/**
 * Reads an EDF, EDF+, BDF or BDF+ recording. Samples are read on demand, in units without a prefix.
 * Gaps between records hold zeros and are marked `BAD_ACQ_SKIP`.
 */
export function readRawEdf(input: Input, options: EdfReadOptions = {}): Promise<Raw> {
  return readWith(input, options, (file) => toRaw(file, options));
}

/** Reads the annotations of an EDF+ or BDF+ file, with or without signals. Their origin is its first record. */
export function readAnnotationsEdf(input: Input, options: TaskOptions = {}): Promise<Annotations> {
  return readWith(input, options, (file) => toAnnotations(file, options));
}

/** A recording, or annotations when the file has no signals. */
export function readContents(input: Input, options: TaskOptions): Promise<Raw | Annotations> {
  return readWith(input, options, (file) =>
    file.header.signals.length > 0 ? toRaw(file, options) : toAnnotations(file, options),
  );
}
