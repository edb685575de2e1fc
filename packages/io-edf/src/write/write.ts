import {
  type Annotations,
  dateToSeconds,
  EpochalError,
  expectValue,
  type Info,
  type NoticeOptions,
  type Output,
  Rational,
  type Raw,
  type WriteOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  boundedSource,
  checkChoice,
  checkSamples,
  counted,
  reportLosses,
  uniqueNames,
  withValidBirthday,
  writeAtomically,
} from "@epochal/core-spec/plugin";
import { encodeFilters, encodeReserved } from "../header/channels.js";
import { readHeader } from "../header/decode.js";
import { encodeHeader, fitNumber, toAscii } from "../header/encode.js";
import {
  BDF,
  EDF,
  isAnnotationLabel,
  SIGNAL_FIELDS,
  type SignalFields,
  type Variant,
} from "../header/layout.js";
import { encodePatient, encodeRecording } from "../header/people.js";
import { encodeStart } from "../header/start.js";
import { type OpenFile, toAnnotations, toRaw } from "../read/recording.js";
import { type AnnotationSignal, annotationSignal } from "./annotation-signal.js";
import { type ClipOptions, limitsOf } from "./clipping.js";
import { reportDifferences } from "./compatibility.js";
import { planRecords } from "./records.js";
import { writeRecords } from "./samples.js";
import { chooseScales, formerSignal, type UnitScale } from "./scales.js";

export interface WriteEdfOptions extends ClipOptions, WriteOptions {
  /** `edf` has 16-bit samples and `bdf` 24-bit ones. The default, `auto`, is `bdf` for a name that ends so. */
  readonly fmt?: "auto" | "edf" | "bdf";
}

/** The signal count has four digits, and one signal holds the annotations. */
const MOST_CHANNELS = 9998;

function variantFor(name: string, { fmt = "auto" }: WriteEdfOptions): Variant {
  checkChoice(fmt, ["auto", "edf", "bdf"], "fmt");
  return fmt === "bdf" || (fmt === "auto" && /\.bdf$/i.test(name)) ? BDF : EDF;
}

/** The date of time zero, to the 100 ns that other readers take, as a whole second and the first record's stamp. */
function splitStart({ origTime, offset }: Annotations): { second: number | null; zero: Rational } {
  if (origTime === null) return { second: null, zero: Rational.ZERO };
  const start = Rational.from(
    dateToSeconds(origTime)
      .add(offset ?? 0)
      .toFixed(7),
  );
  return { second: start.floor(), zero: start.sub(start.floor()) };
}

function headerBytes(
  variant: Variant,
  info: Info | null,
  second: number | null,
  records: { count: number; duration: string },
  signals: readonly SignalFields[],
  options: NoticeOptions,
): Uint8Array {
  const start = encodeStart(second);
  const { startDate, startTime } = start;
  const fields = {
    patient: encodePatient(info && withValidBirthday(info, options).subject),
    recording: encodeRecording(start, info),
    startDate,
    startTime,
    reserved: `${variant.name}+C`,
    recordCount: `${records.count}`,
    recordDuration: records.duration,
  };
  return encodeHeader(variant, fields, signals);
}

/** The file as a reader will find it, without its samples. */
async function preview(
  head: Uint8Array,
  size: number,
  zero: Rational,
  { tals }: AnnotationSignal,
): Promise<OpenFile> {
  const source = boundedSource({
    name: "",
    size,
    read: async (offset, length) => head.subarray(offset, offset + length),
  });
  return { source, header: await readHeader(source, {}), scan: { stamps: [zero], tals } };
}

function signalFields(
  info: Info,
  labels: readonly string[],
  scales: readonly UnitScale[],
  perRecord: number,
): SignalFields[] {
  return info.channels.map((channel, i) => ({
    label: labels[i],
    transducer: String(formerSignal(info, channel.name).transducer ?? ""),
    unit: scales[i].unit,
    physicalMin: fitNumber(scales[i].physicalMin, "down"),
    physicalMax: fitNumber(scales[i].physicalMax, "up"),
    digitalMin: `${scales[i].digitalMin}`,
    digitalMax: `${scales[i].digitalMax}`,
    prefilter: channel.type === "stim" ? "" : encodeFilters(info),
    samplesPerRecord: `${perRecord}`,
    reserved: encodeReserved(channel, info),
  }));
}

function labelsFor({ chNames }: Info): string[] {
  const maxLength = SIGNAL_FIELDS.label;
  const cut = chNames.map((name) => toAscii(name).trim().slice(0, maxLength).trim());
  return uniqueNames(
    cut.map((label) => (isAnnotationLabel(label) ? label.replace(" ", "_") : label)),
    // The notice of what is not kept names these channels.
    { maxLength, onNotice() {} },
  );
}

