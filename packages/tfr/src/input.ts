import {
  type Epochs,
  type Evoked,
  expectValue,
  type NoticeOptions,
  type PickOptions,
  type Picks,
  type Range,
  type RationalLike,
  type Raw,
} from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { applyProj } from "@epochal/signal";
import { type Signals, signalsOf } from "@epochal/signal/kernel";
import { checkNotEmpty } from "./arguments.js";

/** What can be analysed. */
export type TimeSeries = Epochs | Evoked | Raw;

/** Which part of the data is analysed. */
export interface InputOptions extends PickOptions, NoticeOptions {
  /** The default is the data channels, or all when none holds brain data. A TFR leaves out the bad ones. */
  readonly picks?: Picks;
  /** Seconds, both included. The data are cut before the analysis, so these become its edges. */
  readonly tmin?: RationalLike | null;
  readonly tmax?: RationalLike | null;
  /** Applies the projections first, on all channels. The default is false. */
  readonly proj?: boolean;
}

export const INPUT: Keys<InputOptions> = {
  picks: true,
  exclude: "nullable",
  tmin: "nullable",
  tmax: "nullable",
  proj: true,
};

export interface Input {
  /** With the picked channels and all times. */
  readonly value: TimeSeries;
  /** The samples of `value` that `signals` holds. */
  readonly window: Range;
  readonly signals: Signals;
  readonly sfreq: number;
}

/** Reads nothing. `keepBads` keeps the bad channels, still marked, unless channels are picked. */
export function prepareInput(given: TimeSeries, options: InputOptions, { keepBads = false } = {}): Input {
  const { picks, tmin, tmax, proj = false, onNotice } = options;
  const { exclude = keepBads && picks === undefined ? [] : "bads" } = options;
  const checked = expectValue(given, "epochs", "evoked", "raw");
  const projected = proj ? applyProj(checked, { onNotice }) : checked;
  const value = projected.pick(picks ?? (projected.hasChannelType("data") ? "data" : "all"), { exclude });
  const window = value.timeRange({ tmin, tmax, onNotice });
  const whole = signalsOf(value.source);
  const signals: Signals = {
    ...whole,
    samples: window.stop - window.start,
    read: (trials, channels, { start, stop }, task, room) =>
      whole.read(trials, channels, { start: window.start + start, stop: window.start + stop }, task, room),
  };
  checkNotEmpty(signals);
  return { value, window, signals, sfreq: value.sfreq.toNumber() };
}
