// Values at sensors as a smooth map on the head.

import type { Info, NoticeOptions } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, counted } from "@epochal/core-spec/plugin";
import { contours as contourFinder } from "d3-contour";
import { Delaunay } from "d3-delaunay";
import { scaleLinear } from "d3-scale";
import { curveBasisClosed, line } from "d3-shape";
import { type ChannelGroup, type ChannelOptions, groupByType, pickChannels } from "../channels/groups.js";
import { block, type Drawing, move, overlay } from "../draw/drawing.js";
import { clamp, extent, formatNumber } from "../draw/numbers.js";
import { emptyRemark } from "../draw/plot.js";
import { evenCells, rasterImage } from "../draw/raster.js";
import { circlePath, clipped, element, rounded, type SceneNode } from "../draw/scene.js";
import { tellOmitted } from "../draw/setting.js";
import { INK } from "../draw/theme.js";
import type { ColorScale, Opener } from "../page/live.js";
import {
  checkSensorCount,
  type Layout,
  layoutOf,
  noPositions,
  type Point,
  reachOf,
  type Sensor,
} from "./layout.js";
import { headOutline, placeNames, toPixels } from "./outline.js";
import { type SensorMarkOptions, sensorMarks } from "./sensor-marks.js";
import type { SphereOptions } from "./sphere.js";
import { thinPlateSpline } from "./spline.js";

const LEAST_SENSORS = 3;
/** Head radii by which a map reaches beyond its outermost sensors. */
const OVERHANG = 0.06;
/** Head radii to which a skirt reaches at least. */
const SKIRT = 1.25;
export const MOST_MAPS = 60;

export interface MapOptions extends SphereOptions, SensorMarkOptions, NoticeOptions {
  /** About how many contour lines, or their levels. Negative ones are dashed. The default is 6; 0 gives none. */
  readonly contours?: number | readonly number[];
  /** Whether to name the sensors, or a function from a channel's name to its label. The default is false. */
  readonly showNames?: boolean | ((name: string) => string);
  /** Whether to draw the head. The default is true. As in MNE, `head` draws it and null does not; with `skirt` the map reaches beyond it. */
  readonly outlines?: boolean | "head" | "skirt" | null;
  /** Points along each side of the interpolated image, from 8 to 512. The default is 64. */
  readonly res?: number;
  /** Fill the whole `head`, or stay `local` to the sensors. The default, `auto`, is `local` for MEG only. */
  readonly extrapolate?: "auto" | "head" | "local";
}

export const MAP: Keys<MapOptions> = {
  contours: true,
  sensors: true,
  maskParams: true,
  showNames: true,
  outlines: "nullable",
  res: true,
  extrapolate: true,
  sphere: true,
};

/** The layouts of the picked types that have enough positions for a map. */
export function mapLayouts(info: Info, options: ChannelOptions & MapOptions): Layout[] {
  const layouts = groupByType(info, pickChannels(info, options)).map((group) =>
    layoutOf(info, group, { ...options, pairs: true }),
  );
  const usable = layouts.filter(
    ({ sensors }) => new Set(sensors.map(({ point }) => String(point))).size >= LEAST_SENSORS,
  );
  for (const { type } of usable.length > 0 ? layouts.filter((layout) => !usable.includes(layout)) : []) {
    const message = `There is no map of the ${type} channels, as fewer than ${LEAST_SENSORS} have a position.`;
    options.onNotice?.({ code: "missing-position", message });
  }
  return usable;
}

export function requireMaps(info: Info, options: ChannelOptions & MapOptions): Layout[] {
  const isEmpty = Array.isArray(options.picks) && options.picks.length === 0;
  const layouts = isEmpty ? [] : mapLayouts(info, options);
  if (layouts.length > 0) return layouts;
  const picked = counted(isEmpty ? 0 : pickChannels(info, options).length, "picked channel");
  throw noPositions(
    `A map needs ${LEAST_SENSORS} or more sensor positions of one type, which the ${picked} cannot give.`,
  );
}

