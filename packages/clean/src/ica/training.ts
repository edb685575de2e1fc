// Gathers the samples that a fit learns from.
import { EpochalError, type Epochs, type Range, type Raw } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, selectionLength } from "@epochal/core-spec/plugin";
import { Samples } from "@epochal/signal/kernel";
import type { FitIcaOptions } from "./options.js";
import { badSpans, eyeSpans, notFinite, readStretches, runsOf, type Stretch } from "./stretches.js";

/** By default a fit takes this many samples, or 20 for each weight if that is more, as far as memory allows. */
const ENOUGH_SAMPLES = 500_000;
const MOST_VALUES = 2 ** 27;
/** Seconds around the start of a saccade that hold its spike potential (Dimigen 2020). */
const SPIKE = { before: 0.02, after: 0.01 };
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Samples that are turned from rows to columns together, within the cache. */
const TILE = 64;
/** Stretches of this size are still in the cache when they are stored. The windows of saccades need longer ones. */
const CACHED_BYTES = 2 ** 21;

export interface Training {
  /** In the channels' units, less the first of them. */
  readonly samples: Samples;
  /** The mean of the samples as they are stored, and as they were in the data. */
  readonly centre: number[];
  readonly mean: number[];
  /** How many samples were taken from the data. The copies of those around saccades follow them. */
  readonly count: number;
}

function everyNth(count: number, step: number): Float64Array {
  const places = new Float64Array(Math.ceil(count / step));
  for (let i = 0; i < places.length; i++) places[i] = i * step;
  return places;
}

/** Which of the good samples to take, counted without the gaps between them. */
function choose(good: number, channels: number, { decim = "auto", onNotice }: FitIcaOptions): Float64Array {
  if (decim !== "auto") return everyNth(good, decim);
  const enough = Math.floor(Math.min(Math.max(ENOUGH_SAMPLES, 20 * channels ** 2), MOST_VALUES / channels));
  if (good <= enough) return everyNth(good, 1);
  onNotice?.({
    code: "ica-samples-thinned",
    ...advised(`The fit uses ${enough} of the ${good} samples, spread over all the data.`, {
      goal: "use them all",
      option: "decim",
      value: 1,
    }),
    facts: { count: enough, total: good },
  });
  // An even step could meet the mains at the same phase each time.
  return new Float64Array(enough).map((_, i) => Math.floor(((i + ((i * GOLDEN) % 1)) * good) / enough));
}

/** The samples around the start of each saccade. */
function spikeWindows(value: Raw | Epochs): Range[] {
  if (value.type !== "raw")
    throw badArgument("Saccades can be given weight only in a recording.", "saccadeWeight");
  const [before, after] = [SPIKE.before, SPIKE.after].map((time) => Math.ceil(time * value.sfreq.toNumber()));
  return eyeSpans(value, "saccade").map(({ start }) => ({ start: start - before, stop: start + after + 1 }));
}

/** The samples of the windows that lie within a stretch, each window less its own mean. */
function spikeSamples({ rows, start }: Stretch, windows: readonly Range[]): Float32Array[] {
  return windows.flatMap((window) => {
    if (window.start < start || window.stop > start + rows[0].length) return [];
    const parts = rows.map((row) => row.subarray(window.start - start, window.stop - start) as Float64Array);
    const means = parts.map((part) => part.reduce((sum, value) => sum + value, 0) / part.length);
    return Array.from(parts[0], (_, t) => Float32Array.from(parts, (part, c) => part[t] - means[c]));
  });
}

/** Stores some samples of a stretch from place `at` on, less `origin`, and adds them to each channel's sum. */
function store(
  { data, width }: Samples,
  at: number,
  { rows }: Stretch,
  times: Int32Array,
  origin: readonly number[],
  sums: Float64Array,
): void {
  for (let tile = 0; tile < times.length; tile += TILE) {
    const end = Math.min(times.length, tile + TILE);
    for (let c = 0; c < rows.length; c++) {
      const row = rows[c];
      const offset = origin[c];
      let sum = 0;
      for (let i = tile, place = (at + tile) * width + c; i < end; i++, place += width) {
        const value = Math.fround(row[times[i]] - offset);
        data[place] = value;
        sum += value;
      }
      sums[c] += sum;
    }
  }
}

function checkFinite(value: Raw | Epochs, { rows, start }: Stretch): void {
  for (const [channel, row] of rows.entries()) {
    const time = row.findIndex((sample) => !Number.isFinite(sample));
    if (time >= 0) throw notFinite(value, value.chNames[channel], start + time);
  }
}

/** The good samples of all channels of `value`, in float32. */
export async function gatherTraining(value: Raw | Epochs, options: FitIcaOptions): Promise<Training> {
  const { rejectByAnnotation = true, saccadeWeight = 0, threads, signal, onNotice } = options;
  const spans = value.type === "raw" && rejectByAnnotation ? badSpans(value, value.info) : [];
  const runs = runsOf(value, () => spans);
  const channels = value.chNames.length;
  const chosen = choose(
    runs.reduce((sum, run) => sum + selectionLength(run), 0),
    channels,
    options,
  );
  const count = chosen.length;
  if (count === 0) {
    const problem = value.type === "raw" ? "No sample lies outside the bad spans." : "There are no epochs.";
    throw new EpochalError("ica-too-few-samples", problem, { facts: { count, components: channels } });
  }
  const blinks = spans.filter(({ description }) => /blink/i.test(description)).length;
  if (blinks > 0)
    onNotice?.({
      code: "ica-blinks-left-out",
      message: `The fit leaves out ${counted(blinks, "blink")} marked as bad, so it may find no component for blinks.`,
      facts: { count: blinks },
    });

  const windows = saccadeWeight > 0 ? spikeWindows(value) : [];
  const samples = new Samples(channels, count + Math.round(saccadeWeight * count), {
    dtype: "float32",
    threads,
    signal,
    onNotice,
  });
  const spikes: Float32Array[][] = [];
  // An electrode's offset can be thousands of times its signal, and must go before float32 rounds them.
  let origin: number[] | undefined;
  const sums = new Float64Array(channels);
  let [stored, passed] = [0, 0];
  for await (const stretch of readStretches(
    value,
    runs,
    { signal, onNotice },
    saccadeWeight > 0 ? undefined : CACHED_BYTES,
  )) {
    origin ??= stretch.rows.map((row) => row[0]);
    const { length } = stretch.rows[0];
    let end = stored;
    while (end < count && chosen[end] < passed + length) end++;
    const times = new Int32Array(end - stored);
    for (let i = 0; i < times.length; i++) times[i] = chosen[stored + i] - passed;
    store(samples, stored, stretch, times, origin, sums);
    if (times.length < length || !sums.every(Number.isFinite)) checkFinite(value, stretch);
    spikes.push(spikeSamples(stretch, windows));
    [stored, passed] = [end, passed + length];
  }
  const centre = Array.from(sums, (sum) => sum / count);

  const extra = spikes.flat();
  if (saccadeWeight > 0 && extra.length === 0)
    throw new EpochalError("no-eye-events", "There is no saccade outside the bad spans to give weight to.");
  const copies = samples.length - count;
  const step = Math.max(1, extra.length / copies);
  for (let i = 0; i < copies; i++)
    samples.data.set(
      extra[Math.floor(i * step) % extra.length].map((value, c) => value + centre[c]),
      (count + i) * samples.width,
    );
  return { samples, count, centre, mean: (origin as number[]).map((first, c) => first + centre[c]) };
}
