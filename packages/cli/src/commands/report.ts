import { type PrepareReportOptions, prepareReport } from "@epochal/pipeline";
import { checkResult, type OutputFlags, outputOptions, writeResult } from "../files/output.js";
import { epochingOptions } from "../flags/epoching.js";
import { gazeOptions } from "../flags/gaze.js";
import { inputOptions } from "../flags/input.js";
import { commandLine } from "../terminal/text.js";
import type { CommandDefinition } from "./command.js";

export const report: CommandDefinition<PrepareReportOptions & OutputFlags> = {
  usage: "report <in...>",
  summary:
    "Write one self-contained HTML page about a file, or about a study: the epochs of its subjects and the results of compare. New epochs of one recording run from -1 to 1.5 s by default.",
  example: "report demo_raw.fif -o report.html --events stimulus --filter 0.5:40",
  options: () => [
    ...outputOptions("the page, as X.html"),
    ...epochingOptions(),
    ...gazeOptions(),
    ...inputOptions(),
  ],

  async run(paths, { out, overwrite, ...options }, context) {
    checkResult(out, "report", { overwrite }, context);
    const content = await context.job((task) => prepareReport(paths, { ...options, ...task }));
    // The terminal's notices are the same ones, worded for this command.
    const page = { ...content, command: commandLine(context.args), notices: [...context.terminal.notices] };
    await writeResult(out, page, { overwrite }, context);
  },
};
