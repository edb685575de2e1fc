import { badArgument } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { checkKeys, passOn, takeOptions } from "../../diagnostics/options/take.js";
import { counted } from "../../diagnostics/phrases.js";
import { type AxisSelection, indicesOf, takeFrom } from "../arrays/selection.js";
import { isSlice, type Slice, sliceIndices } from "../arrays/slice.js";
import type { TrialsJson } from "../generated/wire-types.js";
import { type Row, Table } from "../tables/table.js";
import { frozenCopy } from "../values/json.js";
import { Printable } from "../values/printable.js";
import { type Event, type EventId, type EventInit, Events } from "./events.js";

/** One epoch, as a selector sees it. */
export interface Trial extends Event {
  /** Its position among the present epochs. */
  readonly index: number;
  /** The name of its code. */
  readonly name: string;
  /** Its row of the metadata, or an empty one. */
  readonly metadata: Row;
}

/**
 * Chooses epochs: an index (a negative one counts from the end), a list or a slice of indices, a boolean
 * per epoch, `/`-separated tags (a list means any of them), or a predicate.
 */
export type TrialSelector =
  | number
  | AxisSelection
  | Slice
  | readonly boolean[]
  | string
  | readonly string[]
  | ((trial: Trial) => unknown);

export interface TrialsInit extends NoticeOptions {
  /** One event per epoch. */
  readonly events: Events | readonly EventInit[];
  /** Replaces the code map of `events`. */
  readonly eventId?: EventId | null;
  /** One row per epoch. */
  readonly metadata?: Table | null;
  /** Each epoch's index among the original events. The default is 0, 1, 2 and so on. */
  readonly selection?: readonly number[];
  /** For each original event, why it was dropped. Empty for those that were kept. */
  readonly dropLog?: readonly (readonly string[])[];
}

export const NEW_TRIALS: Declared<TrialsInit> = {
  of: "new Trials",
  keys: { events: true, eventId: "nullable", metadata: "nullable", selection: true, dropLog: true },
};

/** A plain range stands for each index in it, so one that reaches past the end is refused later, and not cut. */
function listOf(selector: AxisSelection | Slice, length: number): readonly unknown[] {
  if (!isSlice(selector)) return indicesOf(selector);
  const { start, stop, step } = selector as Slice;
  const isPlain =
    step === undefined &&
    typeof start === "number" &&
    typeof stop === "number" &&
    start <= stop &&
    (start >= 0 || stop <= 0);
  return isPlain ? indicesOf({ start, stop }) : sliceIndices(selector, length);
}

/** What is known about each epoch of a container, and about the events that gave none. */
export class Trials extends Printable {
  readonly events: Events;
  readonly metadata: Table | null;
  readonly selection: readonly number[];
  readonly dropLog: readonly (readonly string[])[];

  constructor(init: TrialsInit) {
    const { events, eventId, metadata = null, selection, dropLog, onNotice } = takeOptions(init, NEW_TRIALS);
    const listed = "items" in events ? events : new Events({ items: events, onNotice });
    super();
    this.events = eventId ? listed.with({ eventId }) : listed;
    this.metadata = metadata;
    this.selection = frozenCopy(selection ?? [...listed.items.keys()]);
    for (const [field, { length }] of [
      ["metadata", metadata ?? listed],
      ["selection", this.selection],
    ] as const) {
      if (length !== listed.length)
        throw badArgument(`There are ${length} rows for ${counted(listed.length, "event")}.`, field);
    }
    const originals = dropLog?.length ?? this.selection.reduce((most, index) => Math.max(most, index + 1), 0);
    if (!this.selection.every((index) => Number.isInteger(index) && index >= 0 && index < originals)) {
      throw badArgument(`Each index must name one of the ${originals} original events.`, "selection");
    }
    const kept = new Set(this.selection);
    this.dropLog = frozenCopy(
      dropLog ?? Array.from({ length: originals }, (_, i) => (kept.has(i) ? [] : ["IGNORED"])),
    );
    Object.freeze(this);
  }

  get length(): number {
    return this.events.length;
  }

  /** A copy with other fields. */
  with(changes: Partial<TrialsInit>): Trials {
    checkKeys(changes, { ...NEW_TRIALS, of: "Trials.with" });
    return new Trials(passOn({ ...this, ...changes }));
  }

  /** One epoch's event, name and metadata. */
  at(index: number): Trial {
    // `indices` takes time in the number of epochs, and a predicate comes here once for each.
    const isPlain = Number.isInteger(index) && index >= 0 && index < this.length;
    const [position] = isPlain ? [index] : this.indices(index);
    const event = this.events.items[position];
    const metadata = this.metadata?.row(position) ?? {};
    return { ...event, index: position, name: this.events.nameOf(event.code), metadata };
  }

  /** The positions of the epochs that a selector chooses. */
  indices(selector: TrialSelector): number[] {
    const all = [...this.events.items.keys()];
    if (typeof selector === "function") return all.filter((index) => selector(this.at(index)));
    const list: readonly unknown[] =
      typeof selector === "object" ? listOf(selector as AxisSelection, this.length) : [selector];
    if (list.length > 0 && list.every((item) => typeof item === "string")) {
      const codes = new Set(Object.values(this.events.codesFor(list)));
      return all.filter((index) => codes.has(this.events.items[index].code));
    }
    if (list.length > 0 && list.every((item) => typeof item === "boolean")) {
      if (list.length !== this.length)
        throw badArgument(`The mask has ${list.length} values for ${counted(this.length, "epoch")}.`);
      return all.filter((index) => list[index]);
    }
    return list.map((index) => {
      const position = Number.isInteger(index) ? all.at(index as number) : undefined;
      if (position === undefined)
        throw badArgument(`There is no index ${index} among ${counted(this.length, "epoch")}.`);
      return position;
    });
  }

  /** The epochs at these positions. The others go into the drop log with `reason`. */
  take(
    positions: AxisSelection,
    reason: (position: number) => readonly string[] = () => ["IGNORED"],
  ): Trials {
    const selection = takeFrom(this.selection, positions);
    const kept = new Set(selection);
    const dropLog = [...this.dropLog];
    for (const [position, original] of this.selection.entries()) {
      if (!kept.has(original)) dropLog[original] = reason(position);
    }
    const events = this.events.with({ items: takeFrom(this.events.items, positions) });
    return new Trials({ events, metadata: this.metadata?.take(positions), selection, dropLog });
  }

  /** The epochs that a selector chooses. As in MNE, the code map keeps only the codes that remain. */
  select(selector: TrialSelector): { positions: number[]; trials: Trials } {
    const positions = this.indices(selector);
    const trials = this.take(positions);
    const codes = new Set(trials.events.items.map(({ code }) => code));
    const eventId = Object.fromEntries(
      Object.entries(this.events.eventId).filter(([, code]) => codes.has(code)),
    );
    return { positions, trials: trials.with({ eventId }) };
  }

  /** With the columns of `table` added to the metadata. */
  addMetadata(table: Table): Trials {
    return this.with({ metadata: (this.metadata ?? new Table([], this.length)).withColumns(table) });
  }

  override toString(): string {
    return `trials of ${this.events}`;
  }

  /** The wire form. */
  toJSON(): TrialsJson {
    return {
      events: this.events.toJSON(),
      metadata: this.metadata?.toJSON() ?? null,
      selection: this.selection,
      drop_log: this.dropLog,
    };
  }
}
