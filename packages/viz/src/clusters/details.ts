// One cluster on the head, and the conditions at its channels.
import type { Cluster } from "@epochal/core-spec";
import { colorScale } from "../draw/colors.js";
import { type Drawing, move } from "../draw/drawing.js";
import { withLegend } from "../draw/legend.js";
import { curve, probe } from "../draw/lines.js";
import { extent, padded } from "../draw/numbers.js";
import { drawPlot, makePlot, type Size, verticalRules, zeroLine } from "../draw/plot.js";
import { withColorbar } from "../draw/raster.js";
import { element } from "../draw/scene.js";
import { setting } from "../draw/setting.js";
import { categoryColor } from "../draw/theme.js";
import type { Layout } from "../head/layout.js";
import { drawMap } from "../head/map.js";
import { lastSide, type Scene } from "./images.js";
import { finiteMean, meanRow, type ShownMap } from "./shown.js";

const HEAD = { screen: 130, paper: 104 };

/** The map's mean over the times and frequencies that the cluster reaches, with its sensors marked. */
export function drawClusterMap(
  { comparison, map, options }: Scene,
  cluster: Cluster,
  layout: Layout,
): Drawing {
  const diameter = setting().paperWidth ? HEAD.paper : HEAD.screen;
  const places = [...new Set(cluster.points.map((point) => point % map.rows[0].length))];
  // The two gradiometers of a pair point different ways, so their signs do not add up.
  const hasPairs = comparison.output === "signal" && layout.sensors.some(({ indices }) => indices.length > 1);
  const values = layout.sensors.map(({ indices }) => {
    const own = indices.map((channel) => finiteMean(places.map((place) => map.rows[channel][place])));
    return hasPairs ? Math.hypot(...own) / Math.sqrt(own.length) : finiteMean(own);
  });
  const { chNames } = comparison;
  const marked = layout.sensors.map(({ indices }) =>
    indices.some((i) => cluster.chNames.includes(chNames[i])),
  );
  const look = hasPairs
    ? { quantity: { ...map.quantity, name: `${map.quantity.name}, RMS` }, spread: "positive" as const }
    : map;
  const scale = colorScale([values], { ...look, type: layout.type }, options);
  const bar = { height: diameter - 20, top: 10 - diameter / 2, show: options.colorbar };
  return move(
    withColorbar(drawMap({ layout, values, scale, marked }, diameter, {}), scale, bar),
    diameter / 2,
    diameter / 2 + 8,
  );
}

/** Each condition's mean over the cluster's channels, with the cluster's span shaded. */
export function drawConditions(
  { comparison }: Scene,
  cluster: Cluster,
  channels: readonly number[],
  means: readonly ShownMap[],
  size: Size,
): Drawing {
  const { axis, edges, centres, order } = lastSide(comparison);
  const traces = comparison.conditions.map(({ name }, i) => {
    const row = meanRow(means[i].rows, channels);
    return {
      name,
      color: categoryColor(i),
      xs: Float64Array.from(centres),
      ys: Float64Array.from(order, (at) => row[at]),
    };
  });
  const range = extent(traces.map(({ ys }) => ys));
  const log = !comparison.times && range !== null && range[0] > 0 && range[1] > 10 * range[0];
  const domain = log ? ([range[0] / 1.2, range[1] * 1.2] as const) : padded(range);
  const plot = makePlot(size, axis, { domain, log, quantity: means[0].quantity });
  const [first, last] = comparison.times ? [cluster.tmin, cluster.tmax] : [cluster.fmin, cluster.fmax];
  const [left, right] = [edges[centres.indexOf(first ?? 0)], edges[centres.lastIndexOf(last ?? 0) + 1]].map(
    (edge) => plot.x(edge),
  );
  const drawing = drawPlot(plot, [
    element("rect", { class: "cluster", x: left, width: right - left, height: size.height, fill: "#e4e4e4" }),
    ...(log ? [] : [zeroLine(plot)]),
    ...traces.map((trace) => curve(plot, trace, { stroke: trace.color, "stroke-width": 1.5 })),
    ...(comparison.times ? verticalRules(plot, [0]) : []),
    probe(plot, traces),
  ]);
  return withLegend(
    drawing,
    size.width,
    traces.map((trace) => ({ ...trace, shape: "line" })),
  );
}
