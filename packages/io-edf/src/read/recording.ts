import {
  Annotations,
  type ByteSource,
  EpochalError,
  Info,
  Rational,
  type RationalLike,
  Raw,
  secondsToDate,
  type TaskOptions,
} from "@epochal/core-spec";
import { checkChoice, parseUnit, quote, quoteList, uniqueNames } from "@epochal/core-spec/plugin";
import type { Scan } from "../annotations/scan.js";
import { talsToItems } from "../annotations/tal.js";
import { type ChannelOptions, decodeChannel, decodeFilters } from "../header/channels.js";
import { type Header, lineOf, type Signal } from "../header/layout.js";
import { decodePatient, decodeRecording } from "../header/people.js";
import { decodeStart } from "../header/start.js";
import { type Interpolation, REACH } from "./interpolate.js";
import type { Levels } from "./levels.js";
import { type Decoder, sampleSource } from "./samples.js";
import { findSegments } from "./segments.js";
import { markBreaks, placeLists } from "./timeline.js";
import { isStatusWord, triggerDecoder } from "./triggers.js";

export interface ReadRawEdfOptions extends ChannelOptions, TaskOptions {
  /** Holds the file in memory, with its samples as they are stored. By default they are read on demand. */
  readonly preload?: boolean;
  /** Reads only these channels, at the fastest of their rates. */
  readonly include?: readonly string[];
  /** Leaves these channels out. */
  readonly exclude?: readonly string[];
  /** Reads only the channels that were recorded at this rate, in hertz. */
  readonly channelsAt?: RationalLike;
  /** How slower channels reach the fastest rate. The default is `sinc`. Trigger channels always `hold`. */
  readonly interpolation?: Interpolation;
  /** The bits of a BioSemi `Status` channel to keep. The default, `0xffff`, leaves out the amplifier's own. */
  readonly statusMask?: number;
}

/** A file whose header and annotations have been read. */
export interface OpenFile {
  readonly source: ByteSource;
  readonly header: Header;
  readonly scan: Scan;
  /** Of the signals whose meaning the header leaves open. */
  readonly levels?: ReadonlyMap<Signal, Levels>;
}

type Named = ReturnType<typeof decodeChannel> & { readonly signal: Signal };

function namedSignals({ header }: OpenFile, options: ReadRawEdfOptions): Named[] {
  const channels = header.signals.map((signal) => ({ ...decodeChannel(signal, options), signal }));
  const names = uniqueNames(
    channels.map(({ name }) => name),
    options,
  );
  return channels.map((channel, i) => ({ ...channel, name: names[i] }));
}

function choose(
  all: readonly Named[],
  { recordDuration }: Header,
  { include, exclude, channelsAt, stimChannel }: ReadRawEdfOptions,
): Named[] {
  const isIn = (list: readonly string[], { name, signal }: Named): boolean =>
    [list].flat().some((given) => given === name || given === signal.label);
  const unknown = [include, exclude, stimChannel]
    .flatMap((list) => list ?? [])
    .filter((name) => !all.some((channel) => isIn([name], channel)));
  if (unknown.length > 0) {
    throw new EpochalError(
      "unknown-channel",
      `There is no channel ${quoteList(unknown)}. There are: ${quoteList(all.map(({ name }) => name))}.`,
      { facts: { channels: unknown, choices: all.map(({ name }) => name) } },
    );
  }
  const rateOf = ({ signal }: Named): Rational => Rational.of(signal.samplesPerRecord).div(recordDuration);
  const chosen = all.filter(
    (channel) =>
      (!include || isIn(include, channel)) &&
      !isIn(exclude ?? [], channel) &&
      (channelsAt === undefined || rateOf(channel).equals(channelsAt)),
  );
  if (chosen.length > 0) return chosen;
  throw new EpochalError(
    "no-channels",
    `No channel is left. The file's rates are ${quoteList(new Set(all.map((channel) => rateOf(channel).toNumber())))} Hz.`,
  );
}

