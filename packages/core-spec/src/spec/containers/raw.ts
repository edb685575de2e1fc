import { badArgument } from "../../diagnostics/errors.js";
import { checkOptions } from "../../diagnostics/options/form.js";
import { Annotations } from "../annotations/annotations.js";
import { type AttachOptions, attachAnnotations } from "../annotations/attach.js";
import type { NdArray } from "../arrays/array.js";
import type { RawJson } from "../generated/wire-types.js";
import type { TimeWindow } from "../time/axis.js";
import { Rational } from "../time/rational.js";
import { sampleToTime } from "../time/samples.js";
import { expectType } from "../values/identity.js";
import type { ContainerInit, GetDataOptions, NamedSelection } from "./container.js";
import { TimedContainer } from "./timed.js";

export interface RawInit extends ContainerInit, AttachOptions {
  /** The number of the first sample, counted from the start of the acquisition. The default is 0. */
  readonly firstSample?: number;
  /** They are attached as by `setAnnotations`. */
  readonly annotations?: Annotations;
}

export interface RawDataOptions extends GetDataOptions, TimeWindow {
  /** Indices from the first sample, `stop` left out, in place of `tmin` and `tmax`. */
  readonly start?: number;
  readonly stop?: number;
}

/** A continuous recording: channel x time. Every time in seconds counts from its first sample. */
export class Raw extends TimedContainer<RawInit> {
  readonly type = "raw";
  readonly tmin = Rational.ZERO;
  /** The number of the first sample, counted from the start of the acquisition. */
  readonly firstSample: number;
  /** Their time zero is the first sample, and their origin says where that lies in the acquisition. */
  readonly annotations: Annotations;

  constructor(init: RawInit) {
    super(init, { channel: null, time: null });
    const { firstSample = 0, annotations = new Annotations() } = init;
    if (!Number.isSafeInteger(firstSample))
      throw badArgument(`${firstSample} is not a whole number.`, "firstSample");
    this.firstSample = firstSample;
    this.annotations = attachAnnotations(expectType<Annotations>(annotations, "annotations"), this, init);
    Object.freeze(this);
  }

  /** n/rate: the time at which the last sample ends. */
  get duration(): Rational {
    return this.timeAt(this.nTimes);
  }

  /** Seconds from the start of the acquisition to the first sample. */
  get firstTime(): Rational {
    return sampleToTime(this.firstSample, this.sfreq);
  }

  /** Unless `annotations` is among the changes, they stay on their data, whatever the new date or first sample. */
  override with(changes: Partial<RawInit>): this {
    const annotations = changes.annotations ?? this.annotations.with({ origTime: null, offset: null });
    return super.with({ onMissing: "keep", ...changes, annotations });
  }

  /**
   * With these annotations in place of its own. They are moved exactly from their origin to the first
   * sample, and an onset that equals a sample's time as a double becomes that time. What lies outside
   * the recording is cut, with a notice.
   */
  setAnnotations(annotations: Annotations, options: AttachOptions = {}): this {
    const { onMissing = "error", onNotice } = checkOptions(options, "{ onMissing }");
    return this.with({
      annotations: expectType<Annotations>(annotations, "annotations"),
      onMissing,
      onNotice,
    });
  }

  override getData(options: RawDataOptions = {}): Promise<NdArray> {
    return super.getData(options);
  }

  /**
   * With the samples from `tmin` to `tmax`, the last included unless `includeTmax` is false. Times then
   * count from the new first sample, and the annotations shift along.
   */
  override crop(window: TimeWindow): this {
    const { tmin, tmax, onNotice } = checkOptions(window, "{ tmin, tmax }");
    if (this.timeAsIndex(tmin ?? 0) < 0 || this.timeAsIndex(tmax ?? 0) > this.nTimes) {
      const asked = `${tmin ?? 0} to ${tmax ?? this.duration.toNumber()} s`;
      throw badArgument(
        `Cannot crop to ${asked}: the recording runs from 0 to ${this.duration.toNumber()} s.`,
      );
    }
    const time = this.timeRange(window);
    const annotations = this.annotations.crop({
      tmin: this.timeAt(time.start),
      tmax: this.timeAt(time.stop),
      includeTmax: time.stop === this.nTimes,
      onNotice,
    });
    return this.take({ time }, { firstSample: this.firstSample + time.start, annotations });
  }

  /** The annotations of the added channels come along, unless this recording has the same ones. */
  override addChannels(others: this | readonly this[]): this {
    const added = ([] as this[]).concat(others).reduce((all, other) => {
      const isNew = other.annotations.filter(
        (item) => !all.overlapping(item.onset).some((own) => own.equals(item)),
      );
      return all.join(isNew.with({ origTime: null, offset: null }));
    }, this.annotations);
    return super.addChannels(others).with({ annotations: added });
  }

  override toJSON(): RawJson {
    return {
      ...super.toJSON(),
      type: this.type,
      first_sample: this.firstSample,
      annotations: this.annotations.toJSON(),
    };
  }

  protected override locate(options: RawDataOptions): NamedSelection {
    const { start = 0, stop = this.nTimes } = options;
    const located = super.locate(options);
    if (options.start === undefined && options.stop === undefined) return located;
    if (located.time) throw badArgument("Give `start` and `stop`, or `tmin` and `tmax`, but not both.");
    return { ...located, time: { start, stop } };
  }
}
