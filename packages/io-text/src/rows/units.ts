// The columns of onsets and durations, and their units.
import { type NoticeOptions, Rational } from "@epochal/core-spec";
import { columnKey, type DelimitedText, isMissingCell } from "@epochal/core-spec/csv";
import { advised } from "@epochal/core-spec/diagnostics";
import { checkChoice, quote } from "@epochal/core-spec/plugin";

export interface UnitOptions {
  /** The unit of the onsets. The default is the one in the column's name, as in `onset_ms`, or else seconds. */
  readonly onsetUnit?: "s" | "ms";
  /** The unit of the durations, in the same way. */
  readonly durationUnit?: "s" | "ms";
}

export interface TimeColumn {
  /** -1 when there is none. */
  readonly column: number;
  readonly secondsPerUnit: Rational;
}

const TIME_NAME = /^(onset|duration)s?_?(?:[([]?(?:in_)?(s|secs?|seconds|ms|msecs?|milliseconds)[)\]]?)?$/;
const FIELDS = ["onset", "duration"] as const;

/** Whether a column of this name holds onsets or durations, and the unit that the name states. */
export function timeName(name: string): { field: string; unit?: "s" | "ms" } | null {
  const [, field, unit] = (name.length < 40 && TIME_NAME.exec(columnKey(name))) || [];
  return field ? { field, ...(unit && { unit: unit.startsWith("m") ? "ms" : "s" }) } : null;
}

/** Beside a column `duration`, one called `duration_s` is only an extra. */
export function holdsTimes(name: string, names: readonly string[]): boolean {
  const field = timeName(name)?.field;
  return (
    field !== undefined && (columnKey(name) === field || !names.some((other) => columnKey(other) === field))
  );
}

/** The columns of the onsets and the durations. Where only one's name says milliseconds, a notice says so. */
export function timeColumns(table: DelimitedText, options: UnitOptions & NoticeOptions): TimeColumn[] {
  const found = FIELDS.map((field) => {
    const plain = table.find(field);
    const column = plain >= 0 ? plain : table.names.findIndex((name) => timeName(name)?.field === field);
    const option = `${field}Unit` as const;
    const given = options[option] && checkChoice(options[option], ["s", "ms"], option);
    const named = timeName(table.names[column] ?? "")?.unit;
    return { column, option, named, unit: given ?? named };
  });
  const [stated, open] = [found.find(({ named }) => named === "ms"), found.find(({ unit }) => !unit)];
  const matters = (cell: string): boolean => !isMissingCell(cell) && Number(cell) !== 0;
  if (stated && open && table.cells(open.column).some(matters)) {
    const [name, other] = [open, stated].map(({ column }) => table.names[column]);
    const problem = `The column ${quote(name)} states no unit and was read as seconds, although ${quote(other)} is in milliseconds.`;
    options.onNotice?.({
      code: "unit-assumed",
      ...advised(problem, { goal: "read it as milliseconds", option: open.option, value: "ms" }),
      facts: { unit: "s" },
      place: { ...table.place(0, open.column), line: table.headerLine },
    });
  }
  return found.map(({ column, unit }) => ({
    column,
    secondsPerUnit: unit === "ms" ? Rational.of(1, 1000) : Rational.ONE,
  }));
}
