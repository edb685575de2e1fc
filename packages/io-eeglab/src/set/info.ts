import { CHANNEL_TYPES, type ChannelType, Info, type NoticeOptions } from "@epochal/core-spec";
import { counted, quoteList, uniqueNames } from "@epochal/core-spec/plugin";
import { tableOf } from "../mat/tables.js";
import { fieldOf, listOf, type MatStructs, type MatValue, textIn } from "../mat/values.js";
import { rateOf, VOLTS } from "./fields.js";
import { fiducialAt, montageOf, type Place, type PositionOptions } from "./positions.js";

/** EEGLAB's types are free text. These are the words of BIDS and of its plugins that are not also MNE's. */
const OTHER_TYPES = new Map<string, ChannelType>(
  Object.entries({
    "": "eeg",
    "active electrode": "eeg",
    heog: "eog",
    veog: "eog",
    ekg: "ecg",
    trig: "stim",
    trigger: "stim",
    eye: "misc",
    temp: "temperature",
  } as const),
);

function placesIn(value: MatValue): Place[] {
  const table = tableOf(value, "labels");
  return Array.from({ length: table.length }, (_, row) => ({ table, row }));
}

function textAt({ table, row }: Place, field: string): string {
  return textIn(fieldOf(table, field, row));
}

/** A row for each channel, or none. Older sets list the fiducials among them. */
function channelsAmong(listed: Place[], count: number, { onNotice }: NoticeOptions): Place[] {
  if (listed.length === count || listed.length === 0) return listed;
  const rest = listed.filter((place) => !fiducialAt(place, false) && !/^fid/i.test(textAt(place, "type")));
  if (rest.length === count) return rest;
  const message = `The set lists ${counted(listed.length, "channel")} for data with ${count}, so their names, types and positions were left out.`;
  onNotice?.({ code: "field-dropped", message, place: { field: "chanlocs" } });
  return [];
}

function typesOf(places: readonly Place[], { onNotice }: NoticeOptions): ChannelType[] {
  const unknown = new Set<string>();
  const types = places.map((place) => {
    const word = textAt(place, "type").trim().toLowerCase();
    const type = CHANNEL_TYPES.find((known) => known === word) ?? OTHER_TYPES.get(word);
    if (!type) unknown.add(textAt(place, "type").trim());
    return type ?? "eeg";
  });
  if (unknown.size > 0) {
    const message = `Channels of a type that is not known were taken as EEG: ${quoteList(unknown)}.`;
    onNotice?.({
      code: "channel-type-assumed",
      message,
      facts: { types: [...unknown] },
      place: { field: "chanlocs" },
    });
  }
  return types;
}

/** `average`, the names of the reference electrodes, or nothing for the reference of the amplifier. */
function referenceOf(set: MatStructs, places: readonly Place[]): string {
  const own = new Set(places.map((place) => textAt(place, "ref").trim()).filter(Boolean));
  const stated = [
    listOf(fieldOf(set, "ref")).map(textIn).join(" ").trim(),
    own.size === 1 ? [...own][0] : "",
  ];
  const reference = stated.find((text) => !/^(?:common|n\/a|unknown|)$/i.test(text)) ?? "";
  return /^ave(?:rage|ref)/i.test(reference) ? "average" : reference;
}

/** What the usual fields say of a set with so many channels. */
export function decodeInfo(set: MatStructs, count: number, options: PositionOptions): Info {
  const listed = placesIn(fieldOf(set, "chanlocs"));
  const places = channelsAmong(listed, count, options);
  const labels = Array.from(
    { length: count },
    (_, i) => (places[i] && textAt(places[i], "labels").trim()) || `EEG ${String(i).padStart(3, "0")}`,
  );
  const names = uniqueNames(labels, { onNotice: options.onNotice });
  const types = typesOf(places, options);
  const [reference, subject] = [referenceOf(set, places), textIn(fieldOf(set, "subject"))];
  const info = new Info({
    sfreq: rateOf(set),
    channels: names.map((name, i) => ({
      name,
      type: types[i] ?? "eeg",
      cal: types[i] === "stim" ? 1 : VOLTS,
    })),
    customRefApplied: reference ? 1 : 0,
    description: reference ? `Reference in EEGLAB: ${reference}` : null,
    subject: subject ? { hisId: subject } : null,
  });
  const chaninfo = fieldOf(set, "chaninfo");
  const withData = new Set(places);
  const others = [
    ...listed.filter((place) => !withData.has(place)),
    ...placesIn(fieldOf(chaninfo, "nodatchans")),
  ];
  const nose = textIn(fieldOf(chaninfo, "nosedir")).toUpperCase();
  const montage = montageOf(new Map(places.map((place, i) => [names[i], place])), { others, nose }, options);
  return montage ? info.withMontage(montage, { matchCase: true, onMissing: "keep", onNotice() {} }) : info;
}
