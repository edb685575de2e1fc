// How a job reads events from trigger channels. Which channels those are is an option of the input.
import type { Raw } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { MARKS_EVENT } from "@epochal/core-spec/plugin";
import type { TriggerOptions } from "@epochal/signal";
import { TRIGGERS } from "@epochal/signal/kernel";

export type TriggerReading = Omit<TriggerOptions, "stimChannel">;

const { stimChannel: _, ...reading } = TRIGGERS;
export const TRIGGER_READING: Keys<TriggerReading> = reading;

export const TRIGGER_READING_KEYS = Object.keys(TRIGGER_READING) as (keyof TriggerReading)[];

export function hasOnlyTriggers(raw: Raw): boolean {
  const marksEvents = raw.annotations.items.some(({ description }) => MARKS_EVENT.test(description));
  return raw.hasChannelType("stim") && !marksEvents;
}
