import type { Table } from "@epochal/core-spec";
import { tableToCsv } from "@epochal/core-spec/csv";

export const TABLE_NAME = /\.(csv|tsv|arrow|feather)$/i;

/** A table in the format that the file's name calls for. */
export async function tableContent(table: Table, file: string): Promise<string | Uint8Array> {
  if (/\.[ct]sv$/i.test(file)) return tableToCsv(table, { delimiter: /\.tsv$/i.test(file) ? "\t" : "," });
  const { tableToArrow } = await import("@epochal/core-spec/table");
  return tableToArrow(table);
}
