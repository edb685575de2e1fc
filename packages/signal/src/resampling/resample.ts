import {
  type DataSource,
  type Epochs,
  type Evoked,
  expectValue,
  type FloatArray,
  type NoticeOptions,
  type Range,
  type RationalLike,
  type Raw,
  type Selection,
} from "@epochal/core-spec";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  allocateArray,
  arraySource,
  badArgument,
  borrowArray,
  checkChoice,
  concatSources,
  counted,
  defineSource,
  gather,
  quote,
  selectAll,
  selectSource,
  toRate,
} from "@epochal/core-spec/plugin";
import { appendSteps, readSteps } from "../events/steps.js";
import type { KernelOptions } from "../kernel/index.js";
import { lazyHandler } from "../lazy-notices.js";
import { indexOfRow, rowsOf } from "../rows/rows.js";
import { withClockShift } from "./clock.js";
import { resampleByFft } from "./fourier.js";
import { keepingGaps } from "./gaps.js";
import { Grid, type Stretch } from "./grid.js";
import { Interpolator } from "./interpolator.js";
import { extended, interpolatedRecording } from "./polyphase.js";
import { drawSteps, type ResampledSteps, resampleSteps, stepsSource } from "./triggers.js";

export interface ResampleOptions extends Omit<KernelOptions, "dtype"> {
  /** The new rate in hertz. */
  readonly sfreq: RationalLike;
  /**
   * `fft`, the default as in MNE, transforms whole channels and holds a resampled recording in memory. Its rounded
   * padding can shift the waveform by up to one new sample. `polyphase` shifts nothing, and works in bounded memory.
   */
  readonly method?: "fft" | "polyphase";
}

const RESAMPLE: Declared<ResampleOptions> = {
  of: "resample",
  keys: { sfreq: true, method: true, threads: true },
  mne: {
    npad: { same: ["auto"] },
    window: { same: ["auto"] },
    stimPicks: { note: 'The channels of type "stim" are resampled as triggers.' },
  },
};

/** The declaration with MNE's names for the padding that is used here, which depends on the data and the method. */
function withPadding(type: string | undefined, method: string | undefined): Declared<ResampleOptions> {
  const same = type !== "raw" ? ["edge"] : method === "polyphase" ? ["auto"] : ["auto", "reflect_limited"];
  return { ...RESAMPLE, mne: { ...RESAMPLE.mne, pad: { same } } };
}

const LARGEST_FACTOR = 10_000;
/** The values of whole channels that are read at once. Most files are read from end to end for each such group. */
const GROUP_VALUES = 2 ** 25;

function reportMoves(name: string, { moved }: ResampledSteps, { onNotice }: NoticeOptions): void {
  const remedy = {
    goal: "keep their times",
    call: "findEvents",
    step: "find the events before resampling, and give them to makeEpochs",
  };
  if (moved === null)
    onNotice?.({
      code: "triggers-merged",
      ...advised(`${quote(name)} changes too often for the new rate, so some values are gone.`, remedy),
      facts: { channel: name },
    });
  else if (moved > 0)
    onNotice?.({
      code: "triggers-moved",
      ...advised(
        `Triggers on ${quote(name)} moved by up to ${counted(moved, "sample")} to stay apart.`,
        remedy,
      ),
      facts: { channel: name, samples: moved },
    });
}

const transformRows: typeof resampleByFft = (rows, targets, stretch, options) =>
  keepingGaps(rows, targets, { first: 0, step: 1 / stretch.grid.ratio.toNumber() }, (from, to) =>
    resampleByFft(from, to, stretch, options),
  );

async function transformedRecording(
  raw: Raw,
  grid: Grid,
  stretches: readonly Stretch[],
  options: ResampleOptions,
): Promise<DataSource> {
  const [total, nTimes] = raw.shape;
  const result = allocateArray({ shape: [total, stretches.at(-1)?.outputs.stop ?? 0] });
  const [targets, inMemory] = [rowsOf(result), borrowArray(raw.source)];
  const step = inMemory ? total : Math.max(1, Math.floor(GROUP_VALUES / nTimes));
  const within = (rows: readonly FloatArray[], { start, stop }: Range): FloatArray[] =>
    rows.map((row) => row.subarray(start, stop));
  for (let start = 0; start < total; start += step) {
    const stop = Math.min(total, start + step);
    const selection = selectAll(raw.shape).with(0, { start, stop });
    const rows = rowsOf(
      inMemory ?? (await raw.source.read(selection, { ...options, onProgress: undefined })),
    );
    for (const { inputs, outputs } of stretches) {
      const parts = within(targets.slice(start, stop), outputs);
      await transformRows(within(rows, inputs), parts, { grid, inputs, pad: "reflect_limited" }, options);
    }
    options.onProgress?.({ done: stop, total });
  }
  return arraySource(result);
}

