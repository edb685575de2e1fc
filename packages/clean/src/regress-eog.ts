import {
  type DataSource,
  EpochalError,
  type Epochs,
  type Evoked,
  expectValue,
  type FloatArray,
  type Matrix,
  type Picks,
  type Raw,
  readBlocks,
  type TaskOptions,
} from "@epochal/core-spec";
import { dot, multiply, pseudoInverse } from "@epochal/core-spec/analysis";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  badArgument,
  concatSources,
  mapSource,
  quoteList,
  selectAll,
  selectSource,
} from "@epochal/core-spec/plugin";
import { applyProj } from "@epochal/signal";
import { concernsAny, freeRuns, mixedSource, rowsOf } from "@epochal/signal/kernel";
import { goodChannels, goodOfType } from "./arguments.js";

type Series = Raw | Epochs | Evoked;

export interface RegressEogOptions extends TaskOptions {
  /** The channels to correct. The default is the data channels that are not bad. */
  readonly picks?: Picks;
  /** The channels that record the artefact. The default is the good EOG channels. */
  readonly picksArtifact?: Picks;
  /** The weights of an earlier call, to apply them and not fit new ones. */
  readonly betas?: Matrix;
  /** Applies the projections first. The default is true. */
  readonly proj?: boolean;
  /** Fits a recording's weights without its bad spans, except those of blinks. The default is false, as in MNE. */
  readonly rejectByAnnotation?: boolean;
}

export interface EogRegression<Value> {
  /** The corrected data. They are lazy. */
  readonly cleaned: Value;
  /** A row for each corrected channel, with the share of each artefact channel that was subtracted from it. */
  readonly betas: Matrix;
  readonly chNames: readonly string[];
  readonly artifactNames: readonly string[];
}

const REGRESS_EOG: Declared<RegressEogOptions> = {
  of: "regressEog",
  keys: { picks: true, picksArtifact: true, betas: true, proj: true, rejectByAnnotation: true },
  mne: { exclude: { same: ["bads"], use: "picks" } },
};

function ofChannels(source: DataSource, channels: readonly number[]): DataSource {
  const axis = source.shape.length - 2;
  return selectSource(
    source,
    selectAll(source.shape).map((all, i) => (i === axis ? channels : all)),
  );
}

function centre(row: FloatArray): void {
  let [sum, count] = [0, 0];
  for (const value of row) {
    if (!Number.isFinite(value)) continue;
    sum += value;
    count++;
  }
  for (let i = 0; i < row.length; i++) row[i] -= sum / count;
}

/** The rows without the samples at which one of them is missing. */
function complete(rows: FloatArray[]): FloatArray[] {
  const holed = rows.filter((row) => !Number.isFinite(dot(row, row)));
  return holed.length === 0
    ? rows
    : rows.map((row) => row.filter((_, i) => holed.every((other) => Number.isFinite(other[i]))));
}

/** The rows of the data in parts: each epoch around its own mean, or a recording a block at a time. */
async function* partsToFit(
  value: Series,
  channels: number[],
  options: RegressEogOptions,
): AsyncGenerator<FloatArray[]> {
  const { rejectByAnnotation, signal, onNotice, onProgress } = options;
  const source = ofChannels(value.source, channels);
  const axes = value.type === "raw" ? [1] : value.type === "epochs" ? [0] : [];
  const used = value.info.pick(channels);
  const spans =
    value.type === "raw" && rejectByAnnotation
      ? value.annotations.items.filter(
          (item) => item.isBad && !/blink/i.test(item.description) && concernsAny(item, used),
        )
      : [];
  const free = value.type === "raw" ? freeRuns(value, spans) : [];
  for await (const { ranges, array } of readBlocks(source, { axes, signal, onNotice, onProgress })) {
    const rows = rowsOf(array);
    if (value.type === "raw") {
      const { start, stop } = ranges[1];
      for (const run of free.filter((run) => run.start < stop && run.stop > start))
        yield complete(rows.map((row) => row.subarray(Math.max(0, run.start - start), run.stop - start)));
      continue;
    }
    for (let first = 0; first < rows.length; first += channels.length) {
      const epoch = complete(rows.slice(first, first + channels.length)).map((row) => new Float64Array(row));
      epoch.forEach(centre);
      yield epoch;
    }
  }
}

