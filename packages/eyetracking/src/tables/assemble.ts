import {
  type AnnotationInit,
  Annotations,
  type ChannelInit,
  type DataSource,
  Info,
  type JsonObject,
  type Rational,
  Raw,
  sampleToTime,
} from "@epochal/core-spec";
import { PAUSE_MARK, rowSource, type StampGrid, stampedSource } from "@epochal/core-spec/plugin";
import { DEGREES } from "../gaze/angles.js";
import { eyeChannel, type TrackedEye } from "../gaze/channels.js";

/** A channel with a value for each sample of its table. */
export interface Series {
  readonly channel: ChannelInit;
  readonly values: Float64Array;
}

function dropInfinite(values: Float64Array): void {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) values[i] = Number.NaN;
}

/** A gaze channel, which takes the array over. Degrees become radians, as channels hold SI units. */
export function gazeSeries(
  axis: "xpos" | "ypos",
  eye: TrackedEye,
  unit: string,
  values: Float64Array,
  mayBeInfinite = true,
): Series {
  if (mayBeInfinite) dropInfinite(values);
  if (unit === "deg") for (let i = 0; i < values.length; i++) values[i] /= DEGREES;
  return { channel: eyeChannel(axis, eye, unit === "deg" ? "rad" : unit), values };
}

/** A pupil channel, in metres when the table has millimetres. Trackers write 0 or -1 for a pupil that they do not see. */
export function pupilSeries(eye: TrackedEye, unit: string | undefined, values: Float64Array): Series {
  const scale = unit === "mm" ? 1000 : 1;
  for (let i = 0; i < values.length; i++)
    values[i] = values[i] > 0 && Number.isFinite(values[i]) ? values[i] / scale : Number.NaN;
  return { channel: eyeChannel("pupil", eye, unit === "mm" || unit === "m" ? "m" : ""), values };
}

/** Channels x rows, in the order that a grid wants. */
export function seriesSource(series: readonly Series[], order: Uint32Array | null = null): DataSource {
  const columns = series.map(({ values }) => (order ? values.map((_, i) => values[order[i]]) : values));
  return rowSource({
    shape: [columns.length, columns[0].length],
    fill(out, channels, { start, stop }) {
      for (const [i, channel] of channels.entries())
        out.set(columns[channel].subarray(start, stop), i * (stop - start));
    },
  });
}

/** A recording from a table's columns: on the grid of their stamps with its gaps marked, or else at a stated rate. */
export function assembleTable(
  series: readonly Series[],
  clock: StampGrid | Rational,
  eyetracking: JsonObject,
): Raw {
  const grid = "gaps" in clock ? clock : null;
  const sfreq = "gaps" in clock ? clock.sfreq : clock;
  const rows = seriesSource(series, grid?.order);
  const items = (grid?.gaps ?? []).map(
    ({ start, stop }): AnnotationInit => ({
      onset: sampleToTime(start, sfreq),
      duration: sampleToTime(stop - start, sfreq),
      description: PAUSE_MARK,
    }),
  );
  return new Raw({
    info: new Info({ sfreq, channels: series.map(({ channel }) => channel), foreign: { eyetracking } }),
    data: grid ? stampedSource({ rows, grid }) : rows,
    annotations: new Annotations({ items }),
  });
}
