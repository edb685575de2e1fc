// Rows without a header leave open what their columns are. Here the usual reading is checked against the values.
import type { NoticeOptions } from "@epochal/core-spec";
import type { DelimitedText } from "@epochal/core-spec/csv";
import { quote } from "@epochal/core-spec/plugin";

const ADD_HEADER = "add a header: onset, duration, description.";

/** For a check, which must not fail: NaN where a cell is no plain number. */
function roughNumbers(table: DelimitedText, column: number): number[] {
  return table.cells(column).map((cell) => (cell === "" ? Number.NaN : Number(cell.replace(",", "."))));
}

/** Reports what speaks against reading a table as onset, duration, description and channels. */
export function reportDoubts(table: DelimitedText, { onNotice }: NoticeOptions): void {
  const doubt = (message: string): void => onNotice?.({ code: "columns-assumed", message });
  const [starts, ends, labels] = [0, 1, 2].map((column) => roughNumbers(table, column));
  if (table.length > 0 && [starts, ends, labels].every((values) => values.every(Number.isInteger))) {
    doubt(
      `The rows were read as seconds, but are whole numbers, as in an event list. If they are samples, end the file's name in -eve.txt. If they are seconds, ${ADD_HEADER}`,
    );
  } else if (
    table.length > 1 &&
    starts.some((start) => start > 0) &&
    starts.every((start, row) => ends[row] >= start)
  ) {
    doubt(
      `The second column was read as durations, but looks like end times, as in Audacity's labels. If it is durations, ${ADD_HEADER}`,
    );
  }
  const channels = table.cells(3).find(Boolean);
  if (channels !== undefined)
    doubt(
      `The fourth column, with ${quote(channels)}, was read as channels. If it is not, name the columns in a header.`,
    );
}

/** Reports an event list of four columns whose second is not the first in seconds, as when the rows are numbered. */
export function checkSecondsColumn(table: DelimitedText, { onNotice }: NoticeOptions): void {
  const [samples, seconds] = [table.numbers(0), roughNumbers(table, 1)];
  const last = table.length - 1;
  const period = (seconds[last] - seconds[0]) / (samples[last] - samples[0]);
  if (samples[last] === samples[0]) return;
  // The seconds have three decimals, and fewer digits where a program has saved them again.
  const fits = (sample: number, row: number): boolean =>
    Math.abs(seconds[0] + (sample - samples[0]) * period - seconds[row]) < 0.02 + period;
  if (period > 0 && period < 1 && samples.every(fits)) return;
  const message =
    "The four columns were read as sample, seconds, previous value and code, but the seconds do not follow the samples. If one is something else, such as a row number, take it out.";
  onNotice?.({ code: "columns-assumed", message });
}
