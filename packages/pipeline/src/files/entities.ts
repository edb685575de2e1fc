import { baseName } from "@epochal/core-spec/plugin";

/** BIDS's own long names for its entities. */
const LONG_NAMES = new Map([
  ["sub", "subject"],
  ["ses", "session"],
  ["acq", "acquisition"],
  ["proc", "processing"],
  ["desc", "description"],
]);

/** The BIDS entities in a name that starts with `sub-`. It may end as MNE's names do: `sub-01_task-p3-ave.fif`. */
export function entitiesOf(path: string): Record<string, string> {
  const stem = baseName(path).replace(/([-_](ave|epo|tfr|psd|raw))?\..*$/i, "");
  const pairs = stem.startsWith("sub-") ? [...stem.matchAll(/(?:^|_)([a-z]+)-([^_]+)/g)] : [];
  return Object.fromEntries(pairs.map(([, key, value]) => [LONG_NAMES.get(key) ?? key, value]));
}
