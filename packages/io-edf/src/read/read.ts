import type { Annotations, Input, Raw, TaskOptions } from "@epochal/core-spec";
import { preloadSource, refuseGzip, withInput } from "@epochal/core-spec/plugin";
import { scanAnnotations } from "../annotations/scan.js";
import { readHeader } from "../header/decode.js";
import { type OpenFile, type ReadRawEdfOptions, toAnnotations, toRaw } from "./recording.js";

function readEdf<Result>(
  input: Input,
  given: ReadRawEdfOptions,
  decode: (file: OpenFile, options: ReadRawEdfOptions) => Result,
): Promise<Result> {
  return withInput(input, given, async (opened, options) => {
    await refuseGzip(opened);
    const header = await readHeader(opened, options);
    const source = options.preload ? await preloadSource(opened, options) : opened;
    return decode({ source, header, scan: await scanAnnotations(source, header, options) }, options);
  });
}

/**
 * Reads an EDF, EDF+, BDF or BDF+ recording. Samples are read on demand, in units without a prefix.
 * Gaps between records hold zeros and are marked `BAD_ACQ_SKIP`.
 */
export function readRawEdf(input: Input, options: ReadRawEdfOptions = {}): Promise<Raw> {
  return readEdf(input, options, toRaw);
}

/** Reads the annotations of an EDF+ or BDF+ file, with or without signals. Their origin is its first record. */
export function readAnnotationsEdf(input: Input, options: TaskOptions = {}): Promise<Annotations> {
  return readEdf(input, options, toAnnotations);
}

/** A recording, or annotations when the file has no signals. */
export function readContents(input: Input, options: TaskOptions): Promise<Raw | Annotations> {
  return readEdf(input, options, (file, placed) =>
    (file.header.signals.length > 0 ? toRaw : toAnnotations)(file, placed),
  );
}
