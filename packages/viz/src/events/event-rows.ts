// Events and annotations as named rows of times.
import {
  type Annotations,
  type Epochs,
  type Events,
  Rational,
  type RationalLike,
  type Raw,
  type TaskOptions,
} from "@epochal/core-spec";
import { MARKS_EVENT } from "@epochal/core-spec/plugin";
import { findEvents } from "@epochal/signal";
import { type Interval, type Quantity, TIME } from "../draw/numbers.js";
import { isBad } from "../traces/annotation-marks.js";

export interface EventRow {
  readonly name: string;
  /** The start and the end of each. They are the same for an instant. */
  readonly spans: Interval[];
}

export interface EventRows {
  readonly rows: readonly EventRow[];
  readonly quantity: Quantity;
  /** The recording's own start and end, when known. */
  readonly whole?: Interval;
}

export interface EventClockOptions {
  /** Of an event list: the rate that its samples count at. Without one, the axis is in samples. */
  readonly sfreq?: RationalLike;
  /** Of an event list: the sample at time zero, which is the recording's `firstSample`. The default is 0. */
  readonly firstSample?: number;
}

function rowsOfEvents(
  events: Events,
  { sfreq = events.sfreq ?? undefined, firstSample = 0 }: EventClockOptions,
): EventRows {
  const rate = sfreq === undefined ? 1 : Rational.from(sfreq).toNumber();
  const rows = new Map<number, EventRow>();
  for (const { sample, code } of events) {
    const row = rows.get(code) ?? { name: events.nameOf(code), spans: [] };
    row.spans.push([(sample - firstSample) / rate, (sample - firstSample) / rate]);
    rows.set(code, row);
  }
  const inOrder = [...rows].sort(([a], [b]) => a - b).map(([, row]) => row);
  return { rows: inOrder, quantity: sfreq === undefined ? { name: "Sample", unit: "" } : TIME };
}

function rowsOfAnnotations(annotations: Annotations): EventRow[] {
  const rows = new Map<string, EventRow>();
  for (const { onset, duration, description } of annotations) {
    const row = rows.get(description) ?? { name: description, spans: [] };
    row.spans.push([onset.toNumber(), onset.add(duration ?? 0).toNumber()]);
    rows.set(description, row);
  }
  const { compare } = new Intl.Collator("en", { numeric: true });
  return [...rows.values()].sort(
    (a, b) => Number(isBad(a.name)) - Number(isBad(b.name)) || compare(a.name, b.name),
  );
}

/** A recording's rows are its annotations, after its triggers if the annotations only mark bad spans and joins. */
export async function eventRows(
  data: Events | Annotations | Raw | Epochs,
  options: EventClockOptions & TaskOptions,
): Promise<EventRows> {
  if (data.type === "events") return rowsOfEvents(data, options);
  if (data.type === "epochs") return rowsOfEvents(data.events, options);
  if (data.type === "annotations") return { rows: rowsOfAnnotations(data), quantity: TIME };
  const { signal, onNotice, onProgress } = options;
  const marked = rowsOfAnnotations(data.annotations);
  const needsTriggers = data.hasChannelType("stim") && !marked.some(({ name }) => MARKS_EVENT.test(name));
  const triggers = needsTriggers
    ? rowsOfEvents(await findEvents(data, { signal, onNotice, onProgress }), data).rows
    : [];
  return { rows: [...triggers, ...marked], quantity: TIME, whole: [0, data.duration.toNumber()] };
}
