// What becomes of a key that is none of a function's options.
import { EpochalError } from "../errors.js";
import type { Notice } from "../notices.js";
import { quote } from "../phrases.js";
import type { MneOption } from "./declared.js";
import { OPTION_NAMES } from "./generated/names.js";
import { bareName, nearMiss } from "./near-miss.js";

export const TASK_KEYS: readonly string[] = ["onNotice", "onProgress", "signal"];

/** A declaration, whatever its type. */
export interface AnyDeclared {
  readonly of: string;
  readonly keys: Readonly<Record<string, true | "nullable">>;
  readonly mne?: Readonly<Record<string, MneOption>>;
  readonly derived?: readonly string[];
  readonly servesPlugins?: true;
}

function refusal(problem: string, option: string, meant: string | undefined): EpochalError {
  return new EpochalError("bad-argument", problem, { facts: { option, ...(meant && { meant }) } });
}

function checkMneOption(key: string, value: unknown, { same = [], use, note }: MneOption, of: string): void {
  if (value === null || same.some((one) => one === value || sameList(one, value))) return;
  const problem = [
    same.length > 0
      ? `MNE's option ${quote(key)} can only be ${same.map((one) => JSON.stringify(one)).join(" or ")} in ${of}.`
      : `MNE's ${quote(key)} is no option of ${of}.`,
    use && `Use ${quote(use)}.`,
    note,
  ];
  throw refusal(problem.filter(Boolean).join(" "), key, use);
}

function sameList(a: unknown, b: unknown): boolean {
  return Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, i) => item === b[i]);
}

/**
 * Refuses a key that is a slip for a real option, or an option of MNE's that cannot be honoured. Any other may
 * be meant for another call that shares the object, so the result is a notice.
 */
export function judgeStray(
  key: string,
  value: unknown,
  { of, keys, mne = {}, servesPlugins }: AnyDeclared,
): Notice | undefined {
  const bare = bareName(key);
  const theirs = Object.keys(mne).find((name) => bareName(name) === bare);
  if (theirs !== undefined) {
    checkMneOption(key, value, mne[theirs], of);
    return undefined;
  }

  const near = nearMiss(key, [...Object.keys(keys), ...TASK_KEYS]);
  // A format may well call its channels "signals".
  const isAnothers = OPTION_NAMES.includes(key) || (servesPlugins && key === "signals");
  const hint = near ?? (bare === "njobs" && "threads" in keys ? "threads" : undefined);
  const question = hint ? ` Did you mean ${quote(hint)}?` : "";
  if (near && !isAnothers) throw refusal(`${quote(key)} is no option of ${of}.${question}`, key, near);
  if (servesPlugins) return undefined;
  return {
    code: "option-ignored",
    message: `${quote(key)} is no option of ${of}, and was ignored.${question}`,
    facts: { option: key, of },
  };
}