function toDecoder(
  { signal, type }: Named,
  { header, levels }: OpenFile,
  options: ReadRawEdfOptions,
): Decoder {
  const { interpolation = "sinc" } = options;
  checkChoice(interpolation, Object.keys(REACH), "interpolation");
  return type === "stim"
    ? triggerDecoder(signal, header, levels?.get(signal), options)
    : { signal, ...lineOf(signal, parseUnit(signal.unit).factor), mask: null, interpolation };
}

/** Where BioSemi's status says that saving went on after a pause, at the rate of so many samples in a record. */
function restartsIn({ header, levels }: OpenFile, perRecord: number): number[] {
  return [...(levels ?? [])]
    .flatMap(([signal, own]) =>
      isStatusWord(signal, header, own)
        ? own.restarts.map((sample) => Math.ceil((sample * perRecord) / signal.samplesPerRecord))
        : [],
    )
    .filter((sample) => sample < header.recordCount * perRecord);
}

/** The time of the first record: the header's whole second plus that record's stamp. */
function startOf({ header, scan }: OpenFile, options: TaskOptions): string | null {
  const start = decodeStart(header.fields, options);
  return start && secondsToDate(start.add(scan.stamps[0] ?? 0));
}

export function toRaw(file: OpenFile, options: ReadRawEdfOptions): Raw {
  const { source, header, scan } = file;
  if (header.signals.length === 0) {
    throw new EpochalError("wrong-kind", "The file holds annotations only.", {
      facts: { found: ["annotations"], wanted: ["raw"] },
      remedies: [{ goal: "read them", call: "readAnnotationsEdf" }],
    });
  }
  const all = namedSignals(file, options);
  const chosen = choose(all, header, options);
  const perRecord = Math.max(...chosen.map(({ signal }) => signal.samplesPerRecord));
  const sfreq = Rational.of(perRecord).div(header.recordDuration);
  const slower = chosen.filter(({ signal }) => signal.samplesPerRecord < perRecord).map(({ name }) => name);
  if (slower.length > 0) {
    const message = `Interpolated to ${sfreq.toNumber()} Hz: ${slower.map(quote).join(", ")}.`;
    options.onNotice?.({
      code: "channels-interpolated",
      message,
      facts: { channels: slower, sfreq: sfreq.toNumber() },
    });
  }
  const info = new Info({
    sfreq,
    channels: chosen.map(({ name, type, unit }) => ({ name, type, unit })),
    bads: chosen.filter(({ bad }) => bad).map(({ name }) => name),
    measDate: startOf(file, options),
    subject: decodePatient(header.fields.patient, options),
    ...decodeRecording(header.fields.recording),
    ...decodeFilters(
      chosen.filter(({ type }) => type !== "stim").map(({ signal }) => signal),
      sfreq.toNumber() / 2,
    ),
    // The writer uses these again where the data still fit them, so that nothing is rounded twice.
    foreign: {
      edf: Object.fromEntries(
        chosen.map(({ name, signal: { offset: _, samplesPerRecord: __, ...kept } }) => [name, kept]),
      ),
    },
  });
  const segments = findSegments(header, scan, perRecord, options);
  const items = talsToItems(
    placeLists(scan.tals, segments, sfreq),
    all.map(({ name }) => name),
  ).flatMap((item) => {
    const chNames = item.chNames?.filter((name) => info.indexOf(name) >= 0);
    return chNames?.length === 0 ? [] : { ...item, chNames };
  });
  return new Raw({
    info,
    data: sampleSource(
      source,
      header,
      segments,
      chosen.map((channel) => toDecoder(channel, file, options)),
    ),
    annotations: new Annotations({
      items: [...items, ...markBreaks(segments, restartsIn(file, perRecord), sfreq, options)],
    }),
    onNotice: options.onNotice,
  });
}

/** The annotations as the file states them, counted from its first record. None is cut. */
export function toAnnotations(file: OpenFile, options: TaskOptions): Annotations {
  const items = talsToItems(
    file.scan.tals,
    namedSignals(file, { onNotice() {} }).map(({ name }) => name),
  );
  return new Annotations({ items, origTime: startOf(file, options) }).shift(
    (file.scan.stamps[0] ?? Rational.ZERO).neg(),
  );
}
