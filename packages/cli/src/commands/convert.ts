import { KIND_NAMES, type ValueType } from "@epochal/core-spec";
import { type ConvertOptions, convert as convertFile } from "@epochal/pipeline";
import { option } from "../arguments/values.js";
import { checkOutput, describeValues, overwriteOption } from "../files/output.js";
import { inputOptions } from "../flags/input.js";
import { declared } from "../flags/meanings.js";
import { triggerOptions } from "../flags/triggers.js";
import type { CommandDefinition } from "./command.js";

export const convert: CommandDefinition<ConvertOptions> = {
  usage: "convert <in> <out>",
  summary:
    "Write a file in the format that the output's name gives. A name for annotations or events takes those out of a recording.",
  example: "convert demo_raw.fif events.tsv",
  options: () => [
    overwriteOption(),
    declared(
      option(
        "--triggers",
        "add the trigger channel's events to the annotations; in an event list, take only those",
      ),
      { standsFor: [{ call: "findEvents" }] },
    ),
    ...triggerOptions(),
    ...inputOptions(),
  ],
  call: "convert",
  writes: Object.keys(KIND_NAMES) as ValueType[],
  async run([input, output], options, context) {
    checkOutput(output, options);
    const values = await context.job((task) => convertFile(input, output, { ...options, ...task }));
    context.terminal.print(`Wrote ${output}: ${describeValues(values)}`);
  },
};