/** The layout of each group that has one, for a figure that can do without maps. */
export function layoutsForJoint(
  info: Info,
  groups: readonly ChannelGroup[],
  options: ChannelOptions & MapOptions,
): (Layout | undefined)[] {
  const layouts = mapLayouts(info, options);
  if (layouts.length === 0) {
    const message = `There are no maps, as fewer than ${LEAST_SENSORS} channels have a position. Set a montage to get them.`;
    options.onNotice?.({ code: "missing-position", message });
  }
  return groups.map(({ indices }) => layouts.find(({ sensors }) => indices.includes(sensors[0].indices[0])));
}

/** The convex hull of the sensors, widened and rounded. */
function hullPath(sensors: readonly Sensor[], radius: number): string {
  const around = sensors.flatMap(({ point: [x, y] }) =>
    Array.from({ length: 12 }, (_, i): [number, number] => {
      const angle = (i * Math.PI) / 6;
      return [x + 1.5 * OVERHANG * Math.cos(angle), y + 1.5 * OVERHANG * Math.sin(angle)];
    }),
  );
  const corners = Array.from(Delaunay.from(around).hull, (index) => toPixels(around[index], radius));
  return line<Point>().curve(curveBasisClosed).digits(1)(corners) ?? "";
}

function contourLines(
  field: Float32Array,
  res: number,
  side: number,
  levels: readonly number[],
): SceneNode[] {
  const heights = Array.from(field);
  const finder = contourFinder().size([res, res]);
  const path = line<number[]>(
    ([x]) => (x * side) / res,
    ([, y]) => (y * side) / res,
  ).digits(1);
  return levels.flatMap((level) => {
    const rings = finder.contour(heights, level).coordinates.flat();
    const style = {
      fill: "none",
      stroke: INK,
      "stroke-opacity": 0.55,
      "stroke-width": 0.5,
      "pointer-events": "none",
    };
    const dashes = level < 0 ? "2.5 1.5" : undefined;
    const d = rings.map((ring) => path(ring)).join("");
    return d ? [element("path", { class: "contour", d, ...style, "stroke-dasharray": dashes })] : [];
  });
}

function levelsOf({ contours = 6 }: MapOptions, values: ArrayLike<number>, { limits }: ColorScale): number[] {
  if (typeof contours === "number" && !(contours >= 0 && contours <= 100))
    throw badArgument(`The number of contours is from 0 to 100, not ${contours}.`, "contours");
  const [low, high] = extent([values]) ?? [0, 0];
  const levels =
    typeof contours === "number" ? scaleLinear(limits, [0, 1]).ticks(contours && contours + 1) : contours;
  return levels.filter((level) => level > low && level < high);
}

export interface MapContent {
  readonly layout: Layout;
  /** One per sensor. One that is not finite is left out of the map, and its mark is crossed out. */
  readonly values: ArrayLike<number>;
  readonly scale: ColorScale;
  /** The sensors to bring out. */
  readonly marked?: readonly boolean[];
  readonly opens?: (sensor: Sensor) => Opener;
}

function drawSensors(content: MapContent, radius: number, options: MapOptions): SceneNode[] {
  const { layout, values, scale, opens } = content;
  const size = clamp(radius / 6 / Math.sqrt(layout.sensors.length), Math.min(0.75, radius / 50), 1.5);
  const places = layout.sensors.map(({ point }) => toPixels(point, radius));
  // Unseen and wider than the marks, for the pointer.
  const targets = layout.sensors.map((sensor, i) => {
    const [cx, cy] = places[i];
    const unit = Number.isFinite(values[i]) ? scale.quantity.unit : "";
    const text = `${sensor.name}: ${formatNumber(values[i])} ${unit}`.trim();
    return element("circle", { class: "sensor", cx, cy, r: 3 * size }, [], {
      kind: "note",
      text,
      opens: opens?.(sensor),
    });
  });
  return [
    sensorMarks(places, content, size, options),
    element("g", { fill: "none", "pointer-events": "all" }, targets),
  ];
}

