import { type Channel, type Info, type Raw, readBlocks, type TaskOptions } from "@epochal/core-spec";
import { parseUnit } from "@epochal/core-spec/plugin";
import { fitNumber, toAscii } from "../header/encode.js";
import { lineOf, type Scale, type Signal, type Variant } from "../header/layout.js";
import type { Interval } from "./clipping.js";

/** How near to a whole step a value must be to count as lying on it. float32 data need this much. */
export const ON_STEP = 0.01;

/** About this many values of a channel tell where most of them lie. */
const PROBES = 1000;
/** Steps of this fraction never fall in with a signal's period. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** A scale with the unit that it is stated in. */
export interface UnitScale extends Scale {
  readonly unit: string;
}

/** How a channel is stored: its scale, the limits that it is clipped to, and where 90% of its values lie. */
export interface Storage extends UnitScale {
  readonly limits: Interval;
  readonly bulk: Interval;
}

/** The header entry that a channel was read from, if it was. */
export function formerSignal(info: Info, name: string): Partial<Signal> {
  const signals = info.foreign.edf as Record<string, Partial<Signal>> | undefined;
  return signals && Object.hasOwn(signals, name) ? signals[name] : {};
}

/** MNE scales only volts, so other units are written without a prefix. */
function unitFor({ unit, type }: Channel): string {
  return unit === "V" && type !== "stim" ? "uV" : unit === "°C" ? "degC" : unit === "Ω" ? "Ohm" : unit;
}

/** Follows one channel's values, to find their range and the grid of steps that they lie on, if any. */
class Survey {
  least = Number.POSITIVE_INFINITY;
  most = Number.NEGATIVE_INFINITY;
  /** Candidates, the most wanted first. Those that a value misses are removed. */
  grids: { gain: number; bias: number; former?: UnitScale }[];
  readonly #probes: number[] = [];

  constructor(channel: Channel, former: Partial<Signal>) {
    this.grids = [{ gain: Math.abs(channel.cal * channel.range), bias: 0 }];
    if (channel.type === "stim") this.grids.unshift({ gain: 1, bias: 0 });
    const { unit, factor } = parseUnit(String(former.unit));
    if (unit === channel.unit && channel.type !== "stim")
      this.grids.unshift({ ...lineOf(former as Scale, factor), former: former as UnitScale });
  }

  get bulk(): Interval {
    const sorted = Float64Array.from(this.#probes.filter(Number.isFinite)).sort();
    const outer = Math.floor(sorted.length / 20);
    return [sorted.at(outer) ?? 0, sorted.at(-1 - outer) ?? 0];
  }

  clip([low, high]: Interval): void {
    if (this.least >= low && this.most <= high) return;
    [this.least, this.most] = [this.least, this.most].map((value) => Math.max(low, Math.min(high, value)));
    this.grids = [];
  }

  /** Takes the next values, of `total` in all. */
  add(values: Float64Array | Float32Array, total: number): void {
    const probes = Math.min(values.length, Math.ceil((PROBES * values.length) / total));
    for (let i = 0; i < probes; i++)
      this.#probes.push(values[Math.floor(((i + ((i * GOLDEN) % 1)) * values.length) / probes)]);
    let { least, most } = this;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value < least && value > Number.NEGATIVE_INFINITY) least = value;
      if (value > most && value < Number.POSITIVE_INFINITY) most = value;
    }
    Object.assign(this, { least, most });
    this.grids = this.grids.filter(({ gain, bias }) => {
      for (let i = 0; i < values.length; i++) {
        const steps = (values[i] - bias) / gain;
        // Relative too, or a step far larger than the data would fit them all.
        if (
          !(
            Math.abs(steps - Math.round(steps)) <=
            Math.min(ON_STEP, 1e-6 * (Math.abs(steps) + Math.abs(bias / gain)))
          )
        )
          return false;
      }
      return true;
    });
  }
}

function chooseScale({ least, most, grids }: Survey, channel: Channel, variant: Variant): UnitScale {
  const { digitalMin, digitalMax } = variant;
  const unit = unitFor(channel);
  const { factor } = parseUnit(unit);
  const [low, high] = least <= most ? [least, most] : [0, 0];
  const fitted = (from: number, to: number): Pick<Scale, "physicalMin" | "physicalMax"> => ({
    physicalMin: Number(fitNumber(from / factor, "down")),
    physicalMax: Number(fitNumber(to / factor, "up")),
  });
  for (const { gain, bias, former } of grids) {
    const stepsTo = (value: number): number => (value - bias) / gain;
    const [first, last] = [Math.round(stepsTo(low)), Math.round(stepsTo(high))];
    const isWithin = (range: Pick<Scale, "digitalMin" | "digitalMax">, ...values: number[]): boolean =>
      values.every((value) => value >= range.digitalMin && value <= range.digitalMax);
    if (former && isWithin(former, first, last) && isWithin(variant, former.digitalMin, former.digitalMax)) {
      if (
        toAscii(former.unit) === former.unit &&
        [former.digitalMin, former.digitalMax].every(Number.isInteger)
      )
        return former;
    }
    const steps = Math.max(1, Math.abs(last - first));
    if (steps > digitalMax - digitalMin) continue;
    const start = first * gain + bias;
    const range = fitted(start, start + steps * Math.abs(gain));
    const misses = [
      range.physicalMin * factor - start,
      range.physicalMax * factor - start - steps * Math.abs(gain),
    ];
    if (misses.some((miss) => Math.abs(miss / gain) > ON_STEP)) continue;
    const lowest = isWithin(variant, first, first + steps) ? first : digitalMin;
    return { unit, ...range, digitalMin: lowest, digitalMax: lowest + steps };
  }
  return {
    unit,
    ...fitted(low, high > low ? high : low + (Math.abs(low) || factor)),
    digitalMin,
    digitalMax,
  };
}

/**
 * A scale per channel, from one pass over the data. Values that lie on the steps of the file that they came
 * from keep those steps. Others get the whole digital range for their own extremes.
 */
export async function chooseScales(
  raw: Raw,
  variant: Variant,
  limits: readonly Interval[],
  options: TaskOptions,
): Promise<Storage[]> {
  const { channels } = raw.info;
  const surveys = channels.map((channel) => new Survey(channel, formerSignal(raw.info, channel.name)));
  for await (const {
    array: { data, shape },
  } of readBlocks(raw.source, { ...options, axes: [1] })) {
    for (const [row, survey] of surveys.entries())
      survey.add(data.subarray(row * shape[1], (row + 1) * shape[1]), raw.nTimes);
  }
  return surveys.map((survey, row) => {
    survey.clip(limits[row]);
    return { ...chooseScale(survey, channels[row], variant), limits: limits[row], bulk: survey.bulk };
  });
}
