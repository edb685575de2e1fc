import { factsOf, listFacts } from "@epochal/core-spec";
import { type InputOptions, inspect } from "@epochal/pipeline";
import { option } from "../arguments/values.js";
import { inputOptions } from "../flags/input.js";
import type { CommandDefinition } from "./command.js";

export const info: CommandDefinition<InputOptions & { json?: boolean }> = {
  usage: "info <file>",
  summary: "Say what a file holds.",
  example: "info demo_raw.fif --json",
  options: () => [
    option("--json", "print JSON: an object, or a list of them for a file of several conditions"),
    ...inputOptions(),
  ],

  async run([path], { json, ...options }, { job, terminal }) {
    const { values, streams } = await job((task) => inspect(path, { ...options, ...task }));
    if (json && values[1]?.type === "ica" && values[0].type !== "ica")
      return terminal.printJson({ ...factsOf(values[0]), ica: factsOf(values[1]) });
    if (json) {
      const listed = streams && { streams: streams.map(({ id, facts }) => ({ id, ...facts })) };
      const facts = values.map(factsOf);
      return terminal.printJson(values.length > 1 ? facts : { ...facts[0], ...listed });
    }
    for (const [summary, ...details] of values.map(listFacts))
      terminal.print(`${path}: ${summary}`, ...details);
    if (values.length === 0) terminal.print(`${path}: no recording`);
    for (const { id, summary } of streams ?? []) terminal.print(`  ${`Stream ${id}`.padEnd(17)} ${summary}`);
  },
};
