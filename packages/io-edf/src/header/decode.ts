import { type ByteSource, EpochalError, type NoticeOptions, Rational } from "@epochal/core-spec";
import { counted, decodeText, quote, quoteList, withPlace } from "@epochal/core-spec/plugin";
import {
  BDF,
  BLOCK_BYTES,
  EDF,
  FILE_FIELDS,
  type Header,
  isAnnotationLabel,
  SIGNAL_FIELDS,
  type Signal,
  type Variant,
} from "./layout.js";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** The variant that a file's first bytes announce, or null. */
export function variantOf(head: Uint8Array): Variant | null {
  const version = String.fromCharCode(...head.subarray(0, FILE_FIELDS.version));
  return version === BDF.version ? BDF : /^0[ \0]{7}$/.test(version) ? EDF : null;
}

interface Field {
  readonly text: string;
  readonly name: string;
  readonly byte: number;
}

/** Reads fields, and collects the repairs that they needed so that each kind is reported once. */
class FieldReader {
  readonly #repairs = new Map<string, string[]>();

  /** The fields of `count` entries that start at `start` in the file and are laid out field by field. */
  split<Name extends string>(
    bytes: Uint8Array,
    start: number,
    widths: Record<Name, number>,
    count: number,
  ): Record<Name, Field>[] {
    const entries = Array.from({ length: count }, () => ({}) as Record<Name, Field>);
    let at = 0;
    for (const [key, width] of Object.entries(widths) as [Name, number][]) {
      const words = key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
      for (const [index, entry] of entries.entries()) {
        const name = start === 0 ? words : `${words} of signal ${index + 1}`;
        const raw = bytes.subarray(at, at + width);
        const end = raw.indexOf(0);
        if (end >= 0) this.repaired("NUL padding was read as spaces", name);
        entry[key] = {
          text: decodeText(end < 0 ? raw : raw.subarray(0, end), { onNotice() {} }).trim(),
          name,
          byte: start + at,
        };
        at += width;
      }
    }
    return entries;
  }

  fail({ name, byte }: Field, reason: string): EpochalError {
    return new EpochalError("corrupt-file", reason, { byte, field: name });
  }

  decimal(field: Field): string {
    const text = field.text.replace(",", ".");
    if (!NUMBER.test(text) || !Number.isFinite(Number(text)))
      throw this.fail(field, `${quote(field.text)} is not a number.`);
    if (text !== field.text) this.repaired("A decimal comma was read as a point", field.name);
    return text;
  }

  integer(field: Field, least: number): number {
    const value = Number(this.decimal(field));
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw this.fail(field, `${quote(field.text)} is not a whole number from ${least}.`);
  }

  repaired(what: string, field: string): void {
    this.#repairs.set(what, this.#repairs.get(what) ?? []);
    this.#repairs.get(what)?.push(field);
  }

  report({ onNotice }: NoticeOptions): void {
    for (const [what, fields] of this.#repairs) {
      onNotice?.({
        code: "file-repaired",
        message: `${what}: ${quoteList(fields)}.`,
      });
    }
  }
}

function toSignal(
  fields: Record<keyof typeof SIGNAL_FIELDS, Field>,
  offset: number,
  variant: Variant,
  reader: FieldReader,
): Signal {
  const label = fields.label.text;
  const number = (field: Field): number => Number(reader.decimal(field));
  let scale = { physicalMin: 0, physicalMax: 1, digitalMin: 0, digitalMax: 1 };
  if (!isAnnotationLabel(label)) {
    const [physicalMin, physicalMax] = [number(fields.physicalMin), number(fields.physicalMax)];
    const [digitalMin, digitalMax] = [number(fields.digitalMin), number(fields.digitalMax)];
    if (physicalMin === physicalMax || digitalMin === digitalMax)
      reader.repaired("A signal with an empty range was left unscaled", label);
    else scale = { physicalMin, physicalMax, digitalMin, digitalMax };
    const fits = (limit: number): boolean =>
      Number.isInteger(limit) && Math.abs(limit) <= -variant.digitalMin;
    if (!fits(scale.digitalMin) || !fits(scale.digitalMax))
      reader.repaired(
        `A digital range that ${variant.name} samples cannot have was used, so values may be wrong`,
        label,
      );
  }
  const [transducer, unit, prefilter, reserved] = [
    fields.transducer,
    fields.unit,
    fields.prefilter,
    fields.reserved,
  ].map(({ text }) => text);
  return {
    label,
    transducer,
    unit,
    prefilter,
    reserved,
    ...scale,
    samplesPerRecord: reader.integer(fields.samplesPerRecord, 0),
    offset,
  };
}

