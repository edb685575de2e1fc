import type { FloatArray, NdArray, Range } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { allocateArray, selectionLength } from "@epochal/core-spec/plugin";
import { chunksOf, fitting } from "../chunks.js";
import { lanesOf } from "../program.js";
import type { Signals } from "../signals.js";
import { checkKernelOptions, Job, KERNEL, type KernelOptions, TASK_COST, type Task } from "../threads/job.js";
import { batchesOf } from "./batches.js";
import type { BankDefinition } from "./definition.js";
import { NARROW_GAIN, type Pass, runPasses, usableTolerance } from "./passes.js";
import { BankPrograms } from "./programs.js";
import { chooseTiling, fillSegment, type RowPart, samplesOfTiles, tileHasOffset } from "./tiling.js";

/**
 * The kernel sums a batch of trials at once: about this many samples of a channel, within these bounds. Channels
 * whose batch would take more than these bytes go through in parts, each of which is a pass over the data.
 */
const BATCH = { samples: 2 ** 16, least: 4, most: 128, bytes: 1.8e8 };
const FEWEST_TASKS = 16;

export interface BankAverageOptions extends KernelOptions {
  /**
   * Power is added over the filters of a band. Coherence is the length of the mean over trials of value /
   * |value|, in which a zero counts as 0, averaged over the filters. "both" gives them as the real and
   * imaginary parts of complex values.
   */
  readonly output: "power" | "coherence" | "both";
  /** Whether a trial counts. It is asked of each in turn, just before that is read. The default is yes. */
  keeps?(trial: number): boolean | Promise<boolean>;
}

const AVERAGE_BANK: Declared<BankAverageOptions> = {
  of: "averageBank",
  keys: { output: true, keeps: true, ...KERNEL },
};

/** One tile of one channel, in each trial of a batch. */
interface Piece {
  readonly channel: number;
  readonly tile: number;
  rowOf(trial: number): RowPart;
}

/** Writes the mean powers of a line of sums, `step` numbers apart. */
function storePower(powers: FloatArray, trials: number, target: FloatArray, step: number): void {
  const scale = 1 / trials;
  for (let t = 0, to = 0; to < target.length; t++, to += step) target[to] = powers[t] * scale;
}

/** Adds one filter's share of the coherence. Rounding must not take it past 1. */
function addCoherence(phasors: FloatArray, share: number, target: FloatArray, step: number): void {
  for (let at = 0, to = 0; to < target.length; at += 2, to += step) {
    const length = Math.sqrt(phasors[at] * phasors[at] + phasors[at + 1] * phasors[at + 1]);
    target[to] = Math.min(1, target[to] + length * share);
  }
}

/**
 * A bank of filters on every row, averaged over trials as they are read, as (channels, bands, outputs).
 * No single trial's result is held.
 * Trials are added in batches that depend only on their length, so the result is the same from memory or from
 * a file, with any other channels beside it, and with any number of threads.
 */
