import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { Table } from "../../spec/tables/table.js";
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

const TABLE_TO_CSV: Declared<CsvOptions> = {
  of: "tableToCsv",
  keys: { delimiter: true, missing: true, guardFormulas: true },
};

/** A table as RFC 4180 text with a header, and a line feed after each row. Numbers keep every digit. */
export function tableToCsv(table: Table, options: CsvOptions = {}): string {
  const { delimiter = ",", missing = "", guardFormulas = true } = takeOptions(options, TABLE_TO_CSV);
  // A spreadsheet may split a CSV file at any of the three, whichever it was written with.
  const needsQuotes = delimiter === "\t" ? /[\t\r\n]|^["\s]|\s$|^$/ : /[,;\t\r\n"]|^\s|\s$|^$/;
  const format = (value: Scalar): string => {
    if (typeof value !== "string") return value === null ? missing : String(value);
    const text = guardFormulas ? guardFormula(value) : value;
    return needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const columns = table.columns.map(({ values }) => {
    let [last, cell]: [Scalar, string] = [null, missing];
    return [...values].map((value) => {
      if (value !== last) cell = format(value);
      last = value;
      return cell;
    });
  });
  const lines = [table.names.map(format).join(delimiter)];
  const cells = columns.map(() => "");
  for (let row = 0; row < table.length; row++) {
    for (let i = 0; i < cells.length; i++) cells[i] = columns[i][row];
    lines.push(cells.join(delimiter) || '""');
  }
  return `${lines.join("\n")}\n`;
}
