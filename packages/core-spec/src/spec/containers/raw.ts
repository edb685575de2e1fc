import { warnOnConsole } from "../../diagnostics/console.js";
import { badArgument } from "../../diagnostics/errors.js";
import { hasCode } from "../../diagnostics/has-code.js";
import type { Notice, NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import type { AnyDeclared } from "../../diagnostics/options/strays.js";
import { passOn, takeOptions } from "../../diagnostics/options/take.js";
import { Annotations } from "../annotations/annotations.js";
import { ATTACH, type AttachOptions, attachAnnotations } from "../annotations/attach.js";
import type { NdArray } from "../arrays/array.js";
import type { RawJson } from "../generated/wire-types.js";
import { TIME_WINDOW, type TimeWindow } from "../time/axis.js";
import { Rational } from "../time/rational.js";
import { sampleToTime } from "../time/samples.js";
import { expectType } from "../values/identity.js";
import {
  ADD_CHANNELS,
  CONTAINER_FIELDS,
  CONTAINER_INIT,
  type ContainerInit,
  type GetDataOptions,
  type NamedSelection,
} from "./container.js";
import { GET_TIMED_DATA, TimedContainer } from "./timed.js";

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

const NEW_RAW: Declared<RawInit> = {
  of: "new Raw",
  keys: { ...CONTAINER_INIT, firstSample: true, annotations: true, ...ATTACH },
  mne: { firstSamp: { same: [0], use: "firstSample" } },
  derived: CONTAINER_FIELDS,
};

/** A spread of a recording has its `tmin` of 0. Any other would be lost. */
const NEW_RAW_FROM_ZERO: Declared<RawInit> = { ...NEW_RAW, derived: [...CONTAINER_FIELDS, "tmin"] };

const GET_RAW_DATA: Declared<RawDataOptions> = {
  of: "Raw.getData",
  keys: { ...GET_TIMED_DATA.keys, start: true, stop: true },
  mne: {
    ...GET_TIMED_DATA.mne,
    rejectByAnnotation: { same: [false], note: "Call getCleanData of @epochal/signal." },
  },
};

const CROP: Declared<TimeWindow> = {
  of: "Raw.crop",
  keys: TIME_WINDOW,
  mne: { resetFirstSamp: { same: [false], note: "Call with({ firstSample: 0 }) on the result." } },
};

/** A continuous recording: channel x time. Every time in seconds counts from its first sample. */
export class Raw extends TimedContainer<RawInit> {
  readonly type = "raw";
  readonly tmin = Rational.ZERO;
  /** The number of the first sample, counted from the start of the acquisition. */
  readonly firstSample: number;
  /** Their time zero is the first sample, and their origin says where that lies in the acquisition. */
  readonly annotations: Annotations;

  constructor(init: RawInit) {
    init = takeOptions(
      init,
      String((init as Partial<Raw> | null)?.tmin) === "0" ? NEW_RAW_FROM_ZERO : NEW_RAW,
    );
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
    this.checkChanges(changes);
    const annotations = changes.annotations ?? this.annotations.with({ origTime: null, offset: null });
    const onNotice = (notice: Notice): void => {
      if (changes.onMissing || !this.#isOldNews(notice)) (changes.onNotice || warnOnConsole)(notice);
    };
    return super.with(passOn({ ...changes, onMissing: changes.onMissing ?? "keep", annotations, onNotice }));
  }

  /**
   * With these annotations in place of its own. They are moved exactly from their origin to the first
   * sample, and an onset that equals a sample's time as a double becomes that time. What lies outside
   * the recording is cut, with a notice.
   */
  setAnnotations(annotations: Annotations, options: AttachOptions = {}): this {
    const { onMissing = "error", onNotice } = takeOptions(options, {
      of: "Raw.setAnnotations",
      keys: ATTACH,
    });
    return this.with({
      annotations: expectType<Annotations>(annotations, "annotations"),
      onMissing,
      onNotice,
    });
  }

  override async getData(options: RawDataOptions = {}): Promise<NdArray> {
    return super.getData(takeOptions(options, GET_RAW_DATA));
  }

  /**
   * With the samples from `tmin` to `tmax`, the last included unless `includeTmax` is false. Times then
   * count from the new first sample, and the annotations shift along.
   */
  override crop(window: TimeWindow): this {
    window = takeOptions(window, CROP);
    const { tmin, tmax, onNotice } = window;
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
  override addChannels(others: this | readonly this[], options: NoticeOptions = {}): this {
    const { onNotice } = takeOptions(options, ADD_CHANNELS);
    const added = ([] as this[]).concat(others).reduce((all, other) => {
      const isNew = other.annotations.filter(
        (item) => !all.overlapping(item.onset).some((own) => own.equals(item)),
      );
      return all.join(isNew.with({ origTime: null, offset: null }), { onNotice });
    }, this.annotations);
    return super.addChannels(others).with({ annotations: added, onNotice });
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

  protected get declared(): AnyDeclared {
    return NEW_RAW;
  }

  /** Whether a notice is about missing channels that this recording's annotations were allowed to name already. */
  #isOldNews(notice: Notice): boolean {
    if (!hasCode(notice, "unknown-channel")) return false;
    const named = new Set(this.annotations.items.flatMap((item) => item.chNames));
    return notice.facts?.channels?.every((name) => named.has(name) && this.info.indexOf(name) < 0) === true;
  }
}
