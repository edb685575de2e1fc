// Recorder lists the amplifier's filters, and then any software filters, as tables in the header's comment.
import type { Info } from "@epochal/core-spec";

const TABLE_HEAD = /^#.*Low Cutoff *\[(s|Hz)\].*High Cutoff *\[(s|Hz)\]/i;
const SETTING = /^(DC|Off|NaN|\d*\.?\d+(e-?\d+)?)$/i;

export interface Filters {
  readonly highpass: number;
  readonly lowpass: number;
  readonly lineFreq: number | null;
}

/** Hertz, or NaN for no filter. A value in seconds is the time constant of a first-order filter. */
function toHertz(text: string | undefined, unit: string): number {
  const value = Number(text) || Number.NaN;
  return unit.toLowerCase() === "s" ? 1 / (2 * Math.PI * value) : value;
}

/** Low cutoff, high cutoff and notch in a row. The amplifier's rows first have a name, a number and a resolution. */
function settingsIn(row: string, name: string | undefined): string[] {
  const afterNumber = row.trim().replace(/^\d+\s*/, "");
  if (name === undefined) return afterNumber.split(/\s+/);
  const words = (
    afterNumber.startsWith(name) ? afterNumber.slice(name.length) : afterNumber.replace(/^\S+/, "")
  )
    .trim()
    .split(/\s+/);
  return words.slice(2).filter((word) => SETTING.test(word));
}

/** The band that all tables leave. Where channels differ, the weakest setting counts, as in MNE. */
export function decodeFilters(
  comment: readonly string[],
  names: readonly string[],
  nyquist: number,
): Filters {
  let filters: Filters = { highpass: 0, lowpass: nyquist, lineFreq: null };
  for (const [index, line] of comment.entries()) {
    const [, lowUnit, highUnit] = TABLE_HEAD.exec(line.trim().slice(0, 500)) ?? [];
    if (!lowUnit) continue;
    const rows: string[][] = [];
    for (let at = index + 1; /^\s*\d+\s/.test(comment[at] ?? ""); at++) {
      rows.push(settingsIn(comment[at], /\bName\b/i.test(line) ? (names[rows.length] ?? "") : undefined));
    }
    if (rows.length === 0) continue;
    const highpass = rows.reduce((least, row) => Math.min(least, toHertz(row[0], lowUnit) || 0), nyquist);
    const lowpass = rows.reduce((most, row) => Math.max(most, toHertz(row[1], highUnit) || nyquist), 0);
    filters = {
      highpass: Math.max(filters.highpass, highpass),
      lowpass: Math.min(filters.lowpass, lowpass),
      lineFreq: rows.map((row) => Number(row[2])).find((hertz) => hertz > 0) ?? filters.lineFreq,
    };
  }
  return filters;
}

/** The amplifier's table, for channels with these names and resolutions. */
export function encodeFilters(
  { highpass, lowpass }: Info,
  channels: readonly { name: string; resolution: number; unit: string }[],
): string[] {
  return [
    "A m p l i f i e r  S e t u p",
    "============================",
    "",
    "Channels",
    "--------",
    "#     Name      Phys. Chn.    Resolution / Unit   Low Cutoff [Hz]   High Cutoff [Hz]   Notch [Hz]",
    ...channels.map(({ name, resolution, unit }, i) =>
      [i + 1, name, i + 1, `${resolution} ${unit}`, highpass || "DC", lowpass, "Off"].join("     "),
    ),
  ];
}
