import {
  type AxisSelection,
  type BaselineMode,
  type DataSource,
  type NdArray,
  type NoticeOptions,
  type Range,
  readBlocks,
  type Selection,
  type TaskOptions,
} from "@epochal/core-spec";
import { fillingSource, readInto, withScratch } from "@epochal/core-spec/analysis";
import {
  arraySource,
  boundsOf,
  elementCount,
  indicesOf,
  selectAll,
  selectionLength,
  selectSource,
} from "@epochal/core-spec/plugin";
import { RowKernel } from "../kernel/row-kernel.js";
import { lazyHandler } from "../lazy-notices.js";
import { indexOfRow, rowsOf } from "../rows/rows.js";
import { correctRow, dividesByZero, type Level, measureLevel, poolLevel } from "./modes.js";

/** The most values that are read to have a baseline beside the samples that are wanted. */
const JOINT_VALUES = 2 ** 23;

interface Correction extends NoticeOptions {
  readonly mode: BaselineMode;
  /** The axis of the channels, which is 1 when there are epochs. */
  readonly channelAxis: number;
  readonly channels: ReadonlySet<number>;
  /** Holds the baseline, with the axes of the data. It may be the data themselves. */
  readonly reference: DataSource;
  /** The baseline's samples in `reference`. */
  readonly window: Range;
  /** Whether all the epochs of `reference` make one baseline. If not, they pair with the data's, in order. */
  readonly pooled: boolean;
}

type LevelReader = (selection: Selection, options: TaskOptions) => Promise<Level[]>;

/** Levels over all epochs, measured once for each channel, when that is first read. */
function pooledLevels({ reference, window, mode }: Correction): LevelReader {
  const inner = reference.shape.slice(2, -1);
  const perChannel = inner.reduce((a, b) => a * b, 1);
  const known = new Map<number, Level[]>();
  return async (selection, { signal, onNotice }) => {
    const channels = indicesOf(selection[1]);
    const missing = [...new Set(channels)].filter((channel) => !known.has(channel));
    const part = selectSource(
      reference,
      (selectAll(reference.shape) as Selection).with(1, missing).with(-1, window),
    );
    const pools: Level[] = [];
    for await (const { ranges, array } of readBlocks(part, { axes: [0, 1], signal, onNotice })) {
      const perEpoch = array.shape[1] * perChannel;
      for (const [row, values] of rowsOf(array).entries()) {
        const epoch = ranges[0].start + Math.floor(row / perEpoch);
        const at = ranges[1].start * perChannel + (row % perEpoch);
        const level = measureLevel(values, mode);
        pools[at] = epoch === 0 ? level : poolLevel(pools[at], level);
      }
    }
    for (const [i, channel] of missing.entries())
      known.set(channel, pools.slice(i * perChannel, (i + 1) * perChannel));
    const offsets = selection
      .slice(2, -1)
      .reduce<number[]>(
        (outer, part, axis) => outer.flatMap((at) => indicesOf(part).map((i) => at * inner[axis] + i)),
        [0],
      );
    return channels.flatMap((channel) => offsets.map((offset) => (known.get(channel) as Level[])[offset]));
  };
}

/** A lazy view of `source` with a baseline taken out of each row. */
export function correctedSource(source: DataSource, correction: Correction): DataSource {
  const { mode, channelAxis, channels, reference, window, pooled } = correction;
  const readLevels: LevelReader = pooled
    ? pooledLevels(correction)
    : async (selection, { signal, onNotice }) =>
        rowsOf(await reference.read(selection.with(-1, window), { signal, onNotice })).map((row) =>
          measureLevel(row, mode),
        );
  let [reported, reportedMissing] = [false, false];
  const isOwn = reference === source && !pooled;
  const holdsWindow = (time: AxisSelection): boolean =>
    isOwn && "start" in time && time.start <= window.start && time.stop >= window.stop;

  async function readCorrected(selection: Selection, block: NdArray, options: TaskOptions): Promise<void> {
    await readInto(source, selection, block, options);
    const time = selection[selection.length - 1];
    const levels = holdsWindow(time) ? null : await readLevels(selection, options);
    const { start: origin } = boundsOf(time);
    const channelOf = indexOfRow(selection, channelAxis);
    const own = { start: window.start - origin, stop: window.stop - origin };
    const rows = rowsOf(block);
    const chosen = [...rows.keys()].filter((i) => channels.has(channelOf(i)));
    const kernel = mode === "mean" && !levels ? await RowKernel.for(block) : undefined;
    const left = kernel
      ?.centre(
        chosen.map((i) => rows[i]),
        own,
      )
      .map((k) => chosen[k]);
    for (const i of left ?? chosen) {
      const row = rows[i];
      // Pooled levels repeat for each epoch. A row's own is measured just before its use, while it is in the cache.
      const level = levels?.[i % levels.length] ?? measureLevel(row.subarray(own.start, own.stop), mode);
      if (level.count === 0 && !reportedMissing && !row.every(Number.isNaN)) {
        reportedMissing = true;
        const message =
          "A channel has no sample in a baseline, so all that this baseline corrects is missing.";
        lazyHandler(correction, options)({ code: "baseline-missing", message });
      }
      correctRow(row, level, mode);
      if (reported || !dividesByZero(level, mode)) continue;
      reported = true;
      const message = `A baseline is flat or zero, so its ${mode} values are not finite. Drop flat channels and epochs first.`;
      lazyHandler(correction, options)({ code: "flat-baseline", message, facts: { mode } });
    }
  }

  return fillingSource({ ...source, loaded: false }, (selection, target, options) => {
    const time = selection[selection.length - 1];
    const bounds = boundsOf(time);
    const both = { start: Math.min(bounds.start, window.start), stop: Math.max(bounds.stop, window.stop) };
    const shape = target.shape.with(-1, selectionLength(both));
    // Samples that are thinned, or that leave out a baseline nearby, are read together with it, and so only once.
    const isJoint =
      isOwn &&
      !holdsWindow(time) &&
      source.dtype === "float64" &&
      selectionLength(both) <= 2 * (selectionLength(bounds) + selectionLength(window)) &&
      elementCount(shape) <= JOINT_VALUES;
    if (!isJoint) return readCorrected(selection, target, options);
    return withScratch(shape, async (block) => {
      await readCorrected(selection.with(-1, both), block, options);
      const wanted = indicesOf(time).map((index) => index - both.start);
      await readInto(arraySource(block), (selectAll(shape) as Selection).with(-1, wanted), target);
    });
  });
}
