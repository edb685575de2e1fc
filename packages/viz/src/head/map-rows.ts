import { type ColorOptions, colorScale, type Spread } from "../draw/colors.js";
import { above, type Drawing, grid, move, overlay } from "../draw/drawing.js";
import type { Quantity } from "../draw/numbers.js";
import { clamp } from "../draw/numbers.js";
import { checkedSide } from "../draw/plot.js";
import { withColorbar } from "../draw/raster.js";
import { LINE_HEIGHT, label, shorten } from "../draw/text.js";
import { FONT_SIZE } from "../draw/theme.js";
import type { Layout } from "./layout.js";
import { drawMap, type MapContent, type MapOptions } from "./map.js";

const MAPS_IN_A_ROW = 6;

/** The maps of one channel type. */
export interface MapSet extends Pick<MapContent, "opens"> {
  readonly layout: Layout;
  readonly maps: readonly { readonly values: ArrayLike<number>; readonly caption: readonly string[] }[];
  readonly quantity: Quantity;
  readonly spread: Spread;
  /** In place of the usual one for the spread. */
  readonly cmap?: ColorOptions["cmap"];
  /** Whether each map has a scale of its own, unless the caller gives limits. */
  readonly ownScales?: boolean;
  readonly note: string;
}

export function captioned(map: Drawing, lines: readonly string[]): Drawing {
  const width = Math.max(110, map.right - map.left);
  const step = FONT_SIZE.tick * LINE_HEIGHT;
  const rows = lines.map((line, i) =>
    label(shorten(line, width, FONT_SIZE.tick), 0, i * step, { anchor: "middle" }),
  );
  return above(map, overlay(rows), 2);
}

/** Maps in rows with their colour bars, the origin at the top left corner. */
export function drawMapSet(set: MapSet, options: MapOptions & ColorOptions & { width?: number }): Drawing {
  const { layout, maps, opens } = set;
  const usual = options.showNames
    ? layout.sensors.length > 40
      ? 560
      : 280
    : maps.length === 1
      ? 200
      : layout.sensors.length > 70
        ? 140
        : 116;
  const diameter = checkedSide(options.width ?? usual, "width");
  const height = clamp(Math.round(diameter * 0.85), 90, 200);
  const bar = { height, top: -(height >> 1), show: options.colorbar };
  const scaleFor = (some: MapSet["maps"]): MapContent["scale"] =>
    colorScale(
      some.map(({ values }) => values),
      { ...set, type: layout.type },
      { ...options, cmap: options.cmap ?? set.cmap },
    );
  const shared = set.ownScales && !options.vlim ? null : scaleFor(maps);
  const cells = maps.map((map) => {
    const scale = shared ?? scaleFor([map]);
    const drawing = captioned(
      drawMap({ layout, values: map.values, scale, opens }, diameter, options),
      map.caption,
    );
    return shared ? drawing : withColorbar(drawing, scale, bar);
  });
  const rows = Math.ceil(maps.length / (shared ? MAPS_IN_A_ROW : MAPS_IN_A_ROW / 2));
  const body = grid(cells, Math.ceil(maps.length / rows), shared ? 8 : 16);
  const all = shared ? withColorbar(body, shared, bar) : body;
  return move(all, -Math.floor(all.left), -Math.floor(all.top));
}
