// A small plot for each channel, named and framed, at its place.
import type { Info, NoticeOptions } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import type { ChannelGroup } from "../channels/groups.js";
import { withoutSharedWords } from "../channels/short-names.js";
import { toColor } from "../draw/css-color.js";
import { block, type Drawing, move, overlay } from "../draw/drawing.js";
import { checkedSide, type Size } from "../draw/plot.js";
import { element, type SceneNode } from "../draw/scene.js";
import { setting, tellOmitted } from "../draw/setting.js";
import { label, shorten, textWidth } from "../draw/text.js";
import { FONT_SIZE, INK, MUTED } from "../draw/theme.js";
import { fitFactor, type Sketch } from "../figure/sketch.js";
import { MARGIN } from "../print/page.js";
import { checkSensorCount } from "./layout.js";
import { fromCorner } from "./map-rows.js";
import { placeTiles, type TilePlaceOptions } from "./tile-places.js";

const LEAST_WIDTH = 8;

export interface TileOptions extends TilePlaceOptions, NoticeOptions {
  /** The width of each sensor's plot in pixels. The default is from 48 to 96, by their number. */
  readonly tileWidth?: number;
  /** Whether to name the sensors. The default is true. */
  readonly showNames?: boolean;
  /** The CSS colour of each plot's frame, or `none`. */
  readonly border?: string;
  /** The CSS colour of the background. The default is white. */
  readonly figFacecolor?: string;
  /** The CSS colour of the text. */
  readonly fontColor?: string;
}

export const TILES: Keys<TileOptions> = {
  sphere: true,
  layout: true,
  tileWidth: true,
  showNames: true,
  border: true,
  figFacecolor: true,
  fontColor: true,
};

export const MNE_TILES = {
  layoutScale: { use: "tileWidth", note: "It is in CSS pixels." },
  figBackground: { use: "figFacecolor", note: "The background is a colour, and no image." },
} as const;

/** With the caller's colours for the text and the background. */
function recoloured(drawing: Drawing, { figFacecolor, fontColor }: TileOptions): Drawing {
  if ((figFacecolor ?? fontColor) === undefined) return drawing;
  const [ground, ink] = [
    toColor(figFacecolor ?? "#fff", "figFacecolor"),
    toColor(fontColor ?? INK, "fontColor"),
  ];
  const visit = (node: SceneNode, inAxis: boolean): SceneNode => {
    if (typeof node === "string") return node;
    const { attributes, tag } = node;
    const own =
      tag === "text"
        ? { fill: ink, stroke: attributes.stroke && ground }
        : inAxis && attributes.stroke === INK && { stroke: ink };
    const children = node.children.map((child) =>
      visit(child, inAxis || /-axis$/.test(String(attributes.class))),
    );
    return { ...node, attributes: { ...attributes, ...own }, children };
  };
  const { left, top, right, bottom, nodes } = drawing;
  const rim = setting().paperWidth ? 2 * MARGIN.paper : MARGIN.screen + 1;
  const box = { x: left - rim, y: top - rim, width: right - left + 2 * rim, height: bottom - top + 2 * rim };
  return {
    left,
    top,
    right,
    bottom,
    nodes: [element("rect", { ...box, fill: ground }), ...nodes.map((node) => visit(node, false))],
  };
}

export function tileWidthOf({ indices: { length } }: ChannelGroup, { tileWidth }: TileOptions): number {
  checkSensorCount(length);
  return checkedSide(tileWidth ?? (length <= 12 ? 96 : length <= 40 ? 68 : 48), "tileWidth");
}

interface Tiles {
  /** The marks of each channel's plot, in the order of the group. */
  draw(size: Size): (readonly SceneNode[])[];
  /** The sheet, whose top left corner is the origin, with its keys and its title. */
  finish(sheet: Drawing, tile: Size): Drawing;
}

export function tileSheet(info: Info, group: ChannelGroup, tiles: Tiles, options: TileOptions): Sketch {
  const usualWidth = tileWidthOf(group, options);
  const border = toColor(options.border ?? MUTED, "border");
  const names = group.indices.map((index) => info.channels[index].name);
  const planOf = (width: number): { tile: Size; labels?: string[] } & ReturnType<typeof placeTiles> => {
    const fits = (some: string[]): boolean =>
      some.every((name) => textWidth(name, FONT_SIZE.tiny) <= width + 2);
    const short = fits(names) ? names : withoutSharedWords(names);
    // A plot that was asked for keeps its name, if need be with a cut. A smaller one would show only the cut.
    const labels = options.showNames === false || (width < usualWidth && !fits(short)) ? undefined : short;
    const tile = { width, height: Math.round(width * (group.type === "grad" ? 0.46 : 0.62)) };
    const gap = width < 40 ? 2 : 4;
    const cell = {
      width: width + gap,
      height: tile.height + gap + (labels ? Math.ceil(FONT_SIZE.tiny) + 3 : 0),
    };
    return { tile, labels, ...placeTiles(info, group, cell, options) };
  };
  const sheetOf = (
    { tile, labels, centres, head }: ReturnType<typeof planOf>,
    marks?: (readonly SceneNode[])[],
  ): Drawing => {
    const frame = element("rect", { ...tile, fill: "none", stroke: border, "stroke-width": 0.5 });
    const ground = element("rect", {
      ...tile,
      fill: toColor(options.figFacecolor ?? "#fff", "figFacecolor"),
    });
    const style = { size: FONT_SIZE.tiny, anchor: "middle", halo: true } as const;
    const placed = group.indices.map((index, i) => {
      const name =
        labels &&
        label(shorten(labels[i], tile.width + 2, style.size), tile.width / 2, -(style.size + 3) / 2, style);
      const [x, y] = centres.get(index) ?? [0, 0];
      const plot = block(tile.width, tile.height, [ground, ...(marks?.[i] ?? []), frame]);
      return move(overlay([plot, name]), x - (tile.width >> 1), y - (tile.height >> 1));
    });
    return fromCorner(overlay([head, ...placed]));
  };

  const usual = planOf(usualWidth);
  const { right, bottom } = sheetOf(usual);
  const size = { width: Math.ceil(right), height: Math.ceil(bottom) };
  const draw = (frame: Size): Drawing => {
    const width = Math.max(LEAST_WIDTH, Math.floor(usualWidth * fitFactor(size, frame)));
    const plan = width === usualWidth && !setting().paperWidth ? usual : planOf(width);
    if (options.showNames !== false && !plan.labels)
      tellOmitted("The sensors' names do not fit. Make the figure wider, or the text smaller.", options);
    return recoloured(tiles.finish(sheetOf(plan, tiles.draw(plan.tile)), plan.tile), options);
  };
  return { size, draw };
}
