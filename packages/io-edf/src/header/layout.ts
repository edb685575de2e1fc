import type { ByteSource, Range, Rational } from "@epochal/core-spec";
import type { Extent } from "@epochal/core-spec/plugin";

/** The fields of the first 256 bytes, in order, with their widths. All are text, padded with spaces. */
export const FILE_FIELDS = {
  version: 8,
  patient: 80,
  recording: 80,
  startDate: 8,
  startTime: 8,
  headerBytes: 8,
  reserved: 44,
  recordCount: 8,
  recordDuration: 8,
  signalCount: 4,
} as const;

/** Then each of these fields follows for all signals in turn: 256 bytes per signal. */
export const SIGNAL_FIELDS = {
  label: 16,
  transducer: 80,
  unit: 8,
  physicalMin: 8,
  physicalMax: 8,
  digitalMin: 8,
  digitalMax: 8,
  prefilter: 80,
  samplesPerRecord: 8,
  reserved: 32,
} as const;

export const BLOCK_BYTES = 256;

export type FileFields = Record<keyof typeof FILE_FIELDS, string>;
export type SignalFields = Record<keyof typeof SIGNAL_FIELDS, string>;

/** EDF has 16-bit samples and BDF 24-bit ones, both little-endian. Nothing else sets them apart. */
export interface Variant {
  readonly name: "EDF" | "BDF";
  readonly version: string;
  readonly sampleBytes: 2 | 3;
  readonly digitalMin: number;
  readonly digitalMax: number;
}

export const EDF: Variant = {
  name: "EDF",
  version: "0",
  sampleBytes: 2,
  digitalMin: -(2 ** 15),
  digitalMax: 2 ** 15 - 1,
};
export const BDF: Variant = {
  name: "BDF",
  version: "\xffBIOSEMI",
  sampleBytes: 3,
  digitalMin: -(2 ** 23),
  digitalMax: 2 ** 23 - 1,
};

/** The line through two points that takes stored integers to physical values. */
export interface Scale {
  readonly physicalMin: number;
  readonly physicalMax: number;
  readonly digitalMin: number;
  readonly digitalMax: number;
}

export interface Signal extends Scale {
  readonly label: string;
  readonly transducer: string;
  readonly unit: string;
  readonly prefilter: string;
  readonly reserved: string;
  readonly samplesPerRecord: number;
  /** Bytes from the start of a record. */
  readonly offset: number;
}

export interface Header {
  readonly variant: Variant;
  readonly fields: FileFields;
  /** Those that hold samples, and those that hold annotations. */
  readonly signals: readonly Signal[];
  readonly annotationSignals: readonly Signal[];
  readonly dataOffset: number;
  readonly recordBytes: number;
  /** The whole records that the file holds. */
  readonly recordCount: number;
  readonly recordDuration: Rational;
}

export function isAnnotationLabel(label: string): boolean {
  return /^[EB]DF Annotations$/i.test(label);
}

/** `physical = digital * gain + bias`, in a unit that is `factor` times the signal's own. */
export function lineOf(
  { physicalMin, physicalMax, digitalMin, digitalMax }: Scale,
  factor = 1,
): { gain: number; bias: number } {
  const gain = (physicalMax - physicalMin) / (digitalMax - digitalMin);
  return { gain: gain * factor, bias: (physicalMin - digitalMin * gain) * factor };
}

/** Reads of whole records, each of about `bytes`, or of one record where that is more. */
export function recordChunks(
  source: ByteSource,
  { dataOffset, recordBytes }: Header,
  records: Range,
  bytes: number,
): (Extent & { start: number; count: number })[] {
  const step = Math.ceil(bytes / recordBytes);
  return Array.from({ length: Math.ceil((records.stop - records.start) / step) }, (_, i) => {
    const start = records.start + i * step;
    const count = Math.min(step, records.stop - start);
    return { source, start, count, at: dataOffset + start * recordBytes, length: count * recordBytes };
  });
}
