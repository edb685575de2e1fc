// What a figure says of its data: the condition, how many trials, and what is missing.
import type { AnyContainer, NoticeOptions, Trials } from "@epochal/core-spec";
import { describeCount, shortCondition } from "@epochal/core-spec/analysis";
import { counted, quoteList } from "@epochal/core-spec/plugin";

const MOST_NAMES = 3;

type Averaged = Parameters<typeof describeCount>[0];

/** The facts that there are, as one phrase. */
export function listed(...facts: (string | false | null | undefined)[]): string {
  return facts.filter(Boolean).join(", ");
}

/** The note of a panel. Its facts go with the title, but a warning stays when the title is taken away. */
export function noteUnder(
  title: string,
  facts: readonly (string | undefined)[],
  ...warnings: string[]
): string {
  return [...(title ? facts : []), ...warnings].filter(Boolean).join("; ");
}

/** `left`, `left − right` or `left + right`, without the shares of the trials that a comment gives. */
export function conditionName(value: Averaged): string {
  const name = shortCondition(value).replace(/^(Grand average) \(n = \d+\)$/, "$1");
  const shares = Array.from(name.matchAll(/([\d.]+) × /g), ([, share]) => Number(share));
  const isPooled =
    !name.includes(" - ") && Math.abs(shares.reduce((a, b) => a + b, 0) - 1) < 0.01 * shares.length;
  if (isPooled && shares.length > MOST_NAMES) return counted(shares.length, "condition");
  return (isPooled ? name.replace(/[\d.]+ × /g, "") : name).replaceAll(" - ", " − ");
}

/**
 * In a file of MNE's, the number of a difference counts no trials. It is the one that gives its noise, or, if the name
 * does not show the difference either, it may be that of the first condition.
 */
export function countOf(value: Averaged, isSigned = false): string {
  const count = describeCount(value);
  if (value.composition || !count) return count;
  if (conditionName(value).includes(" − ")) return `effective ${count}`;
  return isSigned ? `signed values, nominal ${count}` : count;
}

function eventNames({ events }: Trials): string {
  const names = [...new Set(events.items.map(({ code }) => events.nameOf(code)))].sort();
  return conditionName({
    comment: names.length > 1 ? names.map((name) => `${1 / names.length} × ${name}`).join(" + ") : names[0],
  });
}

/** The condition and the count: `left, 35 epochs` or `left − right, n = 35 and 31 trials`. */
export function describeData(value: AnyContainer, isSigned = false): string {
  if ("trials" in value && value.trials)
    return listed(eventNames(value.trials), counted(value.trials.length, "epoch"));
  if (!("nave" in value)) return "";
  const isError = value.type === "evoked" && value.kind === "standard_error";
  return listed(conditionName(value), isError && "standard error", countOf(value, isSigned));
}

/** `Cz, Pz`, or `12 channels`. */
export function someChannels(names: readonly string[]): string {
  return names.length > MOST_NAMES ? counted(names.length, "channel") : names.join(", ");
}

/** The warning for channels with values that are not finite. It also gives a notice, which names them. */
export function missingIn(channels: Iterable<string>, { onNotice }: NoticeOptions): string {
  const names = [...new Set(channels)];
  if (names.length === 0) return "";
  const message = `Values are missing in ${quoteList(names)}. They are not drawn, and count in no mean.`;
  onNotice?.({ code: "values-missing", message, facts: { channels: names } });
  return `missing values in ${someChannels(names)}`;
}

/** The names of the rows that hold a value that is not finite. */
export function withGaps(names: readonly string[], rows: readonly (Float32Array | Float64Array)[]): string[] {
  return names.filter((_, i) => !rows[i].every(Number.isFinite));
}
