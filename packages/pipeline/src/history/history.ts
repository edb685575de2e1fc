// What was done to the data. `clean` starts the record, later jobs add to it, and a report's methods are written from it.
// It lies in `info.foreign`, which FIF and HDF5 files keep.
import type { AnyContainer, Info } from "@epochal/core-spec";
import { isJsonObject } from "@epochal/core-spec/plugin";

export interface History {
  /** A sentence for each step. They give its settings, and are the same for all recordings that were treated alike. */
  readonly methods: readonly string[];
  /** Those that were bad at any time, repaired or not. */
  readonly bad_channels: readonly string[];
  /** The label of each component that was removed. Null when there was no decomposition. */
  readonly removed_components: readonly string[] | null;
}

const texts = (list: unknown): string[] => (Array.isArray(list) ? list.map(String) : []);

export function historyOf({ foreign: { history } }: Info): History | undefined {
  if (!isJsonObject(history)) return undefined;
  const removed = history.removed_components;
  return {
    methods: texts(history.methods),
    bad_channels: texts(history.bad_channels),
    removed_components: Array.isArray(removed) ? texts(removed) : null,
  };
}

export function withHistory<Value extends AnyContainer>(value: Value, history: History | undefined): Value {
  const { history: old, ...foreign } = value.info.foreign;
  if (!history && !old) return value;
  return value.with({
    info: value.info.with({ foreign: { ...foreign, ...(history && { history: { ...history } }) } }),
  }) as Value;
}

/** With the history of `from` and further steps. Data that have none stay just what the libraries give. */
export function withSteps<Value extends AnyContainer>(
  value: Value,
  describe: () => readonly (string | false | undefined)[],
  from: Info = value.info,
): Value {
  const history = historyOf(from);
  if (!history) return value;
  return withHistory(value, {
    ...history,
    methods: [...history.methods, ...describe().flatMap((step) => step || [])],
  });
}

/** What holds for all of several recordings, so that their average does not pass for the first one. */
export function sharedHistory(infos: readonly Info[]): History | undefined {
  const [first, ...others] = infos.map(historyOf);
  if (!first || others.length === 0) return first;
  const methods = first.methods.filter((step) => others.every((other) => other?.methods.includes(step)));
  return { methods, bad_channels: [], removed_components: null };
}
