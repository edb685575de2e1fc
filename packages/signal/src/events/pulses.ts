// From the steps in one channel's values to its events.
import { Rational, type Raw } from "@epochal/core-spec";
import { coveredSamples, snapToSample } from "@epochal/core-spec/plugin";
import { isPause, partings } from "../continuous/spans.js";
import { mapSteps, type Step, settleSteps } from "./steps.js";
import type { TriggerOptions } from "./trigger-options.js";

export type EventRow = [sample: number, previous: number, code: number];
export type PulseOutput = "onset" | "offset" | "step";

/** The bits that are set in any of the values. */
export function linesOf(steps: readonly Step[]): bigint {
  return [...new Set(steps.map(({ to }) => to))].reduce((lines, value) => lines | BigInt(value), 0n);
}

/** Each line that is ever high, turned over. The zeros that fill a pause are no pulse. */
function inverted(steps: readonly Step[], { annotations, sfreq }: Raw): Step[] {
  const lines = linesOf(steps);
  const pauses = new Set(
    partings(annotations)
      .filter(isPause)
      .map((pause) => coveredSamples(pause, sfreq).start),
  );
  const levels = steps[0]?.index === 0 ? steps : [{ index: 0, to: 0 }, ...steps];
  const turned: Step[] = [];
  for (const { index, to: value } of levels) {
    const from = turned.at(-1)?.to ?? 0;
    const to = value === 0 && pauses.has(index) ? 0 : Number(lines ^ BigInt(value));
    if (to !== from) turned.push({ index, from, to });
  }
  return turned;
}

/** The steps between whole codes, after the polarity. */
export function codeSteps(found: readonly Step[], raw: Raw, options: TriggerOptions): Step[] {
  const { uintCast, triggerPolarity } = options;
  // Calibration leaves a stored 22 a hair above or below, so values are rounded and not cut.
  const whole = mapSteps(found, (value) =>
    uintCast ? Math.round(value) & 0xffff : Math.round(Math.abs(value)),
  );
  return triggerPolarity === "low" ? inverted(whole, raw) : whole;
}

export function masked(steps: readonly Step[], { mask = null, maskType }: TriggerOptions): readonly Step[] {
  if (mask === null) return steps;
  const kept = maskType === "not_and" ? ~BigInt(mask) : BigInt(mask);
  return mapSteps(steps, (value) => Number(BigInt(value) & kept));
}

/** The value that a channel has for more than half of the recording, or else 0. */
export function restingValue(steps: readonly Step[], nTimes: number): number {
  const lengths = new Map<number, number>();
  for (const [i, { index, to }] of steps.entries())
    lengths.set(to, (lengths.get(to) ?? 0) + (steps[i + 1]?.index ?? nTimes) - index);
  return [...lengths].find(([, length]) => length > nTimes / 2)?.[0] ?? 0;
}

/** The steps that may start or end an event: settled, and with the last pulse closed. */
function settled(
  codes: readonly Step[],
  raw: Raw,
  { initialEvent, minDuration = 0 }: TriggerOptions,
): Step[] {
  const steps = [...codes];
  const last = steps.at(-1)?.to;
  if (last) steps.push({ index: raw.nTimes, from: last, to: 0 });
  const initial = steps[0]?.index === 0 ? steps.splice(0, 1) : [];
  const shortest = snapToSample(Rational.from(minDuration), raw.sfreq).mul(raw.sfreq).ceil();
  return [...(initialEvent ? initial : []), ...settleSteps(steps, shortest)];
}

/** The events in the steps that `codeSteps` gives. Samples count from the recording's first. */
export function eventRows(
  codes: readonly Step[],
  raw: Raw,
  options: TriggerOptions & { output?: PulseOutput },
): EventRow[] {
  const { consecutive = "increasing", output = "onset" } = options;
  const rows: EventRow[] = [];
  let open: Step | null = null;
  // Lines settle before the mask is applied, as in MNE.
  for (const step of masked(settled(codes, raw, options), options)) {
    const { index, from, to } = step;
    const starts = consecutive === "increasing" ? to > from : consecutive ? to > 0 : from === 0;
    const ends = open !== null && (starts || to === 0);
    if (output === "offset") {
      if (open && ends) rows.push([index - 1, to, open.to]);
    } else if (starts || (ends && output === "step")) {
      rows.push([index, from, to]);
    }
    if (starts || ends) open = starts ? step : null;
  }
  return rows;
}
