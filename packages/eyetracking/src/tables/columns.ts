import type { Remedy } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import type { TrackedEye } from "../gaze/channels.js";

/** The names of a table's columns, where they are not the usual ones. */
export interface GazeColumnNames {
  readonly x?: string;
  readonly y?: string;
  /** Null ignores the table's pupil column. */
  readonly pupil?: string | null;
  /** Null ignores the table's time column. */
  readonly time?: string | null;
}

export const COLUMN_NAMES: Declared<GazeColumnNames> = {
  of: "columns",
  keys: { x: true, y: true, pupil: "nullable", time: "nullable" },
};

export const NAME_COLUMNS: Remedy = { goal: "name the columns", option: "columns" };

export type Role = keyof GazeColumnNames;

/** What a column's name says about it. */
interface ColumnMeaning {
  readonly role: Role | undefined;
  readonly eye: TrackedEye;
  readonly unit: string | undefined;
}

const vocabulary = <Meaning extends string>(words: Record<Meaning, string>): Map<string, Meaning> =>
  new Map(
    (Object.entries(words) as [Meaning, string][]).flatMap(([meaning, list]) =>
      list.split(" ").map((word) => [word, meaning] as const),
    ),
  );

const ROLES = vocabulary<Role>({
  x: "x xpos gazex gx xp",
  y: "y ypos gazey gy yp",
  pupil: "pupil pupilsize",
  time: "time t timestamp times",
});
const EYES = vocabulary({ left: "left l", right: "right r" });
const UNITS = vocabulary({
  px: "px pix pixel pixels adcspx dacspx",
  deg: "deg degree degrees dva",
  rad: "rad radian radians",
  s: "s sec second seconds",
  ms: "ms msec millisecond milliseconds",
  us: "us µs μs microseconds",
  ns: "ns nanoseconds",
  mm: "mm",
});
const FILLERS = new Set(
  "gaze eye pos position point por coordinate coord screen size diameter area stamp recording dacs".split(
    " ",
  ),
);

/** `x`, `Gaze X (px)`, `xpos_left`, `lx` and `LeftPupilDiameter` are understood. A name with any other word has no role. */
export function meaningOf(name: string): ColumnMeaning {
  const words =
    name
      .replace(/(?<=[a-z])(?=[A-Z])|(?<=[XY])(?=Left|Right)/g, " ")
      .toLowerCase()
      .replace(/^(?:([lr])([xy])|([xy])([lr]))$/, "$1 $2 $3 $4")
      .match(/[\p{L}\d]+/gu) ?? [];
  const first = <Meaning>(known: Map<string, Meaning>): Meaning | undefined =>
    words.map((word) => known.get(word)).find(Boolean);
  const rest = words.filter((word) => !EYES.has(word) && !UNITS.has(word) && !FILLERS.has(word));
  const [role, unit] = [rest.length === 1 ? ROLES.get(rest[0]) : undefined, first(UNITS)];
  // An x in millimetres is where the eye is, or a second statement of the gaze.
  return { role: unit === "mm" && role !== "pupil" ? undefined : role, eye: first(EYES) ?? "unknown", unit };
}
