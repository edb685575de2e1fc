import { type BadChannel, findBadChannels } from "@epochal/clean";
import { type AnyContainer, isValue, KIND_NAMES } from "@epochal/core-spec";
import { conflict, term } from "../options/conflicts.js";
import { type Job, taskOf } from "../options/steps.js";
import type { InputOptions } from "./options.js";

const AUTO = "auto";

/** With the channels of the `bads` option marked as bad too, and those among them that the search found. */
export async function withBads<Value extends AnyContainer>(
  value: Value,
  options: Job<Pick<InputOptions, "bads">>,
  file?: string,
): Promise<{ marked: Value; found: BadChannel[] }> {
  const given = [options.bads ?? []].flat();
  const names = given.filter((name) => name !== AUTO);
  const named = value.setBads([...value.info.bads, ...names]) as Value;
  if (names.length === given.length) return { marked: named, found: [] };
  const data: AnyContainer = named;
  if (!isValue(data, "raw", "epochs"))
    throw conflict([term("bads", AUTO), ` cannot be used with ${KIND_NAMES[data.type]}. Name the channels.`]);
  const found = await findBadChannels(data, taskOf(options, "Finding bad channels"));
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
