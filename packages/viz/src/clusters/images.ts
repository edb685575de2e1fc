// A test's map as an image, with clusters outlined.
import { type Comparison, channelPosition } from "@epochal/core-spec";
import type { ChannelGroup } from "../channels/groups.js";
import type { Axis } from "../draw/axis.js";
import { type ColorOptions, colorScale } from "../draw/colors.js";
import type { Drawing } from "../draw/drawing.js";
import { extent, FREQUENCY, TIME } from "../draw/numbers.js";
import { drawPlot, makePlot, type Size, verticalRules } from "../draw/plot.js";
import { cellEdges, cellOutline, cellsOn, rasterImage, withColorbar } from "../draw/raster.js";
import { element } from "../draw/scene.js";
import { INK } from "../draw/theme.js";
import { isLog } from "../tfr/image.js";
import { meanRow, type Outlined, type ShownMap } from "./shown.js";

export interface Scene extends Outlined {
  readonly comparison: Comparison;
  readonly group: ChannelGroup;
  readonly map: ShownMap;
  readonly options: ColorOptions;
}

/** An axis of cells. `order` has the index in the data of each, from the left or from the bottom. */
interface Side {
  readonly axis: Axis;
  readonly edges: Float64Array;
  readonly centres: readonly number[];
  readonly order: readonly number[];
}

function sideOf(values: readonly number[], quantity: Axis["quantity"]): Side {
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const centres = order.map((index) => values[index]);
  const log = quantity === FREQUENCY && isLog(centres, {});
  const edges = cellEdges(centres, { log, lone: quantity === TIME ? 0.01 : 1 });
  return { axis: { domain: [edges[0], edges[centres.length]], quantity, log }, edges, centres, order };
}

/** Times, or the frequencies of a spectrum. */
export function lastSide({ times, freqs }: Comparison): Side {
  return times ? sideOf(times, TIME) : sideOf(freqs ?? [], FREQUENCY);
}

/** The back of the head is at the bottom, so that a cluster's channels tend to lie together. */
function channelSide({ info }: Comparison, { indices }: ChannelGroup): Side {
  const forward = (index: number): number => channelPosition(info.channels[index])?.[1] ?? 0;
  const order = indices.toSorted((a, b) => forward(a) - forward(b) || b - a);
  const ticks = order.map((index, value) => ({ value, label: info.channels[index].name }));
  const centres = [...order.keys()];
  const axis = { domain: [-0.5, order.length - 0.5] as const, quantity: { name: "", unit: "" }, ticks };
  return { axis, edges: cellEdges(centres), centres, order };
}

function drawImage(
  scene: Scene,
  size: Size,
  rows: Side,
  valueAt: (row: number, column: number) => number,
  placeOf: (point: number) => number,
): Drawing {
  const { comparison, group, map, clusters, reachLevel, options } = scene;
  const columns = lastSide(comparison);
  const plot = makePlot(size, columns.axis, rows.axis);
  const width = columns.order.length;
  const cells = rows.order.flatMap((row) => columns.order.map((column) => [row, column]));
  const raster = {
    ...size,
    columns: cellsOn(plot.x, columns.edges, columns.centres, columns.axis.quantity),
    rows: rows.axis.ticks
      ? { edges: rows.edges.map((edge) => plot.y(edge)) }
      : cellsOn(plot.y, rows.edges, rows.centres, rows.axis.quantity),
    values: Float32Array.from(cells, ([row, column]) => valueAt(row, column)),
  };
  const outlines = clusters.flatMap(({ points }) => {
    const inside = new Set(points.map(placeOf));
    const d = cellOutline(raster, (i) => inside.has(cells[i][0] * width + cells[i][1]));
    const pen = { d, fill: "none", "stroke-linecap": "square", "pointer-events": "none" };
    const dashes = !reachLevel && { "stroke-dasharray": "2.5 1.5", "stroke-linecap": "butt" };
    // A pale rim keeps the line visible on the darkest colours.
    return [
      element("path", { ...pen, stroke: "#fff", "stroke-width": 2.2, "stroke-opacity": 0.7 }),
      element("path", { class: "cluster", ...pen, stroke: INK, "stroke-width": 1.2, ...dashes }),
    ];
  });
  // Power falls steeply with frequency, so a scale that suits all frequencies would leave a high cluster blank.
  const { fmin, fmax } = (clusters.length === 1 && clusters[0]) || {};
  const isFitted = (freq = 0): boolean => freq >= (fmin ?? freq) && freq <= (fmax ?? freq);
  const fitted = raster.values.filter((_, i) =>
    isFitted(comparison.freqs?.[cells[i][comparison.times ? 0 : 1]]),
  );
  const range = extent([map.isPower ? fitted : raster.values]);
  const scale = colorScale([raster.values], { ...map, type: group.type, range }, options);
  const marks = [
    rasterImage(raster, scale),
    ...outlines,
    ...(comparison.times ? verticalRules(plot, [0]) : []),
  ];
  const bar = { height: size.height, after: size.width, show: options.colorbar };
  return withColorbar(drawPlot(plot, marks, { boxed: true }), scale, bar);
}

/** Each channel as a row, over time or frequency. */
export function drawChannelImage(scene: Scene, size: Size): Drawing {
  const { comparison, group, map } = scene;
  const valueAt = (channel: number, column: number): number => map.rows[channel][column];
  return drawImage(scene, size, channelSide(comparison, group), valueAt, (point) => point);
}

/** The mean of some channels of a TFR. An outline holds the points that are in the cluster at any channel. */
export function drawPlane(scene: Scene, channels: readonly number[], size: Size): Drawing {
  const { freqs, shape } = scene.comparison;
  const plane = meanRow(scene.map.rows, channels);
  const valueAt = (freq: number, time: number): number => plane[freq * shape[2] + time];
  return drawImage(scene, size, sideOf(freqs ?? [], FREQUENCY), valueAt, (point) => point % plane.length);
}
