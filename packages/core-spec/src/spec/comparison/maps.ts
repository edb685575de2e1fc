// Maps over channels, frequencies and times, and the clusters in them.
import { badArgument } from "../../diagnostics/errors.js";
import { counted, quote } from "../../diagnostics/phrases.js";
import { frozenCopy } from "../values/json.js";
import type { Cluster, ClusterInit, PointMap } from "./parts.js";

export interface Coordinates {
  readonly chNames: readonly string[];
  readonly freqs: readonly number[] | null;
  readonly times: readonly number[] | null;
}

/** A frozen copy, in which a number that is not finite is null. */
export function toMap(values: ArrayLike<number | null>, size: number, field: string): PointMap {
  if (values?.length !== size)
    throw badArgument(`This needs an entry for each of ${counted(size, "point")}.`, field);
  const map = new Array<number | null>(size).fill(null);
  for (let i = 0; i < size; i++) if (Number.isFinite(values[i])) map[i] = (values[i] as number) + 0;
  return Object.freeze(map);
}

/** A cluster with its extent. */
export function toCluster(init: ClusterInit, { chNames, freqs, times }: Coordinates): Cluster {
  const { p, mass, points, unknownFields } = init;
  const [nFreqs, nTimes] = [freqs?.length ?? 1, times?.length ?? 1];
  if (!(p >= 0 && p <= 1 && Number.isFinite(mass) && points?.length > 0))
    throw badArgument("A cluster has a p-value from 0 to 1, a mass, and one point or more.", "clusters");
  const channels = new Set<number>();
  let [tmin, tmax, fmin, fmax] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const point of points) {
    if (!(Number.isInteger(point) && point >= 0 && point < chNames.length * nFreqs * nTimes))
      throw badArgument(`The maps have no point ${quote(point)}.`, "clusters");
    const row = Math.floor(point / nTimes);
    const [time, freq] = [times?.[point % nTimes] ?? 0, freqs?.[row % nFreqs] ?? 0];
    channels.add(Math.floor(row / nFreqs));
    [tmin, tmax] = [Math.min(tmin, time), Math.max(tmax, time)];
    [fmin, fmax] = [Math.min(fmin, freq), Math.max(fmax, freq)];
  }
  return Object.freeze({
    p,
    mass,
    tmin: times && tmin,
    tmax: times && tmax,
    fmin: freqs && fmin,
    fmax: freqs && fmax,
    chNames: Object.freeze([...channels].sort((a, b) => a - b).map((channel) => chNames[channel])),
    points: Object.freeze([...points]),
    ...(unknownFields && { unknownFields: frozenCopy(unknownFields) }),
  });
}
