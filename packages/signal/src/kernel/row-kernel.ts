// Light work on rows, on the calling thread. A loop over a typed array is several times slower than this, the more so
// once any buffer has been detached, as workers and a growing kernel do. Each use has a plain counterpart with the same
// bits, for small data and for pages that do not allow WebAssembly.
import type { FloatArray, NdArray, Range } from "@epochal/core-spec";
import { chunksOf, fitting } from "./chunks.js";
import type { Address } from "./generated/layouts.js";
import { Machine, type Program } from "./machine.js";
import { kernelModule } from "./modules.js";
import { ProgramBuilder } from "./program.js";

/** Less than this is done before the kernel would be ready. */
const LEAST = { values: 2 ** 15, samples: 32 };
/** The kernel's memory never shrinks. */
const LONGEST_ROW = 2 ** 20;
const CALL_VALUES = 2 ** 14;

/** Row `target` becomes its own values, or else a `constant`, plus a weighted sum of other rows, added in order. */
export interface Combination {
  readonly target: number;
  readonly constant?: number;
  readonly rows: readonly number[];
  readonly weights: readonly number[];
}

const PROGRAMS = new WeakMap<readonly Combination[], Program>();

function combiningProgram(combinations: readonly Combination[]): Program {
  const builder = new ProgramBuilder("float64");
  const first = combinations.reduceRight<Address<"Combination"> | 0>(
    (next, { target, constant, rows, weights }) =>
      builder.record("Combination", {
        target,
        constant: constant === undefined ? 0 : builder.numbers(Float64Array.of(constant)),
        terms: rows.length,
        rows: builder.integers(rows),
        weights: builder.numbers(Float64Array.from(weights)),
        next,
      }),
    0,
  );
  return builder.finish("combineRows", first as Address<"Combination">);
}

export class RowKernel {
  /** It has a machine of its own, so that the tables of a filter or a transform stay where they are. */
  static #shared: Promise<RowKernel | undefined> | undefined;
  readonly #machine: Machine;

  private constructor(machine: Machine) {
    this.#machine = machine;
  }

  /** The kernel, if it is to be had and is worth its while on this array, in rows of `length` samples. */
  static async for(
    { data, shape, complex }: NdArray,
    length = shape[shape.length - 1],
  ): Promise<RowKernel | undefined> {
    const isWorthIt = data.length >= LEAST.values && length >= LEAST.samples && length <= LONGEST_ROW;
    if (!isWorthIt || complex || !(data instanceof Float64Array)) return undefined;
    RowKernel.#shared ??= kernelModule("float64")
      .then(async (module) => new RowKernel(await Machine.create(module)))
      .catch(() => undefined);
    return RowKernel.#shared;
  }

  /** Works through the combinations, in place. They may use `spare` more rows after the given ones. */
  combine(rows: readonly FloatArray[], spare: number, combinations: readonly Combination[]): void {
    const program = PROGRAMS.get(combinations) ?? combiningProgram(combinations);
    PROGRAMS.set(combinations, program);
    const { length } = rows[0];
    // An odd number of cache lines, or all rows would compete for the same few places in the cache.
    const step = 8 * (Math.ceil(length / 8) | 1);
    const { input } = this.#run(program, [step], rows, step, spare);
    for (const { target } of combinations)
      rows[target]?.set(input.subarray(target * step, target * step + length));
  }

  /** Takes the mean of a part out of each row. Returns the positions of the rows where that is NaN, which stay as they are. */
  centre(rows: readonly FloatArray[], part: Range): number[] {
    const left: number[] = [];
    this.#eachRow("centreRows", rows, part, (i, mean, centred) => {
      if (Number.isNaN(mean)) left.push(i);
      else rows[i].set(centred());
    });
    return left;
  }

  /** The peak-to-peak amplitude of a part of each row. */
  spans(rows: readonly FloatArray[], part: Range): Float64Array {
    const spans = new Float64Array(rows.length);
    this.#eachRow("spanRows", rows, part, (i, span) => {
      spans[i] = span;
    });
    return spans;
  }

  #eachRow(
    entry: "centreRows" | "spanRows",
    rows: readonly FloatArray[],
    { start, stop }: Range,
    collect: (index: number, result: number, row: () => FloatArray) => void,
  ): void {
    const builder = new ProgramBuilder("float64");
    const program = builder.finish(entry, builder.record("RowPart", { start, stop }));
    const length = rows[0]?.length ?? 0;
    for (const some of chunksOf(rows.length, fitting(CALL_VALUES, length))) {
      const own = rows.slice(some.start, some.stop);
      const { input, output } = this.#run(program, [own.length, length], own, length);
      for (let i = 0; i < own.length; i++)
        collect(some.start + i, output[i], () => input.subarray(i * length, (i + 1) * length));
    }
  }

  /** Lays the rows out `step` apart. The output is a number for each, and the input is as the kernel has left it. */
  #run(
    program: Program,
    counts: number[],
    rows: readonly FloatArray[],
    step: number,
    spare = 0,
  ): { input: FloatArray; output: FloatArray } {
    let input = rows[0];
    const call = { counts, inputLength: (rows.length + spare) * step, outputLength: rows.length };
    const output = this.#machine.run(program, call, (room) => {
      input = room;
      for (let i = 0; i < rows.length; i++) room.set(rows[i], i * step);
    });
    return { input, output };
  }
}
