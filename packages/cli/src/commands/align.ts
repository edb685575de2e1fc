import { counted } from "@epochal/core-spec/plugin";
import { type Aligned, type AlignOptions, align as alignSources } from "@epochal/pipeline";
import { option, positive } from "../arguments/values.js";
import { checkResult, type OutputFlags, outputOptions, writeResult } from "../files/output.js";
import { checkPlot, type PlotFlags, plotOptions, takePrintFlags } from "../flags/figure.js";
import { eyeEventOptions, gazeOptions } from "../flags/gaze.js";
import { allowDamagedOption, inputOptions } from "../flags/input.js";
import { declared } from "../flags/meanings.js";
import type { CommandDefinition } from "./command.js";

function alignmentLines({
  offset,
  drift,
  residual,
  maxResidual,
  pairs,
  parts,
}: Aligned["alignment"]): string[] {
  const [typical, most] = [residual, maxResidual].map((seconds) => (1000 * seconds).toFixed(2));
  const later = parts.map(
    ({ start, stop, offset }) =>
      `Offset: ${offset.toFixed(4)} s, from ${start.toFixed(3)} to ${stop.toFixed(3)} s of the EEG`,
  );
  return [
    `Paired ${counted(pairs.length, "trigger")}. EEG time = offset + (1 + drift) x tracker time, each from its first sample.`,
    ...(parts.length > 1 ? later : [`Offset: ${offset.toFixed(4)} s`]),
    `Drift: ${(1e6 * drift).toFixed(1)} ppm`,
    `Residual error: ${typical} ms (root mean square), at most ${most} ms`,
  ];
}

export const align: CommandDefinition<AlignOptions & OutputFlags & PlotFlags> = {
  usage: "align <eeg> <gaze>",
  summary:
    "Join a recording and gaze by the triggers that both have, and write one file with the eye channels and events.",
  example:
    "align demo_raw.fif tracker.asc -o joined_raw.fif --match SYNC --match-eeg stimulus --plot alignment.png",
  options: () => [
    ...outputOptions("the joined recording, as X_raw.fif"),
    ...plotOptions("how far each trigger is from the fit"),
    ...[
      declared(
        option(
          "--match <pattern>",
          "the tracker's messages that are triggers: SYNC, or 'SYNC (\\d+)' with the code in a group",
        ),
        { standsFor: [{ option: "eyeTriggers" }] },
      ),
      declared(option("--match-eeg <pattern>", "likewise for the annotations of the EEG"), {
        standsFor: [{ option: "eegTriggers" }],
      }),
      option(
        "--tolerance <s>",
        "by how much a trigger may miss the fit (default: 0.005 and a sample of each)",
        positive,
      ),
      option("--messages", "keep the tracker's messages too; they often repeat the markers of the EEG"),
    ].map((made) => made.helpGroup("Alignment:")),
    ...eyeEventOptions(),
    ...gazeOptions(),
    ...inputOptions().filter(({ long }) => long !== "--condition"),
    allowDamagedOption(),
  ],
  call: "align",
  writes: ["raw"],
  async run([eeg, gaze], { out, overwrite, writeOptions, plot, ...flags }, context) {
    const [print, options] = takePrintFlags(flags);
    checkResult(out, "raw", { overwrite, writeOptions }, context);
    checkPlot(plot, { overwrite, ...print }, context);
    const { raw, alignment } = await context.job((task) => alignSources(eeg, gaze, { ...options, ...task }));
    context.terminal.print(...alignmentLines(alignment));
    await writeResult(out, raw, { overwrite, writeOptions }, context);
    if (plot === undefined) return;
    const { plotAlignment } = await import("@epochal/viz");
    await writeResult(plot, await plotAlignment(alignment), { overwrite, ...print }, context);
  },
};
