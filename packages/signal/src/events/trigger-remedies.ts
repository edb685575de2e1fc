// Other ways to read the triggers, for when the chosen one finds too little. Each is tried before it is offered.
import type { Raw, Remedy, TaskOptions } from "@epochal/core-spec";
import { counted, quote } from "@epochal/core-spec/plugin";
import { codeSteps, eventRows, linesOf, masked, restingValue } from "./pulses.js";
import { readSteps, type Step } from "./steps.js";
import { otherTriggerChannels, triggerChannels } from "./trigger-channels.js";
import type { TriggerOptions } from "./trigger-options.js";

/** A parallel port has 8 lines, and most amplifiers 8 or 16 inputs. */
const USUAL_MASKS = [0xff, 0xffff];
const MOST_CHANNELS_OFFERED = 3;

/** Changes to the options that may bring a channel to rest at 0, the likeliest first. */
function changesFor(found: readonly Step[], raw: Raw, options: TriggerOptions): TriggerOptions[] {
  const { uintCast, triggerPolarity, mask = null } = options;
  const steps = codeSteps(found, raw, { uintCast, triggerPolarity });
  const rest = BigInt(restingValue(steps, raw.nTimes));
  const busy = Number(linesOf(steps) & ~rest);
  const other = triggerPolarity === "low" ? "high" : "low";
  return [
    ...[...USUAL_MASKS, busy].filter((bits) => bits !== mask).map((bits) => ({ mask: bits })),
    { triggerPolarity: other },
    { triggerPolarity: other, mask: USUAL_MASKS[0] },
    { minDuration: 0 },
    { consecutive: true },
  ];
}

/** How many events have one of the codes, or any code when none is named. Pulses count only if they rise from 0. */
function countOn(
  found: readonly Step[],
  raw: Raw,
  options: TriggerOptions,
  codes: readonly number[],
): number {
  const steps = codeSteps(found, raw, options);
  if (restingValue(masked(steps, options), raw.nTimes) !== 0) return 0;
  return eventRows(steps, raw, options).filter(([, , code]) => codes.length === 0 || codes.includes(code))
    .length;
}

function asRemedies(change: TriggerOptions, goal: string): Remedy[] {
  return Object.entries(change).map(([option, value], i) => ({
    goal: i === 0 ? goal : "leave out the other lines as well",
    option,
    value,
  }));
}

function finding(count: number, codes: readonly number[]): string {
  return `find ${counted(count, "event")}${codes.length > 0 ? ` with code ${codes.join(" or ")}` : ""}`;
}

/** The first change of mask, polarity or the like with which these channels have events of these codes. */
export function readingRemedies(
  channels: readonly (readonly Step[])[],
  raw: Raw,
  options: TriggerOptions,
  codes: readonly number[] = [],
): Remedy[] {
  for (const change of channels.flatMap((found) => changesFor(found, raw, options))) {
    const count = channels.reduce(
      (sum, found) => sum + countOn(found, raw, { ...options, ...change }, codes),
      0,
    );
    if (count > 0) return asRemedies(change, finding(count, codes));
  }
  return [];
}

/** What would find events of these codes, or of any when none is named: another reading, or another channel. */
export async function triggerRemedies(
  raw: Raw,
  codes: readonly number[],
  options: TriggerOptions & TaskOptions,
): Promise<Remedy[]> {
  const { info } = raw;
  const used = triggerChannels(info, options);
  const others = otherTriggerChannels(info, used);
  const indices = [...used, ...others].map((name) => info.indexOf(name));
  if (indices.length === 0) return [];
  const found = await readSteps(raw, indices, { signal: options.signal, onNotice() {} });
  const elsewhere = others.flatMap((name, i) => {
    const steps = found[used.length + i];
    const remedy = { option: "stimChannel", value: name };
    // A channel of another type has been scaled to its unit, so its codes do not show yet.
    if (info.channels[info.indexOf(name)].type !== "stim")
      return steps.length > 1 ? { goal: `look for triggers on ${quote(name)}`, ...remedy } : [];
    const count = countOn(steps, raw, options, codes);
    return count > 0 ? { goal: `${finding(count, codes)} on ${quote(name)}`, ...remedy } : [];
  });
  return [
    ...readingRemedies(found.slice(0, used.length), raw, options, codes),
    ...elsewhere.slice(0, MOST_CHANNELS_OFFERED),
  ];
}
