import type { FloatArray, FrequencyWindow, NdArray, Range, RationalLike } from "@epochal/core-spec";
import { advised, type Declared, type Keys, takeOptions } from "@epochal/core-spec/diagnostics";
import { allocateArray, checkChoice, counted, indicesOf, medianInPlace } from "@epochal/core-spec/plugin";
import {
  type KernelOptions,
  type PeriodogramSink,
  periodograms,
  type Signals,
  signalsOf,
} from "@epochal/signal/kernel";
import { checkNotEmpty, KERNEL, rateOf } from "../arguments.js";
import { MNE_SPECTRUM, type SpectrumArray, selectBins } from "./bins.js";
import { medianBias } from "./median-bias.js";
import { type SegmentOptions, type Span, segment } from "./segments.js";
import { makeWindow, type WindowSpec } from "./windows.js";

/** A median needs all of a span's segments at once. Channels are taken in groups whose segments fit in this. */
const MEDIAN_BYTES = 2 ** 29;

export interface WelchSettings extends FrequencyWindow, SegmentOptions, KernelOptions {
  /** The default is "hamming". */
  readonly window?: WindowSpec;
  /** Over segments. The median is corrected for its bias, and false keeps them apart. The default is "mean". */
  readonly average?: "mean" | "median" | false | null;
  /** Subtracts each segment's mean. The default is true. */
  readonly removeDc?: boolean;
}

export const WELCH: Keys<WelchSettings> = {
  fmin: "nullable",
  fmax: "nullable",
  nFft: "nullable",
  nPerSeg: true,
  nOverlap: true,
  window: true,
  average: "nullable",
  removeDc: true,
  ...KERNEL,
};

export interface PsdArrayWelchOptions extends WelchSettings {
  /** The sampling rate in Hz. */
  readonly sfreq: RationalLike;
}

const PSD_ARRAY_WELCH: Declared<PsdArrayWelchOptions> = {
  of: "psdArrayWelch",
  keys: { sfreq: true, ...WELCH },
  mne: MNE_SPECTRUM,
};

export interface WelchArray extends SpectrumArray {
  /** How many segments each row's spectrum rests on. */
  readonly nWindows: number;
}

function meanSink(result: FloatArray, shares: Float64Array, spanAt: readonly Span[]): PeriodogramSink {
  return (row, segments, sums) => {
    const { weight, count } = spanAt[segments.start];
    const scale = weight / count;
    for (let bin = 0, to = row * shares.length; bin < shares.length; bin++, to++)
      result[to] += sums[bin] * shares[bin] * scale;
  };
}

/** Writes (segments, bins) into (bins, `count` segments) from segment `first` on. */
function transposeInto(
  values: FloatArray,
  shares: Float64Array,
  target: FloatArray,
  first: number,
  count: number,
): void {
  for (let bin = 0; bin < shares.length; bin++) {
    for (let from = bin, to = bin * count + first; from < values.length; from += shares.length)
      target[to++] = values[from] * shares[bin];
  }
}

function medianSink(result: FloatArray, shares: Float64Array, spanAt: readonly Span[]): PeriodogramSink {
  const open = new Map<number, FloatArray>();
  return (row, segments, values) => {
    const { first, count, weight } = spanAt[segments.start];
    const held = open.get(row) ?? allocateArray({ shape: [shares.length, count] }).data;
    open.set(row, held);
    transposeInto(values, shares, held, segments.start - first, count);
    if (segments.stop < first + count) return;
    open.delete(row);
    const scale = weight / medianBias(count);
    for (let bin = 0; bin < shares.length; bin++) {
      result[row * shares.length + bin] +=
        scale * medianInPlace(held.subarray(bin * count, (bin + 1) * count));
    }
  };
}

