// A bank of complex filters on real segments. The filters come in bands, whose powers are added.
import { applyFilter, type Filter, type Filtering, prepare } from "./filtering";
import { drainLanes, outOfLanes } from "./lanes";
import { storePhase } from "./phase";
import { addPowerAndPhasors } from "./phasors";
import { addPower, storePoints, storePower } from "./reductions";
import { LANES, POINT, REAL, VECTOR } from "./vector";

export enum BankOutput {
  complex,
  power,
  phase,
  /** With power. */
  phasors,
}

// @unmanaged
export class Bank {
  filtering: Filtering;
  /** The addresses of the filters, band by band. */
  filters: i32;
  filtersPerBand: i32;
  output: BankOutput;
  /** Room for each group of segments once it is prepared. */
  prepared: i32;
  preparedBytes: i32;
  /** Room for `count` vectors, then as many points. */
  sums: i32;
}

// @inline
function filterOf(bank: Bank, band: i32, member: i32): Filter {
  return changetype<Filter>(load<i32>(bank.filters + 4 * (band * bank.filtersPerBand + member)));
}

function prepareAll(bank: Bank, input: i32, groups: i32): void {
  for (let group: i32 = 0; group < groups; group++) {
    const segments = input + group * bank.filtering.length * VECTOR;
    prepare(bank.filtering, segments, bank.prepared + group * bank.preparedBytes);
  }
}

/** Writes (segments, bands, outputs) for power, and otherwise (segments, bands, filters, outputs). */
export function applyBank(bank: Bank, input: i32, output: i32, groups: i32, first: i32, bands: i32): void {
  const job = bank.filtering;
  const count = job.count;
  const members = bank.filtersPerBand;
  const lineBytes = (bank.output === BankOutput.complex ? 2 : 1) * count * REAL;
  const bandBytes = bank.output === BankOutput.power ? lineBytes : members * lineBytes;
  const segmentBytes = bands * bandBytes;
  prepareAll(bank, input, groups);
  for (let band: i32 = 0; band < bands; band++) {
    for (let group: i32 = 0; group < groups; group++) {
      const lines = output + group * LANES * segmentBytes + band * bandBytes;
      for (let member: i32 = 0; member < members; member++) {
        applyFilter(job, filterOf(bank, first + band, member), bank.prepared + group * bank.preparedBytes);
        if (bank.output === BankOutput.complex) {
          storePoints(job.places, bank.sums, count);
          outOfLanes(bank.sums, VECTOR, lines + member * lineBytes, segmentBytes, 2 * count);
        } else if (bank.output !== BankOutput.power) {
          storePhase(job.places, bank.sums, count);
          outOfLanes(bank.sums, VECTOR, lines + member * lineBytes, segmentBytes, count);
        } else if (member === 0) storePower(job.places, bank.sums, count);
        else addPower(job.places, bank.sums, count);
      }
      if (bank.output === BankOutput.power) outOfLanes(bank.sums, VECTOR, lines, segmentBytes, count);
    }
  }
}

/** Writes sums over all segments: for each band, each filter's phasors if they are asked for, then the power. */
export function sumBank(bank: Bank, input: i32, output: i32, groups: i32, first: i32, bands: i32): void {
  const job = bank.filtering;
  const count = job.count;
  const withPhasors = bank.output === BankOutput.phasors;
  const phasors = bank.sums + count * VECTOR;
  prepareAll(bank, input, groups);
  memory.fill(bank.sums, 0, count * (VECTOR + POINT));
  for (let band = first; band < first + bands; band++) {
    for (let member: i32 = 0; member < bank.filtersPerBand; member++) {
      for (let group: i32 = 0; group < groups; group++) {
        applyFilter(job, filterOf(bank, band, member), bank.prepared + group * bank.preparedBytes);
        if (withPhasors) addPowerAndPhasors(job.places, bank.sums, phasors, count);
        else addPower(job.places, bank.sums, count);
      }
      if (!withPhasors) continue;
      drainLanes(phasors, output, 2 * count);
      output += 2 * count * REAL;
    }
    drainLanes(bank.sums, output, count);
    output += count * REAL;
  }
}
