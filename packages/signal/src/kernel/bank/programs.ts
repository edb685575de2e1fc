// The tables of a bank, as assembly/bank.ts and assembly/filtering.ts read them.
import type { DataType, Range } from "@epochal/core-spec";
import { chunksOf, fitting } from "../chunks.js";
import type { Program } from "../machine.js";
import { checkKernelBytes, POINT_BYTES, ProgramBuilder, VECTOR_BYTES } from "../program.js";
import type { ComplexFilter } from "./definition.js";
import { addSpectra, addTaps } from "./filters.js";
import { narrowProgram } from "./narrow-program.js";
import { addFiltering, type BankSetup } from "./setup.js";

/** A bank whose tables are larger than this is cut into several programs. */
const PROGRAM_BYTES = 2 ** 25;
/** Programs past this total are built again each time they are needed. */
const KEPT_BYTES = 2 ** 28;

/** The exact programs in either precision, or those that use the tolerance. */
type Arithmetic = DataType | "narrow";

async function exactProgram(setup: BankSetup, filters: ComplexFilter[], dtype: DataType): Promise<Program> {
  const { bank, tiling, entry, output, groupsOf } = setup;
  const { length, count, fold } = tiling;
  const { direct, filtersPerBand } = bank;
  const builder = new ProgramBuilder(dtype);
  const filtering = await addFiltering(builder, setup);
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

function buildProgram(setup: BankSetup, bands: Range, arithmetic: Arithmetic): Promise<Program> {
  const filters = chunksOf(bands, 1).flatMap(({ start }) => setup.bank.filtersOf(start));
  return arithmetic === "narrow" ? narrowProgram(setup, filters) : exactProgram(setup, filters, arithmetic);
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

  get isNarrow(): boolean {
    return this.#setup.tolerance > 0;
  }

  /** The programs that hold some bands, each with its first band and those of the wanted ones that it has. */
  async *covering(
    wanted: Range,
    arithmetic: Arithmetic,
  ): AsyncGenerator<{ program: Program; first: number; bands: Range }> {
    for (const range of chunksOf(this.#setup.bank.bands, this.#bandsEach)) {
      const bands = { start: Math.max(range.start, wanted.start), stop: Math.min(range.stop, wanted.stop) };
      if (bands.start >= bands.stop) continue;
      const key = `${arithmetic} ${range.start}`;
      const program = this.#kept.get(key) ?? buildProgram(this.#setup, range, arithmetic);
      if ((this.#kept.size + 1) * this.#bytesEach <= KEPT_BYTES) this.#kept.set(key, program);
      yield { program: await program, first: range.start, bands };
    }
  }
}
