import { type EventId, type NoticeOptions, Table, Trials } from "@epochal/core-spec";
import { counted, withPlace } from "@epochal/core-spec/plugin";
import { decodeEventsBlock, encodeEventsBlock } from "../events/list.js";
import { BLOCK, TAG } from "../tags/codes.js";
import { jsonTag, nameListsOf } from "../tags/json.js";
import { intTag, numbersOf } from "../tags/numbers.js";
import { type Block, corrupt, findBlock, type Item, tagOf } from "../tags/tree.js";
import { decodeMetadata, encodeMetadata } from "./metadata.js";

/** The reason for the epochs that lie in the other parts of a split file. */
const ELSEWHERE = "IGNORED";
/** Without a drop log, the selection alone says how many events there were. */
const MOST_UNLOGGED_EVENTS = 1_000_000;

/** The trials of one part. Without a selection, they are numbered from `firstIndex`. */
function decodePart(parent: Block, firstIndex: number, options: NoticeOptions): Trials {
  const list = findBlock(parent, BLOCK.events);
  if (!list) throw corrupt(parent, "The epochs have no events.");
  const events = decodeEventsBlock(list);
  const metadata = decodeMetadata(findBlock(parent, BLOCK.metadata), events.length, options);
  const [chosen, log] = [tagOf(parent, TAG.selection), tagOf(parent, TAG.dropLog)];
  const selection = chosen?.bytes.length ? numbersOf(chosen) : events.items.map((_, i) => firstIndex + i);
  const dropLog = log && nameListsOf(log);
  if (
    !dropLog &&
    selection.some((index) => index > Math.max(MOST_UNLOGGED_EVENTS, firstIndex + events.length))
  ) {
    throw corrupt(chosen ?? parent, "The selection names events that the file knows nothing of.");
  }
  // Older files have a drop log and no selection.
  const kept =
    dropLog && !chosen ? [...dropLog.keys()].filter((index) => dropLog[index].length === 0) : selection;
  return withPlace({ byte: parent.at }, () => new Trials({ events, metadata, selection: kept, dropLog }));
}

/** The trials of the epochs blocks of all parts, as the usual tags state them. */
export function decodeTrials(blocks: readonly Block[], options: NoticeOptions = { onNotice() {} }): Trials[] {
  let next = 0;
  return blocks.map((parent) => {
    const trials = decodePart(parent, next, options);
    next = trials.selection.reduce((most, index) => Math.max(most, index + 1), next);
    return trials;
  });
}

export function joinTrials(parts: readonly Trials[]): Trials {
  if (parts.length === 1) return parts[0];
  const dropLog: (readonly string[])[] = [];
  for (const part of parts) {
    for (const [index, reasons] of part.dropLog.entries()) {
      if (index === dropLog.length || String(dropLog[index]) === ELSEWHERE) dropLog[index] = reasons;
    }
  }
  const tables = parts.map(({ metadata, length }) => metadata ?? new Table([], length));
  return new Trials({
    events: parts.flatMap((part) => part.events.items),
    eventId: Object.fromEntries(parts.flatMap((part) => Object.entries(part.events.eventId))),
    metadata: parts.some((part) => part.metadata) ? Table.concat(tables) : null,
    selection: parts.flatMap((part) => part.selection),
    dropLog,
  });
}

/** Each event on the first sample from its own that is not negative and not taken. */
function separateSamples(samples: readonly number[]): number[] {
  const order = [...samples.keys()].sort((a, b) => samples[a] - samples[b] || a - b);
  const separate = [...samples];
  let free = 0;
  for (const index of order) {
    separate[index] = Math.max(samples[index], free);
    free = separate[index] + 1;
  }
  return separate;
}

/** MNE drops the events whose code has no name. */
function nameEveryCode({ events }: Trials): EventId {
  const names = new Map(Object.entries(events.eventId));
  const named = new Set(names.values());
  for (const { code } of events.items) {
    if (named.size === named.add(code).size) continue;
    let name = String(code);
    while (names.has(name)) name += "_";
    names.set(name, code);
  }
  return Object.fromEntries(names);
}

/** The nearest trials that MNE opens. Our own tag restores the rest. */
export function trialsForMne(trials: Trials, { onNotice }: NoticeOptions): Trials {
  const { events, selection, dropLog, metadata } = trials;
  const samples = separateSamples(events.items.map(({ sample }) => sample));
  const moved = events.items.filter(({ sample }, i) => sample !== samples[i]).length;
  if (moved > 0) {
    const message = `MNE needs each epoch on a sample of its own from 0, and will see ${counted(moved, "event")} on the next free one.`;
    onNotice?.({ code: "changed-for-mne", message });
  }
  // MNE insists that the events without a reason are exactly those of the epochs.
  const consistent =
    new Set(selection).size === dropLog.filter((reasons) => reasons.length === 0).length &&
    new Set(selection).size === selection.length &&
    selection.every((index) => dropLog[index].length === 0);
  return new Trials({
    events: events.items.map(({ previous, code }, i) => [samples[i], previous, code]),
    eventId: nameEveryCode(trials),
    metadata,
    ...(consistent && { selection, dropLog }),
  });
}

export function encodeTrials(
  { events, metadata, selection, dropLog }: Trials,
  codeMap: string,
  options: NoticeOptions,
): Item[] {
  return [
    encodeEventsBlock(events.toRows(), codeMap),
    ...(metadata ? [encodeMetadata(metadata, selection, options)] : []),
    jsonTag(TAG.dropLog, JSON.stringify(dropLog)),
    intTag(TAG.selection, selection),
  ];
}
