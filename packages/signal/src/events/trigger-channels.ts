import type { Info } from "@epochal/core-spec";
import type { TriggerOptions } from "./trigger-options.js";

/** The channels in which Neuromag systems add up their trigger lines, the newer first. */
const SUM_CHANNELS = ["STI101", "STI 014", "STI014"];
const TRIGGER_NAME = /trig|stim|status|event|mark|ttl/i;

/** The channels to find events on: those asked for, else the sum channel, else all trigger channels. */
export function triggerChannels(info: Info, { stimChannel }: TriggerOptions): string[] {
  if (stimChannel !== undefined) return info.pickIndices(stimChannel).map((index) => info.chNames[index]);
  const summed = SUM_CHANNELS.find((name) => info.indexOf(name) >= 0);
  if (summed) return [summed];
  const all = info.channels.filter(({ type }) => type === "stim").map(({ name }) => name);
  const good = all.filter((name) => !info.bads.includes(name));
  return good.length > 0 ? good : all;
}

/** The channels beside these that may hold triggers, by their type or by their name. */
export function otherTriggerChannels({ channels }: Info, used: readonly string[]): string[] {
  return channels
    .filter(({ name, type }) => !used.includes(name) && (type === "stim" || TRIGGER_NAME.test(name)))
    .map(({ name }) => name);
}
