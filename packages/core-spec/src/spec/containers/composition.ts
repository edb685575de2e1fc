// What an average is made of. MNE's `nave` cannot say it: that of a difference of 40 and 40 trials is 20.
import { checkChoice } from "../../diagnostics/choices.js";
import { badArgument } from "../../diagnostics/errors.js";
import { counted } from "../../diagnostics/phrases.js";
import { frozenCopy } from "../values/json.js";

const OPERATIONS = ["mean", "difference", "sum", "ratio", "coefficient"] as const;

/** How many things went into an average. */
export type Count = {
  /** Null for a combination whose parts have their own. */
  readonly count: number | null;
  /** It is unknown for an average that stated nothing but its `nave`. */
  readonly unit: "trials" | "subjects" | "unknown";
};

/** One of the averages that were combined. */
export type CompositionPart = Count & { readonly condition: string; readonly weight: number };

/** What an average is, and of what. It tells of the value's history, so `equals` and `contentHash` leave it out. */
export type Composition = Count & {
  /** A `coefficient` is one term of a regression. */
  readonly operation: "mean" | "difference" | "sum" | "ratio" | "coefficient";
  /** In a grand average, the name that all its inputs had. Otherwise it is empty, and the comment is the name. */
  readonly condition: string;
  readonly parts: readonly CompositionPart[];
};

interface Averaged {
  readonly nave?: number | null;
  readonly comment?: string;
  readonly composition?: Composition | null;
}

function toCount({ count = null, unit = "unknown" }: Count): Count {
  if (count !== null && !(Number.isFinite(count) && count >= 0))
    throw badArgument(`${count} is not a number of trials or subjects.`, "composition");
  return { count, unit: checkChoice(unit, ["trials", "subjects", "unknown"], "unit") };
}

/** A checked copy of what an average is made of, or null when that is not known. */
export function toComposition(given: Composition | null | undefined): Composition | null {
  if (!given) return null;
  const parts = (given.parts ?? []).map((part) => {
    if (!Number.isFinite(part.weight)) throw badArgument("A part's weight is a number.", "composition");
    return { condition: String(part.condition ?? ""), weight: part.weight, ...toCount(part) };
  });
  const operation = checkChoice(given.operation, OPERATIONS, "operation");
  return frozenCopy({ operation, condition: String(given.condition ?? ""), ...toCount(given), parts });
}

/** The header's field, which version 1.1 of the specification brought. A header without it stays in 1.0. */
export function compositionFields(composition: Composition | null): {
  spec?: string;
  composition?: Composition;
} {
  return composition ? { spec: "1.1", composition } : {};
}

/** The composition of a mean over trials, or of a coefficient fitted to them. */
export function overTrials(count: number, operation: "mean" | "coefficient" = "mean"): Composition {
  return { operation, condition: "", count, unit: "trials", parts: [] };
}

/** The name of an average's condition: its comment, unless that only says that it is a grand average. */
export function conditionOf({ comment = "", composition }: Averaged): string {
  const nameless = comment === "" || /^Grand average \(n = \d+\)$/.test(comment);
  return (nameless && composition?.condition) || comment;
}

/** The tags that all the events of an average share, or its whole name. Of a difference, those of each side. */
export function shortCondition(value: Averaged): string {
  // An average names the events that went into it as `0.40 × a/left + 0.60 × a/right`.
  const shorten = (comment: string): string => {
    const [first, ...others] = comment.split(" + ").map((term) => term.replace(/^[\d.]+ × /, "").split("/"));
    if (others.length === 0 || !comment.includes(" × ")) return comment;
    return first.filter((tag) => others.every((tags) => tags.includes(tag))).join("/") || comment;
  };
  const comment = conditionOf(value);
  const sides = /^\((.*)\) - \((.*)\)$/.exec(comment);
  return sides
    ? `${shorten(sides[1])} - ${shorten(sides[2])}`
    : comment.includes(" - ")
      ? comment
      : shorten(comment);
}

