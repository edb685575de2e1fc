import type { Annotations, Input, Raw, TaskOptions } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { preloadSource, refuseGzip, withInput } from "@epochal/core-spec/plugin";
import { scanAnnotations } from "../annotations/scan.js";
import { readHeader } from "../header/decode.js";
import { type OpenFile, type ReadRawEdfOptions, toAnnotations, toRaw } from "./recording.js";

const MNE_ENCODING = {
  same: ["utf8", "utf-8", "latin1", "latin-1"],
  note: "Text is read as UTF-8, or else as Windows-1252.",
};

function readEdf<Result>(
  input: Input,
  given: ReadRawEdfOptions,
  decode: (file: OpenFile, options: ReadRawEdfOptions) => Result,
): Promise<Result> {
  // MNE's word for the default.
  const named = given.stimChannel === "auto" ? { ...given, stimChannel: undefined } : given;
  return withInput(input, named, async (opened, options) => {
    await refuseGzip(opened);
    const header = await readHeader(opened, options);
    const source = options.preload ? await preloadSource(opened, options) : opened;
    return decode({ source, header, scan: await scanAnnotations(source, header, options) }, options);
  });
}

const READ_RAW_EDF: Declared<ReadRawEdfOptions> = {
  of: "readRawEdf",
  keys: {
    stimChannel: "nullable",
    inferTypes: true,
    preload: true,
    include: true,
    exclude: true,
    channelsAt: true,
    interpolation: true,
    statusMask: true,
  },
  mne: {
    eog: { same: [[]], note: "Call setChannelTypes on the recording." },
    misc: { same: [[]], note: "Call setChannelTypes on the recording." },
    units: { note: "The units are those that the file states." },
    excludeAfterUnique: { note: "A channel is left out by its label in the file, or by its numbered name." },
    encoding: MNE_ENCODING,
  },
};

/**
 * Reads an EDF, EDF+, BDF or BDF+ recording. Samples are read on demand, in units without a prefix.
 * Gaps between records hold zeros and are marked `BAD_ACQ_SKIP`.
 */
export async function readRawEdf(input: Input, options: ReadRawEdfOptions = {}): Promise<Raw> {
  options = takeOptions(options, READ_RAW_EDF);
  return readEdf(input, options, toRaw);
}

const READ_ANNOTATIONS_EDF: Declared<TaskOptions> = {
  of: "readAnnotationsEdf",
  keys: {},
  mne: { encoding: MNE_ENCODING },
};

/** Reads the annotations of an EDF+ or BDF+ file, with or without signals. Their origin is its first record. */
export async function readAnnotationsEdf(input: Input, options: TaskOptions = {}): Promise<Annotations> {
  options = takeOptions(options, READ_ANNOTATIONS_EDF);
  return readEdf(input, options, toAnnotations);
}

/** A recording, or annotations when the file has no signals. */
export async function readContents(
  input: Input,
  options: ReadRawEdfOptions = {},
): Promise<Raw | Annotations> {
  options = takeOptions(options, { ...READ_RAW_EDF, of: "edfFormat.read" });
  return readEdf(input, options, (file, placed) =>
    (file.header.signals.length > 0 ? toRaw : toAnnotations)(file, placed),
  );
}
