// The banks of bank.ts, with each filter cut to the bins where it matters. Input and output are laid out alike.
// A band whose error may be too large for these data is refused: its first output is NaN.
import { BankOutput } from "./bank";
import { addCoarsePower, type Interpolation, interpolatePower } from "./coarse-power";
import { fftToPositions, type Plan } from "./fft";
import { drainLanes, outOfLanes } from "./lanes";
import {
  allows,
  applyNarrow,
  errorOf,
  type NarrowFilter,
  type NarrowFiltering,
  narrowProduct,
  prepareNarrow,
  quietestAt,
  quietestOf,
} from "./narrow-filtering";
import { addPowerAndPhasors } from "./phasors";
import type { Real } from "./real";
import { addPower, storePoints, storePower } from "./reductions";
import { add, all, LANES, POINT, put, REAL, SMALLEST_NORMAL, sub, sumOfLanes, VECTOR } from "./vector";

/** A vector, then another, to be read lane by lane. */
const SCRATCH = memory.data(2 * VECTOR, 16) as i32;

// @unmanaged
export class NarrowBand {
  /** The addresses of its filters. */
  filters: i32;
  /** Zero, unless its power is summed at the rate of this plan. That power has the lags from -`lags` to `lags`. */
  coarse: Plan;
  lags: i32;
}

// @unmanaged
export class NarrowBank {
  narrow: NarrowFiltering;
  /** The addresses of the bands. */
  bands: i32;
  filtersPerBand: i32;
  output: BankOutput;
  prepared: i32;
  preparedBytes: i32;
  /** Room for `count` vectors and as many points, and for a vector at each point of any coarse plan. */
  sums: i32;
  sumBytes: i32;
  interpolation: Interpolation;
  /** The address of the rounding of interpolated power, as a share of the largest, over the limit of the error. */
  rounding: i32;
}

// @inline
function bandOf(bank: NarrowBank, index: i32): NarrowBand {
  return changetype<NarrowBand>(load<i32>(bank.bands + 4 * index));
}

// @inline
function filterOf(band: NarrowBand, member: i32): NarrowFilter {
  return changetype<NarrowFilter>(load<i32>(band.filters + 4 * member));
}

function prepareAll(bank: NarrowBank, input: i32, groups: i32): void {
  for (let group: i32 = 0; group < groups; group++) {
    const segments = input + group * bank.narrow.filtering.length * VECTOR;
    prepareNarrow(bank.narrow, segments, bank.prepared + group * bank.preparedBytes);
  }
}

/** A bit for each lane whose error is too large. */
function refusedLanes(power: v128, error: v128): i32 {
  let lanes: i32 = 0;
  put(SCRATCH, power, error);
  for (let lane: i32 = 0, at = SCRATCH; lane < LANES; lane++, at += REAL) {
    if (!allows(load<Real>(at), load<Real>(at + VECTOR))) lanes |= 1 << lane;
  }
  return lanes;
}

/** As `applyBank`, for complex values and power. */
export function applyNarrowBank(
  bank: NarrowBank,
  input: i32,
  output: i32,
  groups: i32,
  first: i32,
  bands: i32,
): void {
  const narrow = bank.narrow;
  const places = narrow.filtering.places;
  const count = narrow.filtering.count;
  const complex = bank.output === BankOutput.complex;
  const lineBytes = (complex ? 2 : 1) * count * REAL;
  const bandBytes = complex ? bank.filtersPerBand * lineBytes : lineBytes;
  const segmentBytes = bands * bandBytes;
  prepareAll(bank, input, groups);
  for (let group: i32 = 0; group < groups; group++) {
    const prepared = bank.prepared + group * bank.preparedBytes;
    for (let band: i32 = 0; band < bands; band++) {
      const lines = output + group * LANES * segmentBytes + band * bandBytes;
      let refused: i32 = 0;
      for (let member: i32 = 0; member < bank.filtersPerBand; member++) {
        const filter = filterOf(bandOf(bank, first + band), member);
        applyNarrow(narrow, filter, prepared);
        refused |= refusedLanes(quietestAt(places, count), errorOf(narrow, filter, prepared));
        if (complex) {
          storePoints(places, bank.sums, count);
          outOfLanes(bank.sums, VECTOR, lines + member * lineBytes, segmentBytes, 2 * count);
        } else if (member === 0) storePower(places, bank.sums, count);
        else addPower(places, bank.sums, count);
      }
      if (!complex) outOfLanes(bank.sums, VECTOR, lines, segmentBytes, count);
      for (let lane: i32 = 0; lane < LANES; lane++) {
        if (refused & (1 << lane)) store<Real>(lines + lane * segmentBytes, NaN);
      }
    }
  }
}

