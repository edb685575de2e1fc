import { type ExtractEyeEventsOptions, extractEyeEvents } from "@epochal/pipeline";
import { option } from "../arguments/values.js";
import { checkResult, type OutputFlags, outputOptions, writeResult } from "../files/output.js";
import { gazeOptions } from "../flags/gaze.js";
import { decisionsOption, rateOption } from "../flags/input.js";
import { declared } from "../flags/meanings.js";
import { stimChannelOption } from "../flags/triggers.js";
import type { CommandDefinition } from "./command.js";

export const gaze: CommandDefinition<ExtractEyeEventsOptions & OutputFlags> = {
  usage: "gaze <in>",
  summary:
    "Write the saccades, fixations, blinks and messages of an eye-tracking file, with their measurements.",
  example:
    "gaze gaze.tsv -o eye-events.json --detect --sfreq 500 --screen-px 1024x768 --screen-m 0.38x0.30 --distance 0.67",
  options: () => [
    ...outputOptions("the events, as .json, .tsv, .csv, .txt, .pb or -annot.fif"),
    declared(option("--measure", "work out the measurements that the file's own events lack"), {
      standsFor: [{ call: "measureEyeEvents" }],
    }),
    declared(option("--merge-eyes", "make one event of a left and a right one that coincide"), {
      standsFor: [{ call: "mergeEyes" }],
    }),
    ...gazeOptions(),
    decisionsOption(),
    rateOption(),
    stimChannelOption(),
  ],
  call: "extractEyeEvents",
  writes: ["annotations"],
  async run([path], { out, overwrite, writeOptions, ...options }, context) {
    checkResult(out, "annotations", { overwrite, writeOptions }, context);
    const result = await context.job((task) => extractEyeEvents(path, { ...options, ...task }));
    await writeResult(out, result, { overwrite, writeOptions }, context);
  },
};
