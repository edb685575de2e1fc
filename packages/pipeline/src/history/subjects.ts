// A study's table of recordings, and its methods.
import type { Comparison, Epochs } from "@epochal/core-spec";
import { counted, median } from "@epochal/core-spec/plugin";
import { describeComparison } from "@epochal/stats";
import type { SubjectRow } from "@epochal/viz";
import { type History, historyOf } from "./history.js";
import { describeCutting } from "./methods.js";

/** A value stands out when it is this many robust standard deviations from the median. */
const DEVIATIONS = 3;
const MOST_CONDITIONS = 8;

export interface Recording {
  readonly name: string;
  readonly epochs: Epochs;
}

type Counts = Omit<SubjectRow, "outliers">;

function countsOf({ name, epochs: { info, dropLog, events, length } }: Recording): Counts {
  const history = historyOf(info);
  const conditions = new Map<string, number>();
  for (const own of events.items.map(({ code }) => events.nameOf(code)).sort())
    conditions.set(own, (conditions.get(own) ?? 0) + 1);
  return {
    name,
    badChannels: [...new Set([...(history?.bad_channels ?? []), ...info.bads])],
    removedComponents: history?.removed_components ?? null,
    kept: length,
    total: dropLog.filter((reasons) => !reasons.includes("IGNORED")).length,
    conditions:
      conditions.size > 1 && conditions.size <= MOST_CONDITIONS ? Object.fromEntries(conditions) : {},
  };
}

/**
 * For each value, 1 if it is far above the others, -1 if far below, and else 0. Most recordings often have the very same
 * count, so a difference under `least` never stands out.
 */
function sidesOf(values: readonly number[], least: number): number[] {
  const known = values.filter(Number.isFinite);
  const middle = median(known);
  const spread = 1.4826 * median(known.map((value) => Math.abs(value - middle)));
  const limit = Math.max(least, DEVIATIONS * spread);
  return values.map((value) =>
    known.length >= 3 && Math.abs(value - middle) >= limit ? Math.sign(value - middle) : 0,
  );
}

export function subjectRows(recordings: readonly Recording[]): SubjectRow[] {
  const rows = recordings.map(countsOf);
  const removed = rows.map((row) => row.removedComponents?.length ?? Number.NaN);
  const kept = rows.map((row) => row.kept);
  const [bads, components, trials] = [
    sidesOf(
      rows.map((row) => row.badChannels.length),
      3,
    ),
    sidesOf(removed, 3),
    sidesOf(kept, 0.2 * median(kept)),
  ];
  // Where nearly everyone blinks, no component for it more likely means that the blinks are still there.
  const isUsual = removed.filter((count) => count > 0).length >= 0.75 * rows.length;
  return rows.map((row, i) => ({
    ...row,
    outliers: {
      ...(bads[i] > 0 && { badChannels: "many bad channels" }),
      ...(components[i] > 0 && { removedComponents: "many components removed" }),
      ...(removed[i] === 0 && isUsual && { removedComponents: "no component removed" }),
      ...(trials[i] < 0 && { kept: "few trials" }),
    },
  }));
}

/** `3`, or `a median of 3 (1 to 7)`. */
function summaryOf(values: readonly number[], noun: string): string {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return least === most
    ? counted(least, noun)
    : `a median of ${counted(median(values), noun)} (${least} to ${most})`;
}

/** Each step once, in order. One that only some recordings had says which. */
function stepsOf(recordings: readonly Recording[]): string[] {
  const lists = recordings.map(({ epochs }) => historyOf(epochs.info)?.methods ?? [describeCutting(epochs)]);
  const steps: string[] = [];
  for (const list of lists)
    for (const [i, step] of list.entries())
      if (!steps.includes(step)) steps.splice(steps.indexOf(list[i - 1]) + 1, 0, step);
  return steps.map((step) => {
    const names = recordings.flatMap(({ name }, i) => (lists[i].includes(step) ? name : []));
    if (names.length === recordings.length) return step;
    const which = names.length <= 3 ? names.join(", ") : `${names.length} of ${recordings.length} recordings`;
    return `${step.slice(0, -1)} (in ${which}).`;
  });
}

/** A paragraph from what the files say was done to them, and from the settings of the tests. */
export function describeStudy(recordings: readonly Recording[], tests: readonly Comparison[]): string {
  const rows = recordings.map(countsOf);
  const histories = recordings.map(({ epochs }) => historyOf(epochs.info));
  const removed = rows.flatMap((row) => row.removedComponents?.length ?? []);
  const counts = [
    `had ${summaryOf(
      rows.map((row) => row.badChannels.length),
      "bad channel",
    )}`,
    ...(removed.length > 0 ? [`lost ${summaryOf(removed, "component")}`] : []),
    `kept ${summaryOf(
      rows.map((row) => row.kept),
      "trial",
    )}`,
  ];
  const said = new Set(histories.flatMap((history) => history?.methods ?? []));
  const isNew = (step: string): boolean => said.size < said.add(step).size;
  const further = (history: History | undefined): string[] => history?.methods.filter(isNew) ?? [];
  const lacking = histories.filter((history) => !history).length;
  return [
    "The data were analysed with Epochal.",
    ...stepsOf(recordings),
    ...(rows.length > 0
      ? [
          `${rows.length > 1 ? `Each of the ${rows.length} recordings` : "The recording"} ${new Intl.ListFormat("en-GB").format(counts)}.`,
        ]
      : []),
    ...tests.flatMap((test) => [...further(historyOf(test.info)), describeComparison(test).methods]),
    ...(lacking > 0
      ? [
          `[${counted(lacking, "recording")} did not come from a cleaning here, so add the earlier steps yourself.]`,
        ]
      : []),
  ].join(" ");
}
