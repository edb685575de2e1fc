// Convolution of real rows with one filter, through FFTs of overlapping blocks.
import type { DataType, FloatArray } from "@epochal/core-spec";
import { chunksOf, fitting } from "./chunks.js";
import { addResponse, addStages } from "./fft/plan.js";
import { cheapest, fastLengths, fftCost } from "./fft/sizes.js";
import type { Program } from "./machine.js";
import { checkKernelBytes, lanesOf, POINT_BYTES, ProgramBuilder } from "./program.js";
import { placeRow } from "./signals.js";
import { Job, type KernelOptions, type Task } from "./threads/job.js";

const TASK_BYTES = 2 ** 19;
/** Enough for the tiles of a recording, and for a shorter stretch among them. */
const KEPT_PROGRAMS = 2;

/** A row whose pieces lie end to end from sample `origin` on. It is zero outside them. */
export interface PiecedRow {
  readonly origin: number;
  readonly pieces: readonly FloatArray[];
}

export interface Convolution {
  /** It is called once for each row, when that is first needed. */
  rowOf(index: number): PiecedRow;
  /** For each row, where its outputs go. They are of one length. */
  readonly targets: readonly FloatArray[];
  /** The index, in the full convolution, of the first output. */
  readonly start: number;
  readonly precision: DataType;
}

export interface ConvolverOptions extends Omit<KernelOptions, "dtype"> {
  /** How many calls of this size the whole work has, which decides the default number of threads. The default is 1. */
  readonly calls?: number;
}

/** A unit of work is two consecutive blocks of a row, which go through as one complex signal. */
function unitCost(size: number): number {
  return 2 * fftCost(size) + 16 * size;
}

function fillBlock(block: FloatArray, { origin, pieces }: PiecedRow, zero: number): void {
  let at = zero + origin;
  block.fill(0, 0, Math.max(0, at));
  for (const piece of pieces) {
    placeRow(piece, block, at);
    at += piece.length;
  }
  block.fill(0, Math.max(0, at));
}

/** One filter on the kernel. It keeps its spectrum from one call to the next. */
export class Convolver {
  readonly #taps: ArrayLike<number>;
  /** The outputs at the start of a block that wrap around. */
  readonly #skipped: number;
  readonly #programs = new Map<string, Promise<Program>>();
  /** The size of the FFTs for the last number of outputs. */
  #last: { length: number; size: number } | undefined;

  constructor(taps: ArrayLike<number>) {
    this.#taps = taps;
    this.#skipped = taps.length - 1;
  }

  /** The number of outputs, up to `most`, at which each costs least. Its multiples are as cheap. */
  cheapestLength(most: number): number {
    const outputsOf = (size: number): number => 2 * (size - this.#skipped);
    const sizes = fastLengths(this.#taps.length, this.#skipped + most / 2);
    return sizes.length > 0 ? outputsOf(cheapest(sizes, (size) => unitCost(size) / outputsOf(size))) : most;
  }

  async run({ rowOf, targets, start, precision }: Convolution, options: ConvolverOptions): Promise<void> {
    const length = targets[0]?.length ?? 0;
    if (length === 0) return;
    const { size, program } = this.#planFor(length, precision);
    const kept = size - this.#skipped;
    const unitsPerRow = Math.ceil(length / (2 * kept));
    const units = targets.length * unitsPerRow;
    const lanes = lanesOf(precision);
    const open = new Map<number, PiecedRow>();
    const unitsDone = new Uint32Array(targets.length);
    const tasks = chunksOf(units, lanes * fitting(TASK_BYTES, size * POINT_BYTES)).map((range): Task => {
      const count = range.stop - range.start;
      const groups = Math.ceil(count / lanes);
      const placeOf = (i: number): [row: number, firstOutput: number] => [
        Math.floor((range.start + i) / unitsPerRow),
        ((range.start + i) % unitsPerRow) * 2 * kept,
      ];
      return {
        counts: [groups],
        inputLength: groups * lanes * 2 * size,
        outputLength: groups * lanes * 2 * kept,
        units: count,
        fill: (input) => {
          for (let i = 0; i < 2 * count; i++) {
            const [index, first] = placeOf(i >> 1);
            const row = open.get(index) ?? rowOf(index);
            open.set(index, row);
            const zero = this.#skipped - start - first - (i % 2) * kept;
            fillBlock(input.subarray(i * size, (i + 1) * size), row, zero);
          }
          input.fill(0, 2 * count * size);
        },
        collect(output) {
          for (let i = 0; i < count; i++) {
            const [index, first] = placeOf(i);
            placeRow(output.subarray(2 * i * kept, 2 * (i + 1) * kept), targets[index], first);
            if (++unitsDone[index] === unitsPerRow) open.delete(index);
          }
        },
      };
    });
    const cost = (options.calls ?? 1) * (units / lanes) * unitCost(size);
    await new Job({ total: units, cost }, options).run(await program, tasks);
  }

  #planFor(length: number, precision: DataType): { size: number; program: Promise<Program> } {
    if (this.#last?.length !== length) {
      const costOf = (size: number): number =>
        Math.ceil(length / (2 * (size - this.#skipped))) * unitCost(size);
      this.#last = {
        length,
        size: cheapest(fastLengths(this.#taps.length, 2 * this.#taps.length + length), costOf),
      };
    }
    const { size } = this.#last;
    checkKernelBytes(4 * size * POINT_BYTES);
    const key = `${size} ${precision}`;
    const program = this.#programs.get(key) ?? this.#programFor(size, precision);
    this.#programs.delete(key);
    this.#programs.set(key, program);
    if (this.#programs.size > KEPT_PROGRAMS) this.#programs.delete([...this.#programs.keys()][0]);
    return { size, program };
  }

  async #programFor(size: number, precision: DataType): Promise<Program> {
    const builder = new ProgramBuilder(precision);
    const complexTaps = new Float64Array(2 * size);
    for (let k = 0; k < this.#taps.length; k++) complexTaps[2 * k] = this.#taps[k];
    const record = builder.record("Convolution", {
      stages: addStages(builder, size),
      response: await addResponse(builder, complexTaps),
      skipped: this.#skipped,
      work: builder.reserve(size * POINT_BYTES),
    });
    return builder.finish("convolveSegments", record);
  }
}
