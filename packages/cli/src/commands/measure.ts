import { type TakeMeasuresOptions, takeMeasures } from "@epochal/pipeline";
import { hertz } from "../arguments/spectral-values.js";
import { expected, names, number, option, timeWindow, windowOf } from "../arguments/values.js";
import { checkResult, type OutputFlags, outputOptions, writeResult } from "../files/output.js";
import { epochingOptions } from "../flags/epoching.js";
import { allowDamagedOption, inputOptions } from "../flags/input.js";
import { declared } from "../flags/meanings.js";
import type { CommandDefinition } from "./command.js";

const STATS = ["mean", "peak", "area", "area_latency", "sme"];

function stats(text: string): string[] {
  const list = names(text);
  if (list.every((name) => STATS.includes(name))) return list;
  throw expected(`some of ${STATS.join(", ")}`);
}

/** `parietal=P3+Pz+P4,frontal=Fz+FCz`. */
function groups(text: string): Record<string, string[]> {
  const pairs = names(text).map((pair) => pair.split("=").map((side) => side.trim()));
  if (pairs.some((sides) => sides.length !== 2 || sides.includes("")))
    throw expected("a name and channels for each group, as in parietal=P3+Pz+P4");
  if (new Set(pairs.map(([name]) => name)).size < pairs.length)
    throw expected("a different name for each group");
  return Object.fromEntries(
    pairs.map(([name, members]) => [name, members.split("+").map((member) => member.trim())]),
  );
}

export const measure: CommandDefinition<TakeMeasuresOptions & OutputFlags> = {
  usage: "measure <in...>",
  summary:
    "Take numbers from each trial or condition in a window, and write them as a table for R or pandas.",
  example:
    "measure demo_raw.fif -o measures.csv --events stimulus --window 0.25:0.45 --stat mean,peak --picks Cz,Pz",
  options: () => [
    ...outputOptions("the table, as .csv, .tsv or .arrow"),
    ...[
      option("--window <a:b>", "the times in seconds, with both ends; an empty side is the edge", timeWindow),
      option("--band <low:high>", "of a TFR or a spectrum, the frequencies in Hz", windowOf(hertz)),
      declared(
        option(
          "--stat <name,...>",
          `${STATS.join(", ")}; sme is the measurement error of the mean (default: mean)`,
          stats,
        ),
        { sets: "stats" },
      ),
      option("--polarity <name>", "the values that a peak or an area counts (default: absolute)", [
        "absolute",
        "positive",
        "negative",
        "signed",
      ]),
      option("--fraction <share>", "the share of the area for area_latency (default: 0.5)", number),
      option("--groups <name=a+b,...>", "measure the mean of each group of channels", groups),
      option("--by-condition", "measure the average of each tag of --events, and not each trial"),
    ].map((made) => made.helpGroup("Measures:")),
    ...epochingOptions(),
    ...inputOptions(),
    allowDamagedOption(),
  ],
  call: "takeMeasures",
  async run(paths, { out, overwrite, ...options }, context) {
    checkResult(out, "table", { overwrite }, context);
    const result = await context.job((task) => takeMeasures(paths, { ...options, ...task }));
    await writeResult(out, result, { overwrite }, context);
  },
};
