import type { Option } from "commander";
import {
  band,
  baseline,
  duration,
  limits,
  listOf,
  names,
  option,
  positive,
  rational,
  timeOrNames,
  wholeFrom,
  windowOf,
} from "../arguments/values.js";
import { declared } from "./meanings.js";
import { triggerOptions } from "./triggers.js";

function reference(text: string): string | string[] {
  return text.trim().toLowerCase() === "average" ? "average" : names(text);
}

export function epochingOptions(): Option[] {
  return [
    declared(option("--events <tag,...>", "annotations by /-separated tags, or trigger codes", names), {
      standsFor: [{ call: "makeEpochs" }, { option: "eventId" }],
    }),
    option(
      "--tmin <s>",
      "the start of each epoch, or where to crop other data (default: -0.2; -1 for a report or a TFR figure)",
      rational,
    ),
    option("--tmax <s>", "the end, which is included (default: 0.5; 1.5 for those)", rational),
    declared(
      option(
        "--baseline <a:b|none>",
        "the window whose mean is taken out; an empty side is the edge (default: :0)",
        baseline,
      ),
      { standsFor: [{ call: "applyBaseline" }] },
    ),
    option("--baseline-picks <name,...>", "the channels or types that it corrects, as in eeg,pupil", names),
    option(
      "--baseline-event <tag,...>",
      "count the baseline from the last such event before each epoch's own",
      names,
    ),
    option("--max-gap <s>", "the furthest that a baseline event may lie", duration),
    declared(
      option(
        "--filter <low:high>",
        "pass band in Hz; an empty side is open, and HIGH:LOW is a stop band",
        band,
      ),
      { sets: ["lFreq", "hFreq"], standsFor: [{ call: "filter" }] },
    ),
    declared(option("--notch <hz,...>", "frequencies to take out", listOf(positive)), {
      standsFor: [{ call: "notchFilter" }],
    }),
    declared(
      option(
        "--butterworth <order>",
        "make the filter and the notches Butterworth, and not FIR",
        wholeFrom(1),
      ),
      {
        standsFor: [{ option: "iirParams.order" }],
      },
    ),
    option("--causal", "make them causal, which delays the signal; by default they have no delay"),
    declared(option("--proj", "apply the projections before all else; epochs get them in any case"), {
      standsFor: [{ call: "applyProj" }],
    }),
    declared(option("--reference <name,...|average>", "the new EEG reference", reference), {
      sets: "refChannels",
      standsFor: [{ call: "setEegReference" }],
    }),
    option("--picks <name,...>", "channels by name or type", names),
    declared(
      option(
        "--metadata <tmin:tmax>",
        "add the latencies of the events in this window; a side is seconds, event names, or empty",
        windowOf(timeOrNames),
      ),
      { sets: ["metadata.tmin", "metadata.tmax"], standsFor: [{ call: "makeMetadata" }] },
    ),
    declared(
      option("--keep-first <tag,...>", "in the metadata, the time and kind of the first such event", names),
      { sets: "metadata.keepFirst", needs: "--metadata" },
    ),
    declared(option("--keep-last <tag,...>", "likewise for the last", names), {
      sets: "metadata.keepLast",
      needs: "--metadata",
    }),
    option(
      "--reject <type=limit,...|auto>",
      "drop epochs whose peak-to-peak amplitude is above this, as in eeg=150e-6; auto chooses it by cross-validation",
      (text) => (text.trim().toLowerCase() === "auto" ? "auto" : limits(text)),
    ),
    option("--flat <type=limit,...>", "drop epochs whose amplitude is below this", limits),
    declared(
      option(
        "--repair <n>",
        "keep an epoch with up to n EEG channels in bad spans or past the limits, and interpolate them in it",
        wholeFrom(1),
      ),
      {
        standsFor: [{ option: "maxChannels" }],
      },
    ),
    declared(option("--keep-bad-spans", "use data that an annotation marks as bad"), {
      sets: "rejectByAnnotation",
      to: false,
    }),
    option("--where <query>", "keep the epochs whose metadata fit, as in 'rt > 0.4'"),
    option("--hed <query>", "keep the epochs whose HED fits"),
  ]
    .map((made) => made.helpGroup("Epoching:"))
    .concat(triggerOptions());
}
