// The tables of a bank with a tolerance, as assembly/narrow-bank.ts and assembly/coarse-power.ts read them.
import { chunksOf } from "../chunks.js";
import { addPlan, positionsOf } from "../fft/plan.js";
import { cheapest, fastLengths, fftCost, workPoints } from "../fft/sizes.js";
import type { Address } from "../generated/layouts.js";
import type { Program } from "../machine.js";
import { lanesOf, POINT_BYTES, ProgramBuilder, VECTOR_BYTES } from "../program.js";
import type { ComplexFilter } from "./definition.js";
import { mapSpectra } from "./filters.js";
import {
  BLOCK,
  blocksOf,
  ERROR_FACTOR,
  type NarrowFilter,
  narrowFilter,
  ROUNDING,
} from "./narrow-filters.js";
import { addFiltering, type BankSetup } from "./setup.js";
import { greatestCommonDivisor, type Tiling } from "./tiling.js";

/** The outputs that one point of an interpolation holds. */
const PHASES = 2 * lanesOf("float32");

function interpolationPoints({ length, fold, stride }: Tiling): number {
  return length / greatestCommonDivisor(length, PHASES * fold * stride);
}

async function addInterpolation(
  builder: ProgramBuilder,
  tiling: Tiling,
  lags: number,
): Promise<Address<"Interpolation">> {
  const { length } = tiling;
  const step = tiling.fold * tiling.stride;
  const points = interpolationPoints(tiling);
  const stride = (PHASES * step * points) / length;
  // A lane's real part stands for one output and its imaginary part for another, half a point later.
  const shifts = new Float64Array((2 * lags + 1) * PHASES);
  for (let lag = -lags, at = 0; lag <= lags; lag++, at += PHASES) {
    const turn = (2 * Math.PI * ((lag * step) % length)) / length;
    for (let early = 0, late = PHASES / 2; late < PHASES; early++, late++) {
      shifts[at + early] = Math.cos(turn * early) - Math.sin(turn * late);
      shifts[at + late] = Math.sin(turn * early) + Math.cos(turn * late);
    }
  }
  const work = builder.reserve(workPoints(points) * POINT_BYTES);
  const positions = positionsOf(points);
  const places = new Uint32Array(Math.ceil(tiling.count / PHASES)).map(
    (_, k) => work + positions[points - ((k * stride) % points)],
  );
  return builder.record("Interpolation", {
    plan: await addPlan(builder, points),
    shifts: builder.numbers(shifts) + lags * POINT_BYTES,
    work,
    places: builder.integers(places),
    count: places.length,
  });
}

/** The points at which to sum power that has these lags, or 0 if the outputs' own rate costs less. */
function coarsePoints({ bank, tiling, entry, output, groupsOf }: BankSetup, lags: number): number {
  const groups = groupsOf("float32");
  // The power of a few trials comes so close to 0 that the interpolation's rounding would show.
  if (entry !== "sumBank" || output !== "power" || groups === 1) return 0;
  const costOf = (points: number): number => fftCost(points) + 3 * points;
  const points = cheapest(fastLengths(2 * lags + 1, 4 * lags + 2), costOf);
  const saved = groups * bank.filtersPerBand * (costOf(tiling.length / tiling.fold) - costOf(points));
  return saved > 2 * costOf(points) + costOf(interpolationPoints(tiling)) ? points : 0;
}

function addFilter(builder: ProgramBuilder, filter: NarrowFilter, points: number): number {
  return builder.record("NarrowFilter", {
    ...filter,
    table: builder.numbers(filter.table),
    firstPoint: ((filter.firstBin % points) + points) % points,
    weights: builder.numbers(filter.weights),
  });
}

/** The program works in float32, whose rounding counts as a part of the error. */
export async function narrowProgram(setup: BankSetup, given: ComplexFilter[]): Promise<Program> {
  const { bank, tiling, tolerance, output } = setup;
  const { length, count } = tiling;
  const builder = new ProgramBuilder("float32");
  const gains = new Float64Array(length);
  const filters = await mapSpectra(given, length, (spectrum, complex) =>
    narrowFilter(spectrum, complex, tiling, tolerance, gains),
  );

  const plans = new Map<number, Address<"Plan"> | 0>([[0, 0]]);
  const bands: number[] = [];
  let mostLags = 0;
  for (const { start, stop } of chunksOf(filters.length, bank.filtersPerBand)) {
    const members = filters.slice(start, stop);
    const lags = Math.max(...members.map(({ terms }) => terms)) - 1;
    const points = coarsePoints(setup, lags);
    const coarse = plans.get(points) ?? (await addPlan(builder, points));
    plans.set(points, coarse);
    if (coarse) mostLags = Math.max(mostLags, lags);
    const addresses = members.map((filter) => addFilter(builder, filter, length / tiling.fold));
    bands.push(builder.record("NarrowBand", { filters: builder.integers(addresses), coarse, lags }));
  }

  const mostPoints = Math.max(...plans.keys());
  const blocks = blocksOf(length);
  const firstBin = filters.reduce((least, filter) => Math.min(least, filter.firstBin), length);
  const bins = filters.reduce((most, filter) => Math.max(most, filter.firstBin + filter.terms - firstBin), 0);
  const filtering = await addFiltering(builder, setup, { points: mostPoints, bins: blocks * BLOCK });
  const preparedBytes = (blocks + 1) * VECTOR_BYTES + bins * POINT_BYTES;
  const sumBytes = Math.max(count * (VECTOR_BYTES + POINT_BYTES), mostPoints * VECTOR_BYTES);
  const record = builder.record("NarrowBank", {
    narrow: builder.record("NarrowFiltering", { filtering, blocks, firstBin, bins }),
    bands: builder.integers(bands),
    filtersPerBand: bank.filtersPerBand,
    output,
    prepared: builder.reserve(setup.groupsOf("float32") * preparedBytes),
    preparedBytes,
    sums: builder.reserve(sumBytes),
    sumBytes,
    interpolation: mostPoints > 0 ? await addInterpolation(builder, tiling, mostLags) : 0,
    rounding: builder.numbers(Float64Array.of(ROUNDING / (ERROR_FACTOR * tolerance))),
  });
  return builder.finish(setup.entry === "sumBank" ? "sumNarrowBank" : "applyNarrowBank", record);
}
