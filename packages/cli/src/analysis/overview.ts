// The analyses that `plot` and `report` run when they are given a recording.
import { type AnyTFR, type Epochs, type Evoked, Rational, type Spectrum } from "@epochal/core-spec";
import { psdWelch, tfrMorlet } from "@epochal/tfr";
import type { Context } from "../commands/command.js";
import type { EpochingFlags, Series } from "./epoching.js";

const [LOWEST_HERTZ, HIGHEST_HERTZ, FREQUENCY_COUNT] = [4, 40, 37];

/** Epochs that are long enough for a wavelet and its baseline, unless the flags state their own. */
export function withTfrWindow<Flags extends EpochingFlags>(flags: Flags): Flags {
  return { ...flags, tmin: flags.tmin ?? Rational.from(-1), tmax: flags.tmax ?? Rational.from(1.5) };
}

/** The picked channels are all analysed, whatever their type. */
export function analysedChannels({ chNames }: Series, { picks }: EpochingFlags): { picks?: string[] } {
  return picks ? { picks: chNames } : {};
}

/** Morlet power from 4 to 40 Hz, or as much of that as the data allow, in windows of half a second at most. */
export function overviewTfr(
  data: Epochs | Evoked,
  flags: EpochingFlags,
  { terminal }: Context,
): Promise<AnyTFR> {
  const rate = data.sfreq.toNumber();
  const seconds = Math.min(0.5, (0.4 * data.nTimes) / rate);
  const highest = Math.min(HIGHEST_HERTZ, 0.4 * rate, data.info.lowpass);
  const lowest = Math.min(Math.max(LOWEST_HERTZ, 1.5 / seconds), highest / 2);
  const freqs = Array.from(
    { length: FREQUENCY_COUNT },
    (_, i) => lowest + ((highest - lowest) * i) / (FREQUENCY_COUNT - 1),
  );
  const options = {
    freqs,
    nCycles: (f: number) => f * seconds,
    decim: Math.ceil(rate / 128),
    output: "avg_power",
  } as const;
  return terminal.track("Time-frequency power", (task) =>
    tfrMorlet(data, { ...options, ...analysedChannels(data, flags), ...task }),
  );
}

export function overviewSpectrum(
  data: Series,
  flags: EpochingFlags,
  { terminal }: Context,
): Promise<Spectrum> {
  const options = { rejectByAnnotation: !flags.keepBadSpans, ...analysedChannels(data, flags) };
  return terminal.track("Spectrum", (task) => psdWelch(data, { ...options, ...task }));
}
