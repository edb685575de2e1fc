// Which channels of epochs a baseline corrects.
import type { Info, NoticeOptions, Picks } from "@epochal/core-spec";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { quoteList } from "@epochal/core-spec/plugin";
import { changedChannels } from "../rows/rows.js";

/** The channels of epochs that MNE corrects. */
export function signalChannels(info: Info, picks?: Picks): Set<number> {
  return changedChannels(info, picks, ["data", "ref_meg", "eog", "ecg", "emg", "bio"]);
}

/** Says which of the `wanted` channels the default leaves as they are, and that `option` can name them. */
export function reportUncorrected(
  info: Info,
  wanted: readonly number[],
  option: string,
  { onNotice }: NoticeOptions,
): void {
  const usual = signalChannels(info);
  const left = wanted.filter((channel) => !usual.has(channel));
  if (usual.size === 0 || left.length === 0) return;
  const channels = left.map((channel) => info.channels[channel].name);
  const value = [...new Set([...usual, ...left].map((channel) => info.channels[channel].type))];
  const remedy = { goal: "correct all of them", option, value };
  onNotice?.({
    code: "baseline-partial",
    ...advised(`The baseline was not taken out of ${quoteList(channels)}.`, remedy),
    facts: { channels },
  });
}

export function pupilChannels(info: Info): number[] {
  return [...changedChannels(info, undefined, ["pupil"])];
}

interface BaselineChoice extends NoticeOptions {
  /** The picks that gave these channels. */
  readonly picks?: Picks;
  readonly baselinePicks?: Picks;
}

const BASELINE_CHANNELS: Declared<BaselineChoice> = {
  of: "baselineChannels",
  keys: { picks: true, baselinePicks: true },
};

/**
 * The channels of epochs that a stated baseline is for, or undefined if there is none. Picks of which none takes a
 * baseline by default, such as a pupil, are meant. A pupil or a picked channel that is left out gets a notice.
 */
export function baselineChannels(info: Info, options: BaselineChoice): Picks | undefined {
  const { picks, baselinePicks, onNotice } = takeOptions(options, BASELINE_CHANNELS);
  if (baselinePicks !== undefined) return baselinePicks;
  const picked = picks ? [...info.channels.keys()].filter((i) => info.channels[i].type !== "stim") : null;
  reportUncorrected(info, picked ?? pupilChannels(info), "baselinePicks", { onNotice });
  const usual = [...signalChannels(info)];
  return [usual, picked].find((channels) => channels?.length) ?? undefined;
}
