// The tables of a bank, as assembly/bank.ts and assembly/filtering.ts read them.
import type { DataType, Range } from "@epochal/core-spec";
import { chunksOf, fitting } from "../chunks.js";
import { addPlan, addRealPlan, positionsOf, realWorkBytes } from "../fft/plan.js";
import { workPoints } from "../fft/sizes.js";
import type { Records } from "../generated/layouts.js";
import type { Program } from "../machine.js";
import { checkKernelBytes, POINT_BYTES, ProgramBuilder, VECTOR_BYTES } from "../program.js";
import type { BankDefinition } from "./definition.js";
import { addSpectra, addTaps } from "./filters.js";
import type { Tiling } from "./tiling.js";

/** A bank whose tables are larger than this is cut into several programs. */
const PROGRAM_BYTES = 2 ** 25;
/** Programs past this total are built again each time they are needed. */
const KEPT_BYTES = 2 ** 28;

export type KernelOutput = Records["Bank"]["output"];

export interface BankSetup {
  readonly bank: BankDefinition;
  readonly tiling: Tiling;
  readonly entry: "applyBank" | "sumBank";
  readonly output: KernelOutput;
  /** The most groups of segments in a task. */
  groupsOf(dtype: DataType): number;
}

async function buildProgram(
  { bank, tiling, entry, output, groupsOf }: BankSetup,
  bands: Range,
  dtype: DataType,
): Promise<Program> {
  const { length, count, fold, stride } = tiling;
  const { direct = false, filtersPerBand } = bank;
  const builder = new ProgramBuilder(dtype);
  const filters = chunksOf(bands, 1).flatMap(({ start }) => bank.filtersOf(start));
  const points = length / fold;
  const work = builder.reserve(
    direct ? count * POINT_BYTES : Math.max(realWorkBytes(length), (workPoints(points) + 1) * POINT_BYTES),
  );
  const positions = direct ? undefined : positionsOf(points);
  const places = new Uint32Array(count).map(
    (_, k) => work + (positions ? positions[points - k * stride] : k * POINT_BYTES),
  );
  const filtering = builder.record("Filtering", {
    length,
    count,
    fold,
    stride,
    direct,
    forward: direct ? 0 : await addRealPlan(builder, length),
    inverse: direct ? 0 : await addPlan(builder, points),
    work,
    spectrum: builder.reserve((length / 2 + 1) * POINT_BYTES),
    places: builder.integers(places),
  });
  const preparedBytes = length * VECTOR_BYTES + fold * POINT_BYTES;
  const record = builder.record("Bank", {
    filtering,
    filters: builder.integers(
      direct
        ? filters.map((filter) => addTaps(builder, filter, tiling))
        : await addSpectra(builder, filters, tiling),
    ),
    filtersPerBand,
    output,
    prepared: builder.reserve(groupsOf(dtype) * preparedBytes),
    preparedBytes,
    sums: builder.reserve(count * (VECTOR_BYTES + POINT_BYTES)),
  });
  return builder.finish(entry, record);
}

/** A bank's programs, each for a fixed range of bands, built when first needed. */
export class BankPrograms {
  readonly #setup: BankSetup;
  readonly #bandsEach: number;
  readonly #bytesEach: number;
  readonly #kept = new Map<string, Promise<Program>>();

  constructor(setup: BankSetup) {
    const bandBytes = setup.bank.filtersPerBand * setup.tiling.length * 16;
    checkKernelBytes(bandBytes + (setup.groupsOf("float64") + 8) * setup.tiling.length * VECTOR_BYTES);
    this.#setup = setup;
    this.#bandsEach = fitting(PROGRAM_BYTES, bandBytes);
    this.#bytesEach = this.#bandsEach * bandBytes;
  }

  /** The programs that hold some bands, each with its first band and those of the wanted ones that it has. */
  async *covering(
    wanted: Range,
    dtype: DataType,
  ): AsyncGenerator<{ program: Program; first: number; bands: Range }> {
    for (const range of chunksOf(this.#setup.bank.bands, this.#bandsEach)) {
      const bands = { start: Math.max(range.start, wanted.start), stop: Math.min(range.stop, wanted.stop) };
      if (bands.start >= bands.stop) continue;
      const key = `${dtype} ${range.start}`;
      const program = this.#kept.get(key) ?? buildProgram(this.#setup, range, dtype);
      if ((this.#kept.size + 1) * this.#bytesEach <= KEPT_BYTES) this.#kept.set(key, program);
      yield { program: await program, first: range.start, bands };
    }
  }
}