/** A map is drawn at several sizes while a page is laid out, and its surface is the same at all. */
const fields = new WeakMap<MapContent, { key: string; field: Float32Array }>();

/** The surface on a square of `res` points a side, which overhangs `reach` head radii by a point. */
function fieldOf(content: MapContent, res: number, reach: number): Float32Array {
  const [key, known] = [`${res} ${reach}`, fields.get(content)];
  if (known?.key === key) return known.field;
  const knots = content.layout.sensors
    .map(({ point }, i) => ({ point, value: content.values[i] }))
    .filter(({ value }) => Number.isFinite(value));
  const heightAt = knots.length > 0 ? thinPlateSpline(knots, reach) : () => Number.NaN;
  const along = (index: number): number => ((2 * index + 1 - res) * reach) / (res - 2);
  const field = new Float32Array(res * res).map((_, i) =>
    heightAt(along(i % res), -along(Math.floor(i / res))),
  );
  fields.set(content, { key, field });
  return field;
}

/** A map that is `diameter` pixels wide, around the origin. */
export function drawMap(content: MapContent, diameter: number, options: MapOptions): Drawing {
  const { layout, values, scale } = content;
  const isMeg = layout.type === "mag" || layout.type === "grad";
  const { res = 64, outlines = true, showNames } = options;
  if (typeof outlines === "string") checkChoice(outlines, ["head", "skirt"], "outlines");
  if (!(Number.isInteger(res) && res >= 8 && res <= 512))
    throw badArgument(`The resolution is a whole number from 8 to 512, not ${res}.`, "res");
  const wanted = checkChoice(options.extrapolate ?? "auto", ["auto", "head", "local"], "extrapolate");
  const extrapolate = wanted === "auto" ? (isMeg && outlines !== "skirt" ? "local" : "head") : wanted;
  checkSensorCount(layout.sensors.length);
  const outermost = reachOf(layout.sensors);
  const disc = Math.max(outlines === "skirt" ? SKIRT : 1, outermost > 1 ? outermost + OVERHANG : 1);
  const reach = extrapolate === "local" ? outermost + 1.5 * OVERHANG : disc;
  const radius = diameter / 2 / reach;
  const clip = extrapolate === "local" ? hullPath(layout.sensors, radius) : circlePath(diameter / 2);

  // The image overhangs the clip by a point, which hides where the contours close along its border.
  const side = rounded((diameter * res) / (res - 2));
  const field = fieldOf(content, res, reach);
  const hasValues = field.some(Number.isFinite);
  const cells = evenCells(res, 0, side);
  const image = block(side, side, [
    rasterImage(
      { width: side, height: side, columns: cells, rows: cells, values: field, smooth: true },
      scale,
    ),
    ...contourLines(field, res, side, levelsOf(options, values, scale)),
    ...(hasValues ? [] : emptyRemark({ width: side, height: side })),
  ]);

  const named = layout.sensors.map(({ name, point }) => ({
    name: typeof showNames === "function" ? showNames(name) : name,
    at: toPixels(point, radius),
  }));
  const names = showNames ? placeNames(named, 1.5) : undefined;
  if (names?.omitted) {
    const message = `${counted(names.omitted, "sensor name")} did not fit. Make the map wider, or the names shorter.`;
    tellOmitted(message, options);
  }
  const half = diameter / 2;
  const nodes = [clipped(clip, move(image, -side / 2, -side / 2).nodes)];
  const front = layout.sensors.reduce((most, { point }) => Math.max(most, point[1]), 0) + 1.5 * OVERHANG;
  const surface = {
    left: -half,
    top: extrapolate === "local" ? -front * radius : -half,
    right: half,
    bottom: half,
    nodes,
  };
  const all = overlay([
    surface,
    Boolean(outlines) && headOutline(radius),
    hasValues && block(0, 0, drawSensors(content, radius, options)),
    names,
  ]);
  return { ...all, nodes: [element("g", { class: "map" }, all.nodes)] };
}
