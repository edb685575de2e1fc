import type { MapAxis, Neighbours } from "@epochal/core-spec";
import type { PointGrid } from "@epochal/signal/kernel";

export interface MapLayout {
  readonly chNames: readonly string[];
  /** 1 where the data lack the axis. */
  readonly nFreqs: number;
  readonly nTimes: number;
}

/** The grid of some points. An empty cell comes before each row of times, and an empty row before each channel. */
export function gridOf(
  points: Uint32Array,
  { chNames, nFreqs, nTimes }: MapLayout,
  axes: readonly MapAxis[],
  neighbours: Neighbours,
): PointGrid {
  const row = nTimes + 1;
  const margin = nFreqs > 1 ? row : 0;
  const plane = margin + nFreqs * row;
  const along = [
    ...(axes.includes("time") ? [-1, 1] : []),
    ...(axes.includes("frequency") && margin ? [-row, row] : []),
  ];
  const indices = new Map(chNames.map((name, index) => [name, index]));
  const lists = new Map(Object.entries(neighbours));
  return {
    cells: points.map((point) => {
      const rows = Math.floor(point / nTimes);
      return Math.floor(rows / nFreqs) * plane + margin + (rows % nFreqs) * row + 1 + (point % nTimes);
    }),
    size: chNames.length * plane + row,
    plane,
    steps: chNames.map((name, channel) => [
      ...along,
      ...(lists.get(name) ?? []).map((other) => ((indices.get(other) ?? channel) - channel) * plane),
    ]),
  };
}

/** Returns the function that parts some of a grid's points, by their index, into sets that touch and have one sign. */
export function clusterFinder(
  { cells, size, plane, steps }: PointGrid,
  statistic: Float64Array,
): (members: readonly number[]) => number[][] {
  const waiting = new Int32Array(size).fill(-1);
  return (members) => {
    for (const member of members) waiting[cells[member]] = member;
    const clusters: number[][] = [];
    for (const seed of members) {
      if (waiting[cells[seed]] < 0) continue;
      waiting[cells[seed]] = -1;
      const cluster = [seed];
      for (const member of cluster) {
        for (const step of steps[Math.floor(cells[member] / plane)]) {
          const near = waiting[cells[member] + step];
          if (near < 0 || statistic[near] < 0 !== statistic[seed] < 0) continue;
          waiting[cells[near]] = -1;
          cluster.push(near);
        }
      }
      clusters.push(cluster);
    }
    return clusters;
  };
}
