import {
  type Annotations,
  type ByteSource,
  EpochalError,
  type Info,
  type Input,
  infoFromJson,
  openInput,
  type RationalLike,
  Raw,
  type TaskOptions,
  type TextOptions,
  timeToSample,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { findCompanion, preloadSource, quote, toRate, withInput } from "@epochal/core-spec/plugin";
import { decodeInfo } from "./header/decode.js";
import { encodeHeader } from "./header/encode.js";
import { reportCut, withSegments } from "./markers/extent.js";
import { readMarkers, readOwnMarkers } from "./markers/read.js";
import { asciiSource } from "./samples/ascii.js";
import { binarySource } from "./samples/binary.js";
import { choice } from "./samples/layout.js";
import { trustedExact } from "./text/exact-values.js";
import { findEntry, readSections, type Sections } from "./text/sections.js";

/** `encoding` is for text in a code page other than UTF-8 and Windows-1252. */
export interface ReadRawBrainVisionOptions extends TextOptions, TaskOptions {
  /** Holds the data file in memory, with its samples as they are stored. By default they are read on demand. */
  readonly preload?: boolean;
}

export interface ReadAnnotationsBrainVisionOptions extends TextOptions, TaskOptions {
  /** The rate that the markers count at, in hertz. The default, `auto`, is that of the header beside them. */
  readonly sfreq?: RationalLike;
}

const MNE_MARKERS = {
  ignoreMarkerTypes: {
    same: [false],
    note: "A description starts with the marker's type. Rename the annotations to drop it.",
  },
};

/** A header's entries, with its info by the usual fields, which scale the data, and at its most exact. */
function readHeader(
  input: Input,
  given: TextOptions & TaskOptions,
): Promise<{ header: Sections; usual: Info; info: Info }> {
  return withInput(input, given, async (source, options) => {
    const header = await readSections(source, "Header", options);
    const usual = decodeInfo(header, options);
    const exact = trustedExact(header, {
      ...options,
      decode: (json) => infoFromJson(json),
      encodings: [false, true].map(
        (keepsSigns) => (info: Info) => encodeHeader(info, { stem: "", remarks: [], keepsSigns }),
      ),
    });
    return { header, usual, info: exact ?? usual };
  });
}

const READ_RAW_BRAINVISION: Declared<ReadRawBrainVisionOptions> = {
  of: "readRawBrainVision",
  keys: { encoding: true, preload: true },
  mne: {
    eog: { note: "Call setChannelTypes on the recording." },
    misc: { same: ["auto"], note: "Call setChannelTypes on the recording." },
    scale: { same: [1], note: "The samples have the scale that the header states." },
    overrides: { note: "Correct the header file itself." },
    ...MNE_MARKERS,
  },
};

/**
 * Reads a recording from its `.vhdr` header, or a V-Amp's `.ahdr`. The data and marker files are looked for beside it and nowhere
 * else. Samples are read on demand, in units without a prefix.
 */
export async function readRawBrainVision(
  input: Input,
  options: ReadRawBrainVisionOptions = {},
): Promise<Raw> {
  options = takeOptions(options, READ_RAW_BRAINVISION);
  return withInput(input, options, decodeRaw);
}

async function decodeRaw(source: ByteSource, options: ReadRawBrainVisionOptions): Promise<Raw> {
  const { header, usual, info } = await readHeader(source, options);

  const dataName = findEntry(header, "Common Infos", "DataFile")?.value;
  const data = await findCompanion(source, dataName, [".eeg", ".dat", ".seg"], options);
  if (!data) {
    const where = source.folder ? "is not beside the header" : "cannot be found from bytes alone";
    const means = source.folder
      ? { step: "put it beside the header" }
      : { call: "memoryFolder", step: "open the files together with memoryFolder" };
    throw new EpochalError("file-not-found", `The data file ${quote(dataName ?? "")} ${where}.`, {
      field: "DataFile",
      remedies: [{ goal: "read the recording", ...means }],
    });
  }
  const layout = {
    header,
    names: usual.chNames,
    steps: usual.channels.map(({ cal, range }) => cal * range),
    vectorised:
      choice(header, "Common Infos", "DataOrientation", ["MULTIPLEXED", "VECTORIZED"]) === "VECTORIZED",
  };
  const isText = choice(header, "Common Infos", "DataFormat", ["BINARY", "ASCII"]) === "ASCII";
  const bytes = options.preload ? await preloadSource(data, options) : data;
  const samples = await (isText ? asciiSource : binarySource)(bytes, layout, options);

  const extent = { header, file: data.name, sfreq: info.sfreq, nTimes: samples.shape[1] };
  const annotations = withSegments(await readOwnMarkers(source, { header, info }, options), extent);
  reportCut(annotations, extent, options);
  return new Raw({
    info: info.with({ measDate: annotations.origTime }),
    data: samples,
    firstSample: timeToSample(annotations.offset ?? 0, info.sfreq),
    annotations,
    onMissing: "keep",
    onNotice: options.onNotice,
  });
}

const READ_ANNOTATIONS_BRAINVISION: Declared<ReadAnnotationsBrainVisionOptions> = {
  of: "readAnnotationsBrainVision",
  keys: { encoding: true, sfreq: true },
  mne: MNE_MARKERS,
};

/**
 * Reads a `.vmrk` marker file alone. Markers count in samples, so the rate comes from `sfreq` or, by default,
 * from the header of the same name beside it.
 */
export async function readAnnotationsBrainVision(
  input: Input,
  options: ReadAnnotationsBrainVisionOptions = {},
): Promise<Annotations> {
  options = takeOptions(options, READ_ANNOTATIONS_BRAINVISION);
  const source = await openInput(input, { signal: options.signal });
  if (options.sfreq !== undefined && options.sfreq !== "auto")
    return readMarkers(source, { sfreq: toRate(options.sfreq), chNames: null }, options);
  const dataName = findEntry(
    await readSections(source, "Marker", { encoding: options.encoding }),
    "Common Infos",
    "DataFile",
  )?.value;
  const header =
    (await findCompanion(source, undefined, [".vhdr", ".ahdr"], { onNotice() {} })) ??
    (await findCompanion(source, dataName?.replace(/\.[^.]*$/, ".vhdr"), [], { onNotice() {} }));
  if (!header) {
    throw new EpochalError(
      "file-not-found",
      "Markers count in samples, and the header with their rate is missing.",
      {
        file: source.name,
        remedies: [
          { goal: "use its rate", step: "put the .vhdr header beside them" },
          { goal: "state the rate", option: "sfreq" },
        ],
      },
    );
  }
  return readMarkers(source, (await readHeader(header, options)).info, options);
}
