import type { NoticeOptions } from "../../diagnostics/notices.js";
import { quoteList } from "../../diagnostics/phrases.js";

/**
 * Channel names made unique as MNE does it: each bearer of a repeated name gets `-0`, `-1` and so on, with
 * a notice. No name grows past `maxLength`.
 */
export function uniqueNames(
  names: readonly string[],
  { maxLength = Number.POSITIVE_INFINITY, onNotice }: NoticeOptions & { maxLength?: number } = {},
): string[] {
  const taken = new Set<string>();
  const nextNumbers = new Map<string, number>();
  for (const name of names) {
    if (taken.has(name)) nextNumbers.set(name, 0);
    taken.add(name);
  }
  if (nextNumbers.size > 0) {
    onNotice?.({
      code: "channels-renamed",
      message: `Channels that shared a name were numbered: ${quoteList(nextNumbers.keys())}.`,
    });
  }
  return names.map((name) => {
    let number = nextNumbers.get(name);
    if (number === undefined) return name;
    let numbered = name;
    while (taken.has(numbered)) {
      const suffix = `-${number++}`;
      numbered = name.slice(0, maxLength - suffix.length) + suffix;
    }
    nextNumbers.set(name, number);
    taken.add(numbered);
    return numbered;
  });
}
