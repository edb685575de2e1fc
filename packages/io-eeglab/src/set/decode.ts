// From a file to the values of its set.
import {
  Annotations,
  annotationsFromJson,
  type BaselineInit,
  type ByteSource,
  Epochs,
  type EpochsInit,
  expectValue,
  type ICA,
  type Info,
  infoFromJson,
  isEpochalError,
  Raw,
  type TaskOptions,
  valueFromJson,
} from "@epochal/core-spec";
import { checkChoice, exactTrials } from "@epochal/core-spec/plugin";
import type { Hdf5Reading } from "../mat/file.js";
import { tableOf } from "../mat/tables.js";
import { fieldOf, type MatStructs } from "../mat/values.js";
import { decodeEvents, eventsOf, withExactValues } from "./events.js";
import { type ExactParts, isOurs, restoreExact } from "./exact.js";
import { readFields } from "./fields.js";
import { decodeIca } from "./ica.js";
import { decodeInfo } from "./info.js";
import { type Layout, layoutOf, type Sizes, wholeSizes } from "./layout.js";
import { METRES, type PositionOptions } from "./positions.js";
import { type Coding, epochsSource, recordingSource, triggerCoding } from "./samples.js";
import { decodeTrials, startOf } from "./trials.js";

export interface ReadEeglabOptions extends TaskOptions, PositionOptions {
  /** Reads the samples into memory now. The default is false: they are read when asked for. */
  readonly preload?: boolean;
  /** Channels that hold trigger codes and not microvolts, beside those that the set gives such a type. */
  readonly stimChannel?: string | readonly string[];
}

/** All that a set says but for its events and samples. */
export interface OpenSet extends Exact {
  readonly set: MatStructs;
  readonly layout: Layout;
  /** Of the samples that are there. */
  readonly whole: Sizes;
}

interface Exact {
  readonly info: Info;
  readonly firstSample?: number;
  /** For a recording these are empty, and give only the header. */
  readonly annotations?: Annotations;
  readonly epochs?: Pick<EpochsInit, "tmin" | "baseline"> & Pick<Epochs, "trials">;
  readonly ica?: ICA;
}

function buildExact({ info, times, ica }: ExactParts, { nChannels, nEpochs }: Sizes): Exact {
  const exact = {
    info: infoFromJson({ ...info, meas_date: times?.meas_date ?? null }),
    firstSample: Number(times?.first_sample ?? 0),
    annotations: times && annotationsFromJson(times.annotations),
    epochs: times?.trials
      ? {
          tmin: times.tmin as string,
          baseline: times.baseline as BaselineInit | null,
          trials: exactTrials(times.trials),
        }
      : undefined,
    ica: ica && expectValue(valueFromJson(ica), "ica"),
  };
  if (exact.info.channels.length === nChannels && (exact.epochs?.trials.length ?? nEpochs) === nEpochs)
    return exact;
  throw new RangeError("The exact values are for other data.");
}

export async function openSet(
  source: ByteSource,
  readHdf5: Hdf5Reading,
  options: ReadEeglabOptions,
): Promise<OpenSet> {
  checkChoice(options.montageUnits ?? "auto", ["auto", ...Object.keys(METRES)], "montageUnits");
  const { set, isCut } = await readFields(source, readHdf5, options);
  const layout = await layoutOf(set, source, options);
  const whole = wholeSizes(layout, isCut, options);
  // What is doubtful in our own usual fields, such as the size of a head, is no news.
  const info = decodeInfo(set, layout.nChannels, isOurs(set) ? { ...options, onNotice() {} } : options);
  const exact = restoreExact(set, info, (parts) => buildExact(parts, layout), options);
  return { set, layout, whole, info, ...exact };
}

/** A set of one epoch is told from a recording by its list of epochs. */
export function holdsEpochs({ set, layout }: OpenSet): boolean {
  return layout.nEpochs > 1 || tableOf(fieldOf(set, "epoch"), "").length === 1;
}

async function channelsOf(
  { set, layout, whole, info: stated }: OpenSet,
  { stimChannel, signal }: ReadEeglabOptions,
): Promise<{ info: Info; codings: Coding[] }> {
  const named = stimChannel === undefined || stimChannel.length === 0 ? [] : stated.pick(stimChannel).chNames;
  const channels = stated.channels.map((channel) =>
    named.includes(channel.name) && channel.type !== "stim"
      ? { name: channel.name, type: "stim" as const }
      : channel,
  );
  const codings: Coding[] = [];
  for (const [index, { type }] of channels.entries()) {
    if (type !== "stim") codings.push("volts");
    else if (isOurs(set) && stated.channels[index].type === "stim") codings.push("million-codes");
    else codings.push((await triggerCoding(layout, whole, index, signal)) ?? "codes");
  }
  return { info: named.length > 0 ? stated.with({ channels }) : stated, codings };
}

export async function decodeRaw(open: OpenSet, options: ReadEeglabOptions): Promise<Raw> {
  const { set, layout, whole } = open;
  const { onNotice } = options;
  const { info, codings } = await channelsOf(open, options);
  const events = eventsOf(set);
  const items = withExactValues(decodeEvents(events, info.sfreq, options), events, options).filter(
    (item) => item !== null,
  );
  if (startOf(set, info.sfreq) < -0.5) {
    const message = "The set starts before its time 0, but a recording counts from its first sample.";
    onNotice?.({ code: "field-dropped", message, place: { field: "xmin" } });
  }
  const header = open.epochs ? undefined : open.annotations?.header;
  const raw = new Raw({
    info,
    data: recordingSource(layout, whole, codings),
    firstSample: open.firstSample,
    annotations: new Annotations({ ...header, origTime: null, offset: null, items }),
    onMissing: "keep",
    onNotice,
  });
  return options.preload ? raw.load(options) : raw;
}

export async function decodeEpochs(open: OpenSet, options: ReadEeglabOptions): Promise<Epochs> {
  const { set, layout, whole } = open;
  const { info, codings } = await channelsOf(open, options);
  const usual = (): NonNullable<Exact["epochs"]> & Pick<Epochs, "annotations"> => {
    const annotations = new Annotations({
      items: decodeEvents(eventsOf(set), info.sfreq, options).filter((item) => item !== null),
    });
    return {
      ...decodeTrials(set, { items: annotations.items, sizes: whole, sfreq: info.sfreq }, options),
      annotations,
    };
  };
  const { trials, ...rest } = open.epochs ? { ...open.epochs, annotations: open.annotations } : usual();
  const epochs = new Epochs({
    ...rest,
    info,
    data: epochsSource(layout, whole, codings),
    trials:
      trials.length > whole.nEpochs
        ? trials.take({ start: 0, stop: whole.nEpochs }, () => ["TRUNCATED"])
        : trials,
  });
  return options.preload ? epochs.load(options) : epochs;
}

export function icaOf({ set, info, ica }: OpenSet): ICA | null {
  return ica ?? decodeIca(set, info);
}

/** The recording or the epochs, and then the decomposition if there is one that can be used. */
export async function decodeValues(
  open: OpenSet,
  options: ReadEeglabOptions,
): Promise<(Raw | Epochs | ICA)[]> {
  const data = await (holdsEpochs(open) ? decodeEpochs : decodeRaw)(open, options);
  try {
    return [data, icaOf(open) ?? []].flat();
  } catch (error) {
    if (!isEpochalError(error)) throw error;
    const { problem, place } = error;
    options.onNotice?.({ code: "field-dropped", message: `${problem} It was left out.`, place });
    return [data];
  }
}
