import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { Scalar } from "../../spec/values/json.js";
import { guardFormula } from "./formula-guard.js";

export interface CsvOptions {
  /** The default is a comma. */
  readonly delimiter?: "," | "\t" | ";";
  /** What stands for a missing value. The default is an empty cell; empty text is always `""`. */
  readonly missing?: string;
  /**
   * Puts an apostrophe before text that starts with `=`, `+`, `-` or `@`, so that a spreadsheet does not
   * run it. The default is true. Numbers never get one.
   */
  readonly guardFormulas?: boolean;
}

/** Lines are joined while they are new, which spares the collector from moving each. */
const JOINED_ROWS = 1000;

const TABLE_TO_CSV: Declared<CsvOptions> = {
  of: "tableToCsv",
  keys: { delimiter: true, missing: true, guardFormulas: true },
};

/** A table as RFC 4180 text with a header, and a line feed after each row. Numbers keep every digit. */
export function tableToCsv(
  table: {
    readonly length: number;
    readonly columns: readonly { name: string; values: readonly Scalar[] }[];
  },
  options: CsvOptions = {},
): string {
  const { delimiter = ",", missing = "", guardFormulas = true } = takeOptions(options, TABLE_TO_CSV);
  // A spreadsheet may split a CSV file at any of the three, whichever it was written with.
  const needsQuotes = delimiter === "\t" ? /[\t\r\n]|^["\s]|\s$|^$/ : /[,;\t\r\n"]|^\s|\s$|^$/;
  const format = (value: Scalar): string => {
    if (typeof value !== "string") return value === null ? missing : String(value);
    const text = guardFormulas ? guardFormula(value) : value;
    return needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const columns = table.columns.map(({ values }) => values);
  // A value is often that of the row before, whose cell then serves again.
  const [last, cells]: [Scalar[], string[]] = [columns.map(() => null), columns.map(() => missing)];
  const parts = [table.columns.map(({ name }) => format(name)).join(delimiter)];
  for (let row = 0; row < table.length; ) {
    const lines: string[] = [];
    for (; row < table.length && lines.length < JOINED_ROWS; row++) {
      for (let i = 0; i < cells.length; i++) {
        const value = columns[i][row];
        if (value !== last[i]) cells[i] = format(value);
        last[i] = value;
      }
      lines.push(cells.join(delimiter) || '""');
    }
    parts.push(lines.join("\n"));
  }
  return `${parts.join("\n")}\n`;
}
