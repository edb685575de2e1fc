import { type Annotation, type Annotations, Rational, type Scalar, Table } from "@epochal/core-spec";
import { columnKey, type DelimitedText, parseDelimited, tableToCsv } from "@epochal/core-spec/csv";
import { finishSteps } from "@epochal/core-spec/diagnostics";
import { kindsOfRows } from "./alike.js";
import { DESCRIPTION_COLUMNS, defaultLabel, extraColumnName } from "./columns.js";
import { correctionsFor, type Draft } from "./corrections.js";
import { cellFor, type Dialect } from "./dialect.js";
import { readRows } from "./read.js";
import { EXACT_COLUMN, encodeSettings, type Settings, settingsOf } from "./settings.js";
import { type Clock, writeSeconds } from "./times.js";
import { holdsTimes } from "./units.js";

/** How to parse a table that was just written. */
export const OWN_TABLE = { isFirstRow: (): boolean => true, holdsNumbers: holdsTimes, onNotice(): void {} };

/** Cells by the name of their column, in order. */
export type Columns = Map<string, readonly string[]>;

export interface WrittenRows {
  /** The usual columns. */
  readonly columns: Columns;
  /** Each row's corrections, or null when no row needs any. */
  readonly corrections: readonly string[] | null;
  readonly settings: Settings;
  /** The columns of the extras, by key. */
  readonly extras: ReadonlyMap<string, string>;
}

/** The columns as CSV. */
export function renderColumns(columns: Columns): string {
  const cells = Array.from(columns, ([name, values]) => ({
    name,
    values: values.map((cell) => cell || null),
  }));
  return tableToCsv({ columns: cells, length: cells[0].values.length }, { guardFormulas: false });
}

function parseCsv(text: string): DelimitedText {
  return parseDelimited(text, { ...OWN_TABLE, delimiter: "," });
}

/** A table that was read back, and how to get the plain reading of any written row from those of its own rows. */
interface Reading {
  readonly table: DelimitedText;
  draftOf(drafts: readonly Draft[], row: number): Draft;
}

const wholeReading = (table: DelimitedText): Reading => ({ table, draftOf: (drafts, row) => drafts[row] });

/** With more digits, a whole number is read as an identifier. */
const isPlainNumber = (value: Scalar): boolean => typeof value === "number" && Math.abs(value) < 1e15;

/**
 * Reads back one row of each kind. Onsets need no reading if the clock knows their rounding, and nor do columns of
 * numbers while no cell is quoted: only a comma in quotes can put the decimal point in doubt.
 */
function csvReading(
  columns: Columns,
  items: readonly Annotation[],
  { rounded }: Clock,
  extras: readonly { key: string; name: string; values: readonly Scalar[] }[],
): Reading {
  if (!rounded) return wholeReading(parseCsv(renderColumns(columns)));
  const numbers = extras.filter(({ values }) =>
    values.every((value) => value === null || isPlainNumber(value)),
  );
  const telling = new Map<string, readonly unknown[]>(columns);
  telling.delete("onset");
  for (const { name, values } of numbers)
    telling.set(
      name,
      values.map((value) => value === null),
    );
  const { firsts, kindOf } = kindsOfRows([...telling.values()], items.length);
  const text = renderColumns(
    new Map(Array.from(columns, ([name, cells]) => [name, firsts.map((row) => cells[row])])),
  );
  if (text.includes('"')) return wholeReading(parseCsv(renderColumns(columns)));
  return {
    table: parseCsv(text),
    draftOf(drafts, row) {
      const draft = drafts[kindOf[row]];
      draft.onset = rounded(items[row].onset);
      for (const { key, values } of numbers) {
        if (typeof draft.extras[key] === "number") draft.extras[key] = values[row];
      }
      return draft;
    },
  };
}

function durationCells(items: readonly Annotation[], dialect: Dialect): string[] {
  let [last, cell] = [Rational.ZERO, "0"];
  return items.map(({ duration }) => {
    if (!duration) return dialect.unknownDuration;
    if (!duration.equals(last)) [last, cell] = [duration, writeSeconds(duration)];
    return cell;
  });
}

