import { BASELINE_MODES } from "@epochal/core-spec/plugin";
import { type CompareOptions, compare as compareSources, plot as plotSource } from "@epochal/pipeline";
import { cycles, frequencies, hertz, kernelOptions, toleranceOption } from "../arguments/spectral-values.js";
import {
  expected,
  names,
  number,
  option,
  positive,
  timeWindow,
  wholeFrom,
  windowOf,
} from "../arguments/values.js";
import { checkResult, type OutputFlags, outputOptions, writeResult } from "../files/output.js";
import { epochingOptions } from "../flags/epoching.js";
import { checkPlot, type PlotFlags, plotOptions, takePrintFlags } from "../flags/figure.js";
import { allowDamagedOption, inputOptions } from "../flags/input.js";
import { declared } from "../flags/meanings.js";
import { comparisonLines } from "../terminal/comparison.js";
import type { CommandDefinition } from "./command.js";

/** A comma in brackets is a part of a query, as in `side in ['a', 'b']`. */
function conditionList(text: string): string[] {
  return names(text.replace(/\[[^\]]*\]|\([^)]*\)/g, (list) => list.replace(/(?<!\\),/g, "\\,")));
}

function threshold(text: string): CompareOptions["threshold"] {
  const [, isTfce, start, step] = /^(tfce)(?::([^:]+):([^:]+))?$/i.exec(text) ?? [];
  if (isTfce) return step === undefined ? "tfce" : { start: number(start), step: number(step) };
  if (/^[-+.\d]/.test(text)) return number(text);
  throw expected("a number, tfce or tfce:START:STEP");
}

function tail(text: string): number {
  if (["-1", "0", "1"].includes(text)) return Number(text);
  throw expected("1, -1 or 0");
}

function frequencyList(text: string): number[] {
  const given = frequencies(text);
  if ("list" in given) return given.list;
  throw expected("a step too, as in 4:40:2");
}

export const compare: CommandDefinition<CompareOptions & OutputFlags & PlotFlags> = {
  usage: "compare <in...>",
  summary:
    "Test whether conditions differ: over the trials of one file, or paired over the files of several subjects.",
  example:
    "compare demo_raw.fif --events stimulus --conditions left,right --tmax 0.8 -o sides.json --plot sides.png",
  options: () => [
    ...outputOptions("the result, as X.json or X.h5"),
    ...plotOptions("it"),
    ...[
      option(
        "--conditions <a,b>",
        "tags or queries, or of averages comments or positions from 0; A minus B is tested, one against 0, and more by F",
        conditionList,
      ),
      option("--groups <name,...>", "each file's group, to compare groups of subjects", names),
      option("--window <a:b>", "the times to test, in seconds (default: all)", timeWindow),
      option("--band <low:high>", "of a TFR or a spectrum, the frequencies to test", windowOf(hertz)),
      option("--statistic <name>", "welch lets groups differ in variance (default: t; f for more than two)", [
        "t",
        "welch",
        "f",
      ]),
      option("--tail <n>", "1 tests A above B, and -1 below (default: 0, both)", tail),
      option("--correction <name>", "how the many points are allowed for (default: cluster)", [
        "cluster",
        "tfce",
        "max",
        "fdr",
      ]),
      option(
        "--threshold <t|tfce>",
        "what a point of a cluster must pass, tfce, or tfce:START:STEP (default: p = 0.05)",
        threshold,
      ),
      declared(
        option(
          "--permutations <n|all>",
          "if there are no more than this, all are used (default: 1024)",
          (text) => (text === "all" ? text : wholeFrom(2)(text)),
        ),
        { sets: "nPermutations" },
      ),
      option("--seed <n>", "chooses the permutations (default: 0)", wholeFrom(0)),
      option("--alpha <p>", "the level at which a difference is claimed (default: 0.05)", positive),
      option("--cluster-axes <name,...>", "any of channel, frequency and time (default: all)", names),
      option(
        "--neighbours <file>",
        "JSON with a list of neighbours for each channel (default: from the positions)",
      ),
      option("--include-edges", "also test the times of a TFR that edge effects reach"),
      option("--decim <n>", "keep every nth time", wholeFrom(1)),
      ...kernelOptions().filter(({ long }) => long === "--threads"),
    ].map((made) => made.helpGroup("Test:")),
    ...[
      option("--freqs <hz>", "test Morlet power at these frequencies, as in 4:40:2", frequencyList),
      option("--n-cycles <n>", "a number, one for each frequency, or f/2 (default: 7)", cycles),
      toleranceOption(),
      option(
        "--tfr-baseline <a:b>",
        "correct each condition's power by this window; on a TFR, --baseline does too",
        timeWindow,
      ),
      option("--mode <name>", "how to correct it (default: mean)", BASELINE_MODES),
    ].map((made) => made.helpGroup("Power:")),
    ...epochingOptions(),
    ...inputOptions().filter(({ long }) => long !== "--condition"),
    allowDamagedOption(),
  ],
  call: "compare",
  writes: ["comparison"],
  async run(paths, { out, overwrite, writeOptions, plot, ...flags }, context) {
    const [print, options] = takePrintFlags(flags);
    checkResult(out, "comparison", { overwrite }, context);
    checkPlot(plot, { overwrite, ...print }, context);
    const result = await context.job((task) => compareSources(paths, { ...options, ...task }));
    context.terminal.print(...comparisonLines(result));
    await writeResult(out, result, { overwrite, writeOptions }, context);
    if (plot === undefined) return;
    await writeResult(
      plot,
      await context.job((task) => plotSource("clusters", result, task)),
      { overwrite, ...print },
      context,
    );
  },
};
