import { analyseGaze, type ExtractEyeEventsOptions, type GazeAnalysis, save } from "@epochal/pipeline";
import { option } from "../arguments/values.js";
import { checkResult, type OutputFlags, outputOptions, writeResult } from "../files/output.js";
import { eyeEventOptions, gazeOptions } from "../flags/gaze.js";
import { decisionsOption, rateOption } from "../flags/input.js";
import { stimChannelOption } from "../flags/triggers.js";
import type { CommandDefinition } from "./command.js";

function describeQuality({
  eye,
  precision,
  lostShare,
  effectiveRate,
}: GazeAnalysis["quality"][number]): string {
  const figures = [
    precision === null
      ? "precision unknown"
      : `precision ${precision.toFixed(3)}° (RMS from sample to sample)`,
    `${(100 * lostShare).toFixed(1)} % lost`,
    `effective rate ${effectiveRate.toFixed(1)} Hz`,
  ];
  return `${eye === "unknown" ? "Gaze" : `Gaze of the ${eye} eye`}: ${figures.join(", ")}`;
}

export const gaze: CommandDefinition<ExtractEyeEventsOptions & OutputFlags & { json?: boolean }> = {
  usage: "gaze <in>",
  summary:
    "Write the saccades, fixations, blinks and messages of an eye-tracking file, with their measurements, and show the quality of its data.",
  example:
    "gaze gaze.tsv -o eye-events.json --detect --sfreq 500 --screen-px 1024x768 --screen-m 0.38x0.30 --distance 0.67",
  options: () => [
    ...outputOptions("the events, as .json, .tsv, .csv, .txt, .pb or -annot.fif"),
    ...eyeEventOptions(),
    option(
      "--json",
      'print {"events", "quality"}: a count for each description, and the figures of each eye',
    ),
    ...gazeOptions(),
    decisionsOption(),
    rateOption(),
    stimChannelOption(),
  ],
  call: "extractEyeEvents",
  writes: ["annotations"],
  async run([path], { out, overwrite, writeOptions, json, ...options }, context) {
    checkResult(out, "annotations", { overwrite, writeOptions }, context);
    // A table cannot follow a link to another row.
    const incomingSaccades = /\.[ct]sv$/i.test(out);
    const { events, quality } = await context.job((task) =>
      analyseGaze(path, { ...options, incomingSaccades, ...task }),
    );
    if (json) {
      await context.job((task) => save(out, events, { overwrite, writeOptions, ...task }));
      return context.terminal.printJson({ events: Object.fromEntries(events.count()), quality });
    }
    await writeResult(out, events, { overwrite, writeOptions }, context);
    for (const eye of quality) context.terminal.print(describeQuality(eye));
  },
};
