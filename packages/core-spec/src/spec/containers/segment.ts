import { checkChoice } from "../../diagnostics/choices.js";
import { badArgument } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared, Keys } from "../../diagnostics/options/declared.js";
import { checkKeys, takeOptions } from "../../diagnostics/options/take.js";
import { advised } from "../../diagnostics/remedies.js";
import type { SegmentJson } from "../generated/wire-types.js";
import { Rational, type RationalLike } from "../time/rational.js";
import { snapToSample } from "../time/samples.js";
import { type AxisLengths, CONTAINER_INIT, type ContainerInit } from "./container.js";
import { TimedContainer } from "./timed.js";

export interface DecimateOptions extends NoticeOptions {
  /** Which of each `factor` samples is kept. The default, 0, keeps the sample at time 0. */
  readonly offset?: number;
}

export interface SegmentInit extends ContainerInit {
  /** The time of the first sample, in seconds. The default is 0. */
  readonly tmin?: RationalLike;
  /** The correction that the data have had. It is a record: constructing never applies it. */
  readonly baseline?: BaselineInit | null;
}

/** MNE's names for the ways to correct data by a baseline. */
export const BASELINE_MODES = Object.freeze([
  "mean",
  "ratio",
  "logratio",
  "percent",
  "zscore",
  "zlogratio",
] as const);
/** How data are corrected by a baseline. @useDeclaredType */
export type BaselineMode = (typeof BASELINE_MODES)[number];

export interface Baseline {
  readonly mode: BaselineMode;
  /** The first and the last time of the window, or null when the baseline came from other data. */
  readonly window: readonly [Rational, Rational] | null;
}

export interface BaselineInit {
  /** The default is `mean`. */
  readonly mode?: BaselineMode;
  readonly window: readonly [RationalLike, RationalLike] | null;
}

export const SEGMENT_INIT: Keys<SegmentInit> = { ...CONTAINER_INIT, tmin: true, baseline: "nullable" };

const BASELINE: Declared<BaselineInit> = { of: "a baseline", keys: { mode: true, window: "nullable" } };
const DECIMATE: Declared<DecimateOptions> = { of: "decimate", keys: { offset: true } };

/** A timed container that starts at a time of its own: epochs, evoked data and TFRs. */
export abstract class SegmentContainer<Init extends SegmentInit = SegmentInit> extends TimedContainer<Init> {
  readonly tmin: Rational;
  /** The correction that the data have had. It outlasts a crop that removes its window. */
  readonly baseline: Baseline | null;

  protected constructor(init: SegmentInit, lengths: AxisLengths) {
    super(init, lengths);
    const exact = (time: RationalLike): Rational =>
      typeof time === "number" ? snapToSample(Rational.from(time), this.sfreq) : Rational.from(time);
    this.tmin = exact(init.tmin ?? 0);
    // MNE's constructors take a window here, and apply it.
    if (Array.isArray(init.baseline))
      throw badArgument("This only records a correction, as { mode, window }.", "baseline", {
        goal: "make one",
        call: "applyBaseline",
      });
    const { mode = "mean", window = null } = init.baseline ? checkKeys(init.baseline, BASELINE, init) : {};
    this.baseline = init.baseline
      ? Object.freeze({
          mode: checkChoice(mode, BASELINE_MODES, "mode"),
          window: window && Object.freeze([exact(window[0]), exact(window[1])] as const),
        })
      : null;
  }

  /** With every `factor`th sample. Nothing is filtered; a notice says when the data may alias. */
  decimate(factor: number, options: DecimateOptions = {}): this {
    const { offset = 0, onNotice } = takeOptions(options, DECIMATE);
    if (!Number.isInteger(factor) || factor < 1)
      throw badArgument(`The factor is a whole number from 1, not ${factor}.`, "decim");
    if (!Number.isInteger(offset) || offset < 0 || offset >= factor) {
      throw badArgument(`The offset is a whole number from 0 to ${factor - 1}, not ${offset}.`, "offset");
    }
    const first = (((this.timeAsIndex(0) % factor) + factor) % factor) + offset;
    const time = Array.from(
      { length: Math.ceil((this.nTimes - first) / factor) },
      (_, i) => first + i * factor,
    );
    if (time.length === 0)
      throw badArgument(`Decimating ${this.nTimes} samples by ${factor} leaves none.`, "decim");
    const sfreq = this.sfreq.div(factor);
    if (factor > 1 && !this.axes.includes("frequency") && this.info.lowpass > sfreq.toNumber() / 2.5) {
      const facts = { lowpass: this.info.lowpass, sfreq: sfreq.toNumber() };
      const problem = `Data that reach ${facts.lowpass} Hz may alias at ${facts.sfreq} Hz.`;
      const remedy = { goal: "prevent that", call: "filter", option: "hFreq", step: "low-pass them first" };
      onNotice({ code: "aliasing", facts, ...advised(problem, remedy) });
    }
    return this.take({ time }, { tmin: this.timeAt(first), info: this.info.with({ sfreq }) });
  }

  override toJSON(): SegmentJson {
    const baseline = this.baseline && {
      mode: this.baseline.mode,
      window: this.baseline.window?.map(String) ?? null,
    };
    return { ...super.toJSON(), baseline };
  }
}
