import { EpochalError } from "@epochal/core-spec";
import {
  blinksOf,
  fixationsOf,
  measureEyeEvents,
  mergeEyes,
  saccadesOf,
  trackerAnnotations,
} from "@epochal/eyetracking";
import { type GazeFlags, gazeOptions, readGazeInput } from "../analysis/gaze-input.js";
import { standsFor } from "../arguments/meanings.js";
import { option } from "../arguments/values.js";
import { checkFormat, checkOutput, type OutputFlags, outputOptions, writeFile } from "../files/output.js";
import { eyelinkOptions, textOptions } from "../files/reader-flags.js";
import type { CommandDefinition } from "./command.js";

export const gaze: CommandDefinition<GazeFlags & OutputFlags & { measure?: boolean; mergeEyes?: boolean }> = {
  usage: "gaze <in>",
  summary:
    "Write the saccades, fixations, blinks and messages of an eye-tracking file, with their measurements.",
  example:
    "gaze gaze.tsv -o eye-events.json --detect --sfreq 500 --screen-px 1024x768 --screen-m 0.38x0.30 --distance 0.67",
  options: () => [
    ...outputOptions("the events, as .json, .tsv, .csv, .txt, .pb or -annot.fif"),
    standsFor(option("--measure", "work out the measurements that the file's own events lack"), {
      call: "measureEyeEvents",
    }),
    standsFor(option("--merge-eyes", "make one event of a left and a right one that coincide"), {
      call: "mergeEyes",
    }),
    ...gazeOptions(),
    ...textOptions(),
    ...eyelinkOptions(),
  ],
  async run([path], flags, context) {
    checkFormat(flags.out, "annotations", context);
    checkOutput(flags.out, flags);
    const read = await readGazeInput(path, flags, context);
    const events = trackerAnnotations(
      flags.measure ? await measureEyeEvents(read, context.terminal.task) : read,
    );
    if (!flags.detect && [saccadesOf, fixationsOf, blinksOf].every((kind) => kind(events).length === 0)) {
      const message = "The file has no eye events of its own. Add --detect to find them in its samples.";
      if (events.length === 0) throw new EpochalError("no-eye-events", message, { file: path });
      context.terminal.notify({ code: "no-eye-events", message, place: { file: path } });
    }
    await writeFile(flags.out, [flags.mergeEyes ? mergeEyes(events) : events], flags, context);
  },
};
