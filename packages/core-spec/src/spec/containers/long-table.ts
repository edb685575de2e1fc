import { EpochalError } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import { elementCount } from "../arrays/array.js";
import type { Trials } from "../events/trials.js";
import { type ColumnInit, Table } from "../tables/table.js";
import type { Scalar } from "../values/json.js";
import type { AxisName, Container } from "./container.js";

const MAX_ROWS = 10_000_000;

const TO_TABLE: Declared<TaskOptions> = {
  of: "toTable",
  keys: {},
  mne: {
    picks: { note: "Call pick first." },
    index: { note: "A table has no index: every label is a column." },
    longFormat: { same: [true] },
    timeFormat: { note: "The times are in seconds." },
  },
};

interface Labelled extends Pick<Container, "axes" | "shape" | "info" | "source"> {
  readonly freqs?: readonly number[];
  readonly times?: ArrayLike<number>;
  readonly trials?: Trials | null;
}

/** The columns that describe each index of an axis. */
function labelsOf(
  { info, freqs, times, trials }: Labelled,
  axis: AxisName,
  length: number,
): Record<string, ArrayLike<Scalar>> {
  if (axis === "epoch" && trials) {
    return {
      epoch: trials.selection,
      condition: trials.events.items.map(({ code }) => trials.events.nameOf(code)),
    };
  }
  if (axis === "channel") return { channel: info.chNames, ch_type: info.chTypes };
  if (axis === "frequency" && freqs) return { freq: freqs };
  return { [axis]: axis === "time" && times ? times : Array.from({ length }, (_, index) => index) };
}

/** One row for each value: a column or two for each axis, then `value`, or `real` and `imag`. */
export async function longTable(container: Labelled, options: TaskOptions = {}): Promise<Table> {
  options = takeOptions(options, TO_TABLE);
  const { axes, shape, source } = container;
  const length = elementCount(shape);
  if (length > MAX_ROWS) {
    throw new EpochalError(
      "too-large",
      `The table would have ${length} rows, and the limit is ${MAX_ROWS}.`,
      {
        facts: { count: length, limit: MAX_ROWS },
        remedies: [{ goal: "get fewer", step: "pick, crop or decimate first" }],
      },
    );
  }
  const columns = axes.flatMap((axis, i) => {
    const repeats = elementCount(shape.slice(i + 1));
    return Object.entries(labelsOf(container, axis, shape[i])).map(
      ([name, labels]): ColumnInit => ({
        name,
        type: name === "freq" || name === "time" ? "number" : undefined,
        values: Array.from({ length }, (_, row) => labels[Math.floor(row / repeats) % shape[i]]),
      }),
    );
  });
  const { data } = await source.read(undefined, options);
  const names = source.complex ? ["real", "imag"] : ["value"];
  const values = names.map(
    (name, part): ColumnInit => ({
      name,
      type: "number",
      values: Array.from({ length }, (_, row) => data[row * names.length + part]),
    }),
  );
  return new Table([...columns, ...values], length);
}
