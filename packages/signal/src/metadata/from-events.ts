import {
  type ColumnInit,
  type EventId,
  type Events,
  expectValue,
  Rational,
  type RationalLike,
  Table,
  timeToSample,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  badArgument,
  firstIndexWhere,
  hasTags,
  matchTags,
  quoteList,
  toRate,
} from "@epochal/core-spec/plugin";

/** Seconds from the row event; a list of names or tags, for the nearest such event; or null, which is open. */
export type WindowEnd = RationalLike | readonly string[] | null;

export interface MetadataWindow {
  /** With names, the last such event at or before the row event. Open, or with no such event, the row event. */
  readonly tmin?: WindowEnd;
  /**
   * With names, the first such event at or after the row event. Open, just before the next row event. With no
   * such event, the window runs to the last event. With seconds it takes in the sample after, as MNE's does.
   */
  readonly tmax?: WindowEnd;
  /** Tags. Each gets a column with the time of its first event in the window, and `first_<tag>` with its kind. */
  readonly keepFirst?: string | readonly string[];
  /** Likewise for the last event, with `last_<tag>`. A whole name here makes its own column hold the last. */
  readonly keepLast?: string | readonly string[];
}

export const METADATA_WINDOW: Declared<MetadataWindow> = {
  of: "the metadata of makeEpochs",
  keys: { tmin: "nullable", tmax: "nullable", keepFirst: true, keepLast: true },
};

export interface MakeMetadataOptions extends MetadataWindow {
  /** Names or tags of the events that get a row. The default is all. */
  readonly rowEvents?: string | readonly string[];
  /** The code of each name. The default is the events' own map. */
  readonly eventId?: EventId | null;
  /** Hertz. The default is the rate of the events. */
  readonly sfreq?: RationalLike;
}

const MAKE_METADATA: Declared<MakeMetadataOptions> = {
  of: "makeMetadata",
  keys: { rowEvents: true, eventId: "nullable", sfreq: true, ...METADATA_WINDOW.keys },
};

/** Events of some kinds, in time order. */
interface Timeline {
  readonly samples: readonly number[];
  readonly codes: readonly number[];
}

/** The windows of the rows, as samples with both ends included. */
interface Windows {
  readonly centres: readonly number[];
  readonly starts: readonly number[];
  readonly stops: readonly number[];
}

function firstFrom({ samples }: Timeline, sample: number): number {
  return firstIndexWhere(samples.length, (i) => samples[i] >= sample);
}

/** For each window, the position in the timeline of its first or last event, or -1. Windows rise with their rows. */
function locate({ samples }: Timeline, { starts, stops }: Windows, which: "first" | "last"): number[] {
  const bounds = which === "first" ? starts : stops;
  let next = 0;
  return bounds.map((bound, row) => {
    const edge = which === "first" ? bound : bound + 1;
    if (row > 0 && bound < bounds[row - 1]) next = firstIndexWhere(samples.length, (i) => samples[i] >= edge);
    while (next < samples.length && samples[next] < edge) next++;
    const at = which === "first" ? next : next - 1;
    return at >= 0 && samples[at] >= starts[row] && samples[at] <= stops[row] ? at : -1;
  });
}

/** The code map. Events without one have their codes for names. */
function namedCodes({ eventId, items }: Events): EventId {
  return Object.keys(eventId).length > 0
    ? eventId
    : Object.fromEntries(items.map(({ code }) => [code, code]));
}

/** A whole name stands for itself alone, and anything else is tags. */
function namesFor(names: readonly string[], selectors: string | readonly string[]): string[] {
  return [selectors]
    .flat()
    .flatMap((selector) => (names.includes(selector) ? selector : matchTags(names, selector)));
}

/** An end that is a string is a time if it reads as one, and a name otherwise. */
function toEnd(end: WindowEnd = null): Rational | readonly string[] | null {
  if (end === null || Array.isArray(end)) return end;
  const isName = typeof end === "string" && !/^\s*[+-]?(\d+\/\d+|\d*\.?\d+\.?(e[+-]?\d+)?)\s*$/i.test(end);
  return isName ? [end] : Rational.from(end as RationalLike);
}

