import { type DataSource, type FloatArray, readBlocks, type Selection } from "@epochal/core-spec";
import {
  allocateArray,
  defineSource,
  elementCount,
  indicesOf,
  scatter,
  selectAll,
  selectionLength,
  selectSource,
} from "@epochal/core-spec/plugin";
import { rowsOf } from "../rows/rows.js";

/** Weights by channel index. A channel that is not listed takes no part, so its NaNs do not spread. */
type Weights = ReadonlyMap<number, number>;

/** A weighted sum of the channels in `from`, of which each channel in `to` loses its share. */
export interface MixingTerm {
  readonly from: Weights;
  /** Added to the sum. The default is 0. */
  readonly offset?: number;
  readonly to: Weights;
}

function addScaled(target: FloatArray, row: FloatArray, weight: number): void {
  for (let i = 0; i < target.length; i++) target[i] += weight * row[i];
}

/**
 * A lazy view of (epoch) x channel x time data less a few weighted sums of their channels. That is what a
 * reference, a projection and a compensation are, and it costs far less than a full matrix.
 */
export function mixedSource(source: DataSource, terms: readonly MixingTerm[]): DataSource {
  const axis = source.shape.length - 2;
  return defineSource({
    shape: source.shape,
    async read(selection, options) {
      const wanted = indicesOf(selection[axis]);
      const active = terms.filter(({ to }) => wanted.some((channel) => to.has(channel)));
      const needed = [...new Set([...wanted, ...active.flatMap(({ from }) => [...from.keys()])])].sort(
        (a, b) => a - b,
      );
      const rowOf = new Map(needed.map((channel, row) => [channel, row]));
      const result = allocateArray({ shape: selection.map(selectionLength) });
      // One channel of the result needs all the others, so they are read a stretch at a time.
      const blocks = readBlocks(selectSource(source, selection.with(axis, needed)), {
        ...options,
        axes: [axis === 0 ? 1 : 0],
      });
      for await (const { ranges, array } of blocks) {
        const part = allocateArray({ shape: array.shape.with(axis, wanted.length) });
        const [inputs, outputs] = [rowsOf(array), rowsOf(part)];
        const sum = new Float64Array(inputs[0].length);
        for (let epoch = 0; epoch < elementCount(array.shape.slice(0, axis)); epoch++) {
          const input = (channel: number): FloatArray =>
            inputs[epoch * needed.length + (rowOf.get(channel) as number)];
          const targets = outputs.slice(epoch * wanted.length, (epoch + 1) * wanted.length);
          for (const [i, channel] of wanted.entries()) targets[i].set(input(channel));
          for (const { from, offset = 0, to } of active) {
            sum.fill(offset);
            for (const [channel, weight] of from) addScaled(sum, input(channel), weight);
            for (const [i, channel] of wanted.entries()) {
              if (to.has(channel)) addScaled(targets[i], sum, -(to.get(channel) as number));
            }
          }
        }
        scatter(part, result, (ranges as Selection).with(axis, selectAll(result.shape)[axis]));
      }
      return result;
    },
  });
}
