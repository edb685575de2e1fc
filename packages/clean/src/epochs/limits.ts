// A peak-to-peak limit by cross-validation: the global threshold of Jas, Engemann, Bekhti, Raimondo and Gramfort (2017).
import {
  EpochalError,
  type Epochs,
  expectValue,
  type FloatArray,
  type Picks,
  readBlocks,
  type TaskOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, medianInPlace, quote, selectAll, selectSource } from "@epochal/core-spec/plugin";
import type { AmplitudeLimits } from "@epochal/signal";
import { rowsOf } from "@epochal/signal/kernel";
import { goodChannels } from "../arguments.js";

export interface FindRejectLimitsOptions extends TaskOptions {
  /** The default is the data channels that are not bad. Each type among them gets a limit. */
  readonly picks?: Picks;
  /** The number of folds, each a run of epochs. The default is 5. */
  readonly cv?: number;
}

const FIND_REJECT_LIMITS: Declared<FindRejectLimitsOptions> = {
  of: "findRejectLimits",
  keys: { picks: true, cv: true },
  mne: { chTypes: { use: "picks" }, decim: { same: [1], note: "Decimate the epochs first." } },
};

/** A block has every epoch of some channels, and a lazy source is computed again for each block. */
const BLOCK_BYTES = 2 ** 27;

/** For each channel in turn, its row in every epoch. */
async function* eachChannel(
  epochs: Epochs,
  channels: readonly number[],
  task: TaskOptions,
): AsyncGenerator<FloatArray[]> {
  const [all, , time] = selectAll(epochs.shape);
  const source = selectSource(epochs.source, [all, channels, time]);
  for await (const { array } of readBlocks(source, { ...task, axes: [1], maxBytes: BLOCK_BYTES })) {
    const [rows, width] = [rowsOf(array), array.shape[1]];
    for (let k = 0; k < width; k++) yield rows.filter((_, i) => i % width === k);
  }
}

/** Each epoch's largest amplitude. It is NaN where a sample is missing. */
async function largestSwings(
  epochs: Epochs,
  channels: readonly number[],
  task: TaskOptions,
): Promise<Float64Array> {
  const swings = new Float64Array(epochs.length);
  for await (const rows of eachChannel(epochs, channels, task)) {
    for (const [i, row] of rows.entries()) {
      let [low, high] = [row[0], row[0]];
      for (let t = 1; t < row.length; t++) {
        low = Math.min(low, row[t]);
        high = Math.max(high, row[t]);
      }
      swings[i] = Math.max(swings[i], high - low);
    }
  }
  return swings;
}

/** Adds one channel's squared distance between the median of the `held` rows and the mean of the first 1, 2, ... `used` rows. */
function addErrors(errors: Float64Array, used: readonly FloatArray[], held: readonly FloatArray[]): void {
  const column = new Float64Array(held.length);
  const target = Float64Array.from(held[0], (_, t) => {
    for (let i = 0; i < held.length; i++) column[i] = held[i][t];
    return medianInPlace(column);
  });
  const sum = new Float64Array(target.length);
  for (const [k, row] of used.entries()) {
    for (let t = 0; t < sum.length; t++) {
      sum[t] += row[t];
      errors[k] += (sum[t] / (k + 1) - target[t]) ** 2;
    }
  }
}

async function limitFor(
  epochs: Epochs,
  channels: readonly number[],
  cv: number,
  task: TaskOptions,
): Promise<number> {
  const swings = await largestSwings(epochs, channels, { ...task, onProgress: undefined });
  const whole = [...swings.keys()].filter((i) => Number.isFinite(swings[i]));
  if (whole.length < 2 * cv) {
    const problem = `Choosing a limit needs ${2 * cv} epochs without missing samples, and there are ${whole.length}.`;
    throw new EpochalError("too-little-data", problem, { facts: { count: whole.length, needed: 2 * cv } });
  }
  const rising = whole.toSorted((a, b) => swings[a] - swings[b]);
  const folds = Array.from({ length: cv }, (_, fold) => {
    const held = new Set(whole.filter((_, i) => Math.floor((i * cv) / whole.length) === fold));
    return {
      held,
      used: rising.filter((i) => !held.has(i)),
      errors: new Float64Array(whole.length),
      taken: 0,
    };
  });
  for await (const rows of eachChannel(epochs, channels, task))
    for (const { held, used, errors } of folds)
      addErrors(
        errors,
        used.map((i) => rows[i]),
        [...held].map((i) => rows[i]),
      );

  // Every epoch's own amplitude is tried as the limit. Of two that are equal, the higher keeps more data.
  let [limit, least] = [0, Number.POSITIVE_INFINITY];
  for (const epoch of rising) {
    for (const fold of folds) while (swings[fold.used[fold.taken]] <= swings[epoch]) fold.taken++;
    const error = folds.reduce((sum, { errors, taken }) => sum + Math.sqrt(errors[taken - 1]), 0);
    if (error <= least) [limit, least] = [swings[epoch], error];
  }
  return limit;
}

/**
 * A peak-to-peak limit for each channel type, to give as `reject`. It is the one with which the mean of the kept epochs
 * comes nearest to the median of epochs that were held out, as autoreject's global threshold is.
 */
export async function findRejectLimits(
  epochs: Epochs,
  options: FindRejectLimitsOptions = {},
): Promise<AmplitudeLimits> {
  const { picks, cv = 5, signal, onNotice, onProgress } = takeOptions(options, FIND_REJECT_LIMITS);
  const { info } = expectValue(epochs, "epochs");
  if (!(Number.isInteger(cv) && cv >= 2)) throw badArgument(`Give 2 or more folds, not ${quote(cv)}.`, "cv");
  const channels = goodChannels(info, picks);
  const limits: Record<string, number> = {};
  for (const type of new Set(channels.map((i) => info.channels[i].type))) {
    const members = channels.filter((i) => info.channels[i].type === type);
    limits[type] = await limitFor(epochs, members, cv, { signal, onNotice, onProgress });
  }
  return limits;
}
