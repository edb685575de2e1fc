import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import { allocateArray, type NdArray } from "../../spec/arrays/array.js";
import { gather } from "../../spec/arrays/copy.js";
import {
  boundsOf,
  indicesOf,
  isRange,
  type Range,
  type Selection,
  selectionLength,
} from "../../spec/arrays/selection.js";
import { type DataSource, defineSource } from "../../spec/arrays/source.js";

export interface RowSourceDefinition {
  /** Channels x samples. */
  readonly shape: readonly number[];
  /** Writes a range of samples of each of the channels, one row after the other, to `out`, which holds zeros. */
  fill(
    out: Float64Array,
    channels: readonly number[],
    samples: Range,
    options: TaskOptions,
  ): void | Promise<void>;
}

const ROW_SOURCE: Declared<RowSourceDefinition> = { of: "rowSource", keys: { shape: true, fill: true } };

/** The source that a reader of recordings needs: any channels, over one range of samples, as float64. */
export function rowSource(definition: RowSourceDefinition): DataSource {
  const { shape, fill } = takeOptions(definition, ROW_SOURCE);
  const read = async ([channels, times]: Selection, options: TaskOptions): Promise<NdArray> => {
    const samples = boundsOf(times);
    const rows = { start: 0, stop: selectionLength(channels) };
    const block = allocateArray({ shape: [rows.stop, selectionLength(samples)] });
    await fill(block.data as Float64Array, indicesOf(channels), samples, options);
    return isRange(times) ? block : gather(block, [rows, times.map((time) => time - samples.start)]);
  };
  return defineSource({
    shape,
    read,
    async readInto([channels, times], { data }, options) {
      if (isRange(times)) await fill(data.fill(0) as Float64Array, indicesOf(channels), times, options);
      else data.set((await read([channels, times], options)).data);
    },
  });
}