const WRITE_RAW_EDF: Declared<WriteEdfOptions> = {
  of: "writeRawEdf",
  keys: { overwrite: true, fmt: true, clip: true, clipChannels: true },
  mne: {
    physicalRange: {
      same: ["auto", "channelwise"],
      use: "clip",
      note: "Each channel gets the range that suits its data. A range to clip to is in volts.",
    },
    digitalRange: { same: ["auto"] },
    addChType: {
      same: [false],
      note: "The type is kept in a field of its own, and the label stays the name.",
    },
  },
};

/**
 * Writes a recording as EDF+ or BDF+, reading its data twice: for their range, and to store them. Notices
 * report the rounding, any padding of the last record, and all that the format cannot hold.
 */
export async function writeRawEdf(output: Output, raw: Raw, options: WriteEdfOptions = {}): Promise<void> {
  options = takeOptions(options, WRITE_RAW_EDF);
  const { info, nTimes } = expectValue(raw, "raw");
  checkSamples(raw, { format: "EDF" });
  if (info.channels.length > MOST_CHANNELS) {
    throw new EpochalError(
      "unsupported",
      `EDF holds ${MOST_CHANNELS} channels at most, not ${info.channels.length}.`,
    );
  }
  const limits = limitsOf(info, options);
  const pass = (index: number): WriteOptions => ({
    ...options,
    onProgress: ({ done, total }) => options.onProgress?.({ done: index * total + done, total: 2 * total }),
  });
  await writeAtomically(output, options, async ({ name, create, reserve }) => {
    const variant = variantFor(name, options);
    const frameBytes = info.channels.length * variant.sampleBytes;
    const plan = planRecords(info.sfreq, nTimes, frameBytes);
    const padding = plan.count * plan.perRecord - nTimes;
    const marked =
      padding > 0
        ? raw.annotations.append({
            onset: raw.duration,
            duration: raw.timeAt(padding),
            description: "BAD_ACQ_SKIP",
          })
        : raw.annotations;
    const labels = labelsFor(info);
    const { second, zero } = splitStart(marked);
    // When the rate cannot be spelt exactly, times stretch with it, so that each annotation keeps its sample.
    const stretch = info.sfreq.div(plan.sfreq);
    const layout = { variant, zero, ...plan, stretch, sampleBytes: plan.perRecord * frameBytes };
    const annotations = annotationSignal(
      marked,
      new Map(info.chNames.map((own, i) => [own, labels[i]])),
      layout,
    );
    await reserve?.(plan.count * plan.perRecord * frameBytes);
    const sink = await create(name);
    const scales = await chooseScales(raw, variant, limits, pass(0));
    const head = headerBytes(
      variant,
      info,
      second,
      plan,
      [...signalFields(info, labels, scales, plan.perRecord), annotations.fields],
      options,
    );
    await sink.write(head);
    await writeRecords(sink, raw, { variant, plan, scales, annotations }, pass(1));
    if (padding > 0) {
      const message = `Filled the last record with ${counted(padding, "copy", "copies")} of the last sample, marked as BAD_ACQ_SKIP.`;
      options.onNotice?.({ code: "samples-padded", message, facts: { count: padding } });
    }
    const file = await preview(head, sink.size, zero, annotations);
    reportDifferences(file.header, annotations, options);
    reportLosses(raw, toRaw(file, { onNotice() {} }), { ...options, format: variant.name });
  });
}

const WRITE_ANNOTATIONS_EDF: Declared<Omit<WriteEdfOptions, keyof ClipOptions>> = {
  of: "writeAnnotationsEdf",
  keys: { overwrite: true, fmt: true },
};

/** Writes an EDF+ or BDF+ file of annotations only, such as a hypnogram. A notice lists what it cannot hold. */
export async function writeAnnotationsEdf(
  output: Output,
  annotations: Annotations,
  options: Omit<WriteEdfOptions, keyof ClipOptions> = {},
): Promise<void> {
  options = takeOptions(options, WRITE_ANNOTATIONS_EDF);
  const { second, zero } = splitStart(expectValue(annotations, "annotations"));
  await writeAtomically(output, options, async ({ name, create }) => {
    const sink = await create(name);
    const variant = variantFor(name, options);
    const layout = { variant, zero, duration: "0", stretch: Rational.ONE, sampleBytes: 0 };
    const signal = annotationSignal(annotations, new Map(), layout);
    if (signal.fields.samplesPerRecord.length > SIGNAL_FIELDS.samplesPerRecord)
      throw new EpochalError("unsupported", "An annotation is too long for a record.");
    const head = headerBytes(
      variant,
      null,
      second,
      { ...layout, count: signal.count },
      [signal.fields],
      options,
    );
    await sink.write(head);
    for (let record = 0; record < signal.count; record++) await sink.write(signal.next());
    const file = await preview(head, sink.size, zero, signal);
    reportDifferences(file.header, signal, options);
    reportLosses(annotations, toAnnotations(file, { onNotice() {} }), { ...options, format: variant.name });
  });
}
