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
  "demo-clean_raw.fif",
  "demo-cleaning.html",
  "demo-epo.fif",
  "demo-tfr.h5",
  "demo-tfr.png",
  "demo-test.json",
  "demo-report.html",
];
const CLEANING = ["--bads", "auto", "--filter", "0.5:45", "--ica", "auto", "--interpolate"];
const EPOCHING = ["--events", "stimulus", "--tmin", "-1", "--tmax", "2"];
const ANALYSIS = ["--freqs", "4:40:1", "--n-cycles", "f/2", "--decim", "4"];
const TEST = "--conditions left,right --freqs 8:12:1 --n-cycles f/2 --decim 16 --window 0:1".split(" ");

export const demo: CommandDefinition<OverwriteFlag> = {
  usage: "demo [dir]",
  summary:
    "Simulate an EEG recording, and take it through cleaning, epochs and time-frequency power to a tested contrast and a report. The default folder is epochal-demo.",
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
    const [raw, annotations, clean, cleaning, epochs, tfr, figure, test, report] = paths;

    context.terminal.remark("Simulating a left-or-right reaction task, with blinks and a loose electrode");
    await writeResult(
      raw,
      simulateRecording({ blinks: true, looseChannels: ["T8"], lateralAlpha: true }),
      flags,
      context,
    );
    for (const args of [
      ["convert", raw, annotations],
      ["clean", raw, ...CLEANING, "-o", clean, "--report", cleaning],
      ["epochs", clean, ...EPOCHING, "-o", epochs],
      ["tfr", epochs, ...ANALYSIS, "-o", tfr, "--plot", figure],
      ["compare", epochs, ...TEST, "-o", test],
      ["report", clean, test, ...EPOCHING, "-o", report],
    ]) {
      context.terminal.remark(`$ ${commandLine(args)}`);
      await context.runCommand(flags.overwrite ? [...args, "--overwrite"] : args);
    }
  },
};
