import type { Neighbours, NoticeOptions } from "@epochal/core-spec";
import { badArgument, isJsonObject, quoteList } from "@epochal/core-spec/plugin";

/** A user's list for these channels alone, in which each link goes both ways. It may name more channels. */
export function neighboursAmong(
  given: Neighbours,
  names: readonly string[],
  { onNotice }: Required<NoticeOptions>,
): Neighbours {
  const isNames = (list: unknown): boolean =>
    Array.isArray(list) && list.every((name) => typeof name === "string");
  if (!isJsonObject(given) || !Object.values(given).every(isNames))
    throw badArgument('Give a list of names for each channel, as in { "Cz": ["Fz", "Pz"] }.', "neighbours");
  const lists = new Map(Object.entries(given).map(([name, list]) => [name, new Set(list)]));
  const named = new Set(Object.entries(given).flat(2));
  const absent = names.filter((name) => !named.has(name));
  if (absent.length === names.length)
    throw badArgument(
      `The list has none of the tested channels, which are ${quoteList(names)}.`,
      "neighbours",
    );
  if (absent.length > 0) {
    const message = `These channels are not in the list of neighbours, and so have none: ${quoteList(absent)}.`;
    onNotice({ code: "no-neighbours", message, facts: { channels: absent } });
  }
  const touch = (a: string, b: string): boolean =>
    a !== b && Boolean(lists.get(a)?.has(b) || lists.get(b)?.has(a));
  return Object.fromEntries(names.map((name) => [name, names.filter((other) => touch(name, other))]));
}
