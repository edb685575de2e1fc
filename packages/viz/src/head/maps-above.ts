// A plot with maps above it, each joined by a line to its place in the plot.
import { block, type Drawing, move, overlay } from "../draw/drawing.js";
import { clamp } from "../draw/numbers.js";
import type { Size } from "../draw/plot.js";
import { withColorbar } from "../draw/raster.js";
import { element, type SceneNode, segments } from "../draw/scene.js";
import { setting } from "../draw/setting.js";
import { INK } from "../draw/theme.js";
import type { Sketch } from "../figure/sketch.js";
import type { Point } from "./layout.js";
import { drawMap, type MapContent, type MapOptions } from "./map.js";
import { captioned } from "./map-rows.js";

export const MOST_MAPS_ABOVE = 12;
const GAP = 14;
const DIAMETER = { usual: 116, screen: 64, paper: 36 };
const LEAST_PLOT_HEIGHT = 40;

/** A plot, and for each map its mark there and where its line ends. */
export interface MarkedPlot {
  readonly drawing: Drawing;
  readonly sources: readonly { readonly mark: SceneNode; readonly at: Point }[];
}

/** Centres as near to their targets as a pitch between neighbours and the ends of the plot allow. */
function alongTheTop(targets: readonly number[], pitch: number, width: number): number[] {
  const centres = [...targets];
  const last = centres.length - 1;
  for (let round = 0; round < 50; round++) {
    for (let i = 0; i < last; i++) {
      const overlap = Math.max(0, pitch - (centres[i + 1] - centres[i]));
      [centres[i], centres[i + 1]] = [centres[i] - overlap / 2, centres[i + 1] + overlap / 2];
    }
  }
  for (let i = last; i >= 0; i--)
    centres[i] = Math.min(centres[i], (centres[i + 1] ?? width + pitch / 2) - pitch);
  for (let i = 0; i <= last; i++) centres[i] = Math.max(centres[i], (centres[i - 1] ?? -pitch / 2) + pitch);
  return centres.map(Math.round);
}

/** `plotSize` is that of the plot alone. The frame holds the maps too, which share one scale. */
export function withMapsAbove(
  plotSize: Size,
  drawPlot: (size: Size) => MarkedPlot,
  maps: readonly (MapContent & { readonly caption: readonly string[] })[],
  options: MapOptions & { readonly colorbar?: boolean },
): Sketch {
  if (maps.length === 0) return { size: plotSize, draw: (size) => drawPlot(size).drawing };
  const fitting = (width: number, most: number): number =>
    Math.max(
      setting().paperWidth ? DIAMETER.paper : DIAMETER.screen,
      Math.floor(Math.min(width / maps.length / 1.1 - GAP, most)),
    );
  const bandOf = (diameter: number): number => Math.ceil(1.08 * diameter) + 14 * maps[0].caption.length + GAP;
  const usualHeight = plotSize.height + bandOf(fitting(plotSize.width, DIAMETER.usual));

  const draw = ({ width, height }: Size): Drawing => {
    const diameter = fitting(
      width,
      DIAMETER.usual * Math.min(height / usualHeight, Math.max(1, width / plotSize.width)),
    );
    const band = bandOf(diameter);
    const { drawing, sources } = drawPlot({ width, height: Math.max(LEAST_PLOT_HEIGHT, height - band) });
    const order = [...maps.keys()].sort((a, b) => sources[a].at[0] - sources[b].at[0]);
    const heads = order.map((i) => captioned(drawMap(maps[i], diameter, options), maps[i].caption));
    const reach = overlay(heads);
    const pitch = 2 * Math.max(reach.right, -reach.left) + GAP / 2;
    const centres = alongTheTop(
      order.map((i) => sources[i].at[0]),
      pitch,
      width,
    );
    const level = -Math.ceil(reach.bottom) - GAP;
    const d = segments(order.map((i, place) => [centres[place], level + diameter / 2, ...sources[i].at]));
    const leaders = element("g", { "pointer-events": "none" }, [
      element("path", { d, stroke: INK, "stroke-width": 0.7 }),
      ...sources.map(({ mark }) => mark),
    ]);
    const row = overlay([
      block(width, 0, [leaders]),
      ...heads.map((head, place) => move(head, centres[place], level)),
    ]);
    const barHeight = clamp(band - GAP - 8, diameter, Math.max(diameter, 90));
    const bar = { height: barHeight, top: -GAP - barHeight, show: options.colorbar };
    return move(overlay([drawing, withColorbar(row, maps[0].scale, bar)]), 0, band);
  };
  return { size: { width: plotSize.width, height: usualHeight }, draw };
}
