// A table with a row for each channel, as the values of maps.
import { EpochalError, type Input, openInput } from "@epochal/core-spec";
import { type DelimitedText, isMissingCell, parseDelimited } from "@epochal/core-spec/csv";
import { quote, quoteList, readText } from "@epochal/core-spec/plugin";
import { taskOf } from "../options/steps.js";
import type { Request } from "./options.js";

const CHANNEL_COLUMNS = ["channel", "ch_name", "ch_names", "name", "electrode", "sensor"];

function rowsOf(table: DelimitedText): number[] {
  return Array.from({ length: table.length }, (_, row) => row);
}

function valueColumn(
  table: DelimitedText,
  numeric: readonly number[],
  column: string | undefined,
  file: string,
): number {
  const found = column === undefined ? (numeric.length === 1 ? numeric[0] : -1) : table.find(column);
  if (found >= 0) return found;
  const choices = quoteList(numeric.map((index) => table.names[index]));
  const problem =
    column === undefined ? "It is not clear which column to map." : `There is no column ${quote(column)}.`;
  throw new EpochalError("missing-column", `${problem} Those with numbers are: ${choices}.`, {
    file,
    remedies: [{ goal: "choose one", option: "column" }],
  });
}

/** The values by channel for each map. Where a channel has several rows, the columns of text tell the maps apart. */
export async function readValueTable(
  input: Input,
  options: Request["options"],
): Promise<{ name: string; unit?: string; maps: Record<string, Record<string, number | null>> }> {
  const source = await openInput(input, { signal: options.signal });
  const file = source.name;
  const table = parseDelimited(await readText(source, taskOf(options)), { file, onNotice: options.onNotice });
  const [channel, rows] = [table.find(...CHANNEL_COLUMNS), rowsOf(table)];
  if (channel < 0)
    throw new EpochalError(
      "missing-column",
      `There is no column "channel". There are: ${quoteList(table.names)}.`,
      { file },
    );
  const others = [...table.names.keys()].filter((index) => index !== channel);
  const numeric = others.filter((index) => rows.some((row) => table.numeral(row, index) !== null));
  const column = valueColumn(table, numeric, options.column, file);

  const names = table.cells(channel);
  const cellsOfFirst = (index: number): string[] =>
    rows.filter((row) => names[row] === names[0]).map((row) => table.cell(row, index));
  const telling = others.filter((index) => !numeric.includes(index) && new Set(cellsOfFirst(index)).size > 1);
  const maps = new Map<string, Map<string, number | null>>();
  for (const row of rows) {
    const caption = telling.map((index) => table.cell(row, index)).join(", ");
    const [own, numeral] = [maps.get(caption) ?? new Map(), table.numeral(row, column)];
    if (numeral === null && !isMissingCell(table.cell(row, column)))
      throw new EpochalError(
        "bad-argument",
        `${quote(table.cell(row, column))} is not a number.`,
        table.place(row, column),
      );
    if (own.has(names[row]))
      throw new EpochalError(
        "bad-argument",
        `${quote(names[row])} has a second row, and no column of text tells the two apart. A map needs one value for each channel, such as the mean over trials.`,
        table.place(row),
      );
    maps.set(caption, own.set(names[row], numeral === null ? null : Number(numeral)));
  }
  const entries = [...maps].map(([caption, own]) => [caption, Object.fromEntries(own)]);
  // In a table of several measures, the unit is that of the channel, and a latency has another.
  const units = new Set(
    /^(mean|peak|value)$/i.test(table.names[column]) ? table.cells(table.find("unit")) : [],
  );
  return {
    name: table.names[column],
    unit: units.size === 1 ? [...units][0] : undefined,
    maps: Object.fromEntries(entries),
  };
}
