import { guardFormula, unguardFormula } from "@epochal/core-spec/csv";
import type { Dialect } from "../rows/dialect.js";

/** What our files put between the names in the `channel` column. */
export const CHANNEL_DELIMITER = "|";
/** Text that a spreadsheet could run. A plain `+` or `-1` is a usual level, which BIDS tools must find unchanged. */
const RUNNABLE = /^'*\s*(?:[=@]|[+-].*[(|!])/s;

export function isBidsMissing(cell: string): boolean {
  return cell === "" || (cell.length === 3 && cell.toLowerCase() === "n/a");
}

export function bidsDialect(delimiter = CHANNEL_DELIMITER): Dialect {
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
    joinChannels: (names) => names.join(delimiter),
    splitChannels: (text) =>
      text
        .split(delimiter)
        .map((name) => name.trim())
        .filter(Boolean),
  };
}
