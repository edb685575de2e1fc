import type { RationalLike } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice } from "@epochal/core-spec/plugin";

/** How the values of trigger channels become events. All that finds events takes these, for every format. */
export interface TriggerOptions {
  /** The default is the sum channel, `STI101` or `STI 014`, or else every channel of type `stim` that is not bad. */
  readonly stimChannel?: string | readonly string[];
  /** The bits to keep, or with a `maskType` of `not_and` the bits to clear. */
  readonly mask?: number | null;
  readonly maskType?: "and" | "not_and";
  /** With `low`, lines rest high and a pulse pulls them down: 255 falling to 254 is code 1. The default is `high`. */
  readonly triggerPolarity?: "high" | "low";
  /** Seconds. A value that lasts less is taken for the lines settling. The default is 0. */
  readonly minDuration?: RationalLike;
  /** Whether a step between two non-zero values is an event. By default only when it is `increasing`. */
  readonly consecutive?: boolean | "increasing";
  /** Reads values as unsigned 16-bit numbers. Without it a negative value gives its size, with a notice. */
  readonly uintCast?: boolean;
  /** Whether a non-zero value at the first sample is an event. By default it is not, with a notice. */
  readonly initialEvent?: boolean;
}

/** The keys of the trigger options, for a function that declares them among its own. */
export const TRIGGERS: Keys<TriggerOptions> = {
  stimChannel: true,
  mask: "nullable",
  maskType: true,
  triggerPolarity: true,
  minDuration: true,
  consecutive: true,
  uintCast: true,
  initialEvent: true,
};

/** Those of the options that are about triggers, and that are given. */
export function triggerOptionsIn(options: TriggerOptions): TriggerOptions {
  const keys = Object.keys(TRIGGERS) as (keyof TriggerOptions)[];
  return Object.fromEntries(
    keys.flatMap((key) => ((options[key] ?? null) === null ? [] : [[key, options[key]]])),
  );
}

export function checkTriggerOptions({
  mask = null,
  maskType,
  triggerPolarity,
  consecutive,
}: TriggerOptions): void {
  checkChoice(consecutive ?? "increasing", [true, false, "increasing"], "consecutive");
  checkChoice(maskType ?? "and", ["and", "not_and"], "maskType");
  checkChoice(triggerPolarity ?? "high", ["high", "low"], "triggerPolarity");
  if (mask !== null && !Number.isSafeInteger(mask))
    throw badArgument(`${mask} is not a whole number.`, "mask");
}
