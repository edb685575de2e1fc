import type { Picks, RationalLike, TaskOptions } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import type { Polarity } from "./curves.js";

export const MEASURES = ["mean", "peak", "area", "area_latency", "sme"] as const;
/** What `measure` takes from a curve. Each gives a column of its name. @useDeclaredType */
export type Measure = (typeof MEASURES)[number];

export interface MeasureOptions extends TaskOptions {
  /** Seconds. Each end goes to its nearest sample and is included. Null, the default, is that edge of the data. */
  readonly window?: readonly [RationalLike | null, RationalLike | null];
  /** Hertz, ends included. A TFR is averaged over the band, and a spectrum is measured along it. */
  readonly band?: readonly [number | null, number | null];
  /** The default is the mean. */
  readonly stats?: Measure | readonly Measure[];
  /**
   * Whether `peak`, `area` and `area_latency` look at the size of the values (`absolute`, the default), or at those of
   * one sign. With `signed`, negative values count against the area.
   */
  readonly polarity?: Polarity;
  /** The share of the area for `area_latency`. The default is 0.5. */
  readonly fraction?: number;
  /** The channels that get rows. The default is the good data channels, or none when there are `groups`. */
  readonly picks?: Picks;
  /** Named groups of channels. Each is measured on the mean of its good channels. */
  readonly groups?: Readonly<Record<string, Picks>>;
  /**
   * Measures the average of each condition, and not each trial: true for each name of an event, or a list of tags.
   * The default is true with `sme`, and false without.
   */
  readonly byCondition?: boolean | readonly string[];
}

export const MEASURE: Declared<MeasureOptions> = {
  of: "measure",
  keys: {
    window: true,
    band: true,
    stats: true,
    polarity: true,
    fraction: true,
    picks: true,
    groups: true,
    byCondition: true,
  },
  mne: {
    start: { use: "window" },
    stop: { use: "window" },
    tmin: { use: "window" },
    tmax: { use: "window" },
    fmin: { use: "band" },
    fmax: { use: "band" },
    mode: { same: ["abs"], use: "polarity" },
    frac: { same: [0.5], use: "fraction" },
    average: { same: [false], use: "groups" },
    strict: { same: [false], note: "The column peak_polarity gives the sign that a peak has." },
  },
};
