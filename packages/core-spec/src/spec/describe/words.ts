// What summaries and listings are made of.
import type { Rational } from "../time/rational.js";

const LONGEST_LIST = 12;

/** To seven digits. */
export function rounded(value: Rational | number): number {
  return Number(Number(value).toPrecision(7));
}

/** How often each name occurs. */
export function tally(names: Iterable<string>): Record<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return Object.fromEntries(counts);
}

/** `a, b and 3 more`. */
export function list(items: readonly unknown[]): string {
  const more = items.length > LONGEST_LIST ? ` and ${items.length - LONGEST_LIST} more` : "";
  return items.slice(0, LONGEST_LIST).join(", ") + more;
}

/** `left (3), right (4)`. */
export function listCounts(counts: Readonly<Record<string, number>>): string {
  return list(Object.entries(counts).map(([name, count]) => `${name} (${count})`));
}

/** `summary: details`, or the summary alone when there are none. */
export function withDetails(summary: string, details: string): string {
  return details ? `${summary}: ${details}` : summary;
}
