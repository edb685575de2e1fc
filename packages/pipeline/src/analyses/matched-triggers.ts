import { EpochalError, type Rational, type Raw } from "@epochal/core-spec";
import { badArgument, quote, quoteList } from "@epochal/core-spec/plugin";
import { trackerAnnotations } from "@epochal/eyetracking";

function toPattern(given: string | RegExp, field: string): RegExp {
  try {
    return typeof given === "string"
      ? new RegExp(given)
      : new RegExp(given, given.flags.replace(/[gy]/g, ""));
  } catch {
    throw badArgument(`${quote(String(given))} is not a regular expression.`, field);
  }
}

/** Without a group, a number that the match ends in or that comes right after it. Without that, all have one code. */
function codeIn(description: string, found: RegExpExecArray): string {
  if (found.length > 1) return found[1] ?? "";
  const rest = description.slice(found.index + found[0].length);
  const own = /\d+$/.exec(found[0])?.[0];
  return own === undefined ? (/^[\s:=_/#-]*(\d+)/.exec(rest)?.[1] ?? "") : own + /^\d*/.exec(rest);
}

/** The annotations that fit a pattern, as triggers. Those from before the first sample count too. */
export function matchedTriggers(
  raw: Raw,
  given: string | RegExp | undefined,
  field: string,
): { time: Rational; code: string }[] | undefined {
  if (given === undefined) return undefined;
  const [pattern, all] = [toPattern(given, field), trackerAnnotations(raw)];
  const triggers = all.items.flatMap(({ onset, description }) => {
    const found = pattern.exec(description);
    return found ? { time: onset, code: codeIn(description, found) } : [];
  });
  if (triggers.length > 0) return triggers;
  const commonest = [...all.count()].sort((a, b) => b[1] - a[1]).map(([description]) => description);
  const problem = `No annotation fits ${quote(pattern.source)}. There are: ${quoteList(commonest)}.`;
  throw new EpochalError("no-shared-triggers", problem, { field });
}