async function resampledRecording(raw: Raw, grid: Grid, options: ResampleOptions): Promise<DataSource> {
  const stretches = grid.stretches(raw);
  const waves =
    options.method === "polyphase"
      ? interpolatedRecording(raw, grid, stretches, options)
      : await transformedRecording(raw, grid, stretches, options);
  const { channels } = raw.info;
  const stim = [...channels.keys()].filter((i) => channels[i].type === "stim");
  if (stim.length === 0) return waves;
  const found = await readSteps(raw, stim, { ...options, onProgress: undefined });
  const triggers = found.map((steps) => resampleSteps(steps, stretches));
  for (const [i, steps] of triggers.entries()) reportMoves(channels[stim[i]].name, steps, options);
  const [, length] = waves.shape;
  const rowOf = [...channels.keys()].map((i) => (stim.includes(i) ? channels.length + stim.indexOf(i) : i));
  const both = concatSources([waves, stepsSource(triggers, length)], 0);
  return selectSource(both, [rowOf, { start: 0, stop: length }]);
}

function resampledSegments(
  { source, info, nTimes }: Epochs | Evoked,
  grid: Grid,
  { method, threads, onNotice }: ResampleOptions,
): DataSource {
  const stretch = grid.whole(nTimes);
  const { inputs, outputs } = stretch;
  const interpolator = method === "polyphase" ? new Interpolator(grid.ratio) : null;
  return defineSource({
    shape: source.shape.with(-1, outputs.stop),
    async read(selection, options) {
      const task = { ...options, threads, onNotice: lazyHandler({ onNotice }, options) };
      const block = await source.read(selection.with(-1, inputs), options);
      const result = allocateArray({ shape: block.shape.with(-1, outputs.stop) });
      const [rows, targets] = [rowsOf(block), rowsOf(result)];
      if (interpolator) {
        const wanted = interpolator.inputsOf(outputs);
        const padded = rows.map((row) => extended(row, 0, inputs, wanted, "edge"));
        await interpolator.apply(padded, targets, 0, task);
      } else await transformRows(rows, targets, { grid, inputs, pad: "edge" }, task);
      const channelOf = indexOfRow(selection, selection.length - 2);
      for (const [i, row] of rows.entries()) {
        if (info.channels[channelOf(i)].type === "stim")
          drawSteps(resampleSteps(appendSteps([], row, 0), [stretch]).steps, targets[i], 0);
      }
      return gather(result, (selectAll(result.shape) as Selection).with(-1, selection[selection.length - 1]));
    },
  });
}

/**
 * At exactly another rate, with the nearest whole number of samples. The first sample keeps its time, annotations
 * keep theirs, gaps stay where they are, and no trigger is lost.
 * The FFT method reads a recording now; other data are read when asked for.
 */
export async function resample<Value extends Raw | Epochs | Evoked>(
  value: Value,
  options: ResampleOptions,
): Promise<Value> {
  options = takeOptions(options, withPadding(value?.type, options?.method));
  const { info } = expectValue(value, "raw", "epochs", "evoked");
  if (options.sfreq === undefined) throw badArgument("Give the new rate as { sfreq }, in hertz.");
  checkChoice(options.method ?? "fft", ["fft", "polyphase"], "method");
  const sfreq = toRate(options.sfreq);
  const grid = new Grid(info.sfreq, sfreq);
  if (grid.ratio.equals(1)) return value;
  if (grid.ratio.gt(LARGEST_FACTOR) || grid.ratio.mul(LARGEST_FACTOR).lt(1))
    throw badArgument(
      `${sfreq.toNumber()} Hz is over ${LARGEST_FACTOR} times from the present ${info.sfreq.toNumber()} Hz.`,
      "sfreq",
    );
  const changed = info.with({ sfreq, lowpass: Math.min(info.lowpass, sfreq.toNumber() / 2) });
  if (value.type !== "raw")
    return value.with({ info: changed, data: resampledSegments(value, grid, options) }) as Value;
  const data = await resampledRecording(value, grid, options);
  const { onNotice } = options;
  const annotations = grid.withCutsMoved(value).with({ origTime: null, offset: null });
  const firstSample = grid.scaled(value.firstSample);
  const shifted = withClockShift(changed, firstSample, value);
  return value.with({ info: shifted, data, firstSample, annotations, onNotice }) as Value;
}
