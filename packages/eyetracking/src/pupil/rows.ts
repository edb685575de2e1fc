import { type DataSource, EpochalError, type Raw, type TaskOptions } from "@epochal/core-spec";
import { arraySource, concatSources, selectSource } from "@epochal/core-spec/plugin";
import { readChannel } from "../gaze/trace.js";

/** A recording's data, after `change` has edited each channel of some types in memory. The others stay lazy. */
export async function withChangedRows(
  raw: Raw,
  types: readonly string[],
  options: TaskOptions,
  change: (values: Float64Array, channel: { name: string; type: string }) => void,
): Promise<DataSource> {
  const { info, nTimes, source } = raw;
  const changed = info.channels.filter(({ type }) => types.includes(type));
  if (changed.length === 0) throw new EpochalError("no-channels", "The recording has no pupil channel.");
  const sources = [source];
  for (const channel of changed) {
    const data = await readChannel(raw, channel.name, options);
    change(data, channel);
    sources.push(arraySource({ data, shape: [1, nTimes] }));
  }
  const rows = info.channels.map((channel, i) =>
    changed.includes(channel) ? info.channels.length + changed.indexOf(channel) : i,
  );
  return selectSource(concatSources(sources, 0), [rows, { start: 0, stop: nTimes }]);
}
