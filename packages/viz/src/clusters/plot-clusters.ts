import { type Cluster, type Comparison, expectValue } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, quote } from "@epochal/core-spec/plugin";
import { describeGroup, groupByType } from "../channels/groups.js";
import { UNITS, type UnitOptions } from "../channels/units.js";
import { COLORS, type ColorOptions } from "../draw/colors.js";
import { below, beside, type Drawing } from "../draw/drawing.js";
import { clamp, formatNumber, formatRange } from "../draw/numbers.js";
import { type Size, sizeFrom, titled } from "../draw/plot.js";
import { setting } from "../draw/setting.js";
import { paragraph } from "../draw/text.js";
import { MUTED } from "../draw/theme.js";
import { arrange, FIGURE, Figure, type FigureOptions } from "../figure/figure.js";
import { type Sketch, withTitle } from "../figure/sketch.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { mapLayouts } from "../head/map.js";
import { drawClusterMap, drawConditions } from "./details.js";
import { drawChannelImage, drawPlane, type Scene } from "./images.js";
import { type Outlined, type Shown, shownMap, shownMeans } from "./shown.js";

export interface PlotClustersOptions extends ColorOptions, UnitOptions, FigureOptions {
  /** The map that is drawn. The default is the `difference`, and the `statistic` for more than two conditions. */
  readonly show?: Shown;
  /** Clusters with a p-value up to this are outlined. The default is the test's level. */
  readonly alpha?: number;
  /** How many of them get a row of their own. The default is 3. */
  readonly maxClusters?: number;
}

const PLOT_CLUSTERS: Declared<PlotClustersOptions> = {
  of: "plotClusters",
  keys: { show: true, alpha: true, maxClusters: true, ...COLORS, ...UNITS, ...FIGURE },
};

/** The clusters that are outlined when none reaches the level. */
const DASHED = 3;
/** On a page of fewer pixels than this, a cluster's map goes under its plot. */
const ROOM_FOR_MAP = 480;

function titleOf({ conditions, settings }: Comparison): string {
  const isPaired = settings.design === "paired";
  const names = conditions.map(({ name, count }) =>
    isPaired ? name : `${name} (${count} ${settings.observations})`,
  );
  const contrast =
    names.length === 1 ? `${names[0]} against 0` : names.join(names.length === 2 ? " − " : ", ");
  return isPaired ? `${contrast} (${conditions[0].count} ${settings.observations}, paired)` : contrast;
}

function extentOf({ tmin, tmax, fmin, fmax }: Cluster): string {
  const times = tmin !== null && formatRange(tmin, tmax ?? tmin, "s");
  return [fmin !== null && formatRange(fmin, fmax ?? fmin, "Hz"), times].filter(Boolean).join(", ");
}

/** It says what the outlines are, and claims nothing for their edges. */
function captionOf({ statistic }: Comparison, outlined: Outlined, alpha: number, rows: number): string {
  const { length } = outlined.clusters;
  const found = outlined.reachLevel
    ? `${counted(length, "cluster")} with p ≤ ${alpha}${rows < length ? `, of which ${rows} shown singly` : ""}.`
    : `No cluster has p ≤ ${alpha}.${["", " The largest is dashed."][length] ?? ` The ${length} largest are dashed.`}`;
  const caution =
    length > 0 && "An outline describes a cluster: it does not show where a difference starts or ends.";
  return [
    found,
    caution,
    statistic.includes(null) && "Points that were not tested are grey, and count in no mean.",
  ]
    .filter(Boolean)
    .join(" ");
}

