import type { Code, KnownCode } from "../../diagnostics/codes.js";
import { EpochalError } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { counted } from "../../diagnostics/phrases.js";
import type { Remedy } from "../../diagnostics/remedies.js";
import { LIMITS } from "../../limits.js";

/** One finding about a document. */
export interface Issue {
  /** Stable, in kebab case: `duplicate-id`. The specification lists them. */
  readonly code: Code;
  /** A document is valid when none of its issues is an error. */
  readonly severity: "error" | "warning";
  /** A JSON Pointer to the value at fault, or to where a missing one belongs. Empty for the whole document. */
  readonly path: string;
  /** One sentence, without the path. */
  readonly message: string;
  /** The message without the remedies, where there are some. */
  readonly problem?: string;
  readonly remedies?: readonly Remedy[];
}

export interface ValidateOptions extends NoticeOptions {
  /** The channels of the recording. When given, an annotation that names another is an error. */
  readonly chNames?: Iterable<string>;
}

/** The options of the validator `of`. It may be given to `map`, whose index then stands in their place. */
export function takeValidateOptions(options: ValidateOptions, of: string): ValidateOptions {
  const declared: Declared<ValidateOptions> = { of, keys: { chNames: true } };
  return takeOptions(typeof options === "number" ? {} : options, declared);
}

/** The pointer to a member of the value at `path`. */
export function pointerTo(path: string, key: string | number): string {
  return `${path}/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`;
}

/** Collects issues up to the limit. Errors and warnings count apart, so that warnings hide no error. */
export class Report {
  readonly #issues: Issue[] = [];
  readonly #counts = { error: 0, warning: 0 };
  readonly #faulted = new Set<string>();

  /** True once further errors would go unlisted. */
  get isFull(): boolean {
    return this.#counts.error > LIMITS.issues;
  }

  get errorCount(): number {
    return this.#counts.error;
  }

  get issues(): Issue[] {
    return this.#issues;
  }

  /** A value gets one error, the first. */
  error(code: KnownCode, path: string, message: string): void {
    if (this.isFull || this.#faulted.has(path)) return;
    this.#faulted.add(path);
    this.#add({ code, severity: "error", path, message });
  }

  warn(code: KnownCode, path: string, message: string): void {
    this.#add({ code, severity: "warning", path, message });
  }

  /** Ends the list of one severity. */
  overflow(severity: Issue["severity"] = "error"): void {
    if (this.#counts[severity] > LIMITS.issues) return;
    this.#counts[severity] = LIMITS.issues + 1;
    const message = `There are more than ${counted(LIMITS.issues, severity)}; the rest are not listed.`;
    this.#issues.push({ code: "too-many-issues", severity, path: "", message });
  }

  #add(issue: Issue): void {
    if (this.#counts[issue.severity] >= LIMITS.issues) {
      this.overflow(issue.severity);
    } else {
      this.#counts[issue.severity]++;
      this.#issues.push(issue);
    }
  }
}

/** Throws the first error among the issues, if there is one. */
export function throwFirstError(issues: readonly Issue[]): void {
  const [first, ...others] = issues.filter(({ severity }) => severity === "error");
  if (!first) return;
  const more = others.length > 0 ? " Validate the document to see its other errors." : "";
  throw new EpochalError(first.code, first.message + more, first.path ? { field: first.path } : {});
}
