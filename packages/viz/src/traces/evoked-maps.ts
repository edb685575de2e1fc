import { type Evoked, Rational, type RationalLike, type TaskOptions } from "@epochal/core-spec";
import { badArgument } from "@epochal/core-spec/plugin";
import { binned, combineRows, combinerOf, rms, rowsOf } from "../channels/combine.js";
import { displayUnit, type UnitOptions } from "../channels/units.js";
import { formatRange } from "../draw/numbers.js";
import { describeData } from "../figure/captions.js";
import type { Layout } from "../head/layout.js";
import { MOST_MAPS } from "../head/map.js";
import type { MapSet } from "../head/map-rows.js";

const PEAKS = 4;

export interface EvokedMapOptions {
  /** Of evoked data: seconds. The default, `peaks`, takes up to four peaks of the global field power. */
  readonly times?: RationalLike | readonly RationalLike[] | "peaks";
  /** Of evoked data: seconds around each time to average over. The default is 0. */
  readonly average?: RationalLike;
}

/** The highest local maxima that are a 25th of the data apart, in order; after time zero if there is any. */
function peaksOf(power: Float64Array, zero: number): number[] {
  const start = zero < power.length - 1 ? Math.max(0, zero) : 0;
  const indices = [...power.keys()].slice(start).sort((a, b) => (power[b] || 0) - (power[a] || 0));
  const maxima = indices.filter((i) => power[i] > power[i - 1] && power[i] >= power[i + 1]);
  const peaks: number[] = [];
  for (const index of maxima.length > 0 ? maxima : indices.slice(0, 1)) {
    const isApart = peaks.every((peak) => Math.abs(peak - index) >= (power.length - start) / 25);
    if (peaks.length < PEAKS && isApart) peaks.push(index);
  }
  return peaks.sort((a, b) => a - b);
}

function indicesAt(evoked: Evoked, times: readonly RationalLike[]): number[] {
  if (times.length < 1 || times.length > MOST_MAPS)
    throw badArgument(`Give from 1 to ${MOST_MAPS} times, not ${times.length}.`, "times");
  return times.map((time) => {
    const index = evoked.timeAsIndex(time);
    if (index >= 0 && index < evoked.nTimes) return index;
    const [asked, first, last] = [Rational.from(time), evoked.tmin, evoked.tmax].map((at) =>
      Number(at.toNumber().toPrecision(6)),
    );
    throw badArgument(`${asked} s lies outside the data, which run from ${first} to ${last} s.`, "times");
  });
}

export async function evokedMaps(
  evoked: Evoked,
  layout: Layout,
  options: EvokedMapOptions & UnitOptions & TaskOptions,
): Promise<MapSet> {
  const { times = "peaks", signal, onNotice } = options;
  const average = Rational.from(options.average ?? 0);
  if (average.sign < 0) throw badArgument(`${options.average} is not a length of time.`, "average");
  const picks = layout.sensors.flatMap(({ indices }) => indices);
  const rows = rowsOf((await evoked.getData({ picks, signal, onNotice })).data, evoked.nTimes);
  const { factor, unit } = displayUnit(evoked.info.channels[picks[0]], options);
  const centres =
    times === "peaks"
      ? peaksOf(combineRows(rows, combinerOf("gfp", layout.type).combine), evoked.timeAsIndex(0))
      : indicesAt(evoked, [times].flat());
  const half = Math.floor(average.mul(evoked.sfreq).toNumber() / 2);
  const paired = layout.sensors.some(({ indices }) => indices.length > 1);
  const missing: string[] = [];
  const maps = centres.map((centre) => {
    const [first, last] = [Math.max(0, centre - half), Math.min(evoked.nTimes - 1, centre + half)];
    const means = new Map(
      picks.map((pick, i) => [pick, binned(rows[i].subarray(first, last + 1), last + 1 - first)[0]]),
    );
    const values = layout.sensors.map(({ indices }) => {
      const own = Float64Array.from(indices, (index) => (means.get(index) ?? Number.NaN) * factor);
      return paired ? rms(own) : own[0];
    });
    const lacking = picks.filter((_, i) => !rows[i].subarray(first, last + 1).every(Number.isFinite));
    missing.push(...lacking.map((index) => evoked.info.channels[index].name));
    const [from, to] = [first, last].map((index) => evoked.timeAt(index).toNumber());
    const caption = [formatRange(Number(from.toFixed(3)), Number(to.toFixed(3)), "s", 7)];
    return { values, caption, window: { times: [[from, to]] } as const };
  });
  return {
    layout,
    maps,
    quantity: { name: "Amplitude", unit },
    spread: paired ? "positive" : "signed",
    note: describeData(evoked),
    missing,
  };
}
