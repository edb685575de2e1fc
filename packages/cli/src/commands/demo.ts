import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { EpochalError } from "@epochal/core-spec";
import { simulateRecording } from "@epochal/signal";
import { checkOutput, type OverwriteFlag, overwriteOption, writeResult } from "../files/output.js";
import { commandLine } from "../terminal/text.js";
import type { CommandDefinition } from "./command.js";

const NAMES = [
  "demo_raw.fif",
  "demo-annot.json",
  "demo-epo.fif",
  "demo-tfr.h5",
  "demo-tfr.png",
  "demo-report.html",
];
const EPOCHING = ["--events", "stimulus", "--tmin", "-1", "--tmax", "2"];
const ANALYSIS = ["--freqs", "4:40:1", "--n-cycles", "f/2", "--decim", "4"];

export const demo: CommandDefinition<OverwriteFlag> = {
  usage: "demo [dir]",
  summary:
    "Simulate an EEG recording, and take it to epochs, time-frequency power and a report. The default folder is epochal-demo.",
  example: "demo my-demo",
  reads: false,
  options: () => [overwriteOption()],
  async run([folder = "epochal-demo"], flags, context) {
    try {
      mkdirSync(folder, { recursive: true });
    } catch (cause) {
      throw new EpochalError("write-failed", `The folder cannot be made: ${(cause as Error).message}`, {
        file: folder,
        cause,
      });
    }
    const paths = NAMES.map((name) => join(folder, name));
    for (const path of paths) checkOutput(path, flags);
    const [raw, annotations, epochs, tfr, figure, report] = paths;

    context.terminal.remark("Simulating a left-or-right reaction task");
    await writeResult(raw, simulateRecording(), flags, context);
    for (const args of [
      ["convert", raw, annotations],
      ["epochs", raw, ...EPOCHING, "-o", epochs],
      ["tfr", raw, ...EPOCHING, ...ANALYSIS, "-o", tfr, "--plot", figure],
      ["report", raw, ...EPOCHING, "-o", report],
    ]) {
      context.terminal.remark(`$ ${commandLine(args)}`);
      await context.runCommand(flags.overwrite ? [...args, "--overwrite"] : args);
    }
  },
};