/** Sums a band's power at its low rate, writes it at the outputs', and returns the error that rounding adds. */
function sumCoarsePower(bank: NarrowBank, band: NarrowBand, groups: i32, row: i32): f64 {
  const work = bank.narrow.filtering.work;
  const count = bank.narrow.filtering.count;
  const coarse = band.coarse;
  for (let member: i32 = 0; member < bank.filtersPerBand; member++) {
    for (let group: i32 = 0; group < groups; group++) {
      // Power does not see a shift in frequency, so the bins start at point 0.
      const prepared = bank.prepared + group * bank.preparedBytes;
      narrowProduct(bank.narrow, filterOf(band, member), prepared, coarse.length, 0);
      fftToPositions(coarse, work);
      addCoarsePower(work, bank.sums, coarse.length);
    }
  }
  const largest = interpolatePower(bank.interpolation, coarse, band.lags, bank.sums, work);
  memory.copy(row, bank.sums, count * REAL);
  memory.fill(bank.sums, 0, bank.interpolation.count * POINT);
  let least = largest;
  for (let at = row; at < row + count * REAL; at += REAL) if (load<Real>(at) < least) least = load<Real>(at);
  // An error e in a power p is one of e / (2 sqrt(p)) in its amplitude. This also refuses a power of 0 or less.
  const rounding = (largest as f64) * (load<Real>(bank.rounding) as f64);
  return least > 0 ? (rounding * rounding) / (4 * (least as f64)) : Infinity;
}

/** Writes a band's summed power, and returns its error. The first group has the energies of all. */
function sumPower(bank: NarrowBank, band: NarrowBand, groups: i32, row: i32): f64 {
  const job = bank.narrow.filtering;
  let error: f64 = 0;
  for (let member: i32 = 0; member < bank.filtersPerBand; member++) {
    error += sumOfLanes(errorOf(bank.narrow, filterOf(band, member), bank.prepared));
  }
  if (band.coarse) return error + sumCoarsePower(bank, band, groups, row);
  for (let member: i32 = 0; member < bank.filtersPerBand; member++) {
    for (let group: i32 = 0; group < groups; group++) {
      applyNarrow(bank.narrow, filterOf(band, member), bank.prepared + group * bank.preparedBytes);
      addPower(job.places, bank.sums, job.count);
    }
  }
  drainLanes(bank.sums, row, job.count);
  return error;
}

/**
 * Writes each filter's summed phasors and then the power, and returns the power's error. A quiet trial counts as
 * much in the phasors as a loud one, so the errors must also be small on average as shares of their own trials.
 */
function sumPhasors(bank: NarrowBank, band: NarrowBand, groups: i32, output: i32): f64 {
  const places = bank.narrow.filtering.places;
  const count = bank.narrow.filtering.count;
  const phasors = bank.sums + count * VECTOR;
  let errors = all(0);
  let excess = all(0);
  for (let member: i32 = 0; member < bank.filtersPerBand; member++, output += 2 * count * REAL) {
    const filter = filterOf(band, member);
    for (let group: i32 = 0; group < groups; group++) {
      const prepared = bank.prepared + group * bank.preparedBytes;
      applyNarrow(bank.narrow, filter, prepared);
      addPowerAndPhasors(places, bank.sums, phasors, count);
      const error = errorOf(bank.narrow, filter, prepared);
      const power = quietestAt(places, count);
      errors = add(errors, error);
      // The share less 1, which comes to 0 for the zeros in a spare lane.
      excess = add(excess, v128.div<Real>(sub(error, power), v128.pmax<Real>(power, all(SMALLEST_NORMAL))));
    }
    drainLanes(phasors, output, 2 * count);
  }
  drainLanes(bank.sums, output, count);
  return sumOfLanes(excess) <= 0 ? sumOfLanes(errors) : Infinity;
}

function poolEnergies(bank: NarrowBank, groups: i32): void {
  const end = bank.prepared + (bank.narrow.blocks + 1) * VECTOR;
  for (let group: i32 = 1; group < groups; group++) {
    const offset = group * bank.preparedBytes;
    for (let at = bank.prepared; at < end; at += VECTOR) {
      v128.store(at, add(v128.load(at), v128.load(at + offset)));
    }
  }
}

/** As `sumBank`. */
export function sumNarrowBank(
  bank: NarrowBank,
  input: i32,
  output: i32,
  groups: i32,
  first: i32,
  bands: i32,
): void {
  const count = bank.narrow.filtering.count;
  const withPhasors = bank.output === BankOutput.phasors;
  const phasorBytes = withPhasors ? 2 * bank.filtersPerBand * count * REAL : 0;
  prepareAll(bank, input, groups);
  if (!withPhasors) poolEnergies(bank, groups);
  memory.fill(bank.sums, 0, bank.sumBytes);
  for (let index = first; index < first + bands; index++, output += phasorBytes + count * REAL) {
    const band = bandOf(bank, index);
    const error = withPhasors ? sumPhasors(bank, band, groups, output) : sumPower(bank, band, groups, output);
    if (!allows(quietestOf(output + phasorBytes, count), error)) store<Real>(output, NaN);
  }
}