/** The metadata for the events at the positions `rows`. */
export function latencyTable(
  events: Events,
  rows: readonly number[],
  sfreq: Rational,
  window: MetadataWindow,
): Table {
  const codes = new Map(Object.entries(namedCodes(events)));
  const names = [...codes.keys()];
  const byCode = new Map<number, number[]>([...codes.values()].map((code) => [code, []]));
  for (const [position, { code }] of events.items.entries()) byCode.get(code)?.push(position);
  const timeline = (positions: readonly number[]): Timeline => {
    const items = positions
      .toSorted((a, b) => events.items[a].sample - events.items[b].sample || a - b)
      .map((at) => events.items[at]);
    return { samples: items.map(({ sample }) => sample), codes: items.map(({ code }) => code) };
  };
  const timelineOf = (kinds: readonly string[]): Timeline =>
    timeline(kinds.flatMap((name) => byCode.get(codes.get(name) as number) ?? []));

  const centres = rows.map((position) => events.items[position].sample);
  const [tmin, tmax] = [toEnd(window.tmin), toEnd(window.tmax)];
  if (tmin instanceof Rational && tmax instanceof Rational && tmin.gt(tmax))
    throw badArgument(
      `The start (${tmin.toNumber()} s) is after the end (${tmax.toNumber()} s).`,
      "metadata",
    );
  const fixed = (time: Rational, beyond = 0): number[] => {
    const offset = timeToSample(time, sfreq) + beyond;
    return centres.map((centre) => centre + offset);
  };
  const startsAt = (line: Timeline): number[] =>
    centres.map((centre) => line.samples[firstFrom(line, centre + 1) - 1] ?? centre);
  const stopsAt = (line: Timeline, skip: number): number[] =>
    centres.map(
      (centre) => (line.samples[firstFrom(line, centre + skip)] ?? Number.POSITIVE_INFINITY) - skip,
    );
  const windows: Windows = {
    centres,
    starts:
      tmin === null
        ? centres
        : tmin instanceof Rational
          ? fixed(tmin)
          : startsAt(timelineOf(namesFor(names, tmin))),
    stops:
      tmax === null
        ? stopsAt(timeline(rows), 1)
        : tmax instanceof Rational
          ? fixed(tmax, 1)
          : stopsAt(timelineOf(namesFor(names, tmax)), 0),
  };

  const [keepFirst, keepLast] = [window.keepFirst, window.keepLast].map((tags = []) => [
    ...new Set([tags].flat()),
  ]);
  const both = keepFirst.filter((tag) => keepLast.includes(tag));
  if (both.length > 0)
    throw badArgument(`${quoteList(both)} cannot be kept as both the first and the last event.`, "keepLast");
  const groups = [...keepFirst, ...keepLast];
  const [p, q] = [Number(sfreq.numerator), Number(sfreq.denominator)];
  const kindColumns: ColumnInit[] = [];
  const timeColumns = [...new Set([...names, ...groups])].map((name): ColumnInit => {
    const which = keepLast.includes(name) ? "last" : "first";
    const members = groups.includes(name) ? matchTags(names, name) : [name];
    const line = timelineOf(members);
    const found = locate(line, windows, which);
    if (!codes.has(name)) {
      const kindOf = (member: string): string =>
        member
          .split("/")
          .filter((tag) => !hasTags(name, tag))
          .join("/");
      const kinds = new Map(members.map((member) => [codes.get(member), kindOf(member)]));
      const values = found.map((at) => (at < 0 ? null : kinds.get(line.codes[at])));
      kindColumns.push({ name: `${which}_${name}`, type: "string", values });
    }
    const values = found.map((at, row) => (at < 0 ? null : ((line.samples[at] - centres[row]) * q) / p));
    return { name, type: "number", values };
  });
  const eventNames = rows.map((position) => events.nameOf(events.items[position].code));
  return new Table([
    { name: "event_name", type: "string", values: eventNames },
    ...timeColumns,
    ...kindColumns,
  ]);
}

/**
 * A row for each row event, with its `event_name` and, for every name in the code map, the seconds from the row
 * event to the first such event in a window, or null. Both ends are included. The row events come back too,
 * ready for `makeEpochs(raw, { events, metadata })`.
 */
export function makeMetadata(
  events: Events,
  options: MakeMetadataOptions = {},
): { metadata: Table; events: Events } {
  options = takeOptions(options, MAKE_METADATA);
  expectValue(events, "events");
  if (options.eventId) events = events.with({ eventId: options.eventId });
  const rate = options.sfreq ?? events.sfreq;
  if (rate === null) throw badArgument("These events do not state their rate. Give it.", "sfreq");
  const eventId = namedCodes(events);
  const names = namesFor(Object.keys(eventId), options.rowEvents ?? Object.keys(eventId));
  const codes = new Set(names.map((name) => eventId[name]));
  const rows = [...events.items.keys()].filter((position) => codes.has(events.items[position].code));
  return {
    metadata: latencyTable(events, rows, toRate(rate), options),
    events: events.with({
      items: rows.map((position) => events.items[position]),
      eventId: Object.fromEntries(Object.entries(eventId).filter(([, code]) => codes.has(code))),
      sfreq: rate,
    }),
  };
}
