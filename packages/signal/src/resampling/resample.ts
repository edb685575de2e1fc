import {
  allocateArray,
  badArgument,
  counted,
  type DataSource,
  defineSource,
  type Epochs,
  type Evoked,
  expectValue,
  type FloatArray,
  gather,
  type NoticeOptions,
  quote,
  type Range,
  type Rational,
  type RationalLike,
  type Raw,
  type Selection,
  selectAll,
  selectionLength,
  spanToSamples,
  type TaskOptions,
  toRate,
} from "@epochal/core-spec";
import { startingWith, UNFILTERED } from "../continuous/spans.js";
import { appendSteps, readSteps } from "../events/steps.js";
import { tiledSource } from "../filters/tiles.js";
import { changedChannels, indexOfRow, rowsOf } from "../rows/rows.js";
import { Interpolator } from "./interpolator.js";
import { drawSteps, type ResampledSteps, resampleSteps } from "./triggers.js";

export interface ResampleOptions extends TaskOptions {
  /** The new rate in hertz. */
  readonly sfreq: RationalLike;
}

const LARGEST_FACTOR = 10_000;
const TILE_VALUES = 2 ** 21;

/** The samples in `wanted` of a signal that fills `run`, mirrored or held beyond its ends. `row` starts at `origin`. */
function extended(
  row: FloatArray,
  origin: number,
  run: Range,
  wanted: Range,
  pad: "reflect" | "edge",
): FloatArray {
  if (wanted.start >= run.start && wanted.stop <= run.stop)
    return row.subarray(wanted.start - origin, wanted.stop - origin);
  const last = selectionLength(run) - 1;
  return new Float64Array(selectionLength(wanted)).map((_, i) => {
    const at = wanted.start + i - run.start;
    const inside =
      pad === "edge" || last === 0
        ? Math.max(0, Math.min(last, at))
        : last - Math.abs((Math.abs(at) % (2 * last)) - last);
    return row[run.start + inside - origin];
  });
}

/** The stretches between joints and the ends of skipped spans. Each is resampled as a signal of its own. */
function stretchesOf({ annotations, sfreq, nTimes }: Raw): Range[] {
  const ends = startingWith(annotations, UNFILTERED).flatMap((item) =>
    Object.values(spanToSamples(item, sfreq)),
  );
  const cuts = [...new Set([0, ...ends, nTimes])].sort((a, b) => a - b);
  return cuts.slice(1).map((stop, i) => ({ start: cuts[i], stop }));
}

function reportMoves(name: string, { moved }: ResampledSteps, { onNotice }: NoticeOptions): void {
  const advice = "Find the events before resampling, and give them to makeEpochs.";
  if (moved === null)
    onNotice?.({
      code: "triggers-merged",
      message: `${quote(name)} changes too often for the new rate, so some values are gone. ${advice}`,
    });
  else if (moved > 0)
    onNotice?.({
      code: "triggers-moved",
      message: `Triggers on ${quote(name)} moved by up to ${counted(moved, "sample")} to stay apart. ${advice}`,
    });
}

