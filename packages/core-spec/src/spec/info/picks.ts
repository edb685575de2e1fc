import { badArgument, EpochalError } from "../../diagnostics/errors.js";
import { counted, quote, quoteList } from "../../diagnostics/phrases.js";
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
 * `all`, `data`, `meg`, `fnirs` or `eyetrack`. A name wins over a type that is spelt the same.
 */
export type Picks = string | number | readonly (string | number)[];

export interface PickOptions {
  /**
   * Names to leave out. The default, `"bads"`, leaves out the bad channels, except those that are picked
   * by name or index.
   */
  readonly exclude?: "bads" | readonly string[];
}

/** The indices of the picked channels: names and indices in the order given, types in the data's order. */
export function resolvePicks(info: ChannelList, picks: Picks, { exclude = "bads" }: PickOptions): number[] {
  const { channels } = info;
  const wanted: readonly (string | number)[] = typeof picks === "object" ? Array.from(picks) : [picks];
  const excluded = new Set(exclude === "bads" ? info.bads : exclude);
  const isGroup = (pick: string | number): pick is string =>
    typeof pick === "string" && info.indexOf(pick) < 0 && TYPE_GROUPS.has(pick);
  const types = new Set(wanted.filter(isGroup).flatMap((pick) => TYPE_GROUPS.get(pick) ?? []));
  const byType = [...channels.keys()].filter(
    (i) => types.has(channels[i].type) && !excluded.has(channels[i].name),
  );
  const picked = [
    ...new Set(wanted.flatMap((pick) => (isGroup(pick) ? byType : channelIndex(info, pick)))),
  ].filter((index) => exclude === "bads" || !excluded.has(channels[index].name));
  if (picked.length > 0) return picked;
  throw new EpochalError(
    "no-channels",
    `No channel is left by picking ${quoteList(wanted)}${excluded.size > 0 ? ` without ${quoteList(excluded)}` : ""}. ` +
      `The types present are: ${quoteList(new Set(info.chTypes))}.`,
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
  throw new EpochalError("unknown-channel", `There is no channel ${quote(channel)}. ${hint}`);
}
