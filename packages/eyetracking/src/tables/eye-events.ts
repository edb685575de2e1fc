// The tracker's own fixations, saccades and blinks, from the labels of its samples.

import { type Info, Rational } from "@epochal/core-spec";
import { firstIndexWhere, type StampGrid } from "@epochal/core-spec/plugin";
import type { Draft } from "../events/link.js";
import { type Eye, eyeOfChannel, findEyes } from "../gaze/channels.js";
import type { TrackerEventKind, TrackerEvents } from "../trackers/description.js";
import type { Sheet } from "./sheet.js";
import type { Timing } from "./timing.js";

/** BeGaze calls a fixation of its glasses a visual intake. */
const KINDS = new Map<string, TrackerEventKind>([
  ["fixation", "fixation"],
  ["visual intake", "fixation"],
  ["saccade", "saccade"],
  ["blink", "blink"],
]);
/** Seconds. A fixation or a saccade does not run on through a longer gap. */
const LONGEST_HOLE = 0.1;

export interface EventSetting {
  readonly info: Info;
  readonly timing: Timing;
  /** The tracker's name. */
  readonly source: string;
}

/** An eye event between two stamps of the grid, on the channels of its eye. Null if that eye has none, or it does not last. */
export function eventDraft(
  { kind, eye }: { readonly kind: TrackerEventKind; readonly eye?: Eye },
  [from, to]: readonly number[],
  { info, timing: { grid }, source }: EventSetting,
): Draft | null {
  const eyes = findEyes(info).map((channels) => channels.eye);
  const chNames = info.channels
    .filter((channel) => !eye || eyeOfChannel(channel) === eye)
    .map(({ name }) => name);
  if (chNames.length === 0 || !(to > from && Number.isFinite(to - from))) return null;
  const onset = grid.timeOf(from);
  const duration = Rational.max(grid.timeOf(to).sub(onset), Rational.ONE.div(grid.sfreq));
  const side = eye ?? (eyes.length > 1 ? "both" : eyes[0]);
  const extras = { eye: side === "unknown" ? undefined : side, source };
  return { onset, duration, description: kind === "blink" ? "BAD_blink" : kind, chNames, extras };
}

/** The sample that a row is, or that is nearest to it after resampling. */
function sampleOf(
  { stretches, keepsRows, sfreq, stampOfRow, stampOfSample }: StampGrid,
  row: number,
): number {
  if (!keepsRows) return Math.round((stampOfRow(row) - stampOfSample(0)) * sfreq.toNumber());
  const { rows, samples } = stretches[firstIndexWhere(stretches.length, (k) => stretches[k].rows.stop > row)];
  return samples.start + row - rows.start;
}

/** The events of one column, each with its last row. `rows` are the samples in order of time. */
export function eventsIn(
  sheet: Sheet,
  events: TrackerEvents,
  rows: Int32Array,
  setting: EventSetting,
): { draft: Draft; row: number }[] {
  const { grid, stampOf } = setting.timing;
  const period = 1 / grid.sfreq.toNumber();
  const [labels, indices] = [events.column, events.index].map((name) => sheet.texts(name).ofRows(rows));
  const [isOutside, starts] = [sheet.matching(events.except), sheet.numbers(events.start)];
  const found: { draft: Draft; row: number }[] = [];
  for (let first = 0, next = 1; first < rows.length; first = next++) {
    if (labels[first] === "" || isOutside[rows[first]]) continue;
    const kind = events.kind ?? KINDS.get(labels[first].toLowerCase());
    const stepTo = (i: number): number => grid.stampOfRow(i) - grid.stampOfRow(i - 1);
    const goesOn = (i: number): boolean =>
      labels[i] === labels[first] &&
      indices[i] === indices[first] &&
      !isOutside[rows[i]] &&
      (kind === "blink" || stepTo(i) < LONGEST_HOLE + period);
    while (next < rows.length && goesOn(next)) next++;
    if (!kind) continue;
    // It ends where the next sample starts, so that neighbours neither overlap nor leave a sliver between them.
    const [start, last] = [sampleOf(grid, first), sampleOf(grid, next - 1)];
    const stop = next < rows.length && stepTo(next) < 2 * period ? sampleOf(grid, next) : last + 1;
    // A stated start counts once: after a loss, the event goes on with its first row.
    const stated =
      starts && starts[rows[first]] !== starts[found.at(-1)?.row ?? -1]
        ? stampOf(starts[rows[first]])
        : Number.NaN;
    const [onset, to] = [start, Math.max(stop, start + 1)].map(grid.stampOfSample);
    const from = stated >= grid.stampOfSample(0) && stated < onset - period / 2 ? stated : onset;
    const draft = eventDraft({ kind, eye: events.eye }, [from, to], setting);
    if (draft) found.push({ draft, row: rows[next - 1] });
  }
  return found;
}
