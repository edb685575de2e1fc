import type { Epochs, Scalar } from "@epochal/core-spec";
import { badArgument, counted, quote } from "@epochal/core-spec/plugin";

export interface OrderOptions {
  /**
   * The epochs from the bottom up: their indices; a metadata column to sort by, with missing values last; or
   * a function from the times and the image's rows to the indices. The default sorts by `overlayTimes`.
   */
  readonly order?:
    | string
    | ArrayLike<number>
    | ((times: Float64Array, rows: readonly Float64Array[]) => ArrayLike<number>);
  /** A time in seconds for each epoch, such as its reaction time, or the metadata column that holds them. */
  readonly overlayTimes?: string | ArrayLike<number | null>;
}

function columnOf({ metadata }: Epochs, name: string, field: string): readonly Scalar[] {
  if (metadata) return metadata.column(name);
  throw badArgument(`These epochs have no metadata, so there is no column ${quote(name)}.`, field);
}

/** NaN for an epoch that has none. */
export function overlayOf(epochs: Epochs, { overlayTimes }: OrderOptions): Float64Array | undefined {
  if (overlayTimes === undefined) return undefined;
  const times =
    typeof overlayTimes === "string" ? columnOf(epochs, overlayTimes, "overlayTimes") : overlayTimes;
  if (times.length !== epochs.length)
    throw badArgument(
      `There are ${times.length} times for ${counted(epochs.length, "epoch")}.`,
      "overlayTimes",
    );
  return Float64Array.from<Scalar>(times, (time) => {
    if (typeof time === "number" || time === null) return time ?? Number.NaN;
    throw badArgument(`${quote(time)} is not a time in seconds.`, "overlayTimes");
  });
}

function sortedBy(keys: ArrayLike<Scalar>): number[] {
  const isMissing = (index: number): number => Number(keys[index] === null || Number.isNaN(keys[index]));
  const collator = new Intl.Collator("en", { numeric: true });
  const compare = (a: Scalar, b: Scalar): number =>
    typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b));
  return Array.from(keys, (_, i) => i).sort(
    (a, b) => isMissing(a) - isMissing(b) || compare(keys[a], keys[b]) || 0,
  );
}

export function orderOf(epochs: Epochs, rows: readonly Float64Array[], options: OrderOptions): number[] {
  const { order } = options;
  if (order === undefined) return sortedBy(overlayOf(epochs, options) ?? [...rows.keys()]);
  if (typeof order === "string") return sortedBy(columnOf(epochs, order, "order"));
  const indices = Array.from(typeof order === "function" ? order(epochs.times, rows) : order);
  const valid = new Set(
    indices.filter((index) => Number.isInteger(index) && index >= 0 && index < rows.length),
  );
  if (indices.length === rows.length && valid.size === rows.length) return indices;
  throw badArgument(
    `An order holds each index from 0 to ${rows.length - 1} once. To show fewer, select them.`,
    "order",
  );
}
