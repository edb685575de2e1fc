import { guardFormula, unguardFormula } from "@epochal/core-spec/csv";
import type { Dialect } from "../rows/dialect.js";

/** What our files put between the names in the `channel` column. */
export const CHANNEL_DELIMITER = "|";
/** Text that a spreadsheet could run. A plain `+` or `-1` is a usual level, which BIDS tools must find unchanged. */
const RUNNABLE = /^'*\s*(?:[=@]|[+-].*[(|!])/s;

export function isBidsMissing(cell: string): boolean {
  return cell === "" || (cell.length === 3 && cell.toLowerCase() === "n/a");
}

/** A cell that is written without quoting loses its padding when it is read, and quotes around all of it. */
export function readingsOf(cell: string): string[] {
  const trimmed = cell.replace(/^[ \u00a0]+|(?<![ \u00a0])[ \u00a0]+$/g, "");
  return [trimmed, /^".*"$/s.test(trimmed) ? trimmed.slice(1, -1).replaceAll('""', '"') : trimmed];
}

/** `delimiter` separates the names in the `channel` column. With null, a cell is one name. */
export function bidsDialect(delimiter: string | null = CHANNEL_DELIMITER): Dialect {
  return {
    columns: {
      description: "trial_type",
      chNames: "channel",
      hed: "HED",
      id: "annotation_id",
      locked: "annotation_locked",
    },
    missing: "n/a",
    unknownDuration: "n/a",
    missingExtra: "null",
    isMissing: isBidsMissing,
    toCell(text) {
      // BIDS tools split a file at every tab and line break, quoted or not.
      const flat = text.replace(/[\t\r\n]/g, " ");
      return RUNNABLE.test(flat) ? guardFormula(flat) : flat;
    },
    fromCell: (cell) => (RUNNABLE.test(cell) ? unguardFormula(cell) : cell),
    readingsOf,
    joinChannels: (names) => names.join(delimiter ?? CHANNEL_DELIMITER),
    splitChannels: (text) =>
      (delimiter === null ? [text] : text.split(delimiter)).map((name) => name.trim()).filter(Boolean),
  };
}