/** The covariances of all the channels with the first `count`, and the means of those. */
async function moments(
  parts: AsyncIterable<FloatArray[]>,
  size: number,
  count: number,
): Promise<{ products: number[][]; means: number[] }> {
  const products = Array.from({ length: size }, () => new Array<number>(count).fill(0));
  const sums = new Array<number>(size).fill(0);
  let origin: number[] | undefined;
  let samples = 0;
  for await (const part of parts) {
    if (part[0].length === 0) continue;
    // Counting from the first sample keeps a large offset from swallowing the digits.
    origin ??= part.map((row) => row[0]);
    const rows = part.map((row, i) => new Float64Array(row).map((value) => value - (origin as number[])[i]));
    for (const [i, row] of rows.entries()) {
      sums[i] += row.reduce((sum, value) => sum + value, 0);
      for (let k = 0; k < count; k++) products[i][k] += dot(row, rows[k]);
    }
    samples += rows[0].length;
  }
  if (samples <= count) {
    const problem = `The regression needs over ${count} samples at which no channel is missing or bad, and the data have ${samples}.`;
    throw new EpochalError("too-little-data", problem, { facts: { count: samples, needed: count + 1 } });
  }
  return {
    products: products.map((row, i) => row.map((product, k) => product - (sums[i] * sums[k]) / samples)),
    means: sums.slice(0, count).map((sum, k) => (origin as number[])[k] + sum / samples),
  };
}

function artifactChannels({ info }: Series, { picksArtifact }: RegressEogOptions): number[] {
  const channels = picksArtifact === undefined ? goodOfType(info, "eog") : info.pickIndices(picksArtifact);
  if (channels.length > 0) return channels;
  const problem = `Regression needs a good EOG channel, and the types are: ${quoteList(new Set(info.chTypes))}.`;
  throw new EpochalError("no-channels", problem, {
    remedies: [
      { goal: "name the channels that record the eyes", option: "picksArtifact" },
      { goal: "remove blinks without one", call: "autoIca" },
    ],
  });
}

/**
 * Subtracts from each channel the part that the EOG channels predict, by least squares (Gratton et al. 1983). It needs
 * no more channels than that, but also takes out what the EOG records of the brain. Set the reference and filter first.
 */
export async function regressEog<Value extends Series>(
  value: Value,
  options: RegressEogOptions = {},
): Promise<EogRegression<Value>> {
  options = takeOptions(options, REGRESS_EOG);
  expectValue(value, "raw", "epochs", "evoked");
  const given = options.proj === false ? value : applyProj(value, { onNotice: options.onNotice });
  const { info, source } = given;
  const eog = artifactChannels(given, options);
  const targets = goodChannels(info, options.picks).filter((channel) => !eog.includes(channel));
  const [chNames, artifactNames] = [targets, eog].map((channels) =>
    channels.map((i) => info.channels[i].name),
  );
  const fits = (row: readonly number[]): boolean => row?.length === eog.length && row.every(Number.isFinite);
  if (options.betas && !(options.betas.length === targets.length && options.betas.every(fits)))
    throw badArgument(
      `Give ${targets.length} rows of ${eog.length}: a weight for each channel and artefact channel.`,
      "betas",
    );

  const all = options.betas ? eog : [...eog, ...targets];
  const { products, means } = await moments(partsToFit(given, all, options), all.length, eog.length);
  if (eog.every((_, k) => !(products[k][k] > 0)))
    throw new EpochalError("no-channels", `There is no signal in ${quoteList(artifactNames)} to regress on.`);
  const betas =
    options.betas ??
    multiply(products.slice(eog.length), pseudoInverse(products.slice(0, eog.length), 1e-12));

  // Each epoch loses the EOG around that epoch's own mean. Those rows stand after the others while they are needed.
  const axis = source.shape.length - 2;
  const centred = mapSource(ofChannels(source, eog), { wholeAxes: [axis + 1] }, (block) => {
    rowsOf(block).forEach(centre);
    return block;
  });
  const isRaw = given.type === "raw";
  const terms = eog.map((channel, k) => ({
    from: new Map([[isRaw ? channel : info.channels.length + k, 1]]),
    offset: isRaw ? -means[k] : 0,
    to: new Map(targets.map((target, i) => [target, betas[i][k]])),
  }));
  const data = isRaw
    ? mixedSource(source, terms)
    : ofChannels(mixedSource(concatSources([source, centred], axis), terms), [...info.channels.keys()]);
  return { cleaned: given.with({ data }) as Value, betas, chNames, artifactNames };
}