async function resampledRecording(raw: Raw, ratio: Rational, options: TaskOptions): Promise<DataSource> {
  const interpolator = new Interpolator(ratio);
  const length = interpolator.outputFrom(raw.nTimes);
  const stim = [...changedChannels(raw.info, undefined, ["stim"])];
  const found = await readSteps(raw, stim, options);
  const triggers = new Map(stim.map((channel, i) => [channel, resampleSteps(found[i], ratio, length)]));
  for (const [channel, steps] of triggers) reportMoves(raw.info.channels[channel].name, steps, options);
  const stretches = stretchesOf(raw).map((run) => ({
    run,
    start: interpolator.outputFrom(run.start),
    stop: interpolator.outputFrom(run.stop),
  }));
  const tileLength = Math.max(256, Math.floor((TILE_VALUES / raw.shape[0]) * Math.min(1, ratio.toNumber())));

  return tiledSource([raw.shape[0], length], tileLength, async (channels, tile, readOptions) => {
    const results = rowsOf(allocateArray({ shape: [channels.length, selectionLength(tile)] }));
    const waves = [...channels.keys()].filter((i) => !triggers.has(channels[i]));
    const reach = interpolator.inputsOf(tile);
    const read = { start: Math.max(0, reach.start - 1), stop: Math.min(raw.nTimes, reach.stop + 1) };
    const rows = rowsOf(await raw.source.read([waves.map((i) => channels[i]), read], readOptions));
    for (const { run, ...outputs } of stretches) {
      const [start, stop] = [Math.max(outputs.start, tile.start), Math.min(outputs.stop, tile.stop)];
      if (start >= stop) continue;
      const wanted = interpolator.inputsOf({ start, stop });
      const inputs = rows.map((row) => extended(row, read.start, run, wanted, "reflect"));
      interpolator.apply(
        inputs,
        waves.map((i) => results[i].subarray(start - tile.start, stop - tile.start)),
        start,
      );
    }
    for (const [i, channel] of channels.entries()) {
      const trigger = triggers.get(channel);
      if (trigger) drawSteps(trigger.steps, results[i], tile.start);
    }
    return results;
  });
}

function resampledSegments({ source, info, nTimes }: Epochs | Evoked, ratio: Rational): DataSource {
  const interpolator = new Interpolator(ratio);
  const length = interpolator.outputFrom(nTimes);
  const whole = { start: 0, stop: nTimes };
  const wanted = interpolator.inputsOf({ start: 0, stop: length });
  return defineSource({
    shape: source.shape.with(-1, length),
    async read(selection, options) {
      const block = await source.read(selection.with(-1, whole), options);
      const result = allocateArray({ shape: block.shape.with(-1, length) });
      const [rows, targets, channelOf] = [
        rowsOf(block),
        rowsOf(result),
        indexOfRow(selection, selection.length - 2),
      ];
      interpolator.apply(
        rows.map((row) => extended(row, 0, whole, wanted, "edge")),
        targets,
        0,
      );
      for (const [i, row] of rows.entries()) {
        if (info.channels[channelOf(i)].type === "stim")
          drawSteps(resampleSteps(appendSteps([], row, 0), ratio, length).steps, targets[i], 0);
      }
      return gather(result, (selectAll(result.shape) as Selection).with(-1, selection[selection.length - 1]));
    },
  });
}

/**
 * At another rate, by the exact ratio of the two. The first sample keeps its time, annotations keep theirs, and
 * no trigger is lost. A recording's trigger channels are read now, and all other data when they are asked for.
 */
export async function resample<Value extends Raw | Epochs | Evoked>(
  value: Value,
  options: ResampleOptions,
): Promise<Value> {
  const { info } = expectValue(value, "raw", "epochs", "evoked");
  if (options?.sfreq === undefined) throw badArgument("Give the new rate as { sfreq }, in hertz.");
  const sfreq = toRate(options.sfreq);
  const ratio = sfreq.div(info.sfreq);
  if (ratio.equals(1)) return value;
  if (ratio.gt(LARGEST_FACTOR) || ratio.mul(LARGEST_FACTOR).lt(1))
    throw badArgument(
      `${sfreq.toNumber()} Hz is over ${LARGEST_FACTOR} times from the present ${info.sfreq.toNumber()} Hz.`,
      "sfreq",
    );
  const changed = info.with({ sfreq, lowpass: Math.min(info.lowpass, sfreq.toNumber() / 2) });
  if (value.type !== "raw")
    return value.with({ info: changed, data: resampledSegments(value, ratio) }) as Value;
  const data = await resampledRecording(value, ratio, options);
  return value.with({ info: changed, data, firstSample: ratio.mul(value.firstSample).round() }) as Value;
}
