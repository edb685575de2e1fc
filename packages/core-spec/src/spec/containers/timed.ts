import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { NdArray } from "../arrays/array.js";
import type { Range } from "../arrays/selection.js";
import type { TimedJson } from "../generated/wire-types.js";
import {
  indexAtTime,
  rangeOfWindow,
  TIME_WINDOW,
  type TimeAxis,
  type TimeWindow,
  timeAtIndex,
} from "../time/axis.js";
import { Rational, type RationalLike } from "../time/rational.js";
import type { Rounding } from "../time/samples.js";
import {
  Container,
  type ContainerInit,
  GET_DATA,
  type GetDataOptions,
  type NamedSelection,
} from "./container.js";

export const GET_TIMED_DATA: Declared<GetDataOptions & TimeWindow> = {
  ...GET_DATA,
  keys: { ...GET_DATA.keys, ...TIME_WINDOW },
};

/** A container whose last axis is time. */
export abstract class TimedContainer<Init extends ContainerInit = ContainerInit>
  extends Container<Init>
  implements TimeAxis
{
  /** The time of the first sample, in seconds. */
  abstract readonly tmin: Rational;

  get sfreq(): Rational {
    return this.info.sfreq;
  }

  get nTimes(): number {
    return this.shape[this.shape.length - 1];
  }

  /** The time of the last sample, in seconds. */
  get tmax(): Rational {
    return this.timeAt(this.nTimes - 1);
  }

  /** A new array of each sample's time in seconds, as the nearest doubles. */
  get times(): Float64Array {
    const step = Rational.ONE.div(this.sfreq);
    const [first, stride] = [this.tmin.numerator * step.denominator, step.numerator * this.tmin.denominator];
    const denominator = this.tmin.denominator * step.denominator;
    const [p, dp, q] = [Number(first), Number(stride), Number(denominator)];
    const exact = Math.abs(p) + dp * this.nTimes < 2 ** 53 && q < 2 ** 53;
    return new Float64Array(this.nTimes).map((_, i) =>
      exact ? (p + dp * i) / q : this.timeAt(i).toNumber(),
    );
  }

  /** The exact time of the sample at an index. */
  timeAt(index: number): Rational {
    return timeAtIndex(this, index);
  }

  /** The index of the sample for a time in seconds. It may lie outside the data. */
  timeAsIndex(time: RationalLike, rounding?: Rounding): number {
    return indexAtTime(this, time, rounding);
  }

  /** The indices of the samples in a window, which includes `tmax` unless told otherwise. */
  timeRange(window: TimeWindow): Range {
    window = takeOptions(window, { of: "timeRange", keys: TIME_WINDOW });
    return rangeOfWindow(this, { ...window, includeTmax: window.includeTmax ?? true });
  }

  /** A new array of the data. As in MNE, the sample at `tmax` is left out unless `includeTmax` is set. */
  override async getData(options: GetDataOptions & TimeWindow = {}): Promise<NdArray> {
    return super.getData(takeOptions(options, GET_TIMED_DATA));
  }

  /** With the samples from `tmin` to `tmax`, the last included unless `includeTmax` is false. */
  crop(window: TimeWindow): this {
    const time = this.timeRange(takeOptions(window, { of: "crop", keys: TIME_WINDOW }));
    return this.take({ time }, { tmin: this.timeAt(time.start) });
  }

  override toJSON(): TimedJson {
    return { ...super.toJSON(), tmin: this.tmin.toString() };
  }

  protected override locate(options: GetDataOptions & TimeWindow): NamedSelection {
    const whole = (options.tmin ?? options.tmax ?? null) === null;
    return { ...super.locate(options), ...(!whole && { time: rangeOfWindow(this, options) }) };
  }

  protected override coordinates(): Record<string, unknown> {
    return { "sampling rates": this.sfreq, ...super.coordinates(), "start times": this.tmin };
  }
}
