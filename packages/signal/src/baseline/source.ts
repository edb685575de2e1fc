import {
  type BaselineMode,
  type DataSource,
  type NoticeOptions,
  type Range,
  readBlocks,
  type Selection,
  type TaskOptions,
} from "@epochal/core-spec";
import { boundsOf, defineSource, indicesOf, selectAll, selectSource } from "@epochal/core-spec/plugin";
import { lazyHandler } from "../lazy-notices.js";
import { indexOfRow, rowsOf } from "../rows/rows.js";
import { correctRow, dividesByZero, type Level, measureLevel, poolLevel } from "./modes.js";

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
  return defineSource({
    ...source,
    loaded: false,
    async read(selection, options) {
      const block = await source.read(selection, options);
      const rows = rowsOf(block);
      const time = selection[selection.length - 1];
      const inBlock =
        reference === source &&
        !pooled &&
        "start" in time &&
        time.start <= window.start &&
        time.stop >= window.stop;
      const levels = inBlock ? null : await readLevels(selection, options);
      const { start: origin } = boundsOf(time);
      const channelOf = indexOfRow(selection, channelAxis);
      for (const [i, row] of rows.entries()) {
        if (!channels.has(channelOf(i))) continue;
        // Pooled levels repeat for each epoch. A row's own is measured just before its use, while it is in the cache.
        const level =
          levels?.[i % levels.length] ??
          measureLevel(row.subarray(window.start - origin, window.stop - origin), mode);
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
      return block;
    },
  });
}
