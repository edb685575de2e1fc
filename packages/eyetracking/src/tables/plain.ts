// A table of no known tracker is described from the words in its header.

import { EpochalError, type NoticeOptions } from "@epochal/core-spec";
import { type DelimitedOptions, type DelimitedText, parseDelimited } from "@epochal/core-spec/csv";
import { advised } from "@epochal/core-spec/diagnostics";
import { quote, quoteList } from "@epochal/core-spec/plugin";
import type { TrackedEye } from "../gaze/channels.js";
import type { Tracker, TrackerGaze } from "../trackers/description.js";
import { bareName, columnFinder } from "../trackers/names.js";
import { type GazeColumnNames, meaningOf, NAME_COLUMNS, type Role } from "./columns.js";

/** The name of the description that is made here. */
export const PLAIN = "table";

/** The first line of a table that is just x and y. */
const TWO_NUMBERS = /^\s*(?:-?[\d.][\d.e+-]*|nan|n\/a)[\t ,;]+(?:-?[\d.][\d.e+-]*|nan|n\/a) *(?:[\r\n]|$)/i;
const MARKER = /^(?:event|marker|message|msg|trigger|annotation)s?$/;
const VALIDITY = /^(?:left|right|l|r|gaze|is)*(?:valid|validity|confidence)(?:left|right|l|r)?$/;

export function parsePlain(text: string, settings: DelimitedOptions, named: GazeColumnNames): DelimitedText {
  if (TWO_NUMBERS.test(text)) {
    settings.onNotice?.({
      code: "header-assumed",
      message: "There is no header, so the two columns were taken for x and y.",
    });
    return parseDelimited(text, { ...settings, header: ["x", "y"], isFirstRow: () => true });
  }
  const has = (cells: readonly string[], axis: "x" | "y"): boolean =>
    cells.some((cell) => cell === named[axis] || meaningOf(cell).role === axis);
  const isFirstRow = (cells: readonly string[]): boolean => has(cells, "x") && has(cells, "y");
  // NumPy writes its header as a comment, whose mark would pass for a column.
  const table = parseDelimited(
    text.replace(/^# +(.*)/gm, (line, rest: string) => (isFirstRow(rest.split(/[\s,;]+/)) ? rest : line)),
    { ...settings, isFirstRow },
  );
  // Split at its spaces, a header such as "Foo X<tab>Foo Y" shows an x and a y, but in the wrong columns.
  if (table.delimiter === " " && table.length > 0 && table.cell(0, table.names.length - 1) === "") {
    const reason = "The header's words are more than the first row's cells.";
    throw new EpochalError("ambiguous-columns", reason, { line: table.headerLine, remedies: [NAME_COLUMNS] });
  }
  return table;
}

/** The column that the caller named for a role, as the table spells it. */
function namedColumn(table: DelimitedText, named: GazeColumnNames, role: Role): string | null | undefined {
  const name = named[role];
  if (name === null || name === undefined) return name;
  if (table.find(name) >= 0) return table.names[table.find(name)];
  const reason = `There is no column ${quote(name)}. There are: ${quoteList(table.names)}.`;
  throw new EpochalError("unknown-column", reason, { field: `columns.${role}` });
}

const sideOf = (eye: TrackedEye): Pick<TrackerGaze, "eye"> => (eye === "unknown" ? {} : { eye });

export function describePlain(table: DelimitedText, named: GazeColumnNames): Tracker {
  const find = (role: Role, eye?: TrackedEye): string | undefined => {
    const given = namedColumn(table, named, role);
    if (given !== undefined) return given ?? undefined;
    const fitting = table.names.filter((name) => {
      const meaning = meaningOf(name);
      return meaning.role === role && (!eye || meaning.eye === eye);
    });
    if (fitting.length < 2) return fitting[0];
    throw new EpochalError("ambiguous-columns", `Any of ${quoteList(fitting)} could be ${role}.`, {
      line: table.headerLine,
      remedies: [NAME_COLUMNS],
    });
  };
  const chosen = named.x ?? named.y;
  const sides: TrackedEye[] = chosen === undefined ? ["left", "right", "unknown"] : [meaningOf(chosen).eye];
  const gaze = sides.flatMap((eye) => {
    const [x, y] = [find("x", eye), find("y", eye)];
    return x && y ? { ...sideOf(eye), x, y } : [];
  });
  if (gaze.length === 0) {
    const reason = `Gaze needs columns named x and y. There are: ${quoteList(table.names)}.`;
    throw new EpochalError("missing-column", reason, { line: table.headerLine, remedies: [NAME_COLUMNS] });
  }
  // Beside the gaze of both eyes together, each may have its own pupil.
  const owners: TrackedEye[] = named.pupil
    ? [gaze[0].eye ?? "unknown"]
    : gaze.length > 1
      ? gaze.slice(0, 2).map(({ eye }) => eye ?? "unknown")
      : sides;
  const pupils = owners.flatMap((eye) => {
    const column = find("pupil", eye);
    return column ? { ...sideOf(eye), column } : [];
  });
  const markers = table.names
    .filter((name) => MARKER.test(bareName(name)))
    .map((column) => ({ column, ignore: ["0"] }));
  return { name: PLAIN, time: find("time"), gaze, pupils, markers };
}

export function reportValidity(names: readonly string[], { onNotice }: NoticeOptions): void {
  const column = names.find((name) => VALIDITY.test(bareName(name)));
  if (!column) return;
  const problem = `The column ${quote(column)} was not used, as trackers differ in what its values mean.`;
  const remedy = { goal: "say which samples are lost", option: "tracker" };
  onNotice?.({ code: "column-ignored", ...advised(problem, remedy), facts: { column } });
}

/** A tracker's description with the columns that the caller named. One that it knows keeps its unit and its rules. */
export function withNamedColumns(tracker: Tracker, table: DelimitedText, named: GazeColumnNames): Tracker {
  const [x, y, pupil, time] = (["x", "y", "pupil", "time"] as const).map((role) =>
    namedColumn(table, named, role),
  );
  const find = columnFinder(table.names);
  let { gaze = [], pupils = [] } = tracker;
  if (x || y) {
    const known = gaze.find((entry) => (x ? find(entry.x) === find(x) : find(entry.y) === find(y ?? "")));
    const own = known ?? describePlain(table, { ...named, pupil: null, time: null }).gaze?.[0];
    gaze = own ? [{ ...own, ...(x && { x }), ...(y && { y }) }] : [];
    pupils = pupils.filter(({ eye }) => !own?.eye || eye === own.eye);
  }
  if (pupil !== undefined) {
    const known = pupils.find(({ column }) => pupil && find(column) === find(pupil));
    pupils = pupil ? [{ ...known, eye: x || y ? gaze[0].eye : known?.eye, column: pupil }] : [];
  }
  const clock = time === undefined ? {} : { time: time ?? undefined, timeUnit: undefined };
  return { ...tracker, gaze, pupils, ...clock };
}
