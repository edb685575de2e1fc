import { isEpochalError } from "../../diagnostics/errors.js";
import type { Value } from "../../spec/values/value.js";
import type { Input } from "../io/input.js";
import type { FormatPlugin } from "../plugins/plugin.js";

export type Rule =
  | "descriptor"
  | "samples"
  | "sniff"
  | "read"
  | "inputs"
  | "bad-input"
  | "round-trip"
  | "overwrite"
  | "abort"
  | "partial-output";

/** One way in which a plugin breaks the contract. */
export interface Finding {
  readonly rule: Rule;
  readonly message: string;
}

export interface CheckOptions {
  /** Small valid files. A plugin that does not write needs at least one. Companions are found beside them. */
  readonly files?: readonly Input[];
  /** Values that the plugin must write, beside the kit's own, which it may refuse with a typed error. */
  readonly values?: readonly Value[];
  /** The name that a value is written under. The default is `sample` with the first extension. */
  readonly fileName?: (value: Value) => string;
  /** The error in data that needs no notice, relative to the largest value. The default is 0. */
  readonly tolerance?: number;
  /** Fields that may change without a notice: JSON Pointers with `#` for any index, as findings show them. */
  readonly ignore?: readonly string[];
  /** Damaged copies of each file. The default is 100. */
  readonly mutations?: number;
  /** Picks the damage. The default is 1. */
  readonly seed?: number;
  /** Milliseconds that one read or write may take. The default is 20,000. */
  readonly timeout?: number;
}

/** How a call ended. A crash is any error that is not typed, or a call that took too long. */
export type Outcome<Result> =
  | { readonly kind: "done"; readonly result: Result }
  | { readonly kind: "refused"; readonly code: string; readonly message: string }
  | { readonly kind: "crashed"; readonly code?: undefined; readonly message: string };

/** Enough to show a fault, where a hundred damaged files would each show it again. */
const FINDINGS_PER_RULE = 12;

/** One run of the checks on one plugin. */
export class Inspection {
  readonly plugin: FormatPlugin;
  readonly options: CheckOptions;
  readonly findings: Finding[] = [];

  constructor(plugin: FormatPlugin, options: CheckOptions) {
    this.plugin = plugin;
    this.options = options;
  }

  isFull(rule: Rule): boolean {
    return this.findings.filter((finding) => finding.rule === rule).length >= FINDINGS_PER_RULE;
  }

  report(rule: Rule, message: string): void {
    if (!this.isFull(rule)) this.findings.push({ rule, message });
  }

  nameFor(value: Value): string {
    return (
      this.options.fileName?.(value) ?? `sample${(this.plugin.writeExtensions ?? this.plugin.extensions)[0]}`
    );
  }

  async attempt<Result>(call: () => Result | Promise<Result>): Promise<Outcome<Result>> {
    const { timeout = 20_000 } = this.options;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const tooSlow = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(`no answer within ${timeout} ms`), timeout);
    });
    try {
      return { kind: "done", result: await Promise.race([call(), tooSlow]) };
    } catch (error) {
      if (isEpochalError(error)) return { kind: "refused", code: error.code, message: error.message };
      return { kind: "crashed", message: String(error) };
    } finally {
      clearTimeout(timer);
    }
  }
}

/** The end of a sentence about a call: `succeeds`, `fails with ...`. */
export function describeOutcome(outcome: Outcome<unknown>): string {
  if (outcome.kind === "done") return "succeeds";
  if (outcome.kind === "refused") return `fails with ${outcome.code} (${outcome.message})`;
  return `fails without an EpochalError (${outcome.message})`;
}
