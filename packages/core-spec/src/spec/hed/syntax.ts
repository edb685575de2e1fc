import { LIMITS } from "../../limits.js";
import type { HedFault } from "./validator.js";

/** A tag as it was written, or a group. */
export type HedNode = string | HedGroup;
export type HedGroup = readonly HedNode[];

/** A row of a real study has a few hundred. */
const MAX_CHARACTERS = 100_000;

/** The structure of a HED string. It needs no schema, and makes the best of a faulty string. */
export function parseHed(text: string): HedGroup {
  const open: HedNode[][] = [[]];
  for (const [token] of text.matchAll(/[()]|[^(),]+/g)) {
    const current = open[open.length - 1];
    if (token === "(") {
      if (open.length > LIMITS.nesting) continue;
      open.push([]);
      current.push(open[open.length - 1]);
    } else if (token === ")") {
      if (open.length > 1) open.pop();
    } else if (token.trim() !== "") current.push(token.trim());
  }
  return open[0];
}

/** The tags and groups at the top level of a HED string, as they were written, without empty ones. */
export function splitHed(text: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(/[(),]/g)) {
    if (mark !== ",") depth += mark === "(" ? 1 : -1;
    else if (depth === 0) {
      parts.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter(Boolean);
}

/** What makes a string unfit to be parsed at all. hed-validator names the wrong cause for an open group. */
export function structureFault(text: string): HedFault | null {
  const fault = (code: string, message: string): HedFault => ({ code, severity: "error", message });
  if (text.length > MAX_CHARACTERS) {
    return fault("limit-exceeded", `The HED string has over ${MAX_CHARACTERS} characters.`);
  }
  const open: number[] = [];
  for (const { 0: mark, index } of text.matchAll(/[()]/g)) {
    if (mark === "(" && open.push(index) > LIMITS.nesting) {
      return fault("limit-exceeded", `The HED string has groups over ${LIMITS.nesting} levels deep.`);
    }
    if (mark === ")" && open.pop() === undefined) {
      return fault("hed-parentheses-mismatch", `The ")" at character ${index + 1} closes no group.`);
    }
  }
  if (open.length === 0) return null;
  return fault("hed-parentheses-mismatch", `The "(" at character ${open[0] + 1} is never closed.`);
}
