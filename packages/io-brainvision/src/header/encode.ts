import { type Channel, type Info, Rational } from "@epochal/core-spec";
import { parseUnit, uniqueNames } from "@epochal/core-spec/plugin";
import { joinFields, toLine } from "../text/sections.js";
import { encodePosition } from "./coordinates.js";
import { encodeFilters } from "./filters.js";

const NO_POSITION = "0,0,0";

/**
 * How a channel is stored. One that came with a step keeps it, so that its integers come back as they were.
 * Others get 1 µV, or 1 of their unit.
 */
export function storageOf({ unit, type, cal, range }: Channel): {
  unit: string;
  resolution: number;
  step: number;
} {
  const spelt = type === "stim" || unit === "" ? "n/a" : unit === "V" ? "µV" : toLine(unit);
  const { factor } = parseUnit(spelt);
  const own = Math.abs(cal * range);
  const resolution = own === 1 || !(own > 0) || type === "stim" ? 1 : Number((own / factor).toPrecision(15));
  return { unit: spelt, resolution, step: resolution * factor };
}

/**
 * The channels' names as other readers get them. MNE splits the file at each `[Comment]`, and nothing can stand for
 * the `\1` that stands for a comma. With `keepsSigns` those two stay, as in the files of version 0.1.
 */
export function usualNames({ chNames }: Info, keepsSigns = false): string[] {
  const safe = (name: string): string =>
    keepsSigns ? name : name.replaceAll("[Comment]", "(Comment)").replaceAll("\\1", "/1");
  return uniqueNames(
    chNames.map((name) => safe(toLine(name).trim()) || "_"),
    { onNotice() {} },
  );
}

interface HeaderParts {
  readonly stem: string;
  readonly remarks: readonly string[];
  readonly nTimes?: number;
  readonly keepsSigns?: boolean;
}

/** The header's usual fields, with `remarks` before its first section. */
export function encodeHeader(info: Info, { stem, remarks, nTimes, keepsSigns }: HeaderParts): string[] {
  const names = usualNames(info, keepsSigns);
  const channels = info.channels.map((channel, i) => ({ name: names[i], ...storageOf(channel) }));
  const references = new Map(
    Object.entries((info.foreign.brainvision as { references?: object } | undefined)?.references ?? {}),
  );
  const positions = info.channels.map(encodePosition);
  const interval = Rational.of(1_000_000).div(info.sfreq);
  return [
    "Brain Vision Data Exchange Header File Version 1.0",
    ...remarks,
    "",
    "[Common Infos]",
    "Codepage=UTF-8",
    `DataFile=${stem}.eeg`,
    `MarkerFile=${stem}.vmrk`,
    "DataFormat=BINARY",
    "DataOrientation=MULTIPLEXED",
    `NumberOfChannels=${channels.length}`,
    `DataPoints=${nTimes ?? 0}`,
    `SamplingInterval=${interval.toDecimal() ?? interval.toNumber()}`,
    "",
    "[Binary Infos]",
    "BinaryFormat=IEEE_FLOAT_32",
    "",
    "[Channel Infos]",
    ...channels.map(
      ({ name, resolution, unit }, i) =>
        `Ch${i + 1}=${joinFields([name, references.get(info.channels[i].name) ?? "", resolution, unit])}`,
    ),
    ...(positions.some((position) => position !== NO_POSITION)
      ? ["", "[Coordinates]", ...positions.map((position, i) => `Ch${i + 1}=${position}`)]
      : []),
    "",
    "[Comment]",
    "",
    ...encodeFilters(info, channels),
  ];
}
