// A table's columns by the names of a description.

import type {
  ColumnName,
  RowRule,
  Tracker,
  TrackerFile,
  TrackerGaze,
  TrackerPupil,
} from "../trackers/description.js";
import { columnFinder, type FindColumn } from "../trackers/names.js";
import { type Cells, Texts, type Wanted } from "./cells/cells.js";

type Name = ColumnName | undefined;

function wanted(
  find: FindColumn,
  numbers: Name[],
  texts: Name[],
  rules: RowRule[],
  pupils: readonly TrackerPupil[],
): Wanted {
  const indices = (names: Name[]): number[] => names.map(find).filter((index) => index >= 0);
  const all = [...rules, ...pupils.flatMap(({ lost = [] }) => lost)];
  const columnsOf = (holds: (rule: RowRule) => unknown): Name[] =>
    all.filter(holds).map(({ column }) => column);
  return {
    numbers: indices([
      ...numbers,
      ...pupils.map(({ column }) => column),
      ...columnsOf(({ below, above }) => below !== undefined || above !== undefined),
    ]),
    texts: indices([...texts, ...columnsOf(({ is, isNot }) => is ?? isNot)]),
    small: indices(pupils.filter(({ unit }) => unit === "mm").map(({ column }) => column)),
    isExport: true,
  };
}

/** The first entry for each eye whose columns the table has. */
function onePerEye<Entry extends { readonly eye?: string }>(
  entries: readonly Entry[] = [],
  isThere: (entry: Entry) => boolean,
): Entry[] {
  const there = entries.filter(isThere);
  return there.filter((entry) => there.find(({ eye }) => eye === entry.eye) === entry);
}

/** A description without the entries whose columns the table lacks. */
export type Layout = Tracker & Required<Pick<Tracker, "gaze" | "pupils" | "markers" | "events" | "skip">>;

export function layoutIn(tracker: Tracker, find: FindColumn): Layout {
  const has = ({ column }: { readonly column: ColumnName }): boolean => find(column) >= 0;
  const events = (tracker.events ?? []).filter(has);
  return {
    ...tracker,
    gaze: onePerEye<TrackerGaze>(tracker.gaze, ({ x, y }) => find(x) >= 0 && find(y) >= 0),
    pupils: onePerEye(tracker.pupils, has),
    markers: (tracker.markers ?? []).filter(has),
    // A column of labels tells of all kinds, so one of numbers would repeat its events.
    events: events.filter(
      ({ eye, kind }) => !kind || !events.some((other) => !other.kind && other.eye === eye),
    ),
    skip: (tracker.skip ?? []).filter(has),
  };
}

/** The columns that reading a layout needs. */
export function columnsOfLayout(layout: Layout, find: FindColumn): Wanted {
  const { gaze, markers, events, screen = {} } = layout;
  const { distance, ...sizes } = screen;
  const numbers = [
    layout.time,
    layout.counter,
    ...[distance ?? []].flat(),
    ...gaze.flatMap(({ x, y, inMillimetres = [], inDegrees = [] }) => [x, y, ...inMillimetres, ...inDegrees]),
    ...events.flatMap(({ start, position = [] }) => [start, ...position]),
  ];
  const free = markers.find(({ prefix }) => prefix !== undefined);
  const texts = [
    ...(layout.recording ?? []),
    ...Object.values(sizes).flat(),
    ...markers.flatMap((marker) => [marker === free ? undefined : marker.column, marker.value]),
    ...events.flatMap(({ column, index }) => [column, index]),
  ];
  const rules = [
    ...layout.skip,
    ...gaze.flatMap(({ lost = [] }) => lost),
    ...events.flatMap(({ except = [] }) => except),
  ];
  return {
    ...wanted(find, numbers, texts, rules, layout.pupils),
    message: free?.prefix ? { column: find(free.column), prefix: free.prefix } : undefined,
  };
}

export function columnsOfFile(file: TrackerFile, recording: readonly ColumnName[], find: FindColumn): Wanted {
  const { time, end, milliseconds, markers, skip = [], pupils = [] } = file;
  return wanted(find, [time, end, milliseconds], [markers, ...recording], [...skip], pupils);
}

/** Whether a cell is one of some texts, in any letter case. A spreadsheet may have made `0.00` of `0`. */
export function isAmong(list: readonly string[], cell: string): boolean {
  const texts = [cell, cell.replace(/^(-?\d+)[.,]0+$/, "$1")].map((text) => text.toLowerCase());
  return list.some((item) => texts.includes(item.toLowerCase()));
}

export function valuesAt(values: Float64Array, rows: Int32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = rows[i] < 0 ? Number.NaN : values[rows[i]];
  return picked;
}

export class Sheet {
  readonly cells: Cells;
  readonly find: FindColumn;

  readonly #uses: readonly number[];

  constructor(cells: Cells, { numbers }: Wanted) {
    this.#uses = numbers;
    this.cells = cells;
    this.find = columnFinder(cells.names);
  }

  /** As the table spells it, or empty. */
  nameOf(name: Name): string {
    return this.cells.names[this.find(name)] ?? "";
  }

  /** For all rows, and not to be changed. Null without the column. */
  numbers(name: Name): Float64Array | null {
    return this.find(name) < 0 ? null : this.cells.numbers(this.find(name));
  }

  /** True if the column is known to have a finite number in each row. */
  isWhole(name: Name): boolean {
    return this.find(name) >= 0 && this.cells.isWhole(this.find(name));
  }

  /** A new array of the numbers in some rows. They are NaN without the column, and in row -1. */
  pick(name: Name, rows: Int32Array): Float64Array {
    const values = this.numbers(name);
    return values ? valuesAt(values, rows) : new Float64Array(rows.length).fill(Number.NaN);
  }

  /** As `pick` for rows in order, but the last use of a column. If they are all its rows, it is not copied. */
  take(name: Name, rows: Int32Array): Float64Array {
    const [column, values] = [this.find(name), this.numbers(name)];
    const hasOneUse = this.#uses.indexOf(column) === this.#uses.lastIndexOf(column);
    return hasOneUse && values?.length === rows.length ? values : this.pick(name, rows);
  }

  texts(name: Name): Texts {
    return this.find(name) < 0 ? new Texts() : this.cells.texts(this.find(name));
  }

  /** 1 for each row that any of the rules picks. */
  matching(rules: readonly RowRule[] = []): Uint8Array {
    const { length } = this.cells;
    const mask = new Uint8Array(length);
    for (const { column, is, isNot, below, above } of rules) {
      if (is ?? isNot)
        this.texts(column).forEach(length, (text, start, stop) => {
          if ((is && isAmong(is, text)) || (isNot && !isAmong(isNot, text))) mask.fill(1, start, stop);
        });
      const values = (below ?? above) === undefined ? null : this.numbers(column);
      const [least, most] = [below ?? Number.NEGATIVE_INFINITY, above ?? Number.POSITIVE_INFINITY];
      for (let row = 0; values && row < length; row++)
        if (values[row] < least || values[row] > most) mask[row] = 1;
    }
    return mask;
  }
}
