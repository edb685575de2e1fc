import type { Cluster, Comparison } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { describeComparison } from "@epochal/stats";

/** Those that reach the level are listed up to the most, and others fill the table up to the least. */
const ROWS = { least: 5, most: 20 };
const NAMED_CHANNELS = 6;

/** A cluster's channels, by their share of its mass. */
function strongestFirst({ chNames, statistic }: Comparison, { points }: Cluster): string[] {
  const masses = new Map<string, number>();
  for (const point of points) {
    const name = chNames[Math.floor(point / (statistic.length / chNames.length))];
    masses.set(name, (masses.get(name) ?? 0) + Math.abs(statistic[point] ?? 0));
  }
  return [...masses].sort((a, b) => b[1] - a[1]).map(([name]) => name);
}

function cellsOf(comparison: Comparison, index: number): string[] {
  const { p, mass, points, tmin, tmax, fmin, fmax } = comparison.clusters[index];
  const chNames = strongestFirst(comparison, comparison.clusters[index]);
  const more = chNames.length - NAMED_CHANNELS;
  return [
    String(index + 1),
    String(Number(p.toPrecision(3))),
    mass.toFixed(1),
    String(points.length),
    ...(tmin === null ? [] : [`${tmin.toFixed(3)} to ${tmax?.toFixed(3)}`]),
    ...(fmin === null
      ? []
      : [[...new Set([fmin, fmax])].map((hertz) => Number(hertz?.toPrecision(4))).join(" to ")]),
    chNames.slice(0, NAMED_CHANNELS).join(", ") + (more > 0 ? ` and ${more} more` : ""),
  ];
}

function tableOf(comparison: Comparison): string[] {
  const { clusters, times, freqs, settings } = comparison;
  if (clusters.length === 0) return ["There is no cluster."];
  const passing = clusters.filter(({ p }) => p <= settings.alpha).length;
  const shown = clusters.slice(0, Math.max(ROWS.least, Math.min(ROWS.most, passing)));
  const head = [
    "Cluster",
    "p",
    "Mass",
    "Points",
    ...(times ? ["Time (s)"] : []),
    ...(freqs ? ["Frequency (Hz)"] : []),
    "Channels, strongest first",
  ];
  const rows = [head, ...shown.map((_, index) => cellsOf(comparison, index))];
  const widths = head.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map((row) =>
    row.map((cell, i) => (i < row.length - 1 ? cell.padStart(widths[i]) : cell)).join("  "),
  );
  const rest = clusters.length - shown.length;
  return rest > 0 ? [...lines, `The file has ${counted(rest, "more cluster")}.`] : lines;
}

/** A test's clusters as a table, what may be claimed, and the text for a methods section. */
export function comparisonLines(comparison: Comparison): string[] {
  const { methods, finding } = describeComparison(comparison);
  return [
    comparison.contrast,
    "",
    ...tableOf(comparison),
    "",
    `Result: ${finding}`,
    "",
    `Methods: ${methods}`,
    "",
  ];
}
