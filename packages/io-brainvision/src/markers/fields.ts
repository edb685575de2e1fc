// Which field of a marker is which. They count from the left, but pybv writes a comma in a description as it
// is, and EEGLAB ends each marker with a date of 0. So `Comment,a,1,300,1,0` can be read in two ways.
import type { NoticeOptions } from "@epochal/core-spec";
import { brainVisionEventCode, counted, quote } from "@epochal/core-spec/plugin";
import { type Entry, splitFields } from "../text/sections.js";

export const NEW_SEGMENT = "New Segment";
/** MATLAB writes a position between two samples with an exponent. */
export const DECIMAL = /^[+-]?\d{1,15}(\.\d{0,20})?(e[+-]?\d{1,2})?$/i;
const DATE = /^(0*|\d{14,20})$/;
const [POSITION, CHANNEL] = [2, 4];

type Fields = readonly string[];

/** The ways to read a marker that has more than five fields: with a date at its end, and without. */
interface Readings {
  readonly dated?: Fields;
  readonly undated?: Fields;
}

/** The fields if the numbers end at `end`, and all before them is the description. */
function endingAt(fields: Fields, end: number): Fields | undefined {
  const [position, size, channel] = fields.slice(end - 3, end).map((field) => field.trim());
  const fits =
    DECIMAL.test(position) &&
    (/^(nan)?$/i.test(size) || DECIMAL.test(size)) &&
    /^(-?\d{1,6})?$/.test(channel);
  return fits ? [fields[0], fields.slice(1, end - 3).join(","), ...fields.slice(end - 3)] : undefined;
}

/** A segment's mark carries the date and is a joint, so a no-break space in it must not make it another marker. */
function withUsualType(field: string, index: number): string {
  return index === 0 && /^New\sSegment$/.test(field) ? NEW_SEGMENT : field;
}

function readingsOf(fields: Fields): Readings {
  if (fields.length <= 5) return { undated: fields };
  const [type, text] = fields;
  const hasNoComma = type === NEW_SEGMENT || text === "" || brainVisionEventCode(`${type}/${text}`) !== null;
  const hasSpareCommas = fields.length > 6 && fields.slice(6).every((field) => field.trim() === "");
  if ((hasNoComma || hasSpareCommas) && endingAt(fields, 5)) return { dated: fields };
  const last = fields[fields.length - 1].trim();
  const dated = DATE.test(last) ? endingAt(fields, fields.length - 1) : undefined;
  const undated = last === "" ? undefined : endingAt(fields, fields.length);
  // A writer that leaves commas in counts its positions from 1.
  if (dated) return undated && Number(undated[POSITION]) >= 1 ? { dated, undated } : { dated };
  return undated ? { undated } : { dated: fields };
}

/** Markers are in the order of their times, so the right reading has the most steps forward. */
function progress(markers: readonly Fields[]): number {
  const positions = markers.map((fields) => Number(fields[POSITION]));
  return positions.slice(1).reduce((sum, position, i) => sum + (Math.sign(position - positions[i]) || 0), 0);
}

/** Each marker's fields, and the indices of those that the file leaves in doubt. */
interface Choice {
  readonly markers: Fields[];
  readonly doubtful: readonly number[];
}

function chooseDates(lines: readonly Fields[]): Choice {
  const readings = lines.map(readingsOf);
  const asDated = readings.map(({ dated, undated }) => dated ?? undated ?? []);
  const open = readings.flatMap(({ dated, undated }, i) => (dated && undated ? i : []));
  if (open.length === 0) return { markers: asDated, doubtful: [] };
  const asUndated = readings.map(({ dated, undated }) => undated ?? dated ?? []);
  const hasUndated = readings.some(({ dated }) => !dated);
  const hasBlankDates = readings.some(
    ({ dated, undated }) => !undated && /^0?$/.test(dated?.[5].trim() ?? ""),
  );
  const gain = progress(asUndated) - progress(asDated);
  const namesChannels = open.every((i) => Number(asDated[i][CHANNEL]) !== 0);
  const isDated = hasBlankDates && !hasUndated;
  const isUndated = !isDated && (namesChannels ? gain >= 0 : hasUndated && gain > 0);
  const isSure = isUndated
    ? hasUndated && (gain > 0 || !hasBlankDates)
    : isDated || (!hasUndated && (gain < 0 || lines.length === 1));
  return { markers: isUndated ? asUndated : asDated, doubtful: isSure ? [] : open };
}

/** Numbers after the date are spare fields, unless the times are in better order with a comma in the text. */
function withSpareFields(lines: readonly Fields[], { markers, doubtful }: Choice): Choice {
  const isOpen = lines.map(
    (fields, i) =>
      fields.length > 6 &&
      markers[i] !== fields &&
      DATE.test(fields[5].trim()) &&
      Boolean(endingAt(fields, 5)),
  );
  const fromLeft = lines.map((fields, i) => (isOpen[i] ? fields : markers[i]));
  const gain = progress(fromLeft) - progress(markers);
  const earlier = new Set(doubtful);
  return {
    markers: gain >= 0 ? fromLeft : markers,
    doubtful: [...lines.keys()].filter((i) => (isOpen[i] ? gain <= 0 : earlier.has(i))),
  };
}

/** Each marker's fields. Where a line has two readings, the rest of the file decides. */
export function markerFields(entries: readonly Entry[], { onNotice }: NoticeOptions): Fields[] {
  const lines = entries.map((entry) => splitFields(entry).map(withUsualType));
  const { markers, doubtful } = withSpareFields(lines, chooseDates(lines));
  if (doubtful.length > 0) {
    const [{ value, place }, [, text, position]] = [entries[doubtful[0]], markers[doubtful[0]]];
    onNotice?.({
      code: "marker-fields-assumed",
      message: `${counted(doubtful.length, "marker")} can be read in two ways. ${quote(value)} was taken as ${quote(text)} at position ${position}.`,
      facts: { count: doubtful.length },
      place,
    });
  }
  return markers;
}
