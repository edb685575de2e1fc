import { type ComputeRegressionOptions, computeRegression } from "@epochal/pipeline";
import { expected, option } from "../arguments/values.js";
import { checkOutput, type OutputFlags, outputOptions, writeResult } from "../files/output.js";
import { epochingOptions } from "../flags/epoching.js";
import { allowDamagedOption, inputOptions } from "../flags/input.js";
import type { CommandDefinition } from "./command.js";

/** `amplitude + side`, or one for each tag: `stimulus ~ side; response ~ 1`. */
function formulas(text: string): ComputeRegressionOptions["formula"] {
  if (!/^\s*[^~\s][^~]*~/.test(text)) return text;
  const pairs = text
    .split(";")
    .filter((part) => part.trim())
    .map((part) => part.split("~").map((side) => side.trim()));
  if (
    pairs.some((sides) => sides.length !== 2 || sides.includes("")) ||
    new Set(pairs.map(([tag]) => tag)).size < pairs.length
  )
    throw expected("one formula for each tag, as in 'stimulus ~ side; response ~ 1'");
  return Object.fromEntries(pairs);
}

export const regress: CommandDefinition<ComputeRegressionOptions & OutputFlags> = {
  usage: "regress <in>",
  summary:
    "Fit a model of the trials' metadata, and write an average for each term. No baseline is applied unless you give one.",
  example:
    "regress demo_raw.fif -o terms-ave.fif --events stimulus --formula side+rt --filter 0.5:30 --tmax 0.8",
  options: () => [
    ...outputOptions("the coefficients, as X-ave.fif or, for a TFR of single trials, X-tfr.h5"),
    option(
      "--formula <text>",
      "the terms, as in 'amplitude + side'; with --deconvolve also 'TAG ~ terms; TAG ~ terms'",
      formulas,
    ).makeOptionMandatory(),
    option("--deconvolve", "fit the continuous recording, so that responses which overlap come apart"),
    ...epochingOptions(),
    ...inputOptions(),
    allowDamagedOption(),
  ],
  call: "computeRegression",
  writes: ["evoked", "average_tfr"],
  async run([path], { out, overwrite, writeOptions, ...options }, context) {
    checkOutput(out, { overwrite });
    const result = await context.job((task) => computeRegression(path, { ...options, ...task }));
    await writeResult(out, result, { overwrite, writeOptions }, context);
  },
};
