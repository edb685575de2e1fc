import {
  EpochalError,
  Events,
  expectValue,
  type Info,
  Rational,
  type RationalLike,
  type Raw,
  type TaskOptions,
} from "@epochal/core-spec";
import {
  badArgument,
  checkChoice,
  checkOptions,
  counted,
  quote,
  snapToSample,
} from "@epochal/core-spec/plugin";
import { mapSteps, readSteps, type Step, settleSteps } from "./steps.js";

export interface FindEventsOptions extends TaskOptions {
  /** The default is `STI101`, else `STI 014`, else the first channel of type `stim`. */
  readonly stimChannel?: string | readonly string[];
  /** Each pulse's first sample (the default), its last sample, or the steps at both of its ends. */
  readonly output?: "onset" | "offset" | "step";
  /** Whether a step between two non-zero values is an event. By default only when it is `increasing`. */
  readonly consecutive?: boolean | "increasing";
  /** Seconds. A value that lasts less is taken for the lines settling. The default is 0. */
  readonly minDuration?: RationalLike;
  /** Events fewer samples apart than this get a notice. The default is 2. */
  readonly shortestEvent?: number;
  /** The bits to keep, or with a `maskType` of `not_and` the bits to clear. */
  readonly mask?: number | null;
  readonly maskType?: "and" | "not_and";
  /** Reads values as unsigned 16-bit numbers. Without it a negative value gives its size, with a notice. */
  readonly uintCast?: boolean;
  /** Whether a non-zero value at the first sample is an event. By default it is not, with a notice. */
  readonly initialEvent?: boolean;
}

type EventRow = [sample: number, previous: number, code: number];

/** The channel that sums the trigger lines, or null when there is no trigger channel. */
export function defaultStimChannel(info: Info): string | null {
  const summed = ["STI101", "STI 014"].find((name) => info.indexOf(name) >= 0);
  return summed ?? info.channels.find(({ type }) => type === "stim")?.name ?? null;
}

function cleanSteps(found: readonly Step[], name: string, raw: Raw, options: FindEventsOptions): Step[] {
  const { uintCast, initialEvent, minDuration = 0, mask = null, maskType, onNotice } = options;
  if (!uintCast && found.some(({ to }) => to < -0.5)) {
    const message = `${quote(name)} has negative values, which were taken without their sign. If that is the top bit of 16, set uintCast.`;
    onNotice?.({ code: "negative-trigger", message });
  }
  // Calibration leaves a stored 22 a hair above or below, so values are rounded and not cut.
  const steps = mapSteps(found, (value) =>
    uintCast ? Math.round(value) & 0xffff : Math.round(Math.abs(value)),
  );
  const initial = steps[0]?.index === 0 ? steps.splice(0, 1) : [];
  const last = (steps.at(-1) ?? initial[0])?.to;
  if (last) steps.push({ index: raw.nTimes, from: last, to: 0 });
  const shortest = snapToSample(Rational.from(minDuration), raw.sfreq).mul(raw.sfreq).ceil();
  const masked = (value: number): number =>
    mask === null ? value : Number(BigInt(value) & (maskType === "not_and" ? ~BigInt(mask) : BigInt(mask)));
  if (!initialEvent && mapSteps(initial, masked).length > 0) {
    const message = `${quote(name)} is ${initial[0].to} at the first sample, which is no event unless initialEvent is set.`;
    onNotice?.({ code: "initial-trigger", message });
  }
  return mapSteps([...(initialEvent ? initial : []), ...settleSteps(steps, shortest)], masked);
}

function eventRows(steps: readonly Step[], options: FindEventsOptions): EventRow[] {
  const { consecutive = "increasing", output = "onset" } = options;
  const rows: EventRow[] = [];
  let open: Step | null = null;
  for (const step of steps) {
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

/** The events of one or more trigger channels, in time order, with sample numbers that include the first sample. */
export async function findEvents(raw: Raw, options: FindEventsOptions = {}): Promise<Events> {
  checkOptions(options, "{ stimChannel }");
  const { info, firstSample, sfreq, annotations } = expectValue(raw, "raw");
  const { mask = null, shortestEvent = 2, onNotice } = options;
  checkChoice(options.output ?? "onset", ["onset", "offset", "step"], "output");
  checkChoice(options.consecutive ?? "increasing", [true, false, "increasing"], "consecutive");
  checkChoice(options.maskType ?? "and", ["and", "not_and"], "maskType");
  if (mask !== null && !Number.isSafeInteger(mask))
    throw badArgument(`${mask} is not a whole number.`, "mask");
  const picks = options.stimChannel ?? defaultStimChannel(info);
  if (picks === null) {
    const hint = annotations.length > 0 ? "Use eventsFromAnnotations, or name one" : "Name one";
    throw new EpochalError("no-channels", `The recording has no trigger channel. ${hint} as stimChannel.`);
  }
  const channels = info.pickIndices(picks);
  const rows = (await readSteps(raw, channels, options)).flatMap((steps, i) => {
    const { name } = info.channels[channels[i]];
    const own = eventRows(cleanSteps(steps, name, raw, options), options);
    const short = own.filter(([index], k) => k + 1 < own.length && own[k + 1][0] - index < shortestEvent);
    if (short.length > 0) {
      const message =
        `On ${quote(name)}, ${counted(short.length, "event")} gave way to the next in under ${shortestEvent} samples, ` +
        `the first at ${raw.timeAt(short[0][0]).toNumber()} s. If the lines were settling, set minDuration.`;
      onNotice?.({ code: "short-events", message });
    }
    return own;
  });
  const distinct = channels.length > 1 ? [...new Map(rows.map((row) => [`${row}`, row])).values()] : rows;
  const items = distinct.sort((a, b) => a[0] - b[0]).map((row) => row.with(0, firstSample + row[0]));
  return new Events({ items, sfreq });
}
