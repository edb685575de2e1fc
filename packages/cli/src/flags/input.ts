import type { Option } from "commander";
import { names, option, rate } from "../arguments/values.js";
import { declared } from "./meanings.js";
import { pupilOptions } from "./pupil.js";
import { stimChannelOption } from "./triggers.js";

export function rateOption(): Option {
  const help = "the rate of a file that states none: an event list, a marker file or a table of gaze";
  return declared(option("--sfreq <hz>", help, rate), {
    standsFor: [{ option: "readOptions.sfreq" }],
  }).helpGroup("Input:");
}

/** A path may have a comma of its own, but hardly after the extension. */
function decisionFiles(text: string): string[] | false {
  return text.trim().toLowerCase() !== "none" && text.split(/(?<=\.json),/i);
}

export function decisionsOption(): Option {
  const help = "follow what the viewer saved: spans, bad channels, rejected epochs and excluded components";
  return option("--decisions <file,...|none>", help, decisionFiles).helpGroup("Input:");
}

export function inputOptions(): Option[] {
  return [
    option("--annotations <file>", "use the annotations in this file in place of the recording's"),
    declared(option("--ignore-dates", "count those from the first sample, whatever date they state"), {
      standsFor: [{ option: "origTime", value: null }],
    }),
    declared(
      option(
        "--montage <name|file>",
        "electrode positions: 10-20, 10-10, 10-05, an electrodes.tsv, or a .locs, .elc, .sfp or .bvef file",
      ),
      { standsFor: [{ call: "setMontage", value: "10-20" }] },
    ),
    declared(
      option(
        "--bads <name,...|auto>",
        "mark these channels as bad too; auto finds flat, noisy and unpredicted ones",
        names,
      ),
      {
        standsFor: [{ call: "setBads" }, { call: "findBadChannels", value: "auto" }],
      },
    ),
    decisionsOption(),
    option(
      "--condition <name>",
      "in a file of several averages, the one with this comment, or at this position from 0",
    ),
    option("--no-bids", "do not read the events, channels and electrodes tables of a BIDS recording"),
    ...pupilOptions(),
    rateOption(),
    stimChannelOption(),
  ].map((made) => made.helpGroup("Input:"));
}

/** For a command whose result would silently rest on a part of the data. */
export function allowDamagedOption(): Option {
  return option("--allow-damaged", "analyse what is whole in a file that is cut or damaged").helpGroup(
    "Input:",
  );
}
