import {
  type ByteSource,
  CHANNEL_TYPES,
  type ChannelType,
  EpochalError,
  type KnownCode,
  LIMITS,
  type Raw,
} from "@epochal/core-spec";
import { parseDelimited } from "@epochal/core-spec/csv";
import { counted, quote, quoteList } from "@epochal/core-spec/plugin";
import type { ReadTableOptions } from "../rows/read.js";
import { withText } from "../rows/source.js";
import { isBidsMissing } from "./dialect.js";

/** The types that BIDS has no name for. */
const UNNAMED = CHANNEL_TYPES.filter((type) => /^(?:fnirs_[ft]d_|dipole)/.test(type));

/** For each of BIDS's types, those of ours that it may mean. A channel that has one of them keeps it. */
const TYPES: ReadonlyMap<string, readonly ChannelType[]> = new Map(
  (
    [
      ["EEG", ["eeg", "csd"]],
      ["REF", ["eeg", "seeg", "ecog", "dbs", "misc"]],
      ["SEEG", ["seeg"]],
      ["ECOG", ["ecog"]],
      ["DBS", ["dbs"]],
      ["EOG HEOG VEOG", ["eog"]],
      ["ECG", ["ecg"]],
      ["EMG", ["emg"]],
      ["TRIG", ["stim"]],
      ["RESP", ["resp"]],
      ["GSR", ["gsr"]],
      ["TEMP", ["temperature"]],
      ["PPG", ["bio"]],
      ["EYEGAZE", ["eyegaze"]],
      ["PUPIL", ["pupil"]],
      ["MEGMAG MEGGRADAXIAL", ["mag", "grad"]],
      ["MEGOTHER", ["mag", "grad", "ref_meg"]],
      ["MEGGRADPLANAR", ["grad", "mag"]],
      ["MEGREFMAG MEGREFGRADAXIAL MEGREFGRADPLANAR", ["ref_meg"]],
      ["HLU", ["chpi"]],
      ["FITERR", ["gof", "chpi"]],
      ["SYSCLOCK", ["syst", "misc"]],
      ["NIRSCWAMPLITUDE", ["fnirs_cw_amplitude"]],
      ["NIRSCWOPTICALDENSITY", ["fnirs_od"]],
      ["NIRSCWHBO", ["hbo"]],
      ["NIRSCWHBR", ["hbr"]],
      [
        "MISC OTHER AUDIO PD ADC DAC ACCEL GYRO MAGN",
        ["misc", "bio", "chpi", "syst", "ias", "exci", ...UNNAMED],
      ],
    ] as const
  ).flatMap(([names, types]) => names.split(" ").map((name) => [name, types] as const)),
);

/** The recording with the types and the status that a `channels.tsv` states. */
export function applyChannels(raw: Raw, source: ByteSource, given: ReadTableOptions): Promise<Raw> {
  const apply = (text: string, { name: file }: ByteSource, options: ReadTableOptions): Raw => {
    const notify = (code: KnownCode, message: string): void => options.onNotice?.({ code, message });
    const table = parseDelimited(text, {
      ...options,
      file,
      multiline: false,
      isFirstRow: (cells) => cells.some((cell) => /^name$/i.test(cell)),
    });
    const [names, types, statuses] = ["name", "type", "status"].map((name) => table.cells(table.find(name)));
    if (table.find("name") < 0) {
      throw new EpochalError(
        "missing-column",
        `There is no column "name". There are: ${quoteList(table.names)}.`,
        { line: table.headerLine },
      );
    }
    const folded = new Map(raw.chNames.map((name) => [name.trim().toLowerCase(), name]));
    const [bads, changes] = [new Set(raw.info.bads), new Map<string, ChannelType>()];
    const [strangers, unknown] = [new Set<string>(), new Set<string>()];
    const stated = new Map<string, string>();
    for (const [row, given] of names.entries()) {
      const name = raw.info.indexOf(given) >= 0 ? given : folded.get(given.toLowerCase());
      if (name === undefined) {
        strangers.add(given);
        continue;
      }
      const says = `${types[row]} ${statuses[row]}`.toLowerCase();
      if ((stated.get(name) ?? says) !== says) {
        const reason = `${quote(name)} has a second row here, with another type or status.`;
        throw new EpochalError("duplicate-channel", reason, table.place(row));
      }
      stated.set(name, says);
      const allowed = TYPES.get(types[row].toUpperCase());
      if (allowed && !allowed.includes(raw.info.channels[raw.info.indexOf(name)].type))
        changes.set(name, allowed[0]);
      if (!allowed && !isBidsMissing(types[row])) unknown.add(types[row]);
      const status = statuses[row].toLowerCase();
      if (status === "bad") bads.add(name);
      else if (status === "good") bads.delete(name);
      else if (!isBidsMissing(status)) unknown.add(statuses[row]);
    }
    if (strangers.size > 0)
      notify("unknown-channel", `The recording lacks the channels ${quoteList(strangers)}.`);
    if (unknown.size > 0)
      notify(
        "unknown-value",
        `${quoteList(unknown)} is no type or status that is known, and changes nothing.`,
      );
    const changed = raw.setChannelTypes(Object.fromEntries(changes)).setBads([...bads]);
    const cleared = raw.info.bads.filter((name) => !bads.has(name));
    const message = `Took ${counted(changes.size, "new channel type")} from it. Bad channels: ${quoteList(bads)}.`;
    notify(
      "bids-channels",
      cleared.length > 0 ? `${message} No longer bad: ${quoteList(cleared)}.` : message,
    );
    return changed;
  };
  return withText(source, given, apply, LIMITS.channels);
}
