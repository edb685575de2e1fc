// What the name of a condition chooses, among trials and among averages.
import { EpochalError, type Epochs, type EpochsTFR, type Spectrum, type Trials } from "@epochal/core-spec";
import { conditionOf, shortCondition } from "@epochal/core-spec/analysis";
import { badArgument, counted, hasTags, quote, quoteList } from "@epochal/core-spec/plugin";
import { type Alignable, type Average, where } from "@epochal/signal";

export interface Chosen {
  readonly name: string;
  readonly value: Alignable;
}

const QUERY = /[<>=]|\b(not|in)\s|\.(is|not)na\b/;

/** Whether a condition is a query on metadata. A name that events have is a tag, whatever it looks like. */
export function isQuery(
  condition: string,
  names: Iterable<string>,
  columns: readonly string[] = [],
): boolean {
  return (
    ![...names].some((name) => hasTags(name, condition)) &&
    (QUERY.test(condition) || columns.includes(condition))
  );
}

function trialsOf(condition: string, trials: Trials): number[] {
  const asks = isQuery(condition, Object.keys(trials.events.eventId), trials.metadata?.names);
  const positions = trials.indices(asks ? where(condition) : condition);
  if (positions.length > 0) return positions;
  const problem = `None of the ${counted(trials.length, "epoch")} that are left fits ${quote(condition)}.`;
  throw new EpochalError("no-epochs", problem, { field: "conditions" });
}

/** The trials of each condition. None may be in two. */
export function amongTrials(value: Epochs | EpochsTFR | Spectrum, conditions: readonly string[]): Chosen[] {
  const taken = new Map<number, string>();
  return conditions.map((name) => {
    const positions = trialsOf(name, value.trials as Trials);
    const shared = positions.filter((position) => taken.has(position));
    if (shared.length > 0) {
      const both = `${quote(taken.get(shared[0]))} and ${quote(name)}`;
      throw badArgument(
        `${both} share ${counted(shared.length, "trial")}, and each trial may be in one condition only.`,
        "conditions",
      );
    }
    for (const position of positions) taken.set(position, name);
    return { name, value: value.select(positions) };
  });
}

export function shortName(value: Alignable): string {
  return shortCondition(value as Average);
}

/** `0 "left", 1 "right"`. */
export function listChoices(values: readonly Alignable[]): string {
  return values.map((value, position) => `${position} ${quote(shortName(value))}`).join(", ");
}

function chosenBy(condition: string | number, values: readonly Alignable[]): Chosen {
  const text = String(condition);
  const position = /^\d+$/.test(text) ? Number(text) : -1;
  const isMean = (value: Alignable): boolean => !/ [-+] /.test(shortName(value));
  const byPosition = (_: Alignable, index: number): boolean => index === position;
  const rules =
    typeof condition === "number"
      ? [byPosition]
      : [
          (value: Alignable) => conditionOf(value as Average) === text || shortName(value) === text,
          byPosition,
          (value: Alignable) => isMean(value) && hasTags(shortName(value), text),
        ];
  const rule = rules.find((one) => values.some(one));
  const fitting = rule ? values.filter(rule) : [];
  if (fitting.length === 1)
    return {
      value: fitting[0],
      name: rule === byPosition ? shortName(fitting[0]) || `position ${text}` : text,
    };
  const problem = rule
    ? `${quote(text)} fits ${quoteList(fitting.map(shortName))}.`
    : `There is no condition ${quote(text)}.`;
  throw new EpochalError(
    rule ? "ambiguous-condition" : "unknown-condition",
    `${problem} Give a name or a position: ${listChoices(values)}.`,
    { facts: { condition, choices: values.map(shortName) } },
  );
}

/** One of a file's values for each condition. */
export function amongValues(
  values: readonly Alignable[],
  conditions: readonly (string | number)[],
): Chosen[] {
  const chosen = conditions.map((condition) => chosenBy(condition, values));
  if (new Set(chosen.map(({ value }) => value)).size === chosen.length) return chosen;
  throw badArgument(`Two conditions name the same average. There are: ${listChoices(values)}.`, "conditions");
}