/** Whether an average is a difference or a slope, which varies around 0 and so has no ratio and no logarithm. */
export function isContrast(value: Averaged): boolean {
  const operation = value.composition?.operation;
  return (
    operation === "difference" ||
    (operation === "coefficient" && !/(^|: )intercept$/.test(conditionOf(value)))
  );
}

function partOf(value: Averaged, weight: number): CompositionPart {
  const { count, unit } = value.composition ?? { count: value.nave ?? null, unit: "unknown" as const };
  return { condition: conditionOf(value), weight, count, unit };
}

/** The composition of a weighted sum of averages. Weights that cancel make a difference. */
export function ofWeightedSum(values: readonly Averaged[], weights: readonly number[]): Composition {
  const parts = values.map((value, i) => partOf(value, weights[i]));
  const totals = (total: number): boolean =>
    Math.abs(weights.reduce((a, b) => a + b) - total) < 1e-9 * Math.max(...weights.map(Math.abs));
  const isMean =
    totals(1) &&
    weights.every((weight) => weight >= 0) &&
    values.every(({ composition }) => (composition?.operation ?? "mean") === "mean");
  const operation = totals(0) ? "difference" : isMean ? "mean" : "sum";
  // Two conditions never share a trial, but they may share their subjects.
  const used = parts.filter(({ weight }) => weight !== 0);
  const addsUp = isMean && used.every(({ unit }) => unit === "trials");
  const count = addsUp ? used.reduce((sum, part) => sum + (part.count ?? 0), 0) : null;
  return { operation, condition: "", count, unit: addsUp ? "trials" : "unknown", parts: used };
}

/** The composition of a mean over subjects. That of their differences is a difference too. */
export function overSubjects(values: readonly Averaged[]): Composition {
  const subjects = { count: values.length, unit: "subjects" } as const;
  const alike = (key: (value: Averaged) => unknown): boolean =>
    new Set(values.map((value) => JSON.stringify(key(value)))).size === 1;
  const own = alike(({ composition }) => composition?.operation) ? values[0].composition : null;
  const sameParts = alike(({ composition }) =>
    composition?.parts.map((part) => [part.condition, part.weight]),
  );
  return {
    operation: own?.operation ?? "mean",
    condition: alike(conditionOf) ? conditionOf(values[0]) : "",
    ...subjects,
    parts: own && sameParts ? own.parts.map((part) => ({ ...part, ...subjects })) : [],
  };
}

function countText({ count, unit }: Count): string {
  const rounded = Math.round(count ?? 0);
  return unit === "unknown" ? String(rounded) : counted(rounded, unit.slice(0, -1));
}

/** `n = 80 trials`, `n = 40 and 38 trials` for a difference, or `n = 80` when only `nave` is known. */
export function describeCount({ nave, composition }: Averaged): string {
  const counts = composition?.count === null ? composition.parts : composition ? [composition] : [];
  if (counts.length === 0 || counts.length > 4 || counts.some(({ count }) => count === null))
    return typeof nave === "number" ? `${composition ? "effective " : ""}n = ${Math.round(nave)}` : "";
  const last = counts[counts.length - 1];
  const others = counts
    .slice(0, -1)
    .map(({ count, unit }) => countText({ count, unit: unit === last.unit ? "unknown" : unit }));
  return `n = ${[others.join(", "), countText(last)].filter(Boolean).join(" and ")}`;
}

/** `difference of left (40 trials) and right (38 trials)`, or `mean of left, 20 subjects`. */
export function describeComposition(composition: Composition): string {
  const { operation, condition, count, unit, parts } = composition;
  const names = parts.map((part) => {
    const own =
      count === null && part.count !== null
        ? ` (${part.unit === "unknown" ? "n = " : ""}${countText(part)})`
        : "";
    return `${part.condition || "unknown"}${own}`;
  });
  const subject = names.length > 4 ? counted(names.length, "average") : names.join(" and ") || condition;
  const total = count !== null && `${unit === "unknown" ? "n = " : ""}${countText(composition)}`;
  return [subject ? `${operation} of ${subject}` : operation, total].filter(Boolean).join(", ");
}
