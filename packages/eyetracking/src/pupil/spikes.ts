// Outliers in the speed of dilation, after Kret and Sjak-Shie (2019), Behavior Research Methods 51, 1336-1342.
import { roughMedian } from "../gaze/series.js";

/** No pupil changes by more times its size in a second, and a smaller share from sample to sample is rounding. */
const FASTEST_DILATION = 3;
const LEAST_JUMP = 0.01;
/** Where fewer samples than this share differ from the last, the changes are the spikes and not the noise. */
const FEWEST_CHANGES = 0.1;
/** Seconds. What lies between two jumps this close is one spike. */
const LONGEST_SPIKE = 0.05;

/** The change for each sample above which the pupil jumps. */
function jumpThreshold(changes: Float64Array, size: number, rate: number, factor: number): number {
  // Some trackers repeat a size until they have the next.
  const moving = changes.filter((change) => change > 0);
  const usual = moving.length > FEWEST_CHANGES * changes.length ? moving : changes;
  const middle = roughMedian(usual);
  const deviation = roughMedian(usual.map((change) => Math.abs(change - middle)));
  return Math.max(middle + factor * deviation, size * Math.max(FASTEST_DILATION / rate, LEAST_JUMP));
}

/** Makes the samples on both sides of each jump NaN, and those between two close jumps. Returns how many they are. */
export function removePupilSpikes(values: Float64Array, rate: number, factor: number): number {
  const known = new Uint32Array(values.length).map((_, i) => i).filter((i) => !Number.isNaN(values[i]));
  const changes = new Float64Array(Math.max(0, known.length - 1));
  for (let k = 0; k < changes.length; k++)
    changes[k] = Math.abs(values[known[k + 1]] - values[known[k]]) / (known[k + 1] - known[k]);
  const size = Math.abs(roughMedian(Float64Array.from(known, (i) => values[i])));
  const threshold = jumpThreshold(changes, size, rate, factor);
  let last = -1;
  for (let k = 0; k < changes.length; k++) {
    if (!(changes[k] > threshold)) continue;
    const isSame = last >= 0 && known[k] - known[last] <= LONGEST_SPIKE * rate;
    values.fill(Number.NaN, known[isSame ? last : k], known[k + 1] + 1);
    last = k;
  }
  return known.filter((i) => Number.isNaN(values[i])).length;
}
