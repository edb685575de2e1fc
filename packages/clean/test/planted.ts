// Simulated recordings with faults at known places.
import { simulateRecording } from "@epochal/signal";
import { rowsOf } from "@epochal/signal/kernel";

const recordings = new Map();

/** The demo's 32 channels of EEG, without its annotations. */
export function background({ seed = 1, duration = 40, sfreq = 200 } = {}) {
  const key = `${seed} ${duration} ${sfreq}`;
  if (!recordings.has(key)) recordings.set(key, simulateRecording({ seed, duration, sfreq }));
  const raw = recordings.get(key);
  return raw.with({
    annotations: raw.annotations.filter(({ description }) => description.startsWith("BAD")),
  });
}

/** With each named channel's samples passed through a function of the value, the time and the index. */
export async function planted(raw, changes) {
  const data = await raw.getData();
  const rows = rowsOf(data);
  const rate = raw.sfreq.toNumber();
  for (const [name, change] of Object.entries(changes)) {
    const row = rows[raw.info.indexOf(name)];
    row.set(row.map((value, i) => change(value, i / rate, i)));
  }
  return raw.with({ data });
}

export async function valuesOf(value, picks) {
  return (await value.getData({ picks })).data;
}

export function rms(values) {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
}

export const QUIET = { onNotice() {} };
