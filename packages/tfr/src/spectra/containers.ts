import { EpochalError, type Range, Spectrum, type SpectrumInit, spanToSamples } from "@epochal/core-spec";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { arraySource, selectionLength } from "@epochal/core-spec/plugin";
import { concernsGood } from "@epochal/signal/kernel";
import { INPUT, type Input, type InputOptions, prepareInput, type TimeSeries } from "../input.js";
import { partsOfInput, reportJoints, shared } from "../joints.js";
import { MNE_SPECTRUM, type SpectrumArray } from "./bins.js";
import { MULTITAPER_PSD, type MultitaperPsdSettings, multitaperPsd } from "./multitaper.js";
import { KEEP_BAD_SPANS } from "./segments.js";
import { WELCH, type WelchSettings, welch } from "./welch.js";

const DEFAULT_FFT = 2048;

export interface PsdOptions extends InputOptions {
  /** Leaves out the spans of a recording that are marked bad on any good, picked channel. The default is true. */
  readonly rejectByAnnotation?: boolean;
}

export interface PsdWelchOptions extends WelchSettings, PsdOptions {}
export interface PsdMultitaperOptions extends MultitaperPsdSettings, PsdOptions {}

const PSD_WELCH: Declared<PsdWelchOptions> = {
  of: "psdWelch",
  keys: { rejectByAnnotation: true, ...WELCH, ...INPUT },
  mne: { ...MNE_SPECTRUM, method: { same: ["welch"], note: "Each method has a function of its own." } },
};

const PSD_MULTITAPER: Declared<PsdMultitaperOptions> = {
  of: "psdMultitaper",
  keys: { rejectByAnnotation: true, ...MULTITAPER_PSD, ...INPUT },
  mne: { ...MNE_SPECTRUM, method: { same: ["multitaper"], note: "Each method has a function of its own." } },
};

/** The stretches of the input's samples that no bad annotation covers. */
function goodSpans(
  { value, window, signals: { samples } }: Input,
  { rejectByAnnotation = true }: PsdOptions,
): Range[] {
  const annotations = value.type === "raw" && rejectByAnnotation ? value.annotations.items : [];
  const spans: Range[] = [];
  let start = 0;
  for (const annotation of annotations) {
    if (!annotation.isBad || !concernsGood(annotation, value.info)) continue;
    const bad = spanToSamples(annotation, value.sfreq);
    if (bad.start === bad.stop) continue;
    const stop = Math.min(samples, bad.start - window.start);
    if (stop > start) spans.push({ start, stop });
    start = Math.max(start, bad.stop - window.start);
  }
  return start < samples ? [...spans, { start, stop: samples }] : spans;
}

function toSpectrum(
  { value }: Input,
  { freqs, data, shape }: SpectrumArray,
  fields: Pick<SpectrumInit, "method" | "nWindows" | "normalization">,
): Spectrum {
  return new Spectrum({
    ...fields,
    info: value.info,
    data: arraySource({ data, shape }),
    freqs,
    trials: value.type === "epochs" ? value.trials : null,
    ...(value.type === "evoked" && {
      nave: value.nave,
      comment: value.comment,
      // The power of a difference is no difference of powers.
      composition: value.composition?.operation === "mean" ? value.composition : null,
    }),
  });
}

/**
 * The power spectral density by Welch's method, in each channel's unit squared per Hz: one spectrum for each
 * epoch, or one for evoked data or a recording, which is read in blocks. `nWindows` says how many windows fitted.
 */
export async function psdWelch(data: TimeSeries, options: PsdWelchOptions = {}): Promise<Spectrum> {
  options = takeOptions(options, PSD_WELCH);
  const input = prepareInput(data, options, { keepBads: true });
  const { value, signals, sfreq } = input;
  const heedsJoints = options.rejectByAnnotation ?? true;
  if (!heedsJoints) reportJoints(input, options);
  const parts = heedsJoints ? partsOfInput(input) : [{ start: 0, stop: signals.samples }];
  const longest = parts.reduce((most, part) => Math.max(most, selectionLength(part)), 0);
  const nFft = options.nFft ?? Math.min(longest, DEFAULT_FFT);
  const result = await welch(
    signals,
    value.shape.slice(0, -1),
    sfreq,
    shared(goodSpans(input, options), parts),
    {
      ...options,
      nFft,
    },
  );
  return toSpectrum(input, result, { method: "welch", nWindows: result.nWindows });
}

/** The multitaper spectrum of each epoch, of evoked data, or of a stretch of a recording with no bad span. */
export async function psdMultitaper(data: TimeSeries, options: PsdMultitaperOptions = {}): Promise<Spectrum> {
  options = takeOptions(options, PSD_MULTITAPER);
  const input = prepareInput(data, options, { keepBads: true });
  const { value, signals, sfreq } = input;
  const [good] = goodSpans(input, options);
  if (good?.start !== 0 || good.stop !== signals.samples) {
    throw new EpochalError("bad-span", "A multitaper spectrum cannot leave out bad spans.", {
      remedies: [
        { goal: "use Welch's method, which can", call: "psdWelch" },
        { goal: "choose a clean stretch", option: "tmin", step: "set tmin and tmax" },
        KEEP_BAD_SPANS,
      ],
    });
  }
  reportJoints(input, options);
  const result = await multitaperPsd(signals, value.shape.slice(0, -1), sfreq, options);
  if (options.normalization === undefined) {
    options.onNotice?.({
      code: "not-a-density",
      ...advised("As in MNE, these values are the density times the sampling rate.", {
        goal: "get the density itself",
        option: "normalization",
        value: "full",
      }),
    });
  }
  return toSpectrum(input, result, {
    method: "multitaper",
    normalization: options.normalization ?? "length",
  });
}
