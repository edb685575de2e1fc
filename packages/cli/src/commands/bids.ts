import { join } from "node:path";
import { summarise } from "@epochal/core-spec";
import { type AddToBidsOptions, addToBids } from "@epochal/pipeline";
import { option, positive, wholeFrom } from "../arguments/values.js";
import { allowDamagedOption, inputOptions } from "../flags/input.js";
import { triggerOptions } from "../flags/triggers.js";
import type { CommandDefinition } from "./command.js";

export const bids: CommandDefinition<AddToBidsOptions & { root: string }> = {
  usage: "bids <in>",
  summary: "Add a recording to a BIDS dataset, or start one.",
  example: "bids demo_raw.fif --root study --subject 01 --task faces --line-freq 50",
  options: () => [
    option("--root <folder>", "the dataset's folder").makeOptionMandatory(),
    option("--subject <label>", "the participant, in letters and digits").makeOptionMandatory(),
    option("--task <label>", "the task, in letters and digits").makeOptionMandatory(),
    option("--session <label>", "the session"),
    option("--acquisition <label>", "tells apart recordings of one task that were made in different ways"),
    option("--run <n>", "the number of the run"),
    option("--line-freq <hz>", "the frequency of the mains, if the recording does not state it", positive),
    option("--eeg-reference <text>", "the reference that the electrodes were recorded against"),
    option("--dataset-name <text>", "the name of a new dataset (default: that of its folder)"),
    option("--anonymize", "drop the personal fields and the dates, from the data file too"),
    option("--days-back <n>", "as --anonymize, but keep the dates, this many days earlier", wholeFrom(1)),
    option("--overwrite", "replace the recording that has these labels"),
    option("--triggers", "add the trigger channel's events (default: when no annotation marks an event)"),
    option("--no-triggers", "never add them"),
    ...triggerOptions(),
    ...inputOptions(),
    allowDamagedOption(),
  ],
  call: "addToBids",
  async run([input], options, { job, terminal }) {
    const { raw, file } = await job((task) => addToBids(input, { ...options, ...task }));
    terminal.print(`Wrote ${join(options.root, file)}: ${summarise(raw)}`);
  },
};
