import type { Rational } from "@epochal/core-spec";

/** Flags that do not fit together, or do not fit the input. */
export class UsageError extends Error {}

/** `nCycles` as `--n-cycles`. */
export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

interface Ranges {
  readonly tmin?: Rational;
  readonly tmax?: Rational;
  readonly fmin?: number;
  readonly fmax?: number;
}

/** Refuses `--tmin` after `--tmax`, and `--fmin` above `--fmax`. */
export function checkRanges({ tmin, tmax, fmin, fmax }: Ranges, hint = ""): void {
  if (tmin && tmax?.lt(tmin)) throw new UsageError(`--tmin is after --tmax.${hint}`);
  if (fmin !== undefined && fmax !== undefined && fmin > fmax)
    throw new UsageError("--fmin is above --fmax.");
}

/** Refuses flags that would do nothing, so that none is ignored in silence. */
export function refuseFlags<Flags extends object>(
  flags: Flags,
  keys: readonly (keyof Flags & string)[],
  where: string,
): void {
  const given = keys.filter((key) => flags[key] !== undefined);
  if (given.length > 0) throw new UsageError(`${given.map(flagName).join(" and ")} cannot be used ${where}.`);
}
