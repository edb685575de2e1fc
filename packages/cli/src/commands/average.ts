import { type AverageByConditionOptions, averageByCondition } from "@epochal/pipeline";
import { expected, listOf, names, number, option } from "../arguments/values.js";
import { checkOutput, type OutputFlags, outputOptions, writeResult } from "../files/output.js";
import { allowDamagedOption, inputOptions } from "../flags/input.js";
import type { CommandDefinition } from "./command.js";

function weighting(text: string): AverageByConditionOptions["weights"] {
  if (text === "nave" || text === "equal") return text;
  const weights = listOf(number)(text);
  if (weights.some(Boolean)) return weights;
  throw expected("a weight other than 0");
}

export const average: CommandDefinition<AverageByConditionOptions & OutputFlags> = {
  usage: "average <in...>",
  summary: "Average each file's epochs, then take the grand average over the files. Conditions stay apart.",
  example: "average demo-epo.fif -o demo-ave.fif --events left,right",
  options: () => [
    ...outputOptions("the average, as X-ave.fif or, for TFRs and spectra, X.h5"),
    option("--events <tag,...>", "an average for each of these tags", names),
    option(
      "--weights <how>",
      "a weighted sum of the files, or of one file's conditions: nave, equal, or a list such as 1,-1",
      weighting,
    ),
    ...inputOptions(),
    allowDamagedOption(),
  ],
  call: "averageByCondition",
  writes: ["evoked", "average_tfr", "spectrum"],
  async run(paths, { out, overwrite, writeOptions, ...options }, context) {
    checkOutput(out, { overwrite });
    const result = await context.job((task) => averageByCondition(paths, { ...options, ...task }));
    await writeResult(out, result, { overwrite, writeOptions }, context);
  },
};
