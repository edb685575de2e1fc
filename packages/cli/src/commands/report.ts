import { isEpochalError, isValue, type Raw } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { baseName } from "@epochal/core-spec/plugin";
import type { ReportContent } from "@epochal/viz";
import {
  type EpochingFlags,
  epochingOptions,
  refuseEpoching,
  type Series,
  toEpochs,
  toUncut,
} from "../analysis/epoching.js";
import { type GazeFlags, gazeOptions } from "../analysis/gaze-input.js";
import { overviewSpectrum, overviewTfr, withTfrWindow } from "../analysis/overview.js";
import { UsageError } from "../arguments/usage-error.js";
import { readShown } from "../figures/input.js";
import { type InputFlags, inputOptions } from "../files/input.js";
import { CONTAINER_TYPES, KIND_NAMES, TFR_TYPES } from "../files/kinds.js";
import { checkOutput, type OutputFlags, outputOptions, writing } from "../files/output.js";
import { commandLine } from "../terminal/text.js";
import type { CommandDefinition, Context } from "./command.js";

type Flags = InputFlags & OutputFlags & EpochingFlags & GazeFlags;

/** A part that the data do not allow is left out, and the report's notices say why. */
async function optional<Part>(
  name: string,
  { terminal }: Context,
  make: () => Promise<Part>,
): Promise<Part | undefined> {
  try {
    return await make();
  } catch (error) {
    if (!isEpochalError(error) || error.code === "aborted") throw error;
    terminal.notify({
      code: "section-skipped",
      ...advised(`The report has no ${name}. ${error.problem}`, ...error.remedies),
    });
    return undefined;
  }
}

async function spectralParts(
  data: Series,
  locked: Exclude<Series, Raw> | undefined,
  flags: Flags,
  context: Context,
): Promise<ReportContent> {
  if (!data.hasChannelType("data") && data.hasChannelType("eyetrack")) return {};
  return {
    spectrum: await optional("spectrum", context, () => overviewSpectrum(data, flags, context)),
    tfr: locked && (await optional("TFR", context, () => overviewTfr(locked, flags, context))),
  };
}

async function ofRecording(given: Raw, flags: Flags, context: Context): Promise<ReportContent> {
  const { proj, filter, notch, reference, picks } = flags;
  const raw = toUncut(given, { proj, filter, notch, reference, picks }, context);
  if (!flags.events && !raw.hasChannelType("data"))
    refuseEpoching(
      flags,
      ["proj", "filter", "notch", "reference", "picks"],
      "on this recording without --events",
    );
  const cut = (): ReturnType<typeof toEpochs> => toEpochs(given, withTfrWindow(flags), context);
  // Events that were asked for must be there.
  const epochs = flags.events
    ? await cut()
    : raw.hasChannelType("data")
      ? await optional("epochs", context, cut)
      : undefined;
  return { raw, epochs, ...(await spectralParts(raw, epochs, flags, context)) };
}

async function contentOf(path: string, flags: Flags, context: Context): Promise<ReportContent> {
  const values = await readShown(path, CONTAINER_TYPES, flags, context);
  const [first] = values;
  if (first.type === "raw") return ofRecording(first, flags, context);
  if (isValue(first, "spectrum", ...TFR_TYPES)) refuseEpoching(flags, [], `with ${KIND_NAMES[first.type]}`);
  if (first.type === "spectrum") return { spectrum: first };
  if (isValue(first, ...TFR_TYPES)) return { tfr: first };
  if (first.type === "epochs") {
    const epochs = await toEpochs(first, flags, context);
    return { epochs, ...(await spectralParts(epochs, epochs, flags, context)) };
  }
  return {
    evoked: values.filter((value) => value.type === "evoked").map((value) => toUncut(value, flags, context)),
  };
}

export const report: CommandDefinition<Flags> = {
  usage: "report <in>",
  summary: "Write one self-contained HTML page about a file. Its epochs run from -1 to 1.5 s by default.",
  example: "report demo_raw.fif -o report.html --events stimulus --filter 0.5:40",
  options: () => [
    ...outputOptions("the page, as X.html"),
    ...epochingOptions(),
    ...gazeOptions(),
    ...inputOptions(),
  ],
  async run([path], flags, context) {
    const { out } = flags;
    if (!/\.html?$/i.test(out)) throw new UsageError(`${out}: The name of a report ends in .html.`);
    checkOutput(out, flags);
    const content = {
      ...(await contentOf(path, flags, context)),
      title: baseName(path),
      command: commandLine(context.args),
      notices: [...context.terminal.notices],
    };
    const { writeReport } = await import("@epochal/viz");
    await writing(out, "a report to open in a browser", flags, context, (options) =>
      writeReport(out, content, options),
    );
  },
};
