import { type Annotations, type Input, Rational, type Raw, type TaskOptions } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { preloadSource, quote, refuseGzip, withInput } from "@epochal/core-spec/plugin";
import { scanAnnotations } from "../annotations/scan.js";
import { decodeChannel } from "../header/channels.js";
import { noDuration, readHeader } from "../header/decode.js";
import { scanLevels } from "./levels.js";
import { type OpenFile, type ReadRawEdfOptions, toAnnotations, toRaw } from "./recording.js";
import { isStatus, needsLevels } from "./triggers.js";

const MNE_ENCODING = {
  same: ["utf8", "utf-8", "latin1", "latin-1"],
  note: "Text is read as UTF-8, or else as Windows-1252.",
};

function readEdf<Result>(
  input: Input,
  given: ReadRawEdfOptions,
  decode: (file: OpenFile, options: ReadRawEdfOptions) => Result | Promise<Result>,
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

/** The status is read even when it is no chosen channel, since it tells of the pauses in all. */
async function readRecording(file: OpenFile, options: ReadRawEdfOptions): Promise<Raw> {
  const { source, header } = file;
  if (header.signals.length > 0 && header.recordDuration.sign === 0) throw noDuration();
  const open = header.signals.filter(
    (signal) =>
      isStatus(signal, header) || (decodeChannel(signal, options).type === "stim" && needsLevels(signal)),
  );
  return toRaw({ ...file, levels: await scanLevels(source, header, open, options) }, options);
}

/**
 * Whether a file is one of events. Some writers, such as Neuracle's, give it one dummy signal, whose length means
 * nothing. It is known by its label, or by being constant while annotations go on after its end.
 */
async function holdsOnlyEvents({ source, header, scan }: OpenFile, options: TaskOptions): Promise<boolean> {
  const { signals, annotationSignals, recordDuration, recordCount } = header;
  if (signals.length !== 1 || annotationSignals.length === 0) return signals.length === 0;
  if (/^empty event data$/i.test(signals[0].label)) return true;
  const end = Rational.max(recordDuration.mul(recordCount), scan.stamps.at(-1)?.add(recordDuration) ?? 0);
  if (recordDuration.sign > 0 && !scan.tals.some(({ onset }) => onset.gt(end))) return false;
  if ((await scanLevels(source, header, signals, options)).get(signals[0])?.changes !== 0) return false;
  const message = `The one signal, ${quote(signals[0].label)}, is constant and ends before the annotations do. It was left out as a dummy.`;
  options.onNotice?.({ code: "field-dropped", message });
  return true;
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
 * Gaps between records hold zeros and are marked `BAD_ACQ_SKIP`. A pause without a gap is a joint.
 */
export async function readRawEdf(input: Input, options: ReadRawEdfOptions = {}): Promise<Raw> {
  options = takeOptions(options, READ_RAW_EDF);
  return readEdf(input, options, readRecording);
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

/** A recording, or annotations when the file has no signals, or only a dummy. */
export async function readContents(
  input: Input,
  options: ReadRawEdfOptions = {},
): Promise<Raw | Annotations> {
  options = takeOptions(options, { ...READ_RAW_EDF, of: "edfFormat.read" });
  return readEdf(input, options, async (file, placed) =>
    (await holdsOnlyEvents(file, placed)) ? toAnnotations(file, placed) : readRecording(file, placed),
  );
}
