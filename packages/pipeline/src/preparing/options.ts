import type { Epochs, Evoked, Picks, RationalLike, Raw } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import type { AmplitudeLimits, BaselineWindow, EventsLike, MakeEpochsOptions } from "@epochal/signal";
import { type Phrase, refuse } from "../options/conflicts.js";
import { TRIGGER_READING, type TriggerReading } from "./triggers.js";

export type Series = Raw | Epochs | Evoked;

/** The steps on continuous data, in the order in which they are done. */
export interface CleaningOptions {
  /** True applies the projections before all else. New epochs get them in any case, unless it is false. */
  readonly proj?: boolean;
  /** The new EEG reference: `"average"`, or channels. */
  readonly refChannels?: string | readonly string[];
  /** Frequencies to take out, in hertz. */
  readonly notch?: number | readonly number[];
  /** The edges of the pass band, in hertz. With `lFreq` above `hFreq` it is a stop band. */
  readonly lFreq?: number;
  readonly hFreq?: number;
  /** Makes the filter and the notches Butterworth filters of this order. The default is FIR. */
  readonly butterworth?: number;
  /** Makes them causal: minimum-phase FIR, or one pass of the Butterworth filter. By default they have no delay. */
  readonly causal?: boolean;
  /** The channels to keep. When none is a data channel, as with a pupil, these are filtered and corrected. */
  readonly picks?: Picks;
}

/** How epochs are cut, corrected and chosen, after the steps of {@link CleaningOptions}. */
export interface EpochingOptions extends CleaningOptions, TriggerReading {
  /** As in `makeEpochs`. Of data that are cut already, the tags of the epochs to keep. */
  readonly events?: EventsLike;
  /** Seconds from the event, by default -0.2 and 0.5. Data that are not cut here are cropped to them. */
  readonly tmin?: RationalLike;
  readonly tmax?: RationalLike;
  /** The window whose mean is taken out. For new epochs the default is the time up to 0 s, and null is none. */
  readonly baseline?: BaselineWindow | null;
  /** The channels that the baseline corrects, such as `["eeg", "pupil"]`. The default is as in `makeEpochs`. */
  readonly baselinePicks?: Picks;
  /** Counts the baseline from the last of these events before each epoch's own. */
  readonly baselineEvent?: EventsLike;
  /** The furthest that a baseline event may lie, in seconds. */
  readonly maxGap?: RationalLike;
  /** Takes out the mean (0) or a line (1) before the baseline. */
  readonly detrend?: 0 | 1;
  /** A table with a row for each event, or the window whose events give one, as in `makeEpochs`. */
  readonly metadata?: NonNullable<MakeEpochsOptions["metadata"]>;
  /** False also uses data that an annotation marks as bad. */
  readonly rejectByAnnotation?: boolean;
  /** Drops epochs whose peak-to-peak amplitude is above this, by channel type: `{ eeg: 150e-6 }`. `"auto"` chooses it by cross-validation. */
  readonly reject?: AmplitudeLimits | "auto";
  /** Drops epochs whose amplitude is below this. */
  readonly flat?: AmplitudeLimits;
  /** Keeps an epoch in which bad spans and the limits name up to this many EEG channels, and interpolates those in it. */
  readonly repair?: number;
  /** Keeps the epochs whose metadata fit this query: `"rt > 0.4"`. */
  readonly where?: string;
  /** Keeps the epochs whose HED fits this query. */
  readonly hed?: string;
}

export const CLEANING: Keys<CleaningOptions> = {
  proj: true,
  refChannels: true,
  notch: true,
  lFreq: true,
  hFreq: true,
  butterworth: true,
  causal: true,
  picks: true,
};

export const EPOCHING: Keys<EpochingOptions> = {
  events: true,
  tmin: true,
  tmax: true,
  baseline: "nullable",
  baselinePicks: true,
  baselineEvent: true,
  maxGap: true,
  detrend: true,
  ...CLEANING,
  metadata: true,
  reject: true,
  flat: true,
  repair: true,
  rejectByAnnotation: true,
  where: true,
  hed: true,
  ...TRIGGER_READING,
};

/** The options of MNE's `Epochs` that the jobs lack. */
export const MNE_EPOCHING = {
  eventId: { use: "events" },
  exclude: { use: "picks" },
  rejectTmin: { note: "Cut the epochs with makeEpochs, and pass those." },
  rejectTmax: { note: "Cut the epochs with makeEpochs, and pass those." },
} as const;

export const CLEANING_KEYS = Object.keys(CLEANING) as (keyof CleaningOptions)[];

/** Refuses each of the epoching options but those that are `used`. */
export function refuseEpoching(
  options: EpochingOptions,
  used: readonly (keyof EpochingOptions)[],
  ...situation: Phrase
): void {
  const keys = Object.keys(EPOCHING) as (keyof EpochingOptions)[];
  refuse(
    options,
    keys.filter((key) => !used.includes(key)),
    ...situation,
  );
}

/** The options of {@link CleaningOptions} alone. */
export function cleaningOf(options: CleaningOptions): CleaningOptions {
  return Object.fromEntries(CLEANING_KEYS.map((key) => [key, options[key]]));
}
