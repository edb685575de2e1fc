import type { AnnotationInit, Range, Rational } from "@epochal/core-spec";
import type { TrackerMarker } from "../trackers/description.js";
import { isAmong, type Sheet } from "./sheet.js";

/** The text that a cell gives a marker, or empty. */
function textOf(cell: string, { prefix = "", ignore = [] }: TrackerMarker): string {
  return cell.startsWith(prefix) && !isAmong(ignore, cell) ? cell.slice(prefix.length).trim() : "";
}

/** 1 for each row that has the text of a marker. */
export function rowsWithMarkers(sheet: Sheet, markers: readonly TrackerMarker[]): Uint8Array {
  const mask = new Uint8Array(sheet.cells.length);
  for (const marker of markers.filter(({ held }) => !held))
    sheet.texts(marker.column).forEach(mask.length, (cell, start, stop) => {
      if (textOf(cell, marker)) mask.fill(1, start, stop);
    });
  return mask;
}

export interface MarkerRows extends Range {
  /** 1 for each row that is a sample. */
  readonly isSample: Uint8Array;
  /** Seconds from the first sample, or null for a row without a time. */
  onsetOf(row: number): Rational | null;
}

/** The markers in a range of rows, and the number of those that have no time. */
export function markersIn(
  sheet: Sheet,
  markers: readonly TrackerMarker[],
  rows: MarkerRows,
): { items: AnnotationInit[]; untimed: number } {
  const items: AnnotationInit[] = [];
  let untimed = 0;
  for (const marker of markers) {
    const values = sheet.texts(marker.value);
    const add = (text: string, row: number): void => {
      const [onset, value] = [rows.onsetOf(row), values.at(row)];
      const parts = [marker.label, text, marker.coded?.includes(text) && value];
      const extras = { message_kind: "user", value: value || undefined };
      if (onset) items.push({ onset, description: parts.filter(Boolean).join("/"), extras });
      else untimed++;
    };
    let ofLastSample = "";
    sheet.texts(marker.column).forEach(rows.stop, (cell, start, stop) => {
      const text = textOf(cell, marker);
      for (let row = Math.max(start, rows.start); row < Math.min(stop, rows.stop); row++) {
        if (text && (rows.isSample[row] ? text !== ofLastSample : !marker.held)) add(text, row);
        if (rows.isSample[row]) ofLastSample = text;
      }
    });
  }
  return { items, untimed };
}
