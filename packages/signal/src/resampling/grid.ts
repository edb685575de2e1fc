// Where the new samples lie. Counts are rounded in doubles, as MNE's are, so that halves go the same way.
import { type Range, Rational, type Raw, timeToSample } from "@epochal/core-spec";
import { jointsOf } from "../continuous/spans.js";

/** Old samples that are resampled as one signal, and the new samples that they give. */
export interface Stretch {
  readonly inputs: Range;
  readonly outputs: Range;
}

export class Grid {
  /** The new rate over the old. */
  readonly ratio: Rational;
  readonly #factor: number;

  constructor(from: Rational, to: Rational) {
    this.ratio = to.div(from);
    this.#factor = to.toNumber() / from.toNumber();
  }

  /** The whole number of new samples nearest to `count` old ones. */
  scaled(count: number): number {
    return Rational.fromBinary(this.#factor * count).round();
  }

  /** A signal without joints. */
  whole(nTimes: number): Stretch {
    const stop = Math.max(Math.min(1, nTimes), this.scaled(nTimes));
    return { inputs: { start: 0, stop: nTimes }, outputs: { start: 0, stop } };
  }

  /**
   * The parts between a recording's joints. Each starts on the sample nearest its joint, so that rounding does not
   * add up. The last gets one more sample if an annotation would otherwise fall off its end.
   */
  stretches({ annotations, sfreq, nTimes }: Raw): Stretch[] {
    const nearest = this.whole(nTimes).outputs.stop;
    const end = Rational.of(nearest).div(this.ratio.mul(sfreq));
    const length = nearest + Number(annotations.items.some((item) => item.onset.ge(end) && item.end.gt(end)));
    const joints = jointsOf(annotations).map((time) => timeToSample(time, sfreq));
    const cuts = [...new Set([0, ...joints, nTimes])];
    const scaled = cuts.map((cut) => (cut === nTimes ? length : this.ratio.mul(cut).round()));
    return cuts.slice(1).map((stop, i) => ({
      inputs: { start: cuts[i], stop },
      outputs: { start: Math.min(scaled[i], length), stop: Math.min(scaled[i + 1], length) },
    }));
  }
}
