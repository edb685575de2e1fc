import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { FloatArray } from "../../spec/arrays/array.js";
import { firstIndexWhere } from "../../spec/arrays/search.js";
import type { Range } from "../../spec/arrays/selection.js";
import type { DataSource } from "../../spec/arrays/source.js";
import { rowSource } from "../arrays/row-source.js";
import type { StampGrid } from "./grid.js";

export interface StampedSourceDefinition {
  /** Channels x rows, in the grid's `order`. Only the rows that a read needs are asked for. */
  readonly rows: DataSource;
  /** The grid that was fitted to these rows' stamps. */
  readonly grid: StampGrid;
  /** The grid to give samples on, such as another stream's. Its stamps are on the same clock. The default is `grid`. */
  readonly onto?: Pick<StampGrid, "sfreq" | "nTimes" | "stampOfSample">;
  /** The channels that hold codes. They are never interpolated, and the highest code in a sample's period is kept. */
  readonly codes?: readonly number[];
  /** The value where there is no row. The default is NaN. */
  readonly fill?: number;
}

const STAMPED_SOURCE: Declared<StampedSourceDefinition> = {
  of: "stampedSource",
  keys: { rows: true, grid: true, onto: true, codes: true, fill: true },
};

/** What a range of samples takes from the rows of one stretch. */
interface Part {
  readonly rows: Range;
  readonly samples: Range;
  /** Writes a channel's samples from its rows. */
  convert(values: FloatArray, out: Float64Array, holdsCodes: boolean): void;
}

/** A sample this near a row, as a share of the step, takes that row's value as it is. */
const ON_ROW = 1e-6;

function keptParts({ stretches }: StampGrid, range: Range): Part[] {
  const parts: Part[] = [];
  let k = firstIndexWhere(stretches.length, (k) => stretches[k].samples.stop > range.start);
  for (; k < stretches.length && stretches[k].samples.start < range.stop; k++) {
    const { rows, samples } = stretches[k];
    const [start, stop] = [Math.max(samples.start, range.start), Math.min(samples.stop, range.stop)];
    const shift = rows.start - samples.start;
    parts.push({
      rows: { start: start + shift, stop: stop + shift },
      samples: { start, stop },
      convert: (values, out) => out.set(values),
    });
  }
  return parts;
}

/**
 * Values at the times `at` from rows at the times `stamps`. A filter would ring around steps and spread each lost
 * value, so they are interpolated linearly. Beside a lost value the nearest row counts, so a loss keeps its length.
 * With `averages`, a sample is the mean of the rows within `half` of it.
 */
function converter(stamps: Float64Array, at: Float64Array, half: number, averages: boolean): Part["convert"] {
  const last = stamps.length - 1;
  return (values, out, holdsCodes) => {
    for (let i = 0, row = 0, near = 0; i < at.length; i++) {
      while (row < last && stamps[row + 1] <= at[i]) row++;
      const next = Math.min(last, row + 1);
      const share =
        next > row && at[i] > stamps[row] ? (at[i] - stamps[row]) / (stamps[next] - stamps[row]) : 0;
      const between = values[row] + share * (values[next] - values[row]);
      const takesNearest = holdsCodes || share < ON_ROW || share > 1 - ON_ROW || Number.isNaN(between);
      out[i] = takesNearest ? values[share > 0.5 ? next : row] : between;
      if (!holdsCodes && !averages) continue;
      while (near <= last && stamps[near] < at[i] - half) near++;
      let [sum, count] = [0, 0];
      for (let k = near; k <= last && stamps[k] < at[i] + half; k++, count++) {
        sum += values[k];
        if (holdsCodes && values[k] > out[i]) out[i] = values[k];
      }
      if (!holdsCodes && count > 1) out[i] = sum / count;
    }
  };
}

function resampledParts(
  grid: StampGrid,
  onto: NonNullable<StampedSourceDefinition["onto"]>,
  range: Range,
): Part[] {
  const { stretches, stampOfRow } = grid;
  const half = 0.5 / onto.sfreq.toNumber();
  const averages = grid.sfreq.toNumber() >= 1.5 * onto.sfreq.toNumber();
  const times = Float64Array.from({ length: range.stop - range.start }, (_, i) =>
    onto.stampOfSample(range.start + i),
  );
  const sampleAt = (stamp: number): number =>
    range.start + firstIndexWhere(times.length, (i) => times[i] >= stamp);
  const covered = (k: number): Range => {
    const { rows, samples } = stretches[k];
    if (onto !== grid)
      return {
        start: sampleAt(stampOfRow(rows.start) - half),
        stop: sampleAt(stampOfRow(rows.stop - 1) + half),
      };
    const clamp = (sample: number): number => Math.max(range.start, Math.min(range.stop, sample));
    return { start: clamp(samples.start), stop: clamp(samples.stop) };
  };
  const parts: Part[] = [];
  for (
    let k = firstIndexWhere(stretches.length, (k) => covered(k).stop > range.start);
    k < stretches.length;
    k++
  ) {
    const samples = covered(k);
    if (samples.start >= range.stop) break;
    if (samples.start >= samples.stop) continue;
    const at = times.subarray(samples.start - range.start, samples.stop - range.start);
    const all = stretches[k].rows;
    const rowAfter = (stamp: number): number =>
      all.start + firstIndexWhere(all.stop - all.start, (i) => stampOfRow(all.start + i) > stamp);
    const start = Math.max(all.start, rowAfter(at[0] - 2 * half) - 1);
    const stop = Math.min(all.stop, rowAfter(at[at.length - 1] + half) + 1);
    const stamps = Float64Array.from({ length: stop - start }, (_, i) => stampOfRow(start + i));
    parts.push({ rows: { start, stop }, samples, convert: converter(stamps, at, half, averages) });
  }
  return parts;
}

/**
 * Channels x samples on a grid, from stamped rows, computed as they are read. Rows that fit their own grid stay
 * as they are. Others are resampled, never across a gap or a NaN. Gaps take no memory.
 */
export function stampedSource(definition: StampedSourceDefinition): DataSource {
  const { rows, grid, onto = grid, codes = [], fill = Number.NaN } = takeOptions(definition, STAMPED_SOURCE);
  if (onto === grid && grid.keepsRows && grid.nTimes === rows.shape[1]) return rows;
  return rowSource({
    shape: [rows.shape[0], onto.nTimes],
    async fill(out, channels, range, { signal, onNotice }) {
      const parts =
        onto === grid && grid.keepsRows ? keptParts(grid, range) : resampledParts(grid, onto, range);
      const covered = parts.reduce((sum, { samples }) => sum + samples.stop - samples.start, 0);
      if (covered < range.stop - range.start) out.fill(fill);
      if (parts.length === 0) return;
      const [start, stop] = [parts[0].rows.start, parts[parts.length - 1].rows.stop];
      const { data } = await rows.read([channels, { start, stop }], { signal, onNotice });
      for (const [i, channel] of channels.entries()) {
        const [from, to] = [i * (stop - start) - start, i * (range.stop - range.start) - range.start];
        for (const { rows, samples, convert } of parts) {
          const target = out.subarray(to + samples.start, to + samples.stop);
          convert(data.subarray(from + rows.start, from + rows.stop), target, codes.includes(channel));
        }
      }
    },
  });
}
