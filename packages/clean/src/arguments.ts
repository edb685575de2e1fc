import { EpochalError, type Info, type Picks } from "@epochal/core-spec";
import { badArgument, quote, quoteList } from "@epochal/core-spec/plugin";

/** The picked channels, or else the data channels that are not bad. None is an error. */
export function goodChannels(info: Info, picks: Picks | undefined): number[] {
  if (picks !== undefined) return info.pickIndices(picks);
  if (!info.hasChannelType("data")) {
    const types = [...new Set(info.chTypes)];
    const problem = `There is no MEG, EEG or other data channel. The types are: ${quoteList(types)}.`;
    throw new EpochalError("no-channels", problem, { facts: { types } });
  }
  const good = info
    .pickIndices("data", { exclude: [] })
    .filter((i) => !info.bads.includes(info.channels[i].name));
  if (good.length === 0) throw new EpochalError("no-channels", "Every data channel is marked as bad.");
  return good;
}

/** Refuses each of these options that is not a number above 0. */
export function checkPositive(options: Readonly<Record<string, number>>): void {
  for (const [field, value] of Object.entries(options))
    if (!(Number.isFinite(value) && value > 0))
      throw badArgument(`${quote(value)} is not a number above 0.`, field);
}

/** The channels of one type that are not bad, which may be none. */
export function goodOfType({ channels, bads }: Info, type: string): number[] {
  return [...channels.keys()].filter((i) => channels[i].type === type && !bads.includes(channels[i].name));
}
