import type { DataType, FloatArray, Matrix, Range } from "@epochal/core-spec";
import { dot } from "@epochal/core-spec/analysis";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { allocateArray, selectionLength } from "@epochal/core-spec/plugin";
import { chunksOf, fitting } from "./chunks.js";
import { ProgramBuilder } from "./program.js";
import { checkKernelOptions, Job, KERNEL, type KernelOptions, TASK_COST } from "./threads/job.js";

/** The samples that assembly/unmixing.ts takes through all its steps together. */
const BLOCK = 64;
/** The kernel sums in float32, so no task adds more samples than this. */
const MOST_TASK_SAMPLES = 4096;
/** A short pass is still cut into so many tasks, so that no thread waits long for the last. */
const LEAST_TASKS = 24;

const seriesOfTwo = (term: number): number => (term === 0 ? 1 : (seriesOfTwo(term - 1) * Math.LN2) / term);
const roundUp = (count: number, step: number): number => Math.ceil(count / step) * step;

function addTo(sums: Float64Array, values: FloatArray): void {
  for (let i = 0, { length } = sums; i < length; i++) sums[i] += values[i];
}

const NEW_SAMPLES: Declared<KernelOptions> = { of: "new Samples", keys: KERNEL };

/** Means over the samples, where y is a source and t is tanh(y). */
export interface ScoreMeans {
  /** t[i] y[j] */
  readonly products: number[][];
  /** t^2 */
  readonly squares: number[];
  /** (t y)^2 */
  readonly weightedSquares: number[];
  /** log(cosh(y)) */
  readonly logCosh: number[];
}

interface Pass {
  readonly entry: "mixSamples" | "sumProducts" | "sumScores";
  readonly dtype: DataType;
  /** A row per output, a column per channel. */
  readonly matrix?: Matrix;
  /** What is added to each output. */
  readonly offsets?: readonly number[];
  outputLength(samples: number): number;
  collect(output: FloatArray, samples: Range): void;
}

/**
 * Samples of many channels, laid out for the products that a decomposition takes over them. The products run on the
 * kernel and its workers, and are the same, bit for bit, with any number of threads.
 */
export class Samples {
  readonly channels: number;
  readonly length: number;
  /** Channel `c` of sample `t` is `data[t * width + c]`. The places past the channels stay 0. */
  readonly width: number;
  readonly data: FloatArray;
  readonly #options: KernelOptions;

