import { type BadChannel, findBadChannels } from "@epochal/clean";
import { type AnyContainer, isValue, KIND_NAMES } from "@epochal/core-spec";
import { quoteList } from "@epochal/core-spec/plugin";
import { conflict, term } from "../options/conflicts.js";
import { type Job, taskOf } from "../options/steps.js";
import type { InputOptions } from "./options.js";

const AUTO = "auto";

/** With the channels of the `bads` option marked as bad too, and those among them that the search found. It leaves the `good` ones. */
export async function withBads<Value extends AnyContainer>(
  value: Value,
  options: Job<Pick<InputOptions, "bads">>,
  file?: string,
  good: readonly string[] = [],
): Promise<{ marked: Value; found: BadChannel[] }> {
  const given = [options.bads ?? []].flat();
  const names = given.filter((name) => name !== AUTO);
  const overruled = names.filter((name) => good.includes(name));
  if (overruled.length > 0)
    options.onNotice({
      code: "decision-not-honoured",
      message: `The review keeps ${quoteList(overruled)} as good, but you named it as bad, and so it is.`,
      facts: { about: "channels", count: overruled.length },
    });
  const named = value.setBads([...value.info.bads, ...names]) as Value;
  if (names.length === given.length) return { marked: named, found: [] };
  const data: AnyContainer = named;
  if (!isValue(data, "raw", "epochs"))
    throw conflict([term("bads", AUTO), ` cannot be used with ${KIND_NAMES[data.type]}. Name the channels.`]);
  const suspects = await findBadChannels(data, taskOf(options, "Finding bad channels"));
  const found = suspects.filter(({ name }) => !good.includes(name));
  for (const { name, reason, score, explanation } of found) {
    const message = `Marked ${JSON.stringify(name)} as bad: ${explanation}.`;
    options.onNotice({
      code: "bad-channel-found",
      message,
      facts: { channel: name, reason, score },
      place: { file },
    });
  }
  return { marked: named.setBads([...named.info.bads, ...found.map(({ name }) => name)]) as Value, found };
}
