import { type FloatArray, type Raw, readBlocks, type TaskOptions } from "@epochal/core-spec";
import { selectSource } from "@epochal/core-spec/plugin";
import { rowsOf } from "@epochal/signal/kernel";

/** Goes once through these channels in bounded memory. `visit` gets each channel's samples in parts, in time order. */
export async function scan(
  { source, nTimes }: Raw,
  channels: readonly number[],
  { signal, onNotice, onProgress }: TaskOptions,
  visit: (values: FloatArray, row: number, start: number) => void,
): Promise<void> {
  const picked = selectSource(source, [channels, { start: 0, stop: nTimes }]);
  for await (const { ranges, array } of readBlocks(picked, {
    axes: [1],
    reuse: true,
    signal,
    onNotice,
    onProgress,
  }))
    for (const [row, values] of rowsOf(array).entries()) visit(values, row, ranges[1].start);
}
