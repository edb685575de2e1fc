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

/** Those of a job's options that `findEvents` and `makeEpochs` take, and that are given. */
export function triggerOptionsOf(options: TriggerOptions): TriggerOptions {
  const given = (["stimChannel", ...TRIGGER_READING_KEYS] as const).filter(
    (key) => options[key] !== undefined,
  );
  return Object.fromEntries(given.map((key) => [key, options[key]]));
}

export function hasOnlyTriggers(raw: Raw): boolean {
  const marksEvents = raw.annotations.items.some(({ description }) => MARKS_EVENT.test(description));
  return raw.hasChannelType("stim") && !marksEvents;
}