function foreignFile(head: Uint8Array): EpochalError {
  const isEyelink = String.fromCharCode(...head.subarray(0, 11)) === "SR_RESEARCH";
  const reason = isEyelink
    ? "This is a binary EyeLink file. Convert it with SR Research's edf2asc."
    : "This is not an EDF or a BDF file.";
  return new EpochalError("wrong-format", reason, { byte: 0, field: "version" });
}

/** The error for samples in records that take no time. */
export function noDuration(): EpochalError {
  const byte = BLOCK_BYTES - FILE_FIELDS.signalCount - FILE_FIELDS.recordDuration;
  const reason = "A record with samples must last longer than 0 s.";
  return new EpochalError("corrupt-file", reason, { byte, field: "record duration" });
}

/** Reads the header. Each count is checked against the file's size before anything is sized by it. */
export async function readHeader(source: ByteSource, options: NoticeOptions): Promise<Header> {
  const { size } = source;
  const head = await source.read(0, Math.min(size, BLOCK_BYTES));
  const variant = variantOf(head);
  if (!variant) throw foreignFile(head);
  const cut = (field: string, reason: string): EpochalError =>
    new EpochalError("truncated-file", reason, { byte: size, field });
  if (size < BLOCK_BYTES)
    throw cut("header", `The file ends inside the first ${BLOCK_BYTES} bytes of its header.`);

  const reader = new FieldReader();
  const [fields] = reader.split(head, 0, FILE_FIELDS, 1);
  const signalCount = reader.integer(fields.signalCount, 1);
  const headerBytes = BLOCK_BYTES * (signalCount + 1);
  if (headerBytes > size)
    throw cut(
      "signal count",
      `${counted(signalCount, "signal")} need a header of ${headerBytes} bytes, but the file ends sooner.`,
    );

  let recordBytes = 0;
  const all = reader
    .split(await source.read(BLOCK_BYTES, headerBytes - BLOCK_BYTES), BLOCK_BYTES, SIGNAL_FIELDS, signalCount)
    .map((entry) => {
      const signal = toSignal(entry, recordBytes, variant, reader);
      recordBytes += signal.samplesPerRecord * variant.sampleBytes;
      if (signal.samplesPerRecord === 0)
        reader.repaired("A signal without samples was left out", signal.label);
      return signal;
    })
    .filter((signal) => signal.samplesPerRecord > 0);
  const signals = all.filter(({ label }) => !isAnnotationLabel(label));

  const stated = reader.integer(fields.recordCount, -1);
  const statedBytes = Number(fields.headerBytes.text);
  // A header may be longer than its fields. Then its stated size is the one that leaves just the stated records.
  const dataOffset =
    statedBytes > headerBytes && statedBytes + stated * recordBytes === size ? statedBytes : headerBytes;
  if (dataOffset > headerBytes)
    reader.repaired("Bytes after the last field were passed over", fields.headerBytes.name);
  else if (statedBytes !== headerBytes)
    reader.repaired("A wrong size was worked out from the signal count", fields.headerBytes.name);
  const isWider = signals.some(({ digitalMax }) => digitalMax > 2 ** 16);
  if (variant === EDF && isWider && size - dataOffset === (stated * recordBytes * 3) / 2)
    throw reader.fail(
      fields.version,
      "It says EDF, but the file's size and ranges are those of BDF's 24-bit samples.",
    );

  const recordCount = Math.floor((size - dataOffset) / recordBytes);
  if (recordBytes === 0) throw reader.fail(fields.signalCount, "No signal has any samples.");
  if (recordCount === 0)
    throw cut("samples per record", `A record takes ${recordBytes} bytes, and the file holds no whole one.`);
  const durationText = reader.decimal(fields.recordDuration);
  const recordDuration = withPlace({ field: fields.recordDuration.name }, () => Rational.from(durationText));
  const mayBeDummy = signals.length === 1 && all.length > 1 && recordDuration.sign === 0;
  if (signals.length > 0 && !mayBeDummy && !(Number(durationText) >= 1e-9)) throw noDuration();

  const spare = size - dataOffset - recordCount * recordBytes;
  reader.report(options);
  if (stated !== recordCount || spare > 0) {
    const leftOver = spare > 0 ? ` ${counted(spare, "byte")} of a further record were left out.` : "";
    options.onNotice?.({
      code: stated > recordCount ? "truncated-file" : "length-mismatch",
      message: `The header counts ${counted(stated, "record")}, and ${recordCount} whole ones were read.${leftOver}`,
      place: { byte: fields.recordCount.byte, field: fields.recordCount.name },
    });
  }
  return {
    variant,
    fields: Object.fromEntries(
      Object.entries(fields).map(([key, { text }]) => [key, text]),
    ) as Header["fields"],
    signals,
    annotationSignals: all.filter(({ label }) => isAnnotationLabel(label)),
    dataOffset,
    recordBytes,
    recordCount,
    recordDuration,
  };
}
