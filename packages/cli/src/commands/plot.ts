import { BASELINE_MODES, quote } from "@epochal/core-spec/plugin";
import { FIGURE_KINDS, type PlotOptions, plot as plotSource } from "@epochal/pipeline";
import { UsageError } from "../arguments/usage-error.js";
import { listOf, number, option, positive, rational, timeWindow, windowOf } from "../arguments/values.js";
import { checkResult, type OutputFlags, outputOptions, writeResult } from "../files/output.js";
import { epochingOptions } from "../flags/epoching.js";
import { type PrintFlags, printOptions, takePrintFlags } from "../flags/figure.js";
import { gazeOptions } from "../flags/gaze.js";
import { inputOptions } from "../flags/input.js";
import { declared } from "../flags/meanings.js";
import type { CommandDefinition } from "./command.js";

export const plot: CommandDefinition<PlotOptions & OutputFlags & PrintFlags> = {
  usage: "plot <kind> <in>",
  summary: `Draw a figure, computing what it needs. The kinds: ${FIGURE_KINDS.join(", ")}.`,
  example: "plot joint demo-tfr.h5 -o joint.png --baseline -0.5:-0.1 --mode logratio",
  options: () => [
    ...outputOptions("the figure, as .png, .svg or .pdf"),
    ...printOptions(),
    ...[
      option("--title <text>", "in place of the automatic title"),
      option("--fmin <hz>", "the lowest frequency shown", number),
      option("--fmax <hz>", "the highest", number),
      option(
        "--mode <name>",
        "how --baseline corrects a TFR (without either: logratio to the time before 0)",
        BASELINE_MODES,
      ),
      option("--vlim <low:high>", "the colour limits, in the units shown", windowOf(number)),
      option(
        "--times <s,...>",
        "topomap, evoked-joint: when to map evoked data (default: at its peaks)",
        listOf(rational),
      ),
      option("--order <column>", "epochs-image: the metadata column to sort by"),
      option("--sigma <n>", "epochs-image: smoothing across epochs", positive),
      option("--compare", "evoked: a line for each condition, and not for each channel"),
      declared(option("--mask <file>", "a result of compare: what it found is marked"), {
        sets: "test",
      }),
      declared(
        option(
          "--alpha <p>",
          "the p-value up to which it, or plot clusters, marks (default: the test's level)",
          positive,
        ),
        { standsFor: [{ option: "maskLevel" }] },
      ),
      option(
        "--highlight <a:b,...>",
        "point out these times, or frequencies of a spectrum",
        listOf(timeWindow),
      ),
      option(
        "--values <file>",
        "topomap: map this table, which has a row for each channel; <in> gives the positions",
      ),
      option("--column <name>", "its column to map, if several hold numbers"),
    ].map((made) => made.helpGroup("Figure:")),
    ...epochingOptions(),
    ...gazeOptions(),
    ...inputOptions(),
  ],

  async run([name, path], { out, overwrite, ...flags }, context) {
    const [print, options] = takePrintFlags(flags);
    const kind = FIGURE_KINDS.find((known) => known === name);
    if (!kind)
      throw new UsageError(`${quote(name)} is no kind of figure. The kinds: ${FIGURE_KINDS.join(", ")}.`);
    checkResult(out, "figure", { overwrite, ...print }, context);
    const figure = await context.job((task) => plotSource(kind, path, { ...options, ...task }));
    await writeResult(out, figure, { overwrite, ...print }, context);
  },
};
