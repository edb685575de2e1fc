// Several recordings in one table: each has its own names, or its time starts again.

import { EpochalError, type NoticeOptions, type Place, type Range } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, quote, quoteList } from "@epochal/core-spec/plugin";
import type { Texts } from "./cells/cells.js";
import { periodOf } from "./timing.js";

/** Periods. Rows that are merely logged out of order go back by less. */
const DISORDER = 50;

export interface Recording extends Range {
  /** Its cells in the columns that tell recordings apart. */
  readonly names: readonly string[];
}

/** The runs of rows that have the same names. An empty cell changes nothing. */
export function namedRecordings(columns: readonly Texts[], length: number): Recording[] {
  const changes = [...new Set(columns.flatMap(({ starts }) => starts))].sort((a, b) => a - b);
  const found = [{ start: 0, stop: length, names: columns.map(() => "") }];
  for (const row of changes.filter((row) => row < length)) {
    const last = found[found.length - 1];
    const names = columns.map((texts, k) => texts.at(row) || last.names[k]);
    if (names.every((name, k) => name === last.names[k] || last.names[k] === "")) last.names = names;
    else {
      last.stop = row;
      found.push({ start: row, stop: length, names });
    }
  }
  return found;
}

/** The first sample from `from` on whose time is before that of the one before it, or -1. */
function stepBack(times: Float64Array, from: number): number {
  for (let i = from; i < times.length; i++) if (times[i] < times[i - 1]) return i;
  return -1;
}

/** The samples at which the time starts again, and those whose stamp alone is far from its neighbours'. */
export function findRestarts(times: Float64Array): { restarts: number[]; strays: number[] } {
  let i = stepBack(times, 1);
  const period = i < 0 ? 0 : periodOf(times);
  const far = DISORDER * period;
  const [restarts, strays]: number[][] = [[], []];
  for (let first = times[0]; i >= 0; i = stepBack(times, i + 1)) {
    const back = times[i - 1] - times[i];
    if (!(back > far || (back >= 2 * period && times[i] <= first - period))) continue;
    if (Math.abs(times[i + 1] - times[i - 1]) < far && times[i + 1] - times[i] > far) strays.push(i);
    else if (Math.abs(times[i] - times[i - 2]) < far && back > far) strays.push(i - 1);
    else {
      restarts.push(i);
      first = times[i];
    }
  }
  return { restarts, strays };
}

/** Whether the last time is alone, far after all others. In a tracker's export, that is a row of totals. */
export function endsInStray(times: Float64Array): boolean {
  const last = times.length - 1;
  return last > DISORDER && times[last] - times[last - 1] > DISORDER * periodOf(times.subarray(-1000));
}

export function timeGoesBack(from: number, to: number, place: Place): EpochalError {
  const reason = `The time goes back from ${from} to ${to}. Put each recording in a file of its own, in order.`;
  return new EpochalError("corrupt-file", reason, place);
}

/** The recording with this name or number, or else the first, with a notice if there are more. */
export function chooseRecording<One extends Recording>(
  all: readonly One[],
  { recordingId: recording, onNotice }: { readonly recordingId?: string | number } & NoticeOptions,
): One {
  const choices = all.map(({ names }, k) => [k + 1, ...names.filter(Boolean)].join(" "));
  if (recording === undefined) {
    if (all.length > 1) {
      const problem = `The file holds ${counted(all.length, "recording")}, and the first was read: ${quoteList(choices)}.`;
      const remedy = { goal: "choose another by its name or number", option: "recordingId" };
      onNotice?.({ code: "several-recordings", ...advised(problem, remedy), facts: { choices } });
    }
    return all[0];
  }
  const numbered = /^\d+$/.test(String(recording)) ? all[Number(recording) - 1] : undefined;
  const fitting = numbered ? [numbered] : all.filter(({ names }) => names.includes(String(recording)));
  if (fitting.length === 1) return fitting[0];
  const problem = `${fitting.length === 0 ? "No recording has" : "Several recordings have"} the name or number ${quote(recording)}.`;
  throw badArgument(`${problem} By their numbers, there are: ${quoteList(choices)}.`, "recordingId");
}
