import { EpochalError, type Epochs, readBlocks, type TaskOptions } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { quoteList } from "@epochal/core-spec/plugin";
import { type Combine, type Combiner, combineRows, combinerOf, rowsOf } from "../channels/combine.js";
import {
  CHANNELS,
  type ChannelGroup,
  type ChannelOptions,
  groupByChannel,
  groupByName,
  groupByType,
  namesChannels,
  pickChannels,
} from "../channels/groups.js";
import { withGaps } from "../figure/captions.js";

export interface GroupOptions extends ChannelOptions {
  /** Named groups of channels, each of one type, in place of `picks`. Each gets a panel. */
  readonly groupBy?: Readonly<Record<string, NonNullable<ChannelOptions["picks"]>>>;
  /**
   * How the channels of a type or a group become one. The default is `gfp`, except that channels picked by
   * name each get a panel, as they all do with null.
   */
  readonly combine?: Combine | null;
}

export const GROUPS: Keys<GroupOptions> = { ...CHANNELS, groupBy: true, combine: "nullable" };

/** The panels that the options ask for. A single channel is shown as it is, whatever `combine` says. */
export function combinedGroups(
  info: Epochs["info"],
  options: GroupOptions,
): (ChannelGroup & { combiner: Combiner })[] {
  const { groupBy, picks, combine = !groupBy && namesChannels(info, picks) ? null : "gfp" } = options;
  const groups = groupBy
    ? groupByName(info, groupBy, options)
    : (combine === null ? groupByChannel : groupByType)(info, pickChannels(info, options));
  return groups.map((group) => {
    const combiner = combinerOf(combine ?? "gfp", group.type);
    return { ...group, combiner: group.indices.length > 1 ? combiner : combinerOf("mean", group.type) };
  });
}

export function requireEpochs(epochs: Epochs): Epochs {
  if (epochs.length > 0) return epochs;
  const reasons = quoteList(new Set(epochs.dropLog.flat()));
  throw new EpochalError(
    "no-epochs",
    `There is no epoch to draw. The reasons in the drop log are: ${reasons}.`,
  );
}

export interface TrialRows {
  readonly rows: Float64Array[];
  /** The channels that have values that are not finite. */
  readonly missing: Iterable<string>;
}

/** For each epoch, the channels combined into one row. The combiner sees values times `factor`. */
export async function readTrialRows(
  epochs: Epochs,
  picks: readonly (string | number)[],
  { combine }: Combiner,
  factor: number,
  { signal, onNotice, onProgress }: TaskOptions,
): Promise<TrialRows> {
  const [rows, missing] = [[] as Float64Array[], new Set<string>()];
  const { source, chNames } = requireEpochs(epochs).pick(picks);
  for await (const { array } of readBlocks(source, { axes: [0], signal, onNotice, onProgress })) {
    const scaled = new Float64Array(array.data).map((value) => value * factor);
    for (const epoch of rowsOf(scaled, picks.length * epochs.nTimes)) {
      const channels = rowsOf(epoch, epochs.nTimes);
      rows.push(combineRows(channels, combine));
      for (const name of withGaps(chNames, channels)) missing.add(name);
    }
  }
  return { rows, missing };
}
