import { factsOf, listFacts } from "@epochal/core-spec";
import { type InputOptions, loadAll } from "@epochal/pipeline";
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
    const values = await job((task) => loadAll(path, { ...options, ...task }));
    if (json && values[0].type !== "ica" && values[1]?.type === "ica")
      return terminal.printJson({ ...factsOf(values[0]), ica: factsOf(values[1]) });
    if (json) return terminal.printJson(values.length === 1 ? factsOf(values[0]) : values.map(factsOf));
    for (const [summary, ...details] of values.map(listFacts))
      terminal.print(`${path}: ${summary}`, ...details);
  },
};
