import type { Channel, ChannelType, Info, NoticeOptions, Raw } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { decodeText, quoteList, uniqueNames } from "@epochal/core-spec/plugin";
import { bidsDialect, readingsOf } from "../dialect.js";
import type { Entry } from "./entry.js";
import { putFile, QUIET } from "./files.js";
import { KeyedTable } from "./keyed-table.js";

const TYPES: Partial<Record<ChannelType, string>> = {
  eeg: "EEG",
  csd: "EEG",
  seeg: "SEEG",
  ecog: "ECOG",
  dbs: "DBS",
  eog: "EOG",
  ecg: "ECG",
  emg: "EMG",
  stim: "TRIG",
  resp: "RESP",
  gsr: "GSR",
  temperature: "TEMP",
  eyegaze: "EYEGAZE",
  pupil: "PUPIL",
  grad: "MEGGRADPLANAR",
  mag: "MEGOTHER",
  ref_meg: "MEGOTHER",
  chpi: "HLU",
  gof: "FITERR",
  syst: "SYSCLOCK",
  fnirs_cw_amplitude: "NIRSCWAMPLITUDE",
  fnirs_od: "NIRSCWOPTICALDENSITY",
  hbo: "NIRSCWHBO",
  hbr: "NIRSCWHBR",
};

/** A sensor in tesla may be a magnetometer or an axial gradiometer, which only its FIFF coil number tells. */
const COILS: readonly (readonly [ChannelType, string, readonly number[]])[] = [
  ["mag", "MEGMAG", [2000, 3021, 3022, 3023, 3024, 3025, 4001, 7002, 7003, 8001, 8002, 8101, 8201]],
  ["mag", "MEGGRADAXIAL", [2001, 4002, 5001, 6001, 7001, 7501, 9001, 9101]],
  ["ref_meg", "MEGREFMAG", [4003, 5002, 6002, 7004, 7502]],
  ["ref_meg", "MEGREFGRADAXIAL", [4004, 5003, 7503]],
  ["ref_meg", "MEGREFGRADPLANAR", [4005, 5004]],
];

export function bidsTypeOf({ type, coilType }: Channel): string {
  return (
    COILS.find(([own, , coils]) => own === type && coils.includes(coilType))?.[1] ?? TYPES[type] ?? "MISC"
  );
}

function toCell(text: string): string {
  return bidsDialect().toCell(readingsOf(text)[1]).trim();
}

/** A channel must have one name in the data file and in the tables, so it gets one that a table holds as text. */
export function withTableNames(raw: Raw, { onNotice }: NoticeOptions): Raw {
  const names = uniqueNames(
    raw.chNames.map((name) => toCell(name) || "_"),
    QUIET,
  );
  const changes = new Map(raw.chNames.flatMap((name, i) => (name === names[i] ? [] : [[name, names[i]]])));
  if (changes.size === 0) return raw;
  const message = `A table cannot hold the names ${quoteList(changes.keys())} as text, so the channels are ${quoteList(changes.values())}.`;
  onNotice?.({ code: "channels-renamed", message, facts: { channels: [...changes.keys()] } });
  return raw.renameChannels((name) => changes.get(name) ?? name);
}

/** In FIF these channels have the coil that MNE tells them by. mne-bids gives one of BrainVision's the type alone. */
function reportEyeChannels({ channels }: Info, { onNotice }: NoticeOptions): void {
  const names = channels.filter(({ type }) => type === "eyegaze" || type === "pupil").map(({ name }) => name);
  if (names.length === 0) return;
  const problem = `After mne-bids has read the recording, MNE fails on the types of the eye channels ${quoteList(names)}.`;
  const remedy = { goal: "analyse it there", step: "first set those types with set_channel_types_eyetrack" };
  onNotice?.({ code: "bids-eye-channels", ...advised(problem, remedy), facts: { channels: names } });
}

/** Writes `channels.tsv`. Of one that it replaces, the columns that the recording cannot fill are kept. */
export async function writeChannels(entry: Entry, info: Info, options: NoticeOptions): Promise<void> {
  const { dataset, folder, stem, datatype, overwrite } = entry;
  const name = `${stem}_channels.tsv`;
  const source = overwrite ? await folder.open(name) : null;
  const text = source?.size ? decodeText(await source.read(0, source.size), QUIET) : null;
  const old = new KeyedTable(text, "name", source?.name ?? name);
  const own = ["name", "type", "units", "low_cutoff", "high_cutoff", "status"];
  const kept = old.names.filter((column) => column !== "" && !own.includes(column.toLowerCase()));
  const rows = info.channels.map((channel) => {
    const isTrigger = channel.type === "stim";
    // BrainVision holds microvolts.
    const unit = isTrigger ? "" : channel.unit === "V" && datatype !== "meg" ? "µV" : channel.unit;
    // A limit of 0 or of half the rate is what a recording has when none is known.
    const low = !isTrigger && info.highpass > 0 && info.highpass;
    const high = !isTrigger && info.lowpass < (info.sfreq.toNumber() / 2) * (1 - 1e-6) && info.lowpass;
    const status = info.bads.includes(channel.name) ? "bad" : "good";
    const theirs = kept.map((column) =>
      column === "sampling_frequency" ? info.sfreq.toNumber() : old.get(channel.name, column),
    );
    return [channel.name, bidsTypeOf(channel), toCell(unit), low, high, status, ...theirs].map(
      (cell) => cell || "n/a",
    );
  });
  const lines = [[...own, ...kept], ...rows].map((cells) => `${cells.join("\t")}\n`);
  await putFile(dataset, [...entry.path, name], lines.join(""), overwrite);
  if (datatype !== "meg") reportEyeChannels(info, options);
}
