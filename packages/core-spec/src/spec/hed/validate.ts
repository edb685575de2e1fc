import { badArgument, isEpochalError } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import { checkpoint } from "../../diagnostics/turns.js";
import type { Annotations } from "../annotations/annotations.js";
import { Rational, type RationalLike } from "../time/rational.js";
import type { Issue } from "../validation/issues.js";
import { Checker } from "./checker.js";
import { type HedContext, type HedLoadOptions, takeContext } from "./schemas.js";
import { type TimedString, timelineFaults } from "./timeline.js";
import type { HedFault } from "./validator.js";

/** The fields of an annotations document that HED concerns. */
export interface HedDocument {
  readonly hed_version?: string | null;
  readonly hed_definitions?: readonly string[];
  readonly items: readonly { readonly onset: RationalLike; readonly hed?: string | null }[];
}

const VALIDATE_HED: Declared<HedLoadOptions> = { of: "validateHed", keys: { loadValidator: true } };

/** Work between chances for a cancellation to arrive: about a fifth of a second of new strings. */
const STRINGS_PER_TURN = 1000;

/**
 * Checks HED offline: each string, the definitions, and the rules across time (annotations with one
 * onset are one event, and an `Offset` needs its `Onset`). It takes annotations, or a valid document of
 * them, whose own order the pointers then follow. Without hed-validator the result is one warning,
 * `hed-validator-missing`, that says what to install.
 */
export async function validateHed(
  annotations: Annotations | HedDocument,
  options: HedLoadOptions & TaskOptions = {},
): Promise<Issue[]> {
  options = takeOptions(options, VALIDATE_HED);
  if (!Array.isArray(annotations?.items))
    throw badArgument("validateHed takes annotations, or their JSON form.");
  const { hedVersion, hedDefinitions = [] } =
    "contentHash" in annotations
      ? annotations.header
      : { hedVersion: annotations.hed_version, hedDefinitions: annotations.hed_definitions };
  const strings = (annotations.items as HedDocument["items"]).flatMap(({ onset, hed }, index) =>
    hed ? { index, onset: Rational.from(onset), hed } : [],
  );
  if (strings.length === 0 && hedDefinitions.length === 0) return [];
  let checker: Checker;
  try {
    checker = await Checker.load({ hedVersion, hedDefinitions, loadValidator: options.loadValidator });
  } catch (error) {
    if (!isEpochalError(error)) throw error;
    const severity = error.code === "hed-validator-missing" ? "warning" : "error";
    return [{ code: error.code, severity, path: "/hed_version", message: error.reason }];
  }

  const found: [number, HedFault][] = [];
  const valid: TimedString[] = [];
  for (const [done, string] of strings.entries()) {
    if (done % STRINGS_PER_TURN === 0) {
      await checkpoint(options.signal);
      options.onProgress?.({ done, total: strings.length });
    }
    const faults = checker.check(string.hed);
    for (const fault of faults) found.push([string.index, fault]);
    if (faults.every(({ severity }) => severity !== "error")) valid.push(string);
  }
  options.onProgress?.({ done: strings.length, total: strings.length });
  // A faulty string still opens and closes its spans, or each later Offset would be blamed for it.
  const readable = strings.filter(
    ({ hed }) => !checker.check(hed).some(({ code }) => code === "limit-exceeded"),
  );
  const all = found.concat(sharedOnsetFaults(valid, checker), timelineFaults(readable, checker.vocabulary));
  const issue = (path: string, { code, severity, message }: HedFault): Issue => ({
    code,
    severity,
    path,
    message,
  });
  return [
    ...checker.definitionFaults.flatMap((faults, i) =>
      faults.map((fault) => issue(`/hed_definitions/${i}`, fault)),
    ),
    ...all.sort(([a], [b]) => a - b).map(([index, fault]) => issue(`/items/${index}/hed`, fault)),
  ];
}

/** The faults of each of some parts of HED strings, such as a BIDS sidecar's, which may hold `#` and `{column}`. */
export async function validateHedTemplates(
  templates: readonly string[],
  context: HedContext = {},
): Promise<(readonly HedFault[])[]> {
  const checker = await Checker.load(takeContext(context, "validateHedTemplates"));
  return templates.map((template) => checker.checkTemplate(template));
}

/** Faults that arise only when the strings of one onset are put together. The last of them takes the blame. */
function sharedOnsetFaults(strings: readonly TimedString[], checker: Checker): [number, HedFault][] {
  const byOnset = new Map<string, TimedString[]>();
  for (const string of strings) {
    const key = string.onset.toString();
    if (byOnset.get(key)?.push(string) === undefined) byOnset.set(key, [string]);
  }
  return [...byOnset.values()].flatMap((group) => {
    if (group.length === 1) return [];
    const { index, onset } = group[group.length - 1];
    const lead = `The ${group.length} annotations at ${onset.toNumber()} s are one event in HED.`;
    return checker
      .check(group.map(({ hed }) => hed).join(", "))
      .filter(({ severity }) => severity === "error")
      .map((fault): [number, HedFault] => [index, { ...fault, message: `${lead} ${fault.message}` }]);
  });
}
