import { badArgument, EpochalError } from "../../diagnostics/errors.js";
import type { Keys } from "../../diagnostics/options/declared.js";
import { counted, quote, quoteList } from "../../diagnostics/phrases.js";
import { isSlice, type Slice, sliceIndices } from "../arrays/slice.js";
import type { Channel } from "./channel.js";
import { type ChannelType, TYPE_GROUPS } from "./channel-codes.js";

/** What picking needs of an `Info`. */
interface ChannelList {
  readonly channels: readonly Channel[];
  readonly chNames: readonly string[];
  readonly chTypes: readonly ChannelType[];
  readonly bads: readonly string[];
  indexOf(name: string): number;
}

/**
 * Channels by name, by index (a negative one counts from the end), by type, or by a group of types:
 * `all`, `data`, `meg`, `planar1`, `planar2`, `fnirs` or `eyetrack`. A name wins over a type that is spelt the
 * same. A slice, `{ start, stop, step }`, stands for its indices.
 */
export type Picks = string | number | readonly (string | number)[] | Slice;

export interface PickOptions {
  /**
   * Names to leave out. The default, `"bads"`, leaves out the bad channels, except those that are picked
   * by name or index. Null leaves out none.
   */
  readonly exclude?: "bads" | readonly string[] | null;
}

export const PICK: Keys<PickOptions> = { exclude: "nullable" };

/** The two planar gradiometers of a Neuromag sensor, by the last digit of their names. */
const PLANAR_ENDINGS = new Map([
  ["planar1", "2"],
  ["planar2", "3"],
]);

export function groupNames(): string[] {
  return [...TYPE_GROUPS.keys(), ...PLANAR_ENDINGS.keys()];
}

/** Whether a channel is of a type or of a group. */
export function isInGroup({ type, name }: Channel, group: string): boolean {
  const ending = PLANAR_ENDINGS.get(group);
  return ending ? type === "grad" && name.endsWith(ending) : TYPE_GROUPS.get(group)?.includes(type) === true;
}

function listOf(picks: Picks, count: number): readonly (string | number)[] {
  if (isSlice(picks)) return sliceIndices(picks, count, "picks");
  return typeof picks === "object" && picks !== null ? Array.from(picks) : [picks];
}

/** The indices of the picked channels: names and indices in the order given, types in the data's order. */
export function resolvePicks(info: ChannelList, picks: Picks, { exclude = "bads" }: PickOptions): number[] {
  const { channels } = info;
  const wanted = listOf(picks, channels.length);
  const excluded = new Set(
    exclude === "bads" ? info.bads : typeof exclude === "string" ? [exclude] : exclude,
  );
  const known = new Set(groupNames());
  const isGroup = (pick: string | number): pick is string =>
    typeof pick === "string" && info.indexOf(pick) < 0 && known.has(pick);
  const groups = wanted.filter(isGroup);
  const byType = [...channels.keys()].filter(
    (i) => groups.some((group) => isInGroup(channels[i], group)) && !excluded.has(channels[i].name),
  );
  const picked = [
    ...new Set(wanted.flatMap((pick) => (isGroup(pick) ? byType : channelIndex(info, pick)))),
  ].filter((index) => exclude === "bads" || !excluded.has(channels[index].name));
  if (picked.length > 0) return picked;
  const asked = isSlice(picks) ? JSON.stringify(picks) : quoteList(wanted);
  const types = [...new Set(info.chTypes)];
  throw new EpochalError(
    "no-channels",
    `No channel is left by picking ${asked}${excluded.size > 0 ? ` without ${quoteList(excluded)}` : ""}. ` +
      `The types present are: ${quoteList(types)}.`,
    { facts: { types } },
  );
}

/** The index of one channel, given by name or index. */
export function channelIndex(info: ChannelList, channel: string | number): number {
  const count = info.channels.length;
  if (typeof channel === "number") {
    if (Number.isInteger(channel) && channel >= -count && channel < count) return (channel + count) % count;
    throw badArgument(`There is no index ${channel} among ${counted(count, "channel")}.`, "picks");
  }
  const index = info.indexOf(channel);
  if (index >= 0) return index;
  const loose = (name: string): string => String(name).toLowerCase().replaceAll(" ", "");
  const near = info.chNames.find((name) => loose(name) === loose(channel));
  const hint = near === undefined ? `There are: ${quoteList(info.chNames)}.` : `Did you mean ${quote(near)}?`;
  throw new EpochalError("unknown-channel", `There is no channel ${quote(channel)}. ${hint}`, {
    facts: { channels: [channel], choices: info.chNames },
  });
}