/** The columns with that of the exact values, if there are any. `settings` then goes into its name. */
export function withExactColumn(
  { columns, corrections }: WrittenRows,
  dialect: Dialect,
  settings: Settings = {},
): Columns {
  const encoded = encodeSettings(settings);
  if (!corrections && !encoded) return columns;
  const cells = (corrections ?? columns.get("onset")?.map(() => "") ?? []).map(
    (cell) => cell || dialect.missing,
  );
  return new Map(columns).set(encoded ? `${EXACT_COLUMN}:${encoded}` : EXACT_COLUMN, cells);
}

/**
 * The cells of some annotations. They are read back at once, and whatever that plain reading gets wrong
 * becomes a correction, so a file is exact without this module knowing each way that text can mislead.
 */
export function writeRows(
  annotations: Annotations,
  dialect: Dialect,
  clock: Clock,
  readBack?: (columns: Columns) => DelimitedText,
): WrittenRows {
  // A frozen array is several times slower to walk.
  const items = [...annotations.items];
  const view = Table.fromRows(items.map(({ extras }) => extras));
  const keys = new Set(view.names);
  let [absences, nulls] = [0, 0];
  for (const { name, values } of view.columns) {
    for (let row = 0; row < items.length; row++) {
      if (values[row] !== null) continue;
      if (Object.hasOwn(items[row].extras, name)) nulls++;
      else absences++;
    }
  }
  const cellsOf = (pick: (item: Annotation) => Parameters<typeof cellFor>[0]): string[] =>
    items.map((item) => cellFor(pick(item), dialect));
  const extraCells = new Map(
    view.columns.map(({ name, values }) => [name, [...values].map((value) => cellFor(value, dialect))]),
  );
  const descriptions = cellsOf((item) => item.description);
  const { description: ownLabel, ...optional } = dialect.columns;
  const fields = ["onset", "duration", "ch_names", "hed_string", ...Object.values(optional).map(columnKey)];

  // While another column holds all the labels, a BIDS table keeps its own `trial_type`, which is then an extra.
  const keepsOwn = ownLabel !== "description" && keys.has(ownLabel);
  const source = [...extraCells].find(
    ([key, cells]) =>
      keepsOwn &&
      !DESCRIPTION_COLUMNS.includes(columnKey(key)) &&
      extraColumnName(key, fields) === key &&
      cells.every((cell, row) => cell === descriptions[row]),
  )?.[0];
  const label = source ?? ownLabel;
  if (source === undefined) fields.push(label);

  const columns: Columns = new Map([
    ["onset", items.map(({ onset }) => clock.write(onset))],
    ["duration", durationCells(items, dialect)],
  ]);
  if (source === undefined) columns.set(label, descriptions);
  const addIfUsed = (name: string, pick: (item: Annotation) => string | boolean | null): void => {
    if (items.some((item) => (pick(item) ?? false) !== false)) columns.set(name, cellsOf(pick));
  };
  addIfUsed(optional.chNames, ({ chNames }) => (chNames.length > 0 ? dialect.joinChannels(chNames) : null));
  const extras = new Map(Array.from(keys, (key) => [key, dialect.toCell(extraColumnName(key, fields))]));
  for (const [key, name] of extras) columns.set(name, extraCells.get(key) ?? []);
  for (const field of ["hed", "id", "locked"] as const) addIfUsed(optional[field], (item) => item[field]);

  const missing = nulls === absences ? dialect.missingExtra : nulls > absences ? "null" : "absent";
  const named = view.columns.map(({ name, values }) => ({
    key: name,
    name: extras.get(name) ?? name,
    values: [...values],
  }));
  const { table, draftOf } = readBack
    ? wholeReading(readBack(columns))
    : csvReading(columns, items, clock, named);
  const settings: Settings = {
    ...settingsOf(annotations.header),
    ...(missing !== dialect.missingExtra && { missing }),
    ...(table.names[defaultLabel(table, dialect)] !== label && { label }),
  };
  const { drafts } = finishSteps(readRows({ table, dialect, clock, settings }));
  const corrections = items.map((item, row) => correctionsFor(item, draftOf(drafts, row)));
  return { columns, corrections: corrections.some(Boolean) ? corrections : null, settings, extras };
}
