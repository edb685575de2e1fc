// Which channels go into which panel.

import { type ChannelType, EpochalError, type Info, type PickOptions, type Picks } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, quote } from "@epochal/core-spec/plugin";
import { typeName } from "./units.js";

const MOST_PANELS = 512;

export interface ChannelOptions {
  /** The default is the good data channels, or all good channels but triggers when there are none. */
  readonly picks?: Picks;
  /** Names to leave out, or null for none. The default, `"bads"`, leaves out the bad channels that are not picked by name. */
  readonly exclude?: PickOptions["exclude"] | null;
}

export const CHANNELS: Keys<ChannelOptions> = { picks: true, exclude: "nullable" };

/** Channels of one type and unit. */
export interface ChannelGroup {
  readonly name: string;
  readonly type: ChannelType;
  readonly indices: readonly number[];
}

export function pickChannels(info: Info, options: ChannelOptions): number[] {
  const { picks } = options;
  const exclude = options.exclude === null ? [] : options.exclude;
  if (picks !== undefined) return info.pickIndices(picks, { exclude });
  if (info.hasChannelType("data")) return info.pickIndices("data", { exclude });
  const all = info.pickIndices("all", { exclude });
  const measured = all.filter((index) => info.channels[index].type !== "stim");
  return measured.length > 0 ? measured : all;
}

/** Whether `picks` names its channels one by one, and not by type. A slice does, by index. */
export function namesChannels(info: Info, picks: Picks | undefined): boolean {
  return (
    picks !== undefined && [picks].flat().every((pick) => typeof pick !== "string" || info.indexOf(pick) >= 0)
  );
}

/** A group per type, in order of appearance. One type in two units makes two groups. */
export function groupByType(info: Info, indices: readonly number[]): ChannelGroup[] {
  const groups = new Map<string, ChannelGroup & { indices: number[] }>();
  for (const index of indices) {
    const { type, unit } = info.channels[index];
    const group = groups.get(`${type} ${unit}`) ?? { name: typeName(type), type, indices: [] };
    group.indices.push(index);
    groups.set(`${type} ${unit}`, group);
  }
  return [...groups.values()];
}

export function groupByChannel(info: Info, indices: readonly number[]): ChannelGroup[] {
  if (indices.length > MOST_PANELS) {
    const reason = `A panel for each of ${indices.length} channels is over the limit of ${MOST_PANELS}.`;
    throw new EpochalError("limit-exceeded", reason, {
      remedies: [
        { goal: "draw fewer", option: "picks" },
        { goal: "draw them as one", option: "combine", value: "mean" },
      ],
    });
  }
  return indices.map((index) => ({ ...info.channels[index], indices: [index] }));
}

/** The caller's own groups, by name. */
export function groupByName(
  info: Info,
  named: Readonly<Record<string, Picks>>,
  { exclude }: ChannelOptions,
): ChannelGroup[] {
  if (Object.keys(named).length === 0) throw badArgument("Name at least one group.", "groupBy");
  return Object.entries(named).map(([name, picks]) => {
    const [group, other] = groupByType(info, pickChannels(info, { picks, exclude }));
    if (!other) return { ...group, name };
    const reason = `The group ${quote(name)} mixes ${group.type} and ${other.type} channels, whose units differ.`;
    throw badArgument(`${reason} Make a group of each.`, "groupBy");
  });
}

/** `Cz`, `Mean of C3, C4`, `EEG, GFP of 30 channels`. */
export function describeGroup(info: Info, { name, type, indices }: ChannelGroup, method: string): string {
  const names = indices.map((index) => info.channels[index].name);
  const automatic = name === typeName(type);
  if (names.length === 1) return automatic ? names[0] : name;
  if (automatic && names.length <= 4)
    return `${method[0].toUpperCase()}${method.slice(1)} of ${names.join(", ")}`;
  return `${name}, ${method} of ${counted(names.length, "channel")}`;
}
