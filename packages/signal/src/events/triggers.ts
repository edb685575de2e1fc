import {
  EpochalError,
  Events,
  expectValue,
  type NoticeOptions,
  type Raw,
  type TaskOptions,
} from "@epochal/core-spec";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { checkChoice, counted, quote, quoteList, reportFractionalTriggers } from "@epochal/core-spec/plugin";
import { codeSteps, type EventRow, eventRows, masked, restingValue } from "./pulses.js";
import { readSteps, type Step } from "./steps.js";
import { triggerChannels } from "./trigger-channels.js";
import { checkTriggerOptions, TRIGGERS, type TriggerOptions } from "./trigger-options.js";
import { readingRemedies, triggerRemedies } from "./trigger-remedies.js";

export interface FindEventsOptions extends TriggerOptions, TaskOptions {
  /** Each pulse's first sample (the default), its last sample, or the steps at both of its ends. */
  readonly output?: "onset" | "offset" | "step";
  /** Events fewer samples apart than this get a notice. The default is 2. */
  readonly shortestEvent?: number;
}

const FIND_EVENTS: Declared<FindEventsOptions> = {
  of: "findEvents",
  keys: { ...TRIGGERS, output: true, shortestEvent: true },
};

function reportValues(channel: string, found: readonly Step[], options: FindEventsOptions): void {
  reportFractionalTriggers(
    channel,
    found.flatMap(({ from, to }) => [from, to]),
    options,
  );
  if (options.uintCast || !found.some(({ to }) => to < -0.5)) return;
  const problem = `${quote(channel)} has negative values, which were taken without their sign.`;
  const remedy = { goal: "read the sign as the top bit of 16", option: "uintCast", value: true };
  options.onNotice?.({ code: "negative-trigger", ...advised(problem, remedy), facts: { channel } });
}

/** The events of one channel, with a notice of each doubt about them. */
function channelRows(
  channel: string,
  found: readonly Step[],
  raw: Raw,
  options: FindEventsOptions,
): EventRow[] {
  const { initialEvent, shortestEvent = 2, onNotice } = options;
  reportValues(channel, found, options);
  const codes = codeSteps(found, raw, options);
  const steps = masked(codes, options);
  const rest = restingValue(steps, raw.nTimes);
  const atStart = steps[0]?.index === 0 ? steps[0].to : 0;
  // A file may start before the lines are driven, or within a pulse, so the first sample does not show the rest.
  const arrivals = steps.filter(({ to }) => to === rest);
  const isIdle =
    rest !== 0 && arrivals.length > 1 && arrivals.some(({ index, from }) => index === 0 || from !== 0);
  if (isIdle && !initialEvent) {
    const problem = `${quote(channel)} rests at ${rest} and not at 0, so its codes or their times may be wrong.`;
    const advice = advised(problem, ...readingRemedies([found], raw, options));
    onNotice?.({ code: "initial-trigger", ...advice, facts: { channel, value: rest } });
  } else if (atStart !== 0 && !initialEvent) {
    const problem = `${quote(channel)} is ${atStart} at the first sample, which is no event.`;
    const advice = advised(problem, { goal: "count it as one", option: "initialEvent", value: true });
    onNotice?.({ code: "initial-trigger", ...advice, facts: { channel, value: atStart } });
  }
  const rows = eventRows(codes, raw, options);
  const short = rows.filter(([index], k) => k + 1 < rows.length && rows[k + 1][0] - index < shortestEvent);
  if (short.length > 0) {
    const problem =
      `On ${quote(channel)}, ${counted(short.length, "event")} gave way to the next in under ${shortestEvent} samples, ` +
      `the first at ${raw.timeAt(short[0][0]).toNumber()} s.`;
    const remedy = { goal: "pass over lines that were settling", option: "minDuration" };
    onNotice?.({
      code: "short-events",
      ...advised(problem, remedy),
      facts: { channel, count: short.length },
    });
  }
  return rows;
}

/** An event does not say which channel it is from, and separate lines with one level even look alike. */
function reportMerging(
  names: readonly string[],
  rows: readonly EventRow[][],
  { onNotice }: NoticeOptions,
): void {
  const giving = names.flatMap((name, i) => (rows[i].length > 0 ? { name, count: rows[i].length } : []));
  if (giving.length < 2) return;
  const shares = giving.map(({ name, count }) => `${count} from ${quote(name)}`);
  const merged = `The events of several trigger channels were merged: ${shares.join(", ")}.`;
  const codes = rows.map((own) => new Set(own.map((row) => row[2])));
  const code = codes
    .flatMap((own) => [...own])
    .find((one) => one > 0 && codes.filter((own) => own.has(one)).length > 1);
  const channels = names.filter((_, i) => (code === undefined ? codes[i].size > 0 : codes[i].has(code)));
  const remedy = { goal: "read one of them", option: "stimChannel", value: channels[0] };
  if (code === undefined) {
    const counts = giving.map(({ count }) => count);
    onNotice?.({ code: "trigger-channels-merged", ...advised(merged, remedy), facts: { channels, counts } });
    return;
  }
  const problem = `${merged} The channels ${quoteList(channels)} each give the code ${code}, so their events cannot be told apart.`;
  onNotice?.({ code: "trigger-codes-shared", ...advised(problem, remedy), facts: { channels, code } });
}

/** `findEvents` without its notice of finding none, for a caller to whom that is an error. */
export async function readTriggers(raw: Raw, options: FindEventsOptions): Promise<Events> {
  const { info, firstSample, sfreq, annotations } = raw;
  checkChoice(options.output ?? "onset", ["onset", "offset", "step"], "output");
  checkTriggerOptions(options);
  const names = triggerChannels(info, options);
  if (names.length === 0) {
    const likely = await triggerRemedies(raw, [], options);
    const remedies = [
      ...(annotations.length > 0 ? [{ goal: "use its annotations", call: "eventsFromAnnotations" }] : []),
      ...(likely.length > 0
        ? likely
        : [{ goal: "read triggers from another channel", option: "stimChannel" }]),
    ];
    throw new EpochalError("no-channels", "The recording has no trigger channel.", { remedies });
  }
  const found = await readSteps(
    raw,
    names.map((name) => info.indexOf(name)),
    options,
  );
  const byChannel = found.map((steps, i) => channelRows(names[i], steps, raw, options));
  if (options.stimChannel === undefined) reportMerging(names, byChannel, options);
  const rows = byChannel.flat();
  const distinct = names.length > 1 ? [...new Map(rows.map((row) => [`${row}`, row])).values()] : rows;
  const items = distinct.sort((a, b) => a[0] - b[0]).map((row) => row.with(0, firstSample + row[0]));
  return new Events({ items, sfreq });
}

/**
 * The events of the trigger channels, in time order, with sample numbers that include the first sample. When there
 * are none, and another mask, polarity or channel has some, a notice says which.
 */
export async function findEvents(raw: Raw, options: FindEventsOptions = {}): Promise<Events> {
  options = takeOptions(options, FIND_EVENTS);
  const events = await readTriggers(expectValue(raw, "raw"), options);
  const remedies = events.length === 0 ? await triggerRemedies(raw, [], options) : [];
  if (remedies.length > 0) {
    const problem = `There are no events on ${quoteList(triggerChannels(raw.info, options))}.`;
    options.onNotice?.({ code: "no-matching-event", ...advised(problem, ...remedies) });
  }
  return events;
}
