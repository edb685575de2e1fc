import { type EpochingFlags, epochingOptions, toEpochs } from "../analysis/epoching.js";
import { option, wholeFrom } from "../arguments/values.js";
import { allowDamagedOption, type InputFlags, inputOptions, readOne } from "../files/input.js";
import { checkFormat, checkOutput, type OutputFlags, outputOptions, writeFile } from "../files/output.js";
import type { CommandDefinition } from "./command.js";

export const epochs: CommandDefinition<InputFlags & OutputFlags & EpochingFlags & { decim?: number }> = {
  usage: "epochs <in>",
  summary: "Cut a recording into epochs around its events, or take a part of existing epochs.",
  example:
    "epochs demo_raw.fif -o responses-epo.fif --events response --tmin -0.3 --tmax 0.3 --baseline -0.2:0 --baseline-event stimulus --filter 0.5:30",
  options: () => [
    ...outputOptions("the epochs, as X-epo.fif"),
    option("--decim <n>", "keep every nth sample", wholeFrom(1)),
    ...epochingOptions(),
    ...inputOptions(),
    allowDamagedOption(),
  ],
  async run([path], flags, context) {
    checkFormat(flags.out, "epochs", context);
    checkOutput(flags.out, flags);
    const value = await readOne(path, ["raw", "epochs"], flags, context);
    await writeFile(flags.out, [await toEpochs(value, flags, context, flags.decim)], flags, context);
  },
};
