import type { RationalLike } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { checkChoice } from "@epochal/core-spec/plugin";
import { INPUT, type InputOptions, type Source } from "../files/options.js";
import { refuse, term } from "../options/conflicts.js";
import type { CleaningOptions } from "../preparing/options.js";

/** What `clean` can mark as annotations. */
export const MARK_KINDS = ["amplitude", "flat", "muscle", "nan", "break", "blink", "heartbeat"] as const;
export type MarkKind = (typeof MARK_KINDS)[number];

/** No step is taken unless its option is given. */
export interface CleanOptions extends InputOptions, Omit<CleaningOptions, "picks"> {
  /** The new rate in hertz. The resampling is polyphase. */
  readonly resample?: RationalLike;
  /** The kinds of span to find and to add as annotations. */
  readonly mark?: MarkKind | readonly MarkKind[];
  /** `"auto"` fits a decomposition and removes the sure eye and heart components. A decomposition or its file removes those that it excludes. */
  readonly ica?: "auto" | Source;
  /** Subtracts what the EOG channels predict. */
  readonly regressEog?: boolean;
  /** Replaces the bad EEG channels by spherical splines. */
  readonly interpolate?: boolean;
  /** Puts back the electrode that the EEG was recorded against, under this name, before the new reference. */
  readonly addReference?: string;
  /** Pairs of an anode and a cathode, which are replaced by their differences at the end. */
  readonly bipolar?: readonly (readonly [string, string])[];
  /** Of the fit with `ica: "auto"`. The default is 0. */
  readonly seed?: number;
  readonly threads?: number;
  /** Also gives the content of a report, which takes some more passes over the data. */
  readonly report?: boolean;
}

export const CLEAN: Declared<CleanOptions> = {
  of: "clean",
  keys: {
    proj: true,
    notch: true,
    lFreq: true,
    hFreq: true,
    butterworth: true,
    causal: true,
    resample: true,
    mark: true,
    ica: true,
    regressEog: true,
    interpolate: true,
    addReference: true,
    refChannels: true,
    bipolar: true,
    seed: true,
    threads: true,
    report: true,
    ...INPUT,
  },
};

/** Refuses what no input could make right, before the input is read. */
export function checkClean(options: CleanOptions): void {
  for (const kind of [options.mark ?? []].flat()) checkChoice(kind, MARK_KINDS, "mark");
  if (options.ica !== "auto") refuse(options, ["seed", "threads"], "without ", term("ica", "auto"));
}