  /** All zeros, stored as `dtype`. The other options hold for each pass. `memory` is used in place of a new array. */
  constructor(channels: number, length: number, options: KernelOptions = {}, memory?: FloatArray) {
    this.#options = takeOptions(options, NEW_SAMPLES);
    const dtype = checkKernelOptions(this.#options);
    this.channels = channels;
    this.length = length;
    this.width = roundUp(channels, 8);
    this.data = memory ?? allocateArray({ shape: [length, this.width], dtype }).data;
  }

  /** Every `step`-th sample, as a copy. */
  every(step: number): Samples {
    const { width, data } = this;
    const some = new Samples(this.channels, Math.floor(this.length / step), this.#options);
    for (let t = 0; t < some.length; t++)
      some.data.set(data.subarray(t * step * width, (t * step + 1) * width), t * width);
    return some;
  }

  /** The mean product of each two channels, summed in float64. */
  async meanProducts(): Promise<number[][]> {
    const sums = new Float64Array(this.width ** 2);
    const collect = (output: FloatArray): void => {
      addTo(sums, output);
    };
    await this.#run({ entry: "sumProducts", dtype: "float64", outputLength: () => sums.length, collect });
    return Array.from({ length: this.channels }, (_, row) => this.#meansOf(sums, row));
  }

  /**
   * The matrix, which has no more rows than there are channels, times each sample less `centre`, in float64. The result takes the
   * memory of these samples, which are of no use afterwards.
   */
  async mix(matrix: Matrix, centre: readonly number[] = []): Promise<Samples> {
    const mixed = new Samples(matrix.length, this.length, this.#options, this.data);
    const { width, data } = mixed;
    // Results are collected in order, so none overwrites a sample that is still to be read.
    const collect = (output: FloatArray, samples: Range): void =>
      data.set(output.subarray(0, selectionLength(samples) * width), samples.start * width);
    const offsets = matrix.map((row) => -dot(centre, row));
    const outputLength = (samples: number): number => samples * width;
    await this.#run({ entry: "mixSamples", dtype: "float64", matrix, offsets, outputLength, collect });
    return mixed;
  }

  /** The means that ICA's loss and its derivatives are made of, for the sources of a square matrix. */
  async meanScores(matrix: Matrix): Promise<ScoreMeans> {
    const { width } = this;
    const sums = new Float64Array((width + 3) * width);
    const collect = (output: FloatArray, samples: Range): void => {
      addTo(sums, output);
      const twos = roundUp(selectionLength(samples), 4) * Math.LN2;
      for (let i = sums.length - width; i < sums.length; i++) sums[i] += Math.log(output[i + width]) - twos;
    };
    const outputLength = (): number => sums.length + width;
    await this.#run({ entry: "sumScores", dtype: "float32", matrix, outputLength, collect });
    const [squares, weightedSquares, logCosh] = [0, 1, 2].map((row) => this.#meansOf(sums, width + row));
    return { products: matrix.map((_, row) => this.#meansOf(sums, row)), squares, weightedSquares, logCosh };
  }

  #meansOf(sums: Float64Array, row: number): number[] {
    const means: number[] = [];
    for (let i = 0; i < this.channels; i++) means.push(sums[row * this.width + i] / this.length);
    return means;
  }

  async #run({ entry, dtype, matrix = [], offsets = [], outputLength, collect }: Pass): Promise<void> {
    const { width, length, data } = this;
    const outputs = roundUp(matrix.length, 8);
    const { data: weights } = allocateArray({ shape: [width, outputs], dtype });
    for (const [i, row] of matrix.entries()) {
      for (let k = 0; k < row.length; k++) weights[k * outputs + i] = row[k];
    }
    const builder = new ProgramBuilder(dtype);
    const series = [0, 1, 2, 3, 4, 5, 6].map(seriesOfTwo);
    const record = builder.record("Unmixing", {
      width,
      offsets: builder.numbers(Float64Array.from({ length: outputs }, (_, i) => offsets[i] ?? 0)),
      sources: builder.reserve(4 * BLOCK * width),
      scores: builder.reserve(4 * BLOCK * width),
      constants: builder.numbers(Float64Array.of(...series, -2 * Math.LOG2E, -60, 1.5 * 2 ** 23 + 127)),
    });
    const sampleCost = (width * (width + 16)) / 2;
    // With many channels, the matrices that go in and out must stay small beside the samples.
    const size = Math.min(
      MOST_TASK_SAMPLES,
      Math.max(4 * width, Math.min(length / LEAST_TASKS, fitting(TASK_COST, sampleCost))),
    );
    const tasks = chunksOf(length, roundUp(size, BLOCK)).map((samples) => {
      const count = roundUp(selectionLength(samples), 4);
      return {
        counts: [count, outputs],
        inputLength: weights.length + count * width,
        outputLength: outputLength(count),
        units: selectionLength(samples),
        fill(input: FloatArray): void {
          input.set(weights);
          input.set(data.subarray(samples.start * width, samples.stop * width), weights.length);
          input.fill(0, weights.length + selectionLength(samples) * width);
        },
        collect: (output: FloatArray): void => collect(output, samples),
      };
    });
    // A fit makes many passes, so workers that have started once pay for themselves.
    const cost = length * sampleCost * (entry === "sumScores" ? 8 : 1);
    await new Job({ total: length, cost }, this.#options).run(builder.finish(entry, record), tasks, {
      ordered: true,
    });
  }
}
