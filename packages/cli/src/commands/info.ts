import { factsOf, listFacts } from "@epochal/core-spec";
import { option } from "../arguments/values.js";
import { type InputFlags, inputOptions, readFile } from "../files/input.js";
import type { CommandDefinition } from "./command.js";

export const info: CommandDefinition<InputFlags & { json?: boolean }> = {
  usage: "info <file>",
  summary: "Say what a file holds.",
  example: "info demo_raw.fif --json",
  options: () => [
    option("--json", "print JSON: an object, or a list of them for a file of several conditions"),
    ...inputOptions(),
  ],
  async run([path], flags, context) {
    const values = await readFile(path, flags, context);
    if (flags.json)
      return context.terminal.printJson(values.length === 1 ? factsOf(values[0]) : values.map(factsOf));
    for (const [summary, ...details] of values.map(listFacts))
      context.terminal.print(`${path}: ${summary}`, ...details);
  },
};