function clusterRow(scene: Scene, cluster: Cluster, options: PlotClustersOptions): Sketch {
  const { comparison, group } = scene;
  const { info } = comparison;
  const channels = group.indices.filter((index) => cluster.chNames.includes(info.channels[index].name));
  const title = `Cluster ${comparison.clusters.indexOf(cluster) + 1}: p = ${formatNumber(cluster.p, 3)}`;
  const note = `${extentOf(cluster)}; ${describeGroup(info, { ...group, indices: channels }, "mean")}`;
  const [layout] = mapLayouts(info, { picks: group.indices, onNotice: options.onNotice });
  // With its map below, the plot is as wide as the overview.
  const widening = overview(scene, options).size.width / sizeFrom(options, 340, 150).width;
  const means = shownMeans(comparison, group, options);
  const draw = (frame: Size): Drawing => {
    const isNarrow = (setting().paperWidth ?? ROOM_FOR_MAP) < ROOM_FOR_MAP;
    const size = isNarrow ? { ...frame, width: Math.round(frame.width * widening) } : frame;
    const body =
      comparison.axes.length > 2
        ? drawPlane({ ...scene, clusters: [cluster] }, channels, size)
        : drawConditions(scene, cluster, channels, means, size);
    const map = layout && drawClusterMap(scene, cluster, layout);
    return (isNarrow ? below : beside)(titled(body, size.width, title, note), map, isNarrow ? 6 : 18);
  };
  return { size: sizeFrom(options, 340, 150), draw };
}

function overview(scene: Scene, options: PlotClustersOptions): Sketch {
  const { comparison, group } = scene;
  if (comparison.axes.length > 2)
    return withTitle(
      { size: sizeFrom(options, 440, 220), draw: (size) => drawPlane(scene, group.indices, size) },
      describeGroup(comparison.info, group, "mean"),
    );
  const size = sizeFrom(options, 600, clamp(14 * group.indices.length, 60, 450));
  return withTitle({ size, draw: (size) => drawChannelImage(scene, size) }, group.name);
}

/**
 * A test's result: the difference with its clusters outlined, and a row for each of the largest, with a map of its
 * sensors. If no cluster reaches the level, the largest are drawn dashed.
 */
export async function plotClusters(
  comparison: Comparison,
  options: PlotClustersOptions = {},
): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_CLUSTERS);
  const { info, clusters, settings, axes } = expectValue(comparison, "comparison");
  const { alpha = settings.alpha, maxClusters = 3 } = options;
  if (!(alpha >= 0 && alpha <= 1)) throw badArgument(`A level is from 0 to 1, not ${quote(alpha)}.`, "alpha");
  if (!(Number.isInteger(maxClusters) && maxClusters >= 0))
    throw badArgument(`Give a whole number from 0, not ${quote(maxClusters)}.`, "maxClusters");
  const passing = clusters.filter(({ p }) => p <= alpha);
  const outlined = {
    clusters: passing.length > 0 ? passing : clusters.slice(0, DASHED),
    reachLevel: passing.length > 0,
  };
  const singled = outlined.clusters.slice(0, outlined.reachLevel ? maxClusters : Math.min(1, maxClusters));

  const sketches = groupByType(info, info.pickIndices("all")).flatMap((group) => {
    const names = new Set(group.indices.map((index) => info.channels[index].name));
    const own = outlined.clusters.filter(({ chNames }) => chNames.some((name) => names.has(name)));
    const scene = {
      ...outlined,
      clusters: own,
      comparison,
      group,
      map: shownMap(comparison, group, options),
      options,
    };
    const rows = singled
      .filter((cluster) => own.includes(cluster))
      .map((cluster) => clusterRow(scene, cluster, options));
    // The rows of a TFR show its plane already.
    return axes.length > 2 && rows.length > 0 && rows.length === own.length
      ? rows
      : [overview(scene, options), ...rows];
  });
  const caption = captionOf(comparison, outlined, alpha, singled.length);
  const { title = titleOf(comparison) } = options;
  const last = sketches[sketches.length - 1];
  const draw = (size: Size): Drawing => {
    const drawing = last.draw(size);
    return below(drawing, paragraph(caption, 0, 0, drawing.right, { fill: MUTED }), 10);
  };
  const panels = sketches
    .with(-1, { ...last, draw })
    .map((sketch) => new Figure(sketch, titleOf(comparison)));
  return arrange(panels, { title, columns: 1 });
}
