import type { DataSource, FloatArray, Range, Raw } from "@epochal/core-spec";
import { allocateArray, indicesOf, slabSource } from "@epochal/core-spec/plugin";
import { skippedRanges } from "../gaze/trace.js";

/** Where each of some EEG samples lies among the tracker's: `first + step * sample`. */
export interface SampleMap {
  readonly samples: Range;
  readonly first: number;
  readonly step: number;
}

/** Positions this near a sample are on it, so that rounding does not bring in a missing neighbour. */
const ON_SAMPLE = 1e-6;

function interpolate(row: FloatArray, position: number): number {
  const below = Math.floor(position + ON_SAMPLE);
  const share = position - below;
  return share < ON_SAMPLE ? row[below] : row[below] + share * (row[below + 1] - row[below]);
}

/** The mean over a period of the slower clock, from points no further apart than the tracker's samples. */
function average(row: FloatArray, position: number, step: number): number {
  const count = Math.max(1, Math.round(step));
  let sum = 0;
  for (let k = 0; k < count; k++) sum += interpolate(row, position + ((k - (count - 1) / 2) * step) / count);
  return sum / count;
}

/** The highest value among the samples nearest to this one, so that a short pulse is not lost. */
function trigger(row: FloatArray, position: number, step: number): number {
  let value = row[Math.round(position)] || 0;
  for (let i = Math.ceil(position - step / 2); i < position + step / 2; i++)
    if (row[i] > value) value = row[i];
  return value;
}

/**
 * The tracker's channels at the EEG's sample times, computed as they are read. A filter would ring around
 * saccades and spread each lost sample, so values are interpolated linearly. Outside the tracker's
 * recording they are NaN.
 */
export function resampleOnto(eye: Raw, maps: readonly SampleMap[], nTimes: number): DataSource {
  const { channels } = eye.info;
  const skips = channels.map(({ name }) => skippedRanges(eye, name));
  const clamp = (sample: number): number => Math.max(0, Math.min(eye.nTimes, sample));
  return slabSource({
    shape: [channels.length, nTimes],
    async readSlab([picked, times], { signal, onNotice }) {
      const length = times.stop - times.start;
      const result = allocateArray({ shape: [picked.stop - picked.start, length] });
      for (const [k, channel] of indicesOf(picked).entries())
        if (channels[channel].type !== "stim") result.data.fill(Number.NaN, k * length, (k + 1) * length);
      for (const { samples, first, step } of maps) {
        const [from, to] = [Math.max(times.start, samples.start), Math.min(times.stop, samples.stop)];
        if (to <= from) continue;
        const start = clamp(Math.floor(first + step * (from - 1)) - 1);
        const stop = clamp(Math.ceil(first + step * to) + 2);
        const { data } = await eye.source.read([picked, { start, stop }], { signal, onNotice });
        for (const [k, channel] of indicesOf(picked).entries()) {
          const row = data.subarray(k * (stop - start), (k + 1) * (stop - start));
          for (const skip of skips[channel])
            row.fill(Number.NaN, Math.max(0, skip.start - start), Math.max(0, skip.stop - start));
          const valueAt = channels[channel].type === "stim" ? trigger : average;
          for (let i = from; i < to; i++)
            result.data[k * length + i - times.start] = valueAt(row, first + step * i - start, step);
        }
      }
      return result;
    },
  });
}
