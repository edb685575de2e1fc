import { type ComputeIcaOptions, computeIca, plot as plotSource } from "@epochal/pipeline";
import { threadsOption } from "../arguments/spectral-values.js";
import { listOf, names, option, positive, wholeFrom } from "../arguments/values.js";
import { checkResult, type OutputFlags, outputOptions, writeResult } from "../files/output.js";
import { epochingOptions } from "../flags/epoching.js";
import { checkPlot, type PlotFlags, plotOptions, takePrintFlags } from "../flags/figure.js";
import { allowDamagedOption, inputOptions } from "../flags/input.js";
import type { CommandDefinition } from "./command.js";

/** Epochs for a decomposition have no baseline. */
const BASELINE_FLAGS = ["baseline", "baseline-picks", "baseline-event", "max-gap"];

function components(text: string): "auto" | false | number[] {
  const word = text.trim().toLowerCase();
  return word === "auto" ? word : word !== "none" && listOf(wholeFrom(0))(word);
}

export const ica: CommandDefinition<ComputeIcaOptions & OutputFlags & PlotFlags> = {
  usage: "ica <in>",
  summary: "Decompose the data into independent components, label them, and write a file that MNE opens.",
  example: "ica demo_raw.fif -o demo-ica.fif --filter 1: --n-components 12 --plot components.png",
  options: () => [
    ...outputOptions("the decomposition, as X-ica.fif or X.json"),
    ...plotOptions("the components"),
    ...[
      option("--method <name>", "infomax is extended Infomax (default: picard)", ["picard", "infomax"]),
      option(
        "--n-components <n>",
        "a count, or under 1 a share of the variance (default: the rank)",
        positive,
      ),
      option("--seed <n>", "chooses the first guess (default: 0)", wholeFrom(0)),
      option("--max-iter <n>", "the most iterations (default: 500)", wholeFrom(1)),
      option("--decim <n>", "fit every nth sample (default: all, up to about 500,000)", wholeFrom(1)),
      option("--saccade-weight <share>", "add copies of the samples around saccades, as in 0.5", positive),
      option("--eog <name,...>", "the channels that record the eyes (default: those of type EOG)", names),
      option("--ecg <name,...>", "the channels that record the heart (default: those of type ECG)", names),
      option(
        "--exclude <n,...|auto|none>",
        "the components to mark for removal, from 0 (default: auto, the sure eye and heart components)",
        components,
      ),
      threadsOption(),
    ].map((made) => made.helpGroup("Analysis:")),
    ...epochingOptions().filter((flag) => !BASELINE_FLAGS.includes(flag.name())),
    ...inputOptions(),
    allowDamagedOption(),
  ],
  call: "computeIca",
  writes: ["ica"],
  async run([path], { out, overwrite, writeOptions, plot, ...flags }, context) {
    const [print, options] = takePrintFlags(flags);
    checkResult(out, "ica", { overwrite, writeOptions }, context);
    checkPlot(plot, { overwrite, ...print }, context);
    const result = await context.job((task) => computeIca(path, { ...options, ...task }));
    for (const [index, { label, reason }] of result.components.entries()) {
      const mark = result.exclude.includes(index) ? ", to remove" : "";
      if (label)
        context.terminal.print(`Component ${index} (${label.replaceAll("_", " ")}${mark}): ${reason}`);
    }
    await writeResult(out, result, { overwrite, writeOptions }, context);
    if (plot === undefined) return;
    await writeResult(
      plot,
      await context.job((task) => plotSource("components", result, task)),
      { overwrite, ...print },
      context,
    );
  },
};
