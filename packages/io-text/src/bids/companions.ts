import {
  type ByteSource,
  expectValue,
  type Input,
  openInput,
  type Raw,
  type TaskOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { baseName, counted, quote, unlessUnusable } from "@epochal/core-spec/plugin";
import { readMontage } from "../montage/read.js";
import type { ReadAnnotationsOptions } from "../rows/read.js";
import { applyChannels } from "./channels.js";
import { findTable, parseBidsName } from "./dataset.js";
import { mergeEvents } from "./merge.js";
import { RECORDING_SUFFIXES, readAnnotationsBids } from "./read-events.js";

/** `label` and the two units hold for `events.tsv`, and `encoding` and `decimal` for every table. */
export interface ApplyBidsCompanionsOptions
  extends TaskOptions,
    Pick<ReadAnnotationsOptions, "label" | "onsetUnit" | "durationUnit" | "encoding" | "decimal"> {
  /** Each of these is true by default. False leaves that table unread. */
  readonly events?: boolean;
  readonly channels?: boolean;
  readonly electrodes?: boolean;
}

/** Where there are positions in several spaces, those measured on the head come first. */
const HEAD_SPACE = /_space-(?:CapTrak|EEGLAB|CTF|ElektaNeuromag|NeuromagElektaMEGIN|4DBti|KitYokogawa)/i;

const APPLY_BIDS_COMPANIONS: Declared<ApplyBidsCompanionsOptions> = {
  of: "applyBidsCompanions",
  keys: {
    label: true,
    onsetUnit: true,
    durationUnit: true,
    encoding: true,
    decimal: true,
    events: true,
    channels: true,
    electrodes: true,
  },
};

/**
 * A recording with the `channels.tsv` (types and status), `electrodes.tsv` and `events.tsv` that BIDS's
 * inheritance gives it, and a notice for each. `source` is the file that it was read from, and the
 * recording must not have been cropped since. An event that both hold appears once, and a table that
 * cannot be used is left out with a `companion-skipped` notice. Without a BIDS name, such as
 * `sub-01_task-x_eeg.edf`, the recording comes back as it is.
 */
export async function applyBidsCompanions(
  raw: Raw,
  source: Input,
  options: ApplyBidsCompanionsOptions = {},
): Promise<Raw> {
  options = takeOptions(options, APPLY_BIDS_COMPANIONS);
  let result = expectValue(raw, "raw");
  const file = await openInput(source);
  const name = parseBidsName(file.name);
  if (!name?.entities.has("sub") || !RECORDING_SUFFIXES.includes(name.suffix)) return raw;
  const { onNotice, signal, label, onsetUnit, durationUnit, encoding, decimal } = options;
  const reading = { onNotice, signal, encoding, decimal };
  const find = async (suffix: "events" | "channels" | "electrodes", free?: string): Promise<ByteSource[]> => {
    if (options[suffix] === false) return [];
    return (await unlessUnusable(() => findTable(file, { suffix, free, onNotice }), onNotice)) ?? [];
  };
  const use = async (table: ByteSource, apply: typeof applyEvents, own = {}): Promise<Raw> =>
    (await unlessUnusable(() => apply(result, table, { ...reading, ...own }), onNotice, table.name)) ??
    result;
  const [channels] = await find("channels");
  if (channels) result = await use(channels, applyChannels);
  const spaces = await find("electrodes", "space");
  const rank = ({ name }: ByteSource): number =>
    !baseName(name).includes("_space-") ? 0 : HEAD_SPACE.test(name) ? 1 : 2;
  const [electrodes] = spaces.toSorted((a, b) => rank(a) - rank(b));
  if (electrodes) result = await use(electrodes, applyElectrodes);
  const [events] = await find("events");
  if (!events) return result;
  // The events of a split recording count from its first part.
  if (Number(name.entities.get("split") ?? 1) > 1 && !parseBidsName(events.name)?.entities.has("split")) {
    const message =
      "Its onsets count from the first part of this split recording, so it is not used. Open that part.";
    onNotice?.({ code: "companion-skipped", message, place: { file: events.name } });
    return result;
  }
  return use(events, applyEvents, { label, onsetUnit, durationUnit });
}

async function applyElectrodes(
  raw: Raw,
  source: ByteSource,
  options: ApplyBidsCompanionsOptions,
): Promise<Raw> {
  const place = { file: source.name };
  const onNotice: TaskOptions["onNotice"] = (notice) => options.onNotice?.({ place, ...notice });
  const { positions, ...fiducials } = await readMontage(source, options);
  const listed = new Set(Object.keys(positions).map((name) => name.toLowerCase()));
  const count = raw.chNames.filter((name) => listed.has(name.toLowerCase())).length;
  // An electrode that the table lacks keeps the position that the recording has for it.
  const own = Object.entries(raw.info.montage?.positions ?? {}).filter(
    ([name]) => !listed.has(name.toLowerCase()),
  );
  const montage = { ...fiducials, positions: { ...Object.fromEntries(own), ...positions } };
  const info = count > 0 ? raw.info.withMontage(montage, { onMissing: "keep", onNotice }) : raw.info;
  onNotice({
    code: "bids-electrodes",
    facts: { count },
    message: `It has positions for ${counted(count, "channel")} of the recording.`,
  });
  return raw.with({ info });
}

async function applyEvents(raw: Raw, source: ByteSource, options: ApplyBidsCompanionsOptions): Promise<Raw> {
  const place = { file: source.name };
  const onNotice: TaskOptions["onNotice"] = (notice) => options.onNotice?.({ place, ...notice });
  const table = await readAnnotationsBids(source, {
    ...options,
    sfreq: raw.sfreq,
    firstSample: raw.firstSample,
  });
  const own = raw.annotations;
  // Whatever origin one of our own tables remembers, BIDS counts from the first sample.
  const listed = raw.setAnnotations(table.with({ origTime: null, offset: null }), {
    onMissing: "keep",
    onNotice,
  }).annotations;
  // Pairs are kept by identity, and one object may be in a set twice.
  const { items, shared } = mergeEvents(own.map((item) => ({ ...item })).items, listed.items, raw.sfreq);
  const ids = new Set<string>();
  const distinct = items
    .toReversed()
    .map((item) => (item.id && ids.size === ids.add(item.id).size ? { ...item, id: null } : item));
  const renamed = distinct.filter((item, i) => item !== items.at(-1 - i)).length;
  if (renamed > 0)
    onNotice({
      code: "ids-dropped",
      facts: { count: renamed },
      message: `The recording already uses ${counted(renamed, "id")} of the table's, which the rows lose.`,
    });
  const hedVersion = listed.hedVersion ?? own.hedVersion;
  if (own.hedVersion !== null && own.hedVersion !== hedVersion) {
    const message = `The recording's HED version, ${quote(own.hedVersion)}, gives way to the dataset's, ${quote(hedVersion)}.`;
    onNotice({ code: "hed-version-conflict", message });
  }
  const hedDefinitions = [...new Set([...listed.header.hedDefinitions, ...own.header.hedDefinitions])];
  const held = shared > 0 ? `; the recording holds ${shared} of them itself, and each appears once` : "";
  onNotice({
    code: "bids-events",
    message: `Took ${counted(listed.length, "event")} from it${held}.`,
    facts: { count: listed.length },
  });
  return raw.setAnnotations(own.with({ items: distinct.reverse(), hedVersion, hedDefinitions }), {
    onMissing: "keep",
    // Both sets have been fitted to the recording before, with their notices.
    onNotice() {},
  });
}