export async function averageBank(
  signals: Signals,
  bank: BankDefinition,
  options: BankAverageOptions,
): Promise<NdArray> {
  options = takeOptions(options, AVERAGE_BANK);
  const dtype = checkKernelOptions(options);
  const { output } = options;
  const { trials, channels, samples } = signals;
  const lanes = lanesOf(dtype);
  const tiling = chooseTiling(bank, samples);
  const tiles = Math.ceil(bank.outputs.count / tiling.count);
  const phasorLines = output === "power" ? 0 : bank.filtersPerBand;
  const sumLength = (2 * phasorLines + 1) * tiling.count;
  const batchSize = Math.min(trials, BATCH.most, BATCH.least * fitting(BATCH.samples, BATCH.least * samples));
  const groups = Math.ceil(batchSize / lanes);
  // Each task prepares its segments anew, so it takes many bands, unless that leaves too few tasks to share.
  const shareable = (channels * tiles * bank.bands * tiling.bandCost) / FEWEST_TASKS;
  const groupCost = Math.max(TASK_COST / groups, Math.min(100 * tiling.prepareCost, shareable));
  const bandsEach = fitting(groupCost, tiling.bandCost);

  const step = output === "both" ? 2 : 1;
  const result = allocateArray({
    shape: [channels, bank.bands, bank.outputs.count],
    dtype,
    complex: step === 2,
  });
  const tolerance = usableTolerance(bank, output);
  const programs = new BankPrograms({
    bank,
    tiling,
    entry: "sumBank",
    output: output === "power" ? "power" : "phasors",
    tolerance,
    groupsOf: (precision) => Math.ceil(batchSize / lanesOf(precision)),
  });
  const bandCost = tiling.bandCost / (tolerance > 0 ? NARROW_GAIN : 1);
  const cost = ((trials * channels * tiles) / lanes) * (tiling.prepareCost + bank.bands * bandCost);
  const job = new Job({ total: trials * channels * tiles * bank.bands, cost }, options);

  const needed = samplesOfTiles(bank, tiling, { start: 0, stop: tiles }, samples);

  for (const some of chunksOf(channels, fitting(BATCH.bytes, 8 * batchSize * samples))) {
    const width = selectionLength(some);
    const totals = allocateArray({
      shape: [trials > batchSize ? width : 0, tiles, bank.bands, sumLength],
    }).data;

    let counted = 0;

    const storeLine = (
      sums: FloatArray,
      count: number,
      channel: number,
      tile: number,
      band: number,
    ): void => {
      const origin = ((some.start + channel) * bank.bands + band) * bank.outputs.count;
      const stop = origin + Math.min(bank.outputs.count, (tile + 1) * tiling.count);
      const target = result.data.subarray(step * (origin + tile * tiling.count), step * stop);
      if (output !== "coherence") storePower(sums.subarray(sumLength - tiling.count), count, target, step);
      else target.fill(0);
      for (let filter = 0; filter < phasorLines; filter++) {
        const phasors = sums.subarray(2 * filter * tiling.count);
        addCoherence(phasors, 1 / (count * phasorLines), target.subarray(step - 1), step);
      }
    };
    const addLine = (line: FloatArray, channel: number, tile: number, band: number): void => {
      const at = ((channel * tiles + tile) * bank.bands + band) * sumLength;
      // New memory is written before it is read. The other way round costs each page a second fault,
      // which interrupts every thread.
      if (counted === 0) totals.set(line, at);
      else for (let i = 0; i < sumLength; i++) totals[at + i] += line[i];
    };

    const batching = {
      size: batchSize,
      channels: some,
      samples: needed,
      ahead: job.isShared,
      keeps: options.keeps,
    };
    for await (const { rows, count, skipped, reading } of batchesOf(signals, batching, options)) {
      job.skip(skipped * width * tiles * bank.bands);
      if (count === 0) continue;
      const pieces = chunksOf(width * tiles, 1).map(({ start }): Piece => {
        const channel = Math.floor(start / tiles);
        const rowOf = (trial: number): RowPart => ({
          values: rows[trial * width + channel],
          origin: needed.start,
        });
        return { channel, tile: start % tiles, rowOf };
      });
      const hasOffset = ({ tile, rowOf }: Piece): boolean =>
        chunksOf(count, 1).some(({ start }) => tileHasOffset(bank, tiling, tile, rowOf(start)));
      const taskFor = (piece: Piece, bands: Range, pass: Pass<Piece>): Task => ({
        counts: [Math.ceil(count / pass.lanes), bands.start - pass.first, selectionLength(bands)],
        inputLength: Math.ceil(count / pass.lanes) * pass.lanes * tiling.length,
        outputLength: selectionLength(bands) * sumLength,
        units: pass.share * count * selectionLength(bands),
        fill(input) {
          for (let i = 0; i < count; i++)
            fillSegment(
              bank,
              tiling,
              piece.tile,
              piece.rowOf(i),
              input.subarray(i * tiling.length, (i + 1) * tiling.length),
            );
          input.fill(0, count * tiling.length);
        },
        collect(lines) {
          for (let band = bands.start, at = 0; band < bands.stop; band++, at += sumLength) {
            if (!pass.takes(piece, band, lines[at])) continue;
            const line = lines.subarray(at, at + sumLength);
            if (totals.length > 0) addLine(line, piece.channel, piece.tile, band);
            else storeLine(line, count, piece.channel, piece.tile, band);
          }
        },
      });
      await runPasses(job, programs, {
        items: pieces,
        bands: { start: 0, stop: bank.bands },
        dtype,
        bandsEach,
        hasOffset,
        meanwhile: reading,
        tasksOf: (own, pass) =>
          own.flatMap((piece) => pass.rangesOf([piece]).map((part) => taskFor(piece, part, pass))),
      });
      counted += count;
    }
    for (let at = 0, line = 0; at < totals.length; at += sumLength, line++) {
      const [piece, band] = [Math.floor(line / bank.bands), line % bank.bands];
      storeLine(totals.subarray(at, at + sumLength), counted, Math.floor(piece / tiles), piece % tiles, band);
    }
  }
  return result;
}
