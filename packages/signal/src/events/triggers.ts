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
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  badArgument,
  checkChoice,
  counted,
  quote,
  reportFractionalTriggers,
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

const FIND_EVENTS: Declared<FindEventsOptions> = {
  of: "findEvents",
  keys: {
    stimChannel: true,
    output: true,
    consecutive: true,
    minDuration: true,
    shortestEvent: true,
    mask: "nullable",
    maskType: true,
    uintCast: true,
    initialEvent: true,
  },
};

type EventRow = [sample: number, previous: number, code: number];

/** The channel that sums the trigger lines, or null when there is no trigger channel. */
export function defaultStimChannel(info: Info): string | null {
  const summed = ["STI101", "STI 014"].find((name) => info.indexOf(name) >= 0);
  return summed ?? info.channels.find(({ type }) => type === "stim")?.name ?? null;
}

function cleanSteps(found: readonly Step[], name: string, raw: Raw, options: FindEventsOptions): Step[] {
  const { uintCast, initialEvent, minDuration = 0, mask = null, maskType, onNotice } = options;
  if (!uintCast && found.some(({ to }) => to < -0.5)) {
    const problem = `${quote(name)} has negative values, which were taken without their sign.`;
    const remedy = { goal: "read the sign as the top bit of 16", option: "uintCast", value: true };
    onNotice?.({ code: "negative-trigger", ...advised(problem, remedy), facts: { channel: name } });
  }
  reportFractionalTriggers(
    name,
    found.flatMap(({ from, to }) => [from, to]),
    options,
  );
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
    const problem = `${quote(name)} is ${initial[0].to} at the first sample, which is no event.`;
    const remedy = { goal: "count it as one", option: "initialEvent", value: true };
    onNotice?.({
      code: "initial-trigger",
      ...advised(problem, remedy),
      facts: { channel: name, value: initial[0].to },
    });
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
  options = takeOptions(options, FIND_EVENTS);
  const { info, firstSample, sfreq, annotations } = expectValue(raw, "raw");
  const { mask = null, shortestEvent = 2, onNotice } = options;
  checkChoice(options.output ?? "onset", ["onset", "offset", "step"], "output");
  checkChoice(options.consecutive ?? "increasing", [true, false, "increasing"], "consecutive");
  checkChoice(options.maskType ?? "and", ["and", "not_and"], "maskType");
  if (mask !== null && !Number.isSafeInteger(mask))
    throw badArgument(`${mask} is not a whole number.`, "mask");
  const picks = options.stimChannel ?? defaultStimChannel(info);
  if (picks === null) {
    const remedies = [
      ...(annotations.length > 0 ? [{ goal: "use its annotations", call: "eventsFromAnnotations" }] : []),
      { goal: "read triggers from another channel", option: "stimChannel" },
    ];
    throw new EpochalError("no-channels", "The recording has no trigger channel.", { remedies });
  }
  const channels = info.pickIndices(picks);
  const rows = (await readSteps(raw, channels, options)).flatMap((steps, i) => {
    const { name } = info.channels[channels[i]];
    const own = eventRows(cleanSteps(steps, name, raw, options), options);
    const short = own.filter(([index], k) => k + 1 < own.length && own[k + 1][0] - index < shortestEvent);
    if (short.length > 0) {
      const problem =
        `On ${quote(name)}, ${counted(short.length, "event")} gave way to the next in under ${shortestEvent} samples, ` +
        `the first at ${raw.timeAt(short[0][0]).toNumber()} s.`;
      const remedy = { goal: "pass over lines that were settling", option: "minDuration" };
      onNotice?.({
        code: "short-events",
        ...advised(problem, remedy),
        facts: { channel: name, count: short.length },
      });
    }
    return own;
  });
  const distinct = channels.length > 1 ? [...new Map(rows.map((row) => [`${row}`, row])).values()] : rows;
  const items = distinct.sort((a, b) => a[0] - b[0]).map((row) => row.with(0, firstSample + row[0]));
  return new Events({ items, sfreq });
}
