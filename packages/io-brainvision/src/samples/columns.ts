// V-Amp's own recorder, whose header ends in .ahdr, stores one column more than the header counts.
import type { NoticeOptions } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { count, type Layout } from "./layout.js";

/** The values that are looked at to tell the number of columns. */
export const PROBE_VALUES = 2 ** 14;
/** With the wrong number, each column runs through all channels, and so is this many times as rough or more. */
const CLEARLY = 2;

function roughness(values: ArrayLike<number>, columns: number): number {
  let sum = 0;
  for (let i = columns; i < values.length; i++) sum += Math.abs(values[i] - values[i - columns]);
  return sum / (values.length - columns);
}

/** The columns in a V-Amp's data file of `total` values. `head` has its first ones, if they are multiplexed. */
export function countColumns(
  { header, steps: { length: stated } }: Layout,
  total: number,
  head: ArrayLike<number>,
  { onNotice }: NoticeOptions,
): number {
  const [usual, other] = /\.vhdr$/i.test(header.file) ? [stated, stated + 1] : [stated + 1, stated];
  const points = count(header, "Common Infos", "DataPoints");
  const signs = [
    (columns: number): boolean => points * columns === total,
    (columns: number): boolean =>
      head.length > 4 * columns &&
      CLEARLY * roughness(head, columns) < roughness(head, usual + other - columns),
    (columns: number): boolean => total % columns === 0,
  ];
  const sign = signs.find((fits) => fits(usual) !== fits(other));
  if (sign?.(usual)) return usual;
  const columns = sign ? other : usual;
  const basis = sign ? "which fits the data better" : "as the header's name suggests";
  onNotice?.({
    code: "columns-guessed",
    message: `V-Amp data may have one column more than the header's ${counted(stated, "channel")}. They were read with ${columns}, ${basis}.`,
    facts: { columns },
    place: { file: header.file, field: "NumberOfChannels" },
  });
  return columns;
}
