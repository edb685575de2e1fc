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

/**
 * Morlet power from `fmin` to `fmax`, by default as much of 4 to 40 Hz as the data allow. The windows are half a
 * second, or two cycles where that is longer, and always fit into the data.
 */
export function overviewTfr(
  data: Epochs | Evoked,
  flags: EpochingFlags & { readonly fmin?: number; readonly fmax?: number },
  { terminal }: Context,
): Promise<AnyTFR> {
  const rate = data.sfreq.toNumber();
  const { fmin = 0, fmax } = flags;
  const longest = (0.4 * data.nTimes) / rate;
  const seconds = Math.min(0.5, longest);
  const usual = Math.max(Math.min(HIGHEST_HERTZ, 0.4 * rate, data.info.lowpass), 2 * fmin);
  const highest = Math.min(fmax !== undefined && fmax > 0 ? fmax : usual, rate / 2);
  const lowest =
    fmin > 0 && fmin < highest ? fmin : Math.min(Math.max(LOWEST_HERTZ, 1.5 / seconds), highest / 2);
  const freqs = Array.from(
    { length: FREQUENCY_COUNT },
    (_, i) => lowest + ((highest - lowest) * i) / (FREQUENCY_COUNT - 1),
  );
  const options = {
    freqs,
    nCycles: (f: number) => Math.min(Math.max(f * seconds, 2), f * longest),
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
  // Windows of two to four seconds, whatever the rate, that overlap by half.
  const nFft = Math.min(data.nTimes, 2 ** Math.ceil(Math.log2(Math.max(32, 2 * data.sfreq.toNumber()))));
  const options = {
    nFft,
    nOverlap: nFft >> 1,
    rejectByAnnotation: !flags.keepBadSpans,
    ...analysedChannels(data, flags),
  };
  return terminal.track("Spectrum", (task) => psdWelch(data, { ...options, ...task }));
}
