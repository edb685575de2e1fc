import { type PrepareEpochsOptions, prepareEpochs } from "@epochal/pipeline";
import { threadsOption } from "../arguments/spectral-values.js";
import { option, wholeFrom } from "../arguments/values.js";
import { checkResult, type OutputFlags, outputOptions, writeResult } from "../files/output.js";
import { epochingOptions } from "../flags/epoching.js";
import { allowDamagedOption, inputOptions } from "../flags/input.js";
import type { CommandDefinition } from "./command.js";

export const epochs: CommandDefinition<PrepareEpochsOptions & OutputFlags> = {
  usage: "epochs <in>",
  summary: "Cut a recording into epochs around its events, or take a part of existing epochs.",
  example:
    "epochs demo_raw.fif -o responses-epo.fif --events response --tmin -0.3 --tmax 0.3 --baseline -0.2:0 --baseline-event stimulus --filter 0.5:30",
  options: () => [
    ...outputOptions("the epochs, as X-epo.fif"),
    option("--decim <n>", "keep every nth sample", wholeFrom(1)),
    threadsOption(),
    ...epochingOptions(),
    ...inputOptions(),
    allowDamagedOption(),
  ],
  call: "prepareEpochs",
  writes: ["epochs"],
  async run([path], { out, overwrite, writeOptions, ...options }, context) {
    checkResult(out, "epochs", { overwrite, writeOptions }, context);
    const result = await context.job((task) => prepareEpochs(path, { ...options, ...task }));
    await writeResult(out, result, { overwrite, writeOptions }, context);
  },
};
