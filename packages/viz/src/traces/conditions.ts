// The conditions that a figure compares, and their lines.
import { type Epochs, type Evoked, expectValue, type Info, isValue } from "@epochal/core-spec";
import { badArgument, quote } from "@epochal/core-spec/plugin";
import { toColor } from "../draw/css-color.js";
import { CATEGORY_COUNT, categoryColor } from "../draw/theme.js";
import { requireEpochs } from "../epochs/trial-rows.js";
import { conditionName, countOf } from "../figure/captions.js";
import type { Line } from "./line-plot.js";

const DASHES = [undefined, "5 3", "1 3"];

/** One average; several, such as one per participant; or epochs. */
type Condition = Evoked | readonly Evoked[] | Epochs;

/** Conditions by name; averages, named by their comments; or epochs, split by the names of their events. */
export type Conditions = Readonly<Record<string, Condition>> | readonly Evoked[] | Evoked | Epochs;

export interface ConditionOptions {
  /** CSS colours by the name of the condition. */
  readonly colors?: Readonly<Record<string, string>>;
  /** Whether negative is up. The default is false. */
  readonly invertY?: boolean;
}

export interface NamedCondition {
  readonly name: string;
  readonly parts: readonly (Evoked | Epochs)[];
}

export function namedConditions(given: Conditions): NamedCondition[] {
  if (isValue(given, "epochs")) {
    const { events } = requireEpochs(given);
    const codes = [...new Set(events.items.map(({ code }) => code))].sort((a, b) => a - b);
    return codes.map((code) => ({
      name: events.nameOf(code),
      parts: [given.select((trial) => trial.code === code)],
    }));
  }
  const isList = Array.isArray(given) || typeof (given as { type?: unknown } | null)?.type === "string";
  const entries: [string, unknown][] = isList
    ? [given].flat().map((item, i) => [expectValue(item, "evoked").comment || `Condition ${i + 1}`, item])
    : Object.entries(given ?? {});
  const named = entries.map(
    ([name, parts]): NamedCondition => ({
      name,
      parts: Array.isArray(parts)
        ? parts.map((part) => expectValue(part, "evoked"))
        : [expectValue(parts, "evoked", "epochs")],
    }),
  );
  if (named.length === 0 || named.some(({ parts }) => parts.length === 0))
    throw badArgument("Give one or more conditions, each with an average or with epochs.");
  for (const {
    name,
    parts: [first, ...rest],
  } of named) {
    if (
      rest.some(
        ({ tmin, tmax, nTimes }) =>
          !tmin.equals(first.tmin) || !tmax.equals(first.tmax) || nTimes !== first.nTimes,
      )
    )
      throw badArgument(`The averages of ${quote(name)} differ in their times. Crop or resample them alike.`);
  }
  return named;
}

/** That of the first condition, in which a channel is bad if it is so in any. */
export function sharedInfo(named: readonly NamedCondition[]): Info {
  const all = named.flatMap(({ parts }) => parts);
  const bads = all.flatMap(({ info }) => info.bads).filter((name) => all[0].info.indexOf(name) >= 0);
  return all[0].info.with({ bads });
}

export function penOf(
  { name, parts }: NamedCondition,
  index: number,
  { colors = {} }: ConditionOptions,
): Pick<Line, "name" | "color" | "dashes"> {
  const [first] = parts;
  const count = countOf(
    parts.length > 1 ? { nave: parts.length } : first.type === "epochs" ? { nave: first.length } : first,
  );
  const shown = first.type === "evoked" && name === first.comment ? conditionName(first) : name;
  const key = [name, shown].find((one) => Object.hasOwn(colors, one));
  return {
    // A legend has little room, and trials are what a reader expects.
    name: `${shown} (${count.replace(/ trials?$/, "")})`,
    color: key === undefined ? categoryColor(index) : toColor(colors[key], "colors"),
    dashes: DASHES[Math.floor(index / CATEGORY_COUNT) % DASHES.length],
  };
}
