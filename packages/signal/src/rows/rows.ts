// A row is the run of values along the last axis, which is time, for one epoch, channel and frequency.
import type {
  AxisSelection,
  ChannelType,
  FloatArray,
  Info,
  NdArray,
  Picks,
  Selection,
} from "@epochal/core-spec";
import { elementCount, indicesOf } from "@epochal/core-spec/plugin";

/** A view of each row of a real array. */
export function rowsOf({ data, shape }: NdArray): FloatArray[] {
  const length = shape[shape.length - 1];
  return Array.from({ length: elementCount(shape.slice(0, -1)) }, (_, row) =>
    data.subarray(row * length, (row + 1) * length),
  );
}

/** For a block read with `selection`: the index, along one axis of the whole array, that a row has. */
export function indexOfRow(selection: Selection, axis: number): (row: number) => number {
  const lists = selection.slice(axis, -1).map((part: AxisSelection) => indicesOf(part));
  const stride = elementCount(lists.slice(1).map(({ length }) => length));
  return (row) => lists[0][Math.floor(row / stride) % lists[0].length];
}

/** The channels that an operation changes: the picked ones or else the usual types, bad ones too. */
export function changedChannels(
  info: Info,
  picks: Picks | undefined,
  usual: readonly (ChannelType | "data" | "all")[],
): Set<number> {
  if (picks !== undefined) return new Set(info.pickIndices(picks, { exclude: [] }));
  // Picking would take a channel that is merely named like a type.
  const unnamed = info.with({
    channels: info.channels.map((channel, i) => ({ ...channel, name: String(i) })),
    bads: [],
  });
  const present = usual.filter((type) => info.hasChannelType(type));
  return new Set(present.length > 0 ? unnamed.pickIndices(present) : []);
}
