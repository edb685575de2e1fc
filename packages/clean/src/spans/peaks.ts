// What the detectors of blinks and of heartbeats share.
import type { FloatArray, Raw, TaskOptions } from "@epochal/core-spec";
import { filter } from "@epochal/signal";

/** The samples of one channel in a band, whose upper edge gives way to a low sampling rate. */
export async function bandOfChannel(
  raw: Raw,
  channel: number,
  [lFreq, hFreq]: readonly [number, number],
  { signal, onNotice }: TaskOptions,
): Promise<FloatArray> {
  const band = { lFreq, hFreq: Math.min(hFreq, 0.4 * raw.sfreq.toNumber()) };
  const passed = filter(raw, { ...band, picks: [channel], onNotice });
  return (await passed.getData({ picks: [channel], signal, onNotice })).data;
}

/** The samples above their limit that are the highest within `apart` samples of themselves. */
export function peaksOf(values: FloatArray, limitAt: (sample: number) => number, apart: number): number[] {
  const peaks: number[] = [];
  for (let i = 1; i < values.length - 1; i++) {
    if (!(values[i] > values[i - 1] && values[i] >= values[i + 1] && values[i] > limitAt(i))) continue;
    const last = peaks.at(-1);
    if (last === undefined || i - last >= apart) peaks.push(i);
    else if (values[i] > values[last]) peaks[peaks.length - 1] = i;
  }
  return peaks;
}
