import { badArgument } from "../../diagnostics/errors.js";
import { canonicalJson } from "../values/json.js";
import { CHANNEL_TYPES, type ChannelType, defaultsOfType } from "./channel-codes.js";
import type { Info } from "./info.js";
import { channelIndex } from "./picks.js";

/** With other types for some channels. Each takes its new type's usual unit; the data are not scaled. */
export function withChannelTypes(info: Info, types: Readonly<Record<string, ChannelType>>): Info {
  const changes = new Map(Object.entries(types).map(([name, type]) => [channelIndex(info, name), type]));
  const channels = info.channels.map((channel, index) => {
    const type = changes.get(index) ?? channel.type;
    if (type === channel.type) return channel;
    const { coordFrame: _, ...usual } = CHANNEL_TYPES.includes(type) ? defaultsOfType(type) : channel;
    return { ...channel, ...usual, unitCode: undefined, kind: undefined, type };
  });
  return info.with({ channels });
}

/** The first info with the channels, bad channels and projections of the others. It fills its gaps from them. */
export function mergeInfos(infos: readonly Info[]): Info {
  const [first] = infos;
  const other = infos.find((info) => !info.sfreq.equals(first.sfreq));
  if (other)
    throw badArgument(
      `Channels at ${other.sfreq} Hz cannot join channels at ${first.sfreq} Hz. Resample one set.`,
    );
  const distinct = <Item>(items: readonly Item[]): Item[] => [
    ...new Map(items.map((item) => [canonicalJson(item), item])).values(),
  ];
  return first.with({
    channels: infos.flatMap((info) => info.channels),
    bads: infos.flatMap((info) => info.bads),
    projs: distinct(infos.flatMap((info) => info.projs)),
    comps: distinct(infos.flatMap((info) => info.comps)),
    dig: infos.find((info) => info.dig.length > 0)?.dig,
    devHeadT: infos.find((info) => info.devHeadT)?.devHeadT,
    foreign: Object.fromEntries(infos.toReversed().flatMap((info) => Object.entries(info.foreign))),
  });
}
