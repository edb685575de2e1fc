// The settings of each job, in sentences for the methods section of a paper.
import { type AnyTFR, type Epochs, type ICA, Rational, type RationalLike } from "@epochal/core-spec";
import type { AmplitudeLimits } from "@epochal/signal";
import type { Cycles } from "@epochal/tfr";
import type { CleanOptions } from "../cleaning/options.js";
import type { CleaningOptions, EpochingOptions } from "../preparing/options.js";

type Sentences = (string | false | undefined)[];

const short = (value: RationalLike): number => Number(Rational.from(value).toNumber().toPrecision(4));
const listed = (words: unknown): string => new Intl.ListFormat("en-GB").format([words].flat().map(String));

function describeBand({ lFreq, hFreq }: CleaningOptions): string {
  if (!lFreq) return `a low-pass at ${hFreq} Hz`;
  if (!hFreq) return `a high-pass at ${lFreq} Hz`;
  return lFreq < hFreq
    ? `a band-pass from ${lFreq} to ${hFreq} Hz`
    : `a band-stop from ${hFreq} to ${lFreq} Hz`;
}

/** The filters with their design, as in `a high-pass at 1 Hz (zero-phase FIR)`. */
export function describeFilters(options: CleaningOptions): string | undefined {
  const { notch, lFreq, hFreq, butterworth, causal } = options;
  const filters = [
    notch !== undefined && `a notch at ${listed(notch)} Hz`,
    Boolean(lFreq || hFreq) && describeBand(options),
  ].filter(Boolean);
  const design = `${causal ? "causal" : "zero-phase"} ${butterworth ? `Butterworth of order ${butterworth}` : "FIR"}`;
  return filters.length > 0 ? `${listed(filters)} (${design})` : undefined;
}

function filtering(options: CleaningOptions): string | undefined {
  const filters = describeFilters(options);
  return filters && `The data were filtered with ${filters}.`;
}

function referencing({ refChannels }: CleaningOptions): string | false {
  const reference = refChannels === "average" ? "the average of the good electrodes" : listed(refChannels);
  return refChannels !== undefined && `The EEG was re-referenced to ${reference}.`;
}

function removing(ica: ICA, isAutomatic: boolean): string {
  const method =
    { picard: " (Picard; Ablin et al., 2018)", infomax: " (extended Infomax; Lee et al., 1999)" }[
      `${ica.method}`
    ] ?? "";
  return isAutomatic
    ? `Independent components were fitted to a copy with a high-pass at 1 Hz or more${method}, and those that clearly came from the eyes or the heart were removed.`
    : `Chosen independent components were removed${method}.`;
}

export function cleaningMethods(
  options: CleanOptions,
  ica: ICA | undefined,
  followed: "all" | "some" | undefined,
): Sentences {
  const { bads, mark = [], proj, resample, regressEog, interpolate, addReference, bipolar } = options;
  const kinds = [mark].flat();
  return [
    [bads].flat().includes("auto") &&
      "Channels that were flat, noisy or not predicted by their neighbours were marked as bad, much as in PREP (Bigdely-Shamlo et al., 2015).",
    kinds.length > 0 && `Spans of time were marked automatically, for ${listed(kinds)}.`,
    followed &&
      `A person reviewed the data, and ${followed === "some" ? "some of " : ""}their decisions were applied.`,
    proj && "The projections were applied.",
    filtering(options),
    resample !== undefined && `The data were resampled to ${short(resample)} Hz.`,
    ica && removing(ica, options.ica === "auto"),
    regressEog && "The EOG was regressed out.",
    interpolate && "Bad EEG channels were interpolated by spherical splines (Perrin et al., 1989).",
    addReference !== undefined && `The reference electrode ${addReference} was put back.`,
    referencing(options),
    bipolar &&
      `Pairs of channels were replaced by their differences: ${listed(bipolar.map((pair) => pair.join("-")))}.`,
  ];
}

