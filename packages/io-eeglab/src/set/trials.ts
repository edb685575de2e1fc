// The epochs of a set lie end to end on one clock, which their events and annotations count on.
import {
  type Annotation,
  Events,
  type NoticeOptions,
  type Rational,
  sampleToTime,
  Table,
  Trials,
} from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { counted, isCut } from "@epochal/core-spec/plugin";
import { plainRow, tableOf } from "../mat/tables.js";
import { fieldOf, listOf, type MatStructs, numberIn } from "../mat/values.js";
import { countOf, EPOCH_MARKS } from "./fields.js";
import type { Sizes } from "./layout.js";

/** The name of an epoch that has no event to name it, as in MNE. */
const UNKNOWN = "unknown";
/** The column of the metadata that has EEGLAB's marks for rejection. */
const MARKED = "marked_for_rejection";
/** Of a sample. Beyond this, the start of the epochs is not just rounded. */
const OFF_THE_GRID = 0.01;

/** The position of an epoch's first sample, counted from its time 0. */
export function startOf(set: MatStructs, sfreq: Rational): number {
  const start = (numberIn(fieldOf(set, "xmin")) ?? 0) * sfreq.toNumber();
  return Math.abs(start) < 2 ** 40 ? start : 0;
}

function tminOf(start: number, sfreq: Rational, { onNotice }: NoticeOptions): Rational {
  const tmin = sampleToTime(Math.round(start), sfreq);
  if (Math.abs(start - Math.round(start)) > OFF_THE_GRID) {
    const message = `Time 0 lies between two samples, so the epochs were taken to start at ${tmin.toNumber()} s and not at ${Number((start / sfreq.toNumber()).toPrecision(9))} s.`;
    onNotice?.({ code: "file-repaired", message, place: { field: "xmin" } });
  }
  return tmin;
}

/** For each epoch, the event that it was cut around. */
function labelsOf(
  items: readonly Annotation[],
  { nTimes, nEpochs, start, sfreq }: Sizes & { start: number; sfreq: Rational },
  { onNotice }: NoticeOptions,
): (Annotation | undefined)[] {
  const members = Array.from({ length: nEpochs }, (): { item: Annotation; distance: number }[] => []);
  for (const item of items) {
    const position = item.onset.mul(sfreq).toNumber();
    const stated = item.extras.epoch;
    const index =
      typeof stated === "number" && members[stated - 1] ? stated - 1 : Math.floor((position + 0.5) / nTimes);
    if (!isCut(item.description))
      members[index]?.push({ item, distance: Math.abs(position - index * nTimes + start) });
  }
  const doubts = { several: 0, elsewhere: 0, none: 0 };
  const labels = members.map((own) => {
    // EEGLAB cuts at whole samples, and the event keeps its fraction of one.
    const [nearest, next] = own
      .filter(({ distance }) => distance < 1 - 1e-6)
      .sort((a, b) => a.distance - b.distance);
    if (next && next.item.description !== nearest.item.description) doubts.several++;
    if (!nearest) doubts[own.length === 1 ? "elsewhere" : "none"]++;
    return nearest?.item ?? (own.length === 1 ? own[0].item : undefined);
  });
  for (const [count, what] of [
    [doubts.several, "several events at time 0, so the nearest or first gives the name"],
    [doubts.elsewhere, "no event at time 0, so the only event gives the name"],
    [doubts.none, `no event at time 0, so the name is "${UNKNOWN}"`],
  ] as const) {
    const message = `${counted(count, "epoch")} of ${nEpochs} ${count === 1 ? "has" : "have"} ${what}.`;
    if (count > 0)
      onNotice?.({ code: "epoch-label-assumed", message, facts: { count }, place: { field: "event" } });
  }
  return labels;
}

/** Which epochs are marked for rejection, or null if none is. EEGLAB itself keeps them until it is told to remove them. */
function marksOf(set: MatStructs, nEpochs: number, { onNotice }: NoticeOptions): boolean[] | null {
  const stated = countOf(set, "trials") ?? nEpochs;
  const lists = EPOCH_MARKS.map((name) => listOf(fieldOf(fieldOf(set, "reject"), name))).filter(
    ({ length }) => length === stated,
  );
  const marks = Array.from({ length: nEpochs }, (_, index) => lists.some((list) => list[index]));
  const count = marks.filter(Boolean).length;
  if (count === 0) return null;
  const problem = `The set marks ${counted(count, "epoch")} of ${nEpochs} for rejection, but all were read.`;
  const remedy = { goal: "leave out those with a mark", step: `select the epochs where "not ${MARKED}"` };
  onNotice?.({ code: "epochs-marked", ...advised(problem, remedy), facts: { count } });
  return marks;
}

/** What the usual fields say of a set's epochs. The metadata have the fields of each one's event, and its own. */
export function decodeTrials(
  set: MatStructs,
  { items, sizes, sfreq }: { items: readonly Annotation[]; sizes: Sizes; sfreq: Rational },
  options: NoticeOptions,
): { tmin: Rational; trials: Trials } {
  const start = startOf(set, sfreq);
  const labels = labelsOf(items, { ...sizes, start, sfreq }, options);
  const names = labels.map((label) => label?.description || UNKNOWN);
  const codes = new Map([...new Set(names)].map((name, index) => [name, index + 1]));
  const events = new Events({
    items: labels.map((annotation, index) => ({
      sample: index * sizes.nTimes - Math.round(start),
      code: codes.get(names[index]) ?? 0,
      annotation,
    })),
    eventId: Object.fromEntries(codes),
    sfreq,
  });
  // The fields of `epoch` that start with "event" repeat those of the events.
  const { columns, length } = tableOf(fieldOf(set, "epoch"), "");
  const own: MatStructs = {
    kind: "structs",
    length,
    columns: new Map([...columns].filter(([name]) => !name.startsWith("event"))),
  };
  const marks = marksOf(set, sizes.nEpochs, options);
  const rows = labels.map((label, index) => ({
    ...(index < length && Object.fromEntries(plainRow(own, index))),
    ...label?.extras,
    ...(label?.hed && { hed: label.hed }),
    ...(marks && { [MARKED]: marks[index] }),
  }));
  const metadata = Table.fromRows(rows);
  return {
    tmin: tminOf(start, sfreq, options),
    trials: new Trials({ events, metadata: metadata.names.length > 0 ? metadata : null }),
  };
}
