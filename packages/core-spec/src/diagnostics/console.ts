import type { Notice } from "./notices.js";
import { describePlace } from "./place.js";

const LINES_PER_CODE = 10;
/** After this long a code may speak again, so that a batch of hours is not silent after its first files. */
const MEMORY_MILLISECONDS = 60_000;

/** What each code has printed lately. The tests clear it between files. */
export const recent = new Map<string, { readonly since: number; readonly lines: Set<string> }>();

/**
 * Where a notice goes when the caller gave no `onNotice`. Within a minute it prints no line twice, and no more
 * than ten lines of one code.
 */
export function warnOnConsole({ code, message, place, facts }: Notice): void {
  // The keys that one call shares with others must not hide a key that another call ignores.
  const topic = facts && "of" in facts ? `${code} ${facts.of}` : code;
  const now = Date.now();
  let shown = recent.get(topic);
  if (!shown || now - shown.since >= MEMORY_MILLISECONDS) {
    shown = { since: now, lines: new Set() };
    recent.set(topic, shown);
  }
  const line = [describePlace(place), message].filter(Boolean).join(": ");
  if (shown.lines.size > LINES_PER_CODE || shown.lines.has(line)) return;
  shown.lines.add(line);
  const text =
    shown.lines.size > LINES_PER_CODE
      ? "There are more notices of this kind. Give onNotice to get them all."
      : line;
  // A file's text must not steer the terminal.
  // biome-ignore lint/suspicious/noConsole: This is the one place where a library prints.
  console.warn(`Epochal: ${text.replace(/\p{Cc}/gu, " ")} [${code}]`);
}
