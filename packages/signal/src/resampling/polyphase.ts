import type { DataSource, FloatArray, Range, Raw } from "@epochal/core-spec";
import { borrowArray, selectionLength } from "@epochal/core-spec/plugin";
import { tiledSource } from "../filters/tiles.js";
import type { KernelOptions } from "../kernel/index.js";
import { lazyHandler } from "../lazy-notices.js";
import { rowsOf } from "../rows/rows.js";
import type { Grid, Stretch } from "./grid.js";
import { Interpolator } from "./interpolator.js";

const TILE_VALUES = 2 ** 21;

/** The samples in `wanted` of a signal that fills `run`, mirrored or held beyond its ends. `row` starts at `origin`. */
export function extended(
  row: FloatArray,
  origin: number,
  run: Range,
  wanted: Range,
  pad: "reflect" | "edge",
): FloatArray {
  if (wanted.start >= run.start && wanted.stop <= run.stop)
    return row.subarray(wanted.start - origin, wanted.stop - origin);
  const last = selectionLength(run) - 1;
  const beyond = (at: number): number =>
    pad === "edge" || last === 0
      ? Math.max(0, Math.min(last, at))
      : last - Math.abs((Math.abs(at) % (2 * last)) - last);
  const samples = new Float64Array(selectionLength(wanted));
  for (let i = 0, at = wanted.start - run.start; i < samples.length; i++, at++)
    samples[i] = row[run.start - origin + (at >= 0 && at <= last ? at : beyond(at))];
  return samples;
}

/** A lazy view of every channel of a recording at the new rate, worked out a tile at a time. */
export function interpolatedRecording(
  raw: Raw,
  { ratio }: Grid,
  stretches: readonly Stretch[],
  made: KernelOptions,
): DataSource {
  const interpolator = new Interpolator(ratio);
  const shape = [raw.shape[0], stretches.at(-1)?.outputs.stop ?? 0];
  const tileLength = Math.max(256, Math.floor((TILE_VALUES / raw.shape[0]) * Math.min(1, ratio.toNumber())));
  const array = borrowArray(raw.source);
  const inMemory = array && rowsOf(array);
  return tiledSource(shape, tileLength, async (channels, tile, targets, options) => {
    // An output may lie just outside its stretch, and its mirror image then reaches further in.
    const { start: low, stop: high } = interpolator.inputsOf({ start: tile.start - 2, stop: tile.stop + 2 });
    const read = { start: Math.max(0, low - 2), stop: Math.min(raw.nTimes, high + 2) };
    const rows = inMemory
      ? channels.map((channel) => inMemory[channel].subarray(read.start, read.stop))
      : rowsOf(await raw.source.read([channels, read], options));
    for (const { inputs, outputs } of stretches) {
      const [start, stop] = [Math.max(outputs.start, tile.start), Math.min(outputs.stop, tile.stop)];
      if (start >= stop) continue;
      const wanted = interpolator.inputsOf({ start, stop });
      await interpolator.apply(
        rows.map((row) => extended(row, read.start, inputs, wanted, "reflect")),
        targets.map((row) => row.subarray(start - tile.start, stop - tile.start)),
        start,
        { ...options, threads: made.threads, onNotice: lazyHandler(made, options) },
      );
    }
  });
}
