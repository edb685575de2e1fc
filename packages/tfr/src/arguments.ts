import type { RationalLike } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, quote, toRate, withPlace } from "@epochal/core-spec/plugin";
import type { KernelOptions, Signals } from "@epochal/signal/kernel";

export const KERNEL: Keys<KernelOptions> = { threads: true, dtype: true };

/** A number for a message, to four significant digits. */
export function figure(value: number, round: (value: number) => number = Math.round): string {
  if (!Number.isFinite(value) || value === 0) return String(value);
  const scale = 10 ** (3 - Math.floor(Math.log10(Math.abs(value))));
  return String(Number((round(value * scale) / scale).toPrecision(4)));
}

/** The rate in Hz from the options of a function on arrays. */
export function rateOf({ sfreq }: { readonly sfreq: RationalLike }): number {
  return withPlace({ field: "sfreq" }, () => toRate(sfreq).toNumber());
}

export function checkWhole(value: number, least: number, field: string): number {
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw badArgument(`Give a whole number of at least ${least}, not ${quote(value)}.`, field);
}

export function checkPositive(value: number, field: string): number {
  if (Number.isFinite(value) && value > 0) return value;
  throw badArgument(`Give a number above 0, not ${quote(value)}.`, field);
}

export function checkNotEmpty({ trials, channels, samples }: Signals): void {
  if (trials > 0 && channels > 0 && samples > 0) return;
  const size = [counted(trials, "epoch"), counted(channels, "channel"), counted(samples, "sample")];
  throw badArgument(`There is nothing to analyse in ${size[0]}, ${size[1]} and ${size[2]}.`);
}