function describeLimits(limits: AmplitudeLimits): string {
  return listed(
    Object.entries(limits).map(([type, limit]) =>
      /^(e[eocm]g|seeg|ecog|dbs)$/.test(type)
        ? `${short(1e6 * limit)} µV (${type.toUpperCase()})`
        : `${limit} (${type}, in SI units)`,
    ),
  );
}

/** The window that epochs have, and their baseline. */
export function describeCutting({ tmin, tmax, baseline }: Epochs, around = "each event"): string {
  const window = baseline?.window
    ? `from ${short(baseline.window[0])} to ${short(baseline.window[1])} s`
    : "before another event";
  const correction = baseline ? `and the mean ${window} was subtracted` : "with no baseline correction";
  return `Epochs ran from ${short(tmin)} to ${short(tmax)} s around ${around}, ${correction}.`;
}

/** `isCut` says that the epochs are new. Of existing ones, only what was asked for has changed. */
export function epochingMethods(epochs: Epochs, options: EpochingOptions, isCut: boolean): Sentences {
  const { events, tmin, tmax, baseline, detrend, rejectByAnnotation, reject, flat, repair, where, hed } =
    options;
  const isByTag = events !== undefined && [events].flat().every((tag) => typeof tag === "string");
  const faults = [
    isCut && rejectByAnnotation !== false && "met a bad span",
    reject === "auto"
      ? "passed a peak-to-peak limit chosen by cross-validation (Jas et al., 2017)"
      : reject && `had a peak-to-peak amplitude above ${describeLimits(reject)}`,
    flat && `had a peak-to-peak amplitude below ${describeLimits(flat)}`,
  ].filter(Boolean);
  return [
    options.proj && "The projections were applied.",
    referencing(options),
    filtering(options),
    (isCut || (tmin ?? tmax ?? baseline ?? null) !== null) &&
      describeCutting(epochs, isByTag ? `the events tagged ${listed(events)}` : undefined),
    detrend === 1 && "A straight line was taken out of each epoch first.",
    faults.length > 0 && `An epoch was rejected if it ${faults.join(" or ")}.`,
    repair !== undefined &&
      `It was kept if that concerned up to ${repair} EEG channels, which were then interpolated.`,
    (where ?? hed) !== undefined && `Only trials with ${listed([where, hed].filter(Boolean))} were used.`,
  ];
}

/** For data that are transformed without being cut. */
export function uncutMethods(options: CleaningOptions): Sentences {
  return [options.proj && "The projections were applied.", referencing(options), filtering(options)];
}

export function baselineMethod({ baseline }: AnyTFR): string | undefined {
  const [from, to] = baseline?.window?.map(short) ?? [];
  return from === undefined
    ? undefined
    : `Power was corrected by its baseline from ${from} to ${to} s (${baseline?.mode}).`;
}

/** `nCycles` is missing for Stockwell's transform. */
export function tfrMethods(tfr: AnyTFR, nCycles: Cycles | undefined, tolerance = 0): Sentences {
  const { freqs, method } = tfr;
  const cycles =
    nCycles === undefined
      ? []
      : [0, freqs.length - 1].map((i) =>
          short(
            typeof nCycles === "number"
              ? nCycles
              : typeof nCycles === "function"
                ? nCycles(freqs[i])
                : nCycles[i],
          ),
        );
  const name = { morlet: "Morlet wavelets", multitaper: "Slepian tapers" }[method] ?? "Stockwell's transform";
  const length = cycles.length > 0 ? ` of ${[...new Set(cycles)].join(" to ")} cycles` : "";
  const band = `${freqs.length} frequencies from ${short(freqs[0])} to ${short(freqs[freqs.length - 1])} Hz`;
  const accuracy = tolerance > 0 ? `, to a tolerance of ${tolerance}` : "";
  return [
    `Time-frequency data were computed with ${name}${length} at ${band}, at ${short(tfr.sfreq)} samples a second${accuracy}.`,
    baselineMethod(tfr),
  ];
}
