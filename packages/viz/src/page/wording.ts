import type { Remedy } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";

interface Told {
  readonly message: string;
  readonly problem?: string;
  readonly remedies?: readonly Remedy[];
}

/** A notice or an error, without its place, for the reader of a page, who can set no option and call no function. */
export function inPageTerms({ message, problem, remedies = [] }: Told): string {
  if (problem === undefined) return message;
  return advised(problem, ...remedies.filter(({ option, call }) => !option && !call)).message;
}
