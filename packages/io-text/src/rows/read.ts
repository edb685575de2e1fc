import { Annotations, EpochalError, Rational, type TaskOptions, type TextOptions } from "@epochal/core-spec";
import { type DecimalMark, type DelimitedText, type Delimiter, isMissingCell } from "@epochal/core-spec/csv";
import { passOn, runSteps, type Steps } from "@epochal/core-spec/diagnostics";
import { counted, quote, reportExactIgnored } from "@epochal/core-spec/plugin";
import { findRoles, type Roles } from "./columns.js";
import { applyCorrections, type Draft } from "./corrections.js";
import { type Dialect, splitMneChannels } from "./dialect.js";
import type { Settings } from "./settings.js";
import { type Clock, readSeconds } from "./times.js";
import type { UnitOptions } from "./units.js";

/** The options of every reader of a table. */
export interface ReadTableOptions extends TextOptions, TaskOptions {
  /** By default it is detected. */
  readonly delimiter?: Delimiter;
  /** The decimal mark. By default it is worked out from the numbers. */
  readonly decimal?: DecimalMark;
  /** Lines that start with this are skipped. MNE's TXT has its own rule for this, and for quotes. */
  readonly comment?: string;
  /** Whether cells may be in double quotes. The default is true. */
  readonly quotes?: boolean;
}

export interface ReadAnnotationsOptions extends ReadTableOptions, UnitOptions {
  /** The column that gives the descriptions. The default is the format's own, or else the first that has labels. */
  readonly label?: string;
}

/** A parsed file, and how to understand it. */
export interface Sheet {
  readonly table: DelimitedText;
  readonly dialect: Dialect;
  readonly clock: Clock;
  readonly settings: Settings;
}

/** The usable rows of a sheet in the file's order, each with its row number. */
export interface Rows {
  readonly roles: Roles;
  readonly drafts: readonly Draft[];
  readonly rows: readonly number[];
}

/** A prototype without keys. An object with none at all is a hash table, and several times larger. */
const NOTHING = Object.create(null);
const NO_CHANNELS: readonly string[] = [];
const ROWS_PER_REPORT = 10_000;
/** Skipped rows that get a notice each. The rest share one. */
const LISTED_ROWS = 20;

export function* readRows(
  { table, dialect, clock, settings }: Sheet,
  options: ReadAnnotationsOptions = {},
): Steps<Rows> {
  const { onNotice } = options;
  const stated = settings.label !== undefined && table.find(settings.label) >= 0 ? settings.label : undefined;
  const roles = findRoles(table, dialect, { ...options, label: options.label ?? stated });
  const keepsNull = (settings.missing ?? dialect.missingExtra) === "null";
  const extras = Array.from(roles.extras, ([key, column]) => ({
    key,
    column,
    values: table.values(column, dialect.isMissing),
  }));
  const splitChannels = roles.chNames === table.find("ch_names") ? splitMneChannels : dialect.splitChannels;
  const noDuration = dialect.missingExtra === "null" ? null : Rational.ZERO;
  if (roles.duration < 0 && table.length > 0) {
    const message = `There is no column "duration", so every duration is ${noDuration ?? "unknown"}.`;
    onNotice?.({ code: "missing-column", message, place: { ...table.place(0), line: table.headerLine } });
  }

  const [drafts, rows, skipped, edited]: [Draft[], number[], number[], number[]] = [[], [], [], []];
  let [lastDuration, duration] = ["", roles.duration < 0 ? noDuration : null];
  for (let row = 0; row < table.length; row++) {
    if (row % ROWS_PER_REPORT === 0) {
      yield;
      options.onProgress?.({ done: row, total: table.length });
    }
    const onset = clock.read(table, row, roles.onset, roles.units[0]);
    if (onset === null) {
      skipped.push(row);
      continue;
    }
    if (table.cell(row, roles.duration) !== lastDuration) {
      lastDuration = table.cell(row, roles.duration);
      duration = readSeconds(table, row, roles.duration)?.mul(roles.units[1]) ?? null;
    }
    if (duration && duration.sign < 0) {
      const reason = `A duration cannot be negative, as ${table.cell(row, roles.duration)} is. Write n/a if it is unknown.`;
      throw new EpochalError("negative-duration", reason, table.place(row, roles.duration));
    }
    const cell = (column: number): string => table.cell(row, column);
    const text = (column: number): string | null =>
      dialect.isMissing(cell(column)) ? null : dialect.fromCell(cell(column));
    const [channels, hed] = [text(roles.chNames), text(roles.hed)];
    const draft: Draft = {
      onset,
      duration,
      description: text(roles.description) ?? dialect.missing,
      chNames: channels === null || channels === "n/a" ? NO_CHANNELS : splitChannels(channels),
      extras: Object.create(NOTHING),
      hed: hed === null || isMissingCell(hed) ? null : hed,
      id: text(roles.id),
      locked: cell(roles.locked).toLowerCase() === "true",
    };
    for (const { key, column, values } of extras) {
      const value = values[row];
      if (value !== null || keepsNull) draft.extras[key] = typeof value === "string" ? text(column) : value;
    }
    const corrections = cell(roles.exact);
    if (
      !isMissingCell(corrections) &&
      !applyCorrections(draft, corrections, { roles, dialect, clock, cell })
    ) {
      edited.push(row);
    }
    drafts.push(draft);
    rows.push(row);
  }
  options.onProgress?.({ done: table.length, total: table.length });

  for (const [i, row] of skipped.slice(0, LISTED_ROWS + 1).entries()) {
    const message =
      i < LISTED_ROWS
        ? `The row was left out, as its onset is ${quote(table.cell(row, roles.onset))}.`
        : `From here on, ${counted(skipped.length - i, "more row")} without an onset had to be left out.`;
    const meant = i < LISTED_ROWS ? [row] : skipped.slice(i);
    const allowed =
      dialect.missing !== "" && meant.every((one) => table.cell(one, roles.onset) === dialect.missing);
    const facts = { count: meant.length, allowed };
    onNotice?.({ code: "row-skipped", message, facts, place: table.place(row, roles.onset) });
  }
  if (edited.length > 0) {
    const extent = counted(edited.length, "row");
    reportExactIgnored("edited", { onNotice, extent, place: table.place(edited[0]) });
  }
  return { roles, drafts, rows };
}

export async function readSheet(sheet: Sheet, options: ReadAnnotationsOptions): Promise<Annotations> {
  const { origTime, offset } = sheet.clock;
  const items = (await runSteps(readRows(sheet, options), options.signal)).drafts;
  return new Annotations(passOn({ ...sheet.settings, origTime, offset, items }));
}
