// The stored integers of signals that hold codes, from one pass when a file is opened.
import type { ByteSource, TaskOptions } from "@epochal/core-spec";
import type { Header, Signal } from "../header/layout.js";
import { visitRecords } from "./record-parts.js";

/** Enough to judge a signal by. */
const MOST_VALUES = 2 ** 16;
/** BioSemi's status has this bit high for a while after each start of saving. */
const NEW_EPOCH = 1 << 16;

export interface Levels {
  readonly values: Set<number>;
  /** How often the value changes. */
  changes: number;
  /** The samples, at the signal's own rate, at which BioSemi's bit for a new epoch rises. */
  readonly restarts: number[];
  last?: number;
}

/** All eight upper bits are high in a negative 16-bit code, and in no status of an amplifier. */
function isNewEpoch(value: number): boolean {
  return (value & NEW_EPOCH) !== 0 && value >> 16 !== -1;
}

export async function scanLevels(
  source: ByteSource,
  header: Header,
  signals: readonly Signal[],
  options: TaskOptions,
): Promise<Map<Signal, Levels>> {
  const { sampleBytes } = header.variant;
  const found = new Map(
    signals.map((signal): [Signal, Levels] => [signal, { values: new Set(), changes: 0, restarts: [] }]),
  );
  await visitRecords(source, header, signals, options, ({ signal, record, bytes }) => {
    const levels = found.get(signal) as Levels;
    let { last } = levels;
    for (let at = 0; at < bytes.length; at += sampleBytes) {
      const low = bytes[at] | (bytes[at + 1] << 8);
      const value = sampleBytes === 2 ? (low << 16) >> 16 : low | ((bytes[at + 2] << 24) >> 8);
      if (value === last) continue;
      if (levels.values.size < MOST_VALUES) levels.values.add(value);
      if (last !== undefined) {
        levels.changes++;
        if (isNewEpoch(value) && !isNewEpoch(last))
          levels.restarts.push(record * signal.samplesPerRecord + at / sampleBytes);
      }
      last = value;
    }
    levels.last = last;
  });
  return found;
}
