import type { Row } from "@epochal/core-spec";
import { type Average, combineAverages } from "@epochal/signal";
import type { Coding } from "./design.js";

/** The response that the coefficients of a design predict for a trial with these values. */
export function predicted<Value extends Average>(
  coefficients: readonly Value[],
  design: Coding,
  values: Row,
): Value {
  const [first]: readonly Average[] = coefficients;
  const comment = Object.entries(values).map(([name, value]) => `${name} = ${value}`);
  const sum: Average = combineAverages(coefficients, { weights: design.encode(values), onNotice() {} });
  const composition = first.composition && { ...first.composition, operation: "sum" as const };
  return sum.with({ comment: comment.join(", "), nave: first.nave ?? undefined, composition }) as Value;
}
