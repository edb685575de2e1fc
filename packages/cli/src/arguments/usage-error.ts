/** Flags that do not fit together, or do not fit the input. */
export class UsageError extends Error {}

/** `nCycles` as `--n-cycles`. */
export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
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
