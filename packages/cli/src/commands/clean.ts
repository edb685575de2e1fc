import { type CleanOptions, clean as cleanSource, MARK_KINDS } from "@epochal/pipeline";
import type { Option } from "commander";
import { threadsOption } from "../arguments/spectral-values.js";
import { expected, listOf, names, option, rate, wholeFrom } from "../arguments/values.js";
import { checkResult, type OutputFlags, outputOptions, writeResult } from "../files/output.js";
import { epochingOptions } from "../flags/epoching.js";
import { allowDamagedOption, inputOptions } from "../flags/input.js";
import { declared } from "../flags/meanings.js";
import { commandLine } from "../terminal/text.js";
import type { CommandDefinition } from "./command.js";

interface Flags extends Omit<CleanOptions, "report">, OutputFlags {
  readonly report?: string;
}

/** Other words that people use for a kind of mark. */
const SYNONYMS = new Map([
  ["eog", "blink"],
  ["ecg", "heartbeat"],
  ["heart", "heartbeat"],
]);

function markKind(text: string): string {
  const word = text.trim().toLowerCase().replace(/s$/, "");
  const kind = MARK_KINDS.find((one) => one === (SYNONYMS.get(word) ?? word));
  if (kind) return kind;
  throw expected(`some of ${MARK_KINDS.join(", ")}`);
}

export function markOption(help: string): Option {
  return option("--mark <kind,...>", `${help} any of ${MARK_KINDS.join(", ")}`, listOf(markKind));
}

function pairs(text: string): string[][] {
  const all = names(text).map((pair) => pair.split(":").map((name) => name.trim()));
  if (all.every((pair) => pair.length === 2 && !pair.includes(""))) return all;
  throw expected("pairs of channels, as in Fp1:F7,F7:T7");
}

export const clean: CommandDefinition<Flags> = {
  usage: "clean <in>",
  summary: "Clean a recording. It takes only the steps that the flags ask for, and says what it did.",
  example:
    "clean demo_raw.fif -o clean_raw.fif --bads auto --filter 0.5:40 --mark amplitude --interpolate --reference average --report clean.html",
  options() {
    const shared = (...wanted: string[]) => epochingOptions().filter((flag) => wanted.includes(flag.name()));
    return [
      ...outputOptions("the recording, as X_raw.fif"),
      option("--report <file>", "also write a page that shows what was done, as X.html"),
      ...[
        ...inputOptions().filter(({ long }) => long === "--bads"),
        markOption("add annotations for"),
        ...shared("filter", "notch", "butterworth", "causal", "proj"),
        declared(option("--resample <hz>", "the new sampling rate", rate), {
          standsFor: [{ call: "resample" }],
        }),
        declared(
          option(
            "--ica <auto|file>",
            "remove the sure eye and heart components, or those that an X-ica.fif marks",
          ),
          {
            standsFor: [{ call: "autoIca", value: "auto" }],
          },
        ),
        option("--seed <n>", "chooses the first guess of --ica auto (default: 0)", wholeFrom(0)),
        threadsOption(),
        option("--regress-eog", "subtract what the EOG channels predict"),
        option("--interpolate", "replace bad EEG channels by spherical splines; MEG is not interpolated"),
        option("--add-reference <name>", "put back the electrode that the EEG was recorded against"),
        ...shared("reference"),
        option("--bipolar <anode:cathode,...>", "replace pairs of channels by their differences", pairs),
      ].map((made) => made.helpGroup("Cleaning:")),
      ...inputOptions().filter(({ long }) => long !== "--bads" && long !== "--condition"),
      allowDamagedOption(),
    ];
  },
  call: "clean",
  writes: ["raw"],
  async run([path], { out, overwrite, writeOptions, report, ...options }, context) {
    checkResult(out, "raw", { overwrite, writeOptions }, context);
    if (report !== undefined) checkResult(report, "report", { overwrite }, context);
    const result = await context.job((task) =>
      cleanSource(path, { ...options, report: report !== undefined, ...task }),
    );
    context.terminal.print(
      ...(result.steps.length > 0 ? result.steps : ["No step was asked for, so the data stay as they are."]),
    );
    // The page reads the input, which the recording may replace.
    if (report !== undefined) {
      const page = {
        ...result.report,
        command: commandLine(context.args),
        notices: [...context.terminal.notices],
      };
      await writeResult(report, page, { overwrite }, context);
    }
    await writeResult(out, result.raw, { overwrite, writeOptions }, context);
  },
};
