import {
  Annotations,
  type ChannelInit,
  EpochalError,
  Info,
  type JsonObject,
  Raw,
  sampleToTime,
} from "@epochal/core-spec";
import { DEGREES } from "../gaze/angles.js";
import { eyeChannel, type TrackedEye } from "../gaze/channels.js";
import { runsSource, type SampleRun } from "../gaze/sample-runs.js";
import type { Timing } from "./timing.js";

/** A channel with a value for each row of its table. */
export interface Series {
  readonly channel: ChannelInit;
  readonly values: Float64Array;
}

/** A gaze channel. Degrees become radians, as channels hold SI units. */
export function gazeSeries(
  axis: "xpos" | "ypos",
  eye: TrackedEye,
  unit: string,
  values: Float64Array,
): Series {
  const scale = unit === "deg" ? DEGREES : 1;
  return {
    channel: eyeChannel(axis, eye, unit === "deg" ? "rad" : unit),
    values: values.map((value) => (Number.isFinite(value) ? value / scale : Number.NaN)),
  };
}

/** A pupil channel, in metres when the table has millimetres. Trackers write 0 or -1 for a pupil that they do not see. */
export function pupilSeries(eye: TrackedEye, unit: string | undefined, values: Float64Array): Series {
  const scale = unit === "mm" ? 1000 : 1;
  return {
    channel: eyeChannel("pupil", eye, unit === "mm" || unit === "m" ? "m" : ""),
    values: values.map((value) => (value > 0 && Number.isFinite(value) ? value / scale : Number.NaN)),
  };
}

/** A recording from a table's columns, with `BAD_ACQ_SKIP` where rows are missing. */
export function assembleTable(
  series: readonly Series[],
  { sfreq, samples }: Timing,
  eyetracking: JsonObject,
): Raw {
  const [rows, width] = [series[0].values.length, series.length];
  if (rows === 0) throw new EpochalError("empty-file", "The table has no rows.");
  const values = new Float64Array(rows * width);
  for (const [column, own] of series.entries())
    for (let row = 0; row < rows; row++) values[row * width + column] = own.values[row];
  const columns = [...series.keys()];
  const runs: SampleRun[] = [];
  for (let from = 0, row = 1; row <= rows; row++) {
    if (row < rows && (!samples || samples[row] === samples[row - 1] + 1)) continue;
    const start = samples?.[from] ?? 0;
    runs.push({
      start,
      stop: start + row - from,
      values: values.subarray(from * width, row * width),
      width,
      columns,
    });
    from = row;
  }
  const items = runs.slice(1).map(({ start }, i) => ({
    onset: sampleToTime(runs[i].stop, sfreq),
    duration: sampleToTime(start - runs[i].stop, sfreq),
    description: "BAD_ACQ_SKIP",
  }));
  return new Raw({
    info: new Info({ sfreq, channels: series.map(({ channel }) => channel), foreign: { eyetracking } }),
    data: runsSource(
      runs,
      columns.map(() => Number.NaN),
      runs[runs.length - 1].stop,
    ),
    annotations: new Annotations({ items }),
  });
}
