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

/** A map's own copy of its numbers. A frozen list takes an object for each number, so it is made on first use. */
export class StoredMap {
  readonly #values: Float64Array;
  #frozen: PointMap | undefined;

  constructor(values: ArrayLike<number | null>, size: number, field: string) {
    if (values?.length !== size)
      throw badArgument(`This needs an entry for each of ${counted(size, "point")}.`, field);
    this.#values =
      values instanceof Float64Array
        ? values.slice()
        : Float64Array.from(values, (value) => (typeof value === "number" ? value : Number.NaN));
  }

  /** A new list, in which a number that is not finite is null. */
  toList(): (number | null)[] {
    const values = this.#values;
    const list = new Array<number | null>(values.length);
    for (let i = 0; i < list.length; i++) {
      if (Number.isFinite(values[i])) list[i] = values[i] + 0;
      else list[i] = null;
    }
    return list;
  }

  /** Makes the frozen list a field of `owner`. */
  showIn<Owner extends object, Name extends string>(
    owner: Owner,
    name: Name,
  ): Owner & Record<Name, PointMap> {
    const get = (): PointMap => {
      this.#frozen ??= Object.freeze(this.toList());
      return this.#frozen;
    };
    return Object.defineProperty(owner, name, { enumerable: true, get }) as Owner & Record<Name, PointMap>;
  }
}

/** A cluster with its extent. */
export function toCluster(init: ClusterInit, { chNames, freqs, times }: Coordinates): Cluster {
  const { p, mass, points, unknownFields } = init;
  const [nFreqs, nTimes] = [freqs?.length ?? 1, times?.length ?? 1];
  if (!(p >= 0 && p <= 1 && Number.isFinite(mass) && points?.length > 0))
    throw badArgument("A cluster has a p-value from 0 to 1, a mass, and one point or more.", "clusters");
  const channels: number[] = [];
  let [tmin, tmax, fmin, fmax] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const point of points) {
    if (!(Number.isInteger(point) && point >= 0 && point < chNames.length * nFreqs * nTimes))
      throw badArgument(`The maps have no point ${quote(point)}.`, "clusters");
    const row = Math.floor(point / nTimes);
    const time = times?.[point % nTimes] ?? 0;
    const freq = freqs?.[row % nFreqs] ?? 0;
    const channel = Math.floor(row / nFreqs);
    if (channels.lastIndexOf(channel) < 0) channels.push(channel);
    tmin = Math.min(tmin, time);
    tmax = Math.max(tmax, time);
    fmin = Math.min(fmin, freq);
    fmax = Math.max(fmax, freq);
  }
  return Object.freeze({
    p,
    mass,
    tmin: times && tmin,
    tmax: times && tmax,
    fmin: freqs && fmin,
    fmax: freqs && fmax,
    chNames: Object.freeze(channels.sort((a, b) => a - b).map((channel) => chNames[channel])),
    points: Object.freeze([...points]),
    ...(unknownFields && { unknownFields: frozenCopy(unknownFields) }),
  });
}
