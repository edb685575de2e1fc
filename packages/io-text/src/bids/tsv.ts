import { type DelimitedText, parseDelimited } from "@epochal/core-spec/csv";
import { type Columns, OWN_TABLE } from "../rows/write.js";
import { bidsDialect, readingsOf } from "./dialect.js";

/** Two ids must not be read as one, so this column alone is quoted where its text would change. */
function keptApart(id: string): string {
  return readingsOf(id).every((read) => read === id) ? id : `"${id.replaceAll('"', '""')}"`;
}

/** The columns as BIDS's TSV. Text is written as it is, since mne-bids knows no quoting. */
export function renderTsv(columns: Columns): string {
  const { id } = bidsDialect().columns;
  const cells = Array.from(columns, ([name, values]) => (name === id ? values.map(keptApart) : values));
  const rows = cells[0].map((_, row) => `${cells.map((column) => column[row]).join("\t")}\n`);
  return `${[...columns.keys()].join("\t")}\n${rows.join("")}`;
}

export function readBackTsv(columns: Columns): DelimitedText {
  return parseDelimited(renderTsv(columns), { ...OWN_TABLE, delimiter: "\t", multiline: false });
}
