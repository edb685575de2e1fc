import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { quoteList } from "../../diagnostics/phrases.js";

const UNIQUE_NAMES: Declared<{ maxLength?: number }> = {
  of: "uniqueNames",
  keys: { maxLength: true },
  servesPlugins: true,
};

/**
 * Channel names made unique as MNE does it: each bearer of a repeated name gets `-0`, `-1` and so on, with
 * a notice. No name grows past `maxLength`.
 */
export function uniqueNames(
  names: readonly string[],
  options: NoticeOptions & { maxLength?: number } = {},
): string[] {
  const { maxLength = Number.POSITIVE_INFINITY, onNotice } = takeOptions(options, UNIQUE_NAMES);
  const taken = new Set<string>();
  const nextNumbers = new Map<string, number>();
  for (const name of names) {
    if (taken.has(name)) nextNumbers.set(name, 0);
    taken.add(name);
  }
  if (nextNumbers.size > 0) {
    onNotice({
      code: "channels-renamed",
      facts: { channels: [...nextNumbers.keys()] },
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
