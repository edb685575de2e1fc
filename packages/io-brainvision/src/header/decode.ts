import {
  type ChannelType,
  EpochalError,
  Info,
  LIMITS,
  type NoticeOptions,
  type Position,
  Rational,
} from "@epochal/core-spec";
import { counted, evidentFraction, parseUnit, quote, uniqueNames } from "@epochal/core-spec/plugin";
import {
  badEntry,
  type Entry,
  findEntry,
  needEntry,
  numberedEntries,
  type Sections,
  splitFields,
  wholeNumber,
} from "../text/sections.js";
import { decodePositions, toMontage } from "./coordinates.js";
import { decodeFilters } from "./filters.js";

const DOUBLE_DIGITS = 15;
const POSITIVE_DECIMAL = /^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i;
/** The format has no channel types. These are the names that MNE knows. */
const TYPES_BY_NAME: ReadonlyMap<string, ChannelType> = new Map([
  ["HEOGL", "eog"],
  ["HEOGR", "eog"],
  ["VEOGb", "eog"],
  ["STI 014", "stim"],
]);

/** Exactly 10^6 over the interval in microseconds. */
function decodeRate(header: Sections): Rational {
  const entry = needEntry(header, "Common Infos", "SamplingInterval");
  const text = entry.value.replace(",", ".");
  if (text.length > 100 || !POSITIVE_DECIMAL.test(text) || Number(text) === 0)
    throw badEntry(entry, entry.value, "a number of microseconds above 0");
  // All the digits of a double, as pybv writes 3333.3333333333335 for 300 Hz, come from its own division.
  const isDouble = String(Number(text)) === text && text.replace(/^[0.]+|\./g, "").length >= DOUBLE_DIGITS;
  return isDouble ? evidentFraction(1e6 / Number(text)) : Rational.of(1_000_000).div(text);
}

/** The entry of each channel, in order. */
function channelEntries(header: Sections, { onNotice }: NoticeOptions): Entry[] {
  const countEntry = needEntry(header, "Common Infos", "NumberOfChannels");
  const count = wholeNumber(countEntry, 1);
  if (count > LIMITS.channels)
    throw new EpochalError(
      "limit-exceeded",
      `${count} channels are over the limit of ${LIMITS.channels}.`,
      countEntry.place,
    );
  const entries = new Map<number, Entry>();
  for (const [number, entry] of numberedEntries(header, "Channel Infos", "Ch")) {
    if ((entries.get(number) ?? entry).value !== entry.value) {
      const message = "The channel has two entries that differ, and this later one was used.";
      onNotice?.({ code: "file-repaired", message, place: entry.place });
    }
    entries.set(number, entry);
  }
  if (entries.size > count) {
    onNotice?.({
      code: "file-repaired",
      message: `Left out the entries past the ${counted(count, "channel")} that the header counts.`,
      place: countEntry.place,
    });
  }
  return Array.from({ length: count }, (_, i) => {
    const entry = entries.get(i + 1);
    if (entry) return entry;
    throw new EpochalError(
      "corrupt-file",
      `The header counts ${counted(count, "channel")}, but [Channel Infos] has no Ch${i + 1}.`,
      countEntry.place,
    );
  });
}

function decodeChannel(
  entry: Entry,
  index: number,
): { name: string; reference: string; unit: string; cal: number; range: number } {
  const [name, reference = "", resolution = "", spelt = "", more = ""] = splitFields(entry).map((field) =>
    field.trim(),
  );
  if (/^\d+$/.test(spelt) && /^-?\d+$/.test(resolution)) {
    const reason = `${quote(`${resolution},${spelt}`)} looks like a resolution with a decimal comma${more && ` in ${more}`}. Write it with a point.`;
    throw new EpochalError("corrupt-file", reason, entry.place);
  }
  const cal = resolution === "" ? 1 : Number(resolution);
  if (!Number.isFinite(cal)) throw badEntry(entry, resolution, "a resolution");
  // In this format, C is Celsius.
  const { unit, factor } = parseUnit(spelt === "C" ? "°C" : spelt || "µV");
  return { name: name || `${index + 1}`, reference, unit, cal, range: factor };
}

/** The info that the header's usual fields give. A channel's `cal * range` is the value of a stored 1. */
export function decodeInfo(header: Sections, options: NoticeOptions): Info {
  const dataType = findEntry(header, "Common Infos", "DataType");
  if (dataType && dataType.value.toUpperCase() !== "TIMEDOMAIN") {
    throw new EpochalError(
      "unsupported",
      `Only TIMEDOMAIN data are read, not ${quote(dataType.value)}.`,
      dataType.place,
    );
  }
  const sfreq = decodeRate(header);
  const stated = channelEntries(header, options).map(decodeChannel);
  const names = uniqueNames(
    stated.map(({ name }) => name),
    options,
  );
  const positions = decodePositions(header, options);
  const hasPositions = [...positions.values()].some(Boolean);
  // As in MNE, a channel without a position among channels that have one is not an electrode.
  const typeOf = (i: number): ChannelType =>
    TYPES_BY_NAME.get(names[i]) ??
    (stated[i].unit === "V" && !(hasPositions && positions.get(i) === null) ? "eeg" : "misc");
  const references = stated.flatMap(({ reference }, i) => (reference ? [[names[i], reference]] : []));
  const info = new Info({
    sfreq,
    channels: stated.map(({ unit, cal, range }, i) => ({
      name: names[i],
      type: typeOf(i),
      unit,
      cal,
      range,
    })),
    ...decodeFilters(
      header.comment,
      stated.map(({ name }) => name),
      sfreq.toNumber() / 2,
    ),
    foreign: references.length > 0 ? { brainvision: { references: Object.fromEntries(references) } } : {},
  });
  const placed = names.flatMap((name, i): [string, Position][] => {
    const position = positions.get(i);
    return position && typeOf(i) === "eeg" ? [[name, position]] : [];
  });
  return placed.length > 0 ? info.withMontage(toMontage(placed), { onMissing: "keep", onNotice() {} }) : info;
}