/** Welch's method on the `good` stretches of every row. `leading` is the shape of the rows in the result. */
export async function welch(
  signals: Signals,
  leading: readonly number[],
  sfreq: number,
  good: readonly Range[],
  options: WelchSettings,
): Promise<WelchArray> {
  const {
    window = "hamming",
    average = "mean",
    removeDc = true,
    dtype,
    threads,
    signal,
    onNotice,
    onProgress,
  } = options;
  checkNotEmpty(signals);
  checkChoice(average ?? false, ["mean", "median", false], "average");
  const { nFft, length, hop, spans, count } = segment(options, signals.samples, good, sfreq);
  const { range, freqs, shares } = selectBins(options, nFft, sfreq / nFft);
  const taper = makeWindow(window, length);
  const scale = Math.sqrt(2 / (sfreq * taper.reduce((sum, value) => sum + value * value, 0)));
  if (length < (options.nPerSeg ?? 0)) {
    const problem = `Segments have ${length} samples, not ${options.nPerSeg}, as none can be longer than the ${length === nFft ? "FFT" : "signal"}.`;
    const remedies =
      length === nFft ? [{ goal: "get longer ones", option: "nFft", value: options.nPerSeg }] : [];
    onNotice?.({
      code: "segments-shortened",
      ...advised(problem, ...remedies),
      facts: { samples: length, wanted: options.nPerSeg },
    });
  }
  if (spans.length < good.length) {
    onNotice?.({
      code: "short-spans-skipped",
      message: `Left out ${counted(good.length - spans.length, "good span")} shorter than a window; the spectrum rests on ${counted(count, "window")}.`,
      facts: { count: good.length - spans.length, windows: count },
    });
  }

  const result = allocateArray({ shape: [...leading, freqs.length, ...(average ? [] : [count])], dtype });
  const spanAt = spans.flatMap((span) => Array<Span>(span.count).fill(span));
  const lineLength = freqs.length * count;
  const sink: PeriodogramSink = average
    ? (average === "mean" ? meanSink : medianSink)(result.data, shares, spanAt)
    : (row, segments, values) =>
        transposeInto(values, shares, result.data.subarray(row * lineLength), segments.start, count);
  const definition = {
    windows: [taper.map((value) => value * scale)],
    fftLength: nFft,
    spans,
    hop,
    removeMean: removeDc,
    bins: range,
    output: average === "mean" ? "sum" : "power",
  } as const;

  const { trials, channels } = signals;
  const groupSize =
    average === "median" ? Math.max(1, Math.floor(MEDIAN_BYTES / (8 * trials * lineLength))) : channels;
  for (let first = 0; first < channels; first += groupSize) {
    const size = Math.min(groupSize, channels - first);
    const group: Signals = {
      ...signals,
      channels: size,
      read: (some, within, samples, task) =>
        signals.read(
          some,
          indicesOf(within).map((channel) => first + channel),
          samples,
          task,
        ),
    };
    await periodograms(
      group,
      definition,
      (row, segments, values) =>
        sink(Math.floor(row / size) * channels + first + (row % size), segments, values),
      {
        dtype,
        threads,
        signal,
        onNotice,
        onProgress: ({ done }) =>
          onProgress?.({ done: first * trials * count + done, total: channels * trials * count }),
      },
    );
  }
  return { ...result, freqs, nWindows: count };
}

/** The stretches between the samples that are NaN in every row. */
function sharedGoodSpans({ data, shape }: NdArray): Range[] {
  const samples = shape[shape.length - 1];
  const spans: Range[] = [];
  let start = 0;
  for (let t = 0; t <= samples; t++) {
    let at = t;
    while (t < samples && at < data.length && Number.isNaN(data[at])) at += samples;
    if (t < samples && at < data.length) continue;
    if (t > start) spans.push({ start, stop: t });
    start = t + 1;
  }
  return spans;
}

/**
 * The one-sided power spectral density along an array's last axis by Welch's method, in the data's unit
 * squared per Hz. Without an average, segments follow frequencies as a last axis. Samples that are NaN in
 * every row are left out, as in MNE; any other NaN makes its row's spectrum NaN.
 */
export async function psdArrayWelch(array: NdArray, options: PsdArrayWelchOptions): Promise<WelchArray> {
  options = takeOptions(options, PSD_ARRAY_WELCH);
  const signals = signalsOf(array);
  return welch(signals, array.shape.slice(0, -1), rateOf(options), sharedGoodSpans(array), options);
}
