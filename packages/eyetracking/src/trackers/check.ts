// A description from a user is held against the shapes of description.ts. A field that is not understood is an error,
// since ignoring it could turn lost samples into gaze.

import type { TaskOptions } from "@epochal/core-spec";
import {
  badArgument,
  isJsonObject,
  parseJson,
  quote,
  quoteList,
  readText,
  withInput,
} from "@epochal/core-spec/plugin";
import { EYES } from "../gaze/channels.js";
import { TICKS_PER_SECOND } from "../tables/units.js";
import type * as Shapes from "./description.js";
import { TRACKERS } from "./known.js";

type Check = (value: unknown, field: string) => void;

function rule(wanted: string, holds: (value: unknown) => boolean): Check {
  return (value, field) => {
    if (!holds(value)) throw badArgument(`This is ${wanted}, not ${quote(value)}.`, field);
  };
}

const isName = (value: unknown): boolean => typeof value === "string" && value !== "";
const text = rule("a text", isName);
const number = rule("a number", Number.isFinite);
const column = rule("a column's name or a list of names", (value) =>
  Array.isArray(value) ? value.length > 0 && value.every(isName) : isName(value),
);
const texts = rule(
  'a list of texts, such as ["0"]',
  (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
);
const oneOf = (choices: readonly unknown[]): Check =>
  rule(`one of ${choices.map((choice) => quote(choice)).join(", ")}`, (value) => choices.includes(value));

function listOf(item: Check, length?: number): Check {
  const list = rule(
    length ? `a list of ${length}` : "a list",
    (value) => Array.isArray(value) && value.length === (length ?? value.length),
  );
  return (value, field) => {
    list(value, field);
    for (const [index, entry] of (value as unknown[]).entries()) item(entry, `${field}[${index}]`);
  };
}

/** Each entry of `needs` lists fields of which at least one must be there. */
function shape<Shape>(fields: Record<keyof Shape, Check>, ...needs: (keyof Shape & string)[][]): Check {
  return (value, field) => {
    rule("an object", isJsonObject)(value, field);
    const given = Object.entries(value as object).filter(([, entry]) => entry !== undefined);
    for (const [name, entry] of given) {
      if (!Object.hasOwn(fields, name))
        throw badArgument(
          `There is no such field. There are: ${Object.keys(fields).join(", ")}.`,
          `${field}.${name}`,
        );
      fields[name as keyof Shape](entry, `${field}.${name}`);
    }
    const lacking = needs.find((names) => !given.some(([name]) => names.includes(name as never)));
    if (lacking)
      throw badArgument(`This needs ${lacking.length > 1 ? "one of " : ""}${quoteList(lacking)}.`, field);
  };
}

const eye = oneOf(EYES);
const kind = oneOf(["fixation", "saccade", "blink"]);
const pair = listOf(column, 2);
const rules = listOf(
  shape<Shapes.RowRule>(
    { column, is: texts, isNot: texts, below: number, above: number },
    ["column"],
    ["is", "isNot", "below", "above"],
  ),
);
const gaze = shape<Shapes.TrackerGaze>(
  {
    eye,
    x: column,
    y: column,
    unit: oneOf(["px", "fraction", "deg", "rad"]),
    origin: oneOf(["top-left", "bottom-left", "centre"]),
    lost: rules,
    inMillimetres: pair,
    inDegrees: pair,
  },
  ["x"],
  ["y"],
);
const pupils = listOf(
  shape<Shapes.TrackerPupil>({ eye, column, unit: oneOf(["mm", "m", "au"]), lost: rules }, ["column"]),
);
const marker = shape<Shapes.TrackerMarker>(
  {
    column,
    label: text,
    prefix: text,
    ignore: texts,
    value: column,
    coded: texts,
    held: oneOf([true, false]),
  },
  ["column"],
);
const events = shape<Shapes.TrackerEvents>(
  { eye, column, kind, index: column, except: rules, start: column, position: pair },
  ["column"],
);
const file = shape<Shapes.TrackerFile>(
  { file: text, time: column, skip: rules, markers: column, kind, end: column, milliseconds: column, pupils },
  ["file"],
  ["time"],
  ["markers", "kind", "pupils"],
  ["markers", "end", "milliseconds", "pupils"],
);
const tracker = shape<Shapes.Tracker>(
  {
    name: text,
    time: column,
    timeUnit: oneOf(Object.keys(TICKS_PER_SECOND)),
    counter: column,
    skip: rules,
    recording: listOf(column),
    gaze: listOf(gaze),
    pupils,
    markers: listOf(marker),
    events: listOf(events),
    screen: shape<Shapes.TrackerScreen>({
      resolution: column,
      width: column,
      height: column,
      size: column,
      distance: column,
    }),
    file: text,
    beside: listOf(file),
  },
  ["name"],
  ["gaze", "pupils"],
);

function checked(value: unknown, field: string): Shapes.Tracker {
  tracker(value, field);
  return value as Shapes.Tracker;
}

/** A checked description, from a known tracker's name, from the path of a JSON file, or as it is given. */
export async function trackerFrom(
  given: Shapes.Tracker | string,
  task: TaskOptions,
): Promise<Shapes.Tracker> {
  if (typeof given !== "string") return checked(given, "tracker");
  const known = TRACKERS.find(({ name }) => name === given);
  if (known) return known;
  if (!/[./\\]/.test(given)) {
    const names = TRACKERS.map(({ name }) => name).join(", ");
    throw badArgument(`This is a JSON file or one of ${names}, not ${quote(given)}.`, "tracker");
  }
  return withInput(given, task, async (source, placed) =>
    checked(parseJson(await readText(source, placed)), "$"),
  );
}
