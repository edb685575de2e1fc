import type { AnyTFR } from "@epochal/core-spec";
import { circularMean, combineRows, mean } from "../channels/combine.js";
import { formatRange } from "../draw/numbers.js";
import type { Layout } from "../head/layout.js";
import type { CaptionedMap } from "../head/map-rows.js";
import { type Planes, readPlanes, type TfrValueOptions } from "./planes.js";

export interface WindowValues extends Required<CaptionedMap> {
  /** One per sensor. */
  readonly values: Float64Array;
  /** The window, as the samples and frequencies that went in. */
  readonly caption: readonly [string, string];
  readonly planes: Planes;
}

/** Each sensor's mean over the options' time and frequency window. */
export async function windowValues(
  tfr: AnyTFR,
  { sensors }: Layout,
  options: TfrValueOptions,
): Promise<WindowValues> {
  const planes = await readPlanes(
    tfr,
    sensors.map(({ indices }) => indices),
    options,
    1,
  );
  const byFrequency = planes.freqs.map((_, row) => planes.values.map((plane) => plane[row]));
  const { start, stop } = tfr.timeRange({ tmin: options.tmin, tmax: options.tmax });
  const [first, last] = [start, stop - 1].map((index) => tfr.timeAt(index).toNumber());
  const [low, high] = [planes.freqs[0], planes.freqs[planes.freqs.length - 1]];
  return {
    values: combineRows(byFrequency, planes.spread === "cyclic" ? circularMean : mean),
    caption: [
      formatRange(Number(first.toFixed(3)), Number(last.toFixed(3)), "s", 7),
      formatRange(low, high, "Hz"),
    ],
    window: { times: [[first, last]], freqs: [[low, high]] },
    planes,
  };
}
