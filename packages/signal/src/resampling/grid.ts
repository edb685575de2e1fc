// Where the new samples lie. Counts are rounded in doubles, as MNE's are, so that halves go the same way.
import { type Annotations, type Range, Rational, type Raw } from "@epochal/core-spec";
import { coveredSamples, isCut } from "@epochal/core-spec/plugin";
import { partsOf } from "../continuous/spans.js";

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
   * The parts between a recording's joints, of which a pause is one. Each starts on the sample nearest its joint, so that rounding does not
   * add up. The last gets one more sample if an annotation would otherwise fall off its end.
   */
  stretches(raw: Raw): Stretch[] {
    const { annotations, sfreq, nTimes } = raw;
    const nearest = this.whole(nTimes).outputs.stop;
    const end = Rational.of(nearest).div(this.ratio.mul(sfreq));
    const length = nearest + Number(annotations.items.some((item) => item.onset.ge(end) && item.end.gt(end)));
    const scaled = (cut: number): number =>
      cut === nTimes ? length : Math.min(this.ratio.mul(cut).round(), length);
    return partsOf(raw).map((inputs) => ({
      inputs,
      outputs: { start: scaled(inputs.start), stop: scaled(inputs.stop) },
    }));
  }

  /** A recording's annotations, with each cut that lay between two old samples put on the new one after it. */
  withCutsMoved({ annotations, sfreq }: Raw): Annotations {
    if (!annotations.items.some(({ description }) => isCut(description))) return annotations;
    return annotations.map((item) => {
      if (!isCut(item.description)) return item;
      const sample = this.ratio.mul(coveredSamples(item, sfreq).start).round();
      return { ...item, onset: Rational.of(sample).div(this.ratio.mul(sfreq)) };
    });
  }
}
