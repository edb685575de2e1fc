import type { TestSettings } from "@epochal/core-spec";
import { badArgument, checkChoice } from "@epochal/core-spec/plugin";
import { type Distribution, fDistribution, tDistribution } from "../distributions/distributions.js";
import type { Condition } from "./conditions.js";
import type { Options } from "./options.js";

export type Design = Pick<TestSettings, "design" | "observations" | "statistic" | "df" | "tail">;

function isPaired(conditions: readonly Condition[], { paired }: Options): boolean {
  const counts = conditions.map(({ count }) => count);
  const isEven = new Set(counts).size === 1;
  if (paired && (!isEven || counts.length < 2))
    throw badArgument(
      `Pairs need two or more conditions of one size, not ${counts.join(" and ")}.`,
      "paired",
    );
  if (paired === undefined && isEven && counts.length > 1 && conditions[0].observations === "subjects") {
    throw badArgument(
      "The lists may hold the same subjects or different ones, and the test depends on that.",
      "paired",
      { goal: "compare within subjects", option: "paired", value: true },
      { goal: "compare groups", option: "paired", value: false },
    );
  }
  return checkChoice(paired ?? false, [true, false], "paired");
}

export function designOf(conditions: readonly Condition[], options: Options): Design {
  const [{ observations, count }] = conditions;
  const [k, total] = [conditions.length, conditions.reduce((sum, condition) => sum + condition.count, 0)];
  const design = isPaired(conditions, options) ? "paired" : k === 1 ? "one_sample" : "independent";
  const statistic = checkChoice<Design["statistic"]>(
    options.statistic ?? (k > 2 ? "f" : "t"),
    ["t", "welch", "f"],
    "statistic",
  );
  const tail = checkChoice<Design["tail"]>(options.tail ?? 0, [-1, 0, 1], "tail");
  if (statistic === "welch" && (design !== "independent" || k > 2))
    throw badArgument("Welch's t compares two independent groups.", "statistic");
  if (statistic === "f" ? k < 2 : k > 2)
    throw badArgument("A t takes one or two conditions, and an F two or more.", "statistic");
  if (statistic === "f" && tail < 0) throw badArgument("An F has no direction.", "tail");
  const error = design === "paired" ? (count - 1) * (k - 1) : total - k;
  return statistic === "f"
    ? { design, observations, statistic, df: [k - 1, error], tail: 1 }
    : { design, observations, statistic, df: [error], tail };
}

/** Whether the test is of one sample, or of the differences of pairs, whose relabellings are changes of sign. */
export function flipsSigns({ design, statistic }: Design): boolean {
  return design !== "independent" && statistic !== "f";
}

export function distributionOf({ statistic, df }: Design): Distribution {
  return statistic === "f" ? fDistribution(df[0], df[1]) : tDistribution(df[0]);
}

/** How far a statistic lies in the tested direction. */
export function strengthOf(statistic: number, { tail }: Design): number {
  return tail === 0 ? Math.abs(statistic) : tail * statistic;
}
