import type { Info, NoticeOptions } from "@epochal/core-spec";
import { typeName } from "../channels/units.js";
import { type ColorOptions, colorScale, type Spread } from "../draw/colors.js";
import { above, type Drawing, grid, move, overlay } from "../draw/drawing.js";
import { clamp, type Interval, type Quantity } from "../draw/numbers.js";
import { checkedSide, type Size, titled } from "../draw/plot.js";
import { withColorbar } from "../draw/raster.js";
import { LINE_HEIGHT, label, shorten } from "../draw/text.js";
import { FONT_SIZE } from "../draw/theme.js";
import { listed, missingIn, noteUnder, someChannels } from "../figure/captions.js";
import { Figure, type FigureOptions, panelTitle } from "../figure/figure.js";
import type { Mask } from "../marks/mask.js";
import type { Layout } from "./layout.js";
import { drawMap, type MapContent, type MapOptions } from "./map.js";

const MAPS_IN_A_ROW = 6;
/** With its nose and its ears, a map takes this much more than its diameter. */
const EARS = 1.1;
/** Pixels. Maps go on to another row before they get smaller than this. */
const LEAST_DIAMETER = 50;
const BAR_ROOM = 80;

export interface CaptionedMap {
  readonly values: ArrayLike<number>;
  readonly caption: readonly string[];
  /** The times and the frequencies that went into it. */
  readonly window?: { readonly times?: readonly [Interval]; readonly freqs?: readonly [Interval] };
}

/** The maps of one channel type. */
export interface MapSet extends Pick<MapContent, "opens"> {
  readonly layout: Layout;
  readonly maps: readonly CaptionedMap[];
  readonly quantity: Quantity;
  readonly spread: Spread;
  /** In place of the usual one for the spread. */
  readonly cmap?: ColorOptions["cmap"];
  /** Whether each map has a scale of its own, unless the caller gives limits. */
  readonly ownScales?: boolean;
  readonly note: string;
  /** The channels that lacked a part of the values that went into a mean. */
  readonly missing?: readonly string[];
}

export function captioned(map: Drawing, lines: readonly string[]): Drawing {
  const width = Math.max(110, map.right - map.left);
  const step = FONT_SIZE.tick * LINE_HEIGHT;
  const rows = lines.map((line, i) =>
    label(shorten(line, width, FONT_SIZE.tick), 0, i * step, { anchor: "middle" }),
  );
  return above(map, overlay(rows), 2);
}

/** For each sensor, whether the mask marks it anywhere in a map's window. */
export function markedSensors(
  { chNames }: Info,
  { sensors }: Layout,
  { window }: CaptionedMap,
  mask?: Mask,
): boolean[] | undefined {
  return (
    mask &&
    sensors.map(
      ({ indices }) =>
        mask.marks(
          indices.map((index) => chNames[index]),
          window,
        )[0] === 1,
    )
  );
}

export interface MapRows {
  readonly count: number;
  readonly columns: number;
  readonly diameter: number;
  /** Whether the caller has set the number of columns. */
  readonly isFixed?: boolean;
  /** What each map needs beside it and above it, and the width of the widest caption. */
  readonly around: Size;
  readonly captionWidth?: number;
}

export function frameOfRows({ count, columns, diameter, around, captionWidth = 0 }: MapRows): Size {
  return {
    width: Math.ceil(columns * (Math.max(EARS * diameter, captionWidth) + around.width)),
    height: Math.ceil(Math.ceil(count / columns) * (EARS * diameter + around.height)),
  };
}

/** The rows that fill a frame best. Where it is too narrow for them, there are more, and they pass its lower end. */
export function rowsWithin(usual: MapRows, { width, height }: Size): Pick<MapRows, "columns" | "diameter"> {
  const { count, around, captionWidth = 0 } = usual;
  const across = (columns: number): number => (width / columns - around.width) / EARS;
  const down = (columns: number): number => (height / Math.ceil(count / columns) - around.height) / EARS;
  const least = Math.min(LEAST_DIAMETER, usual.diameter);
  const fewer = Array.from({ length: usual.isFixed ? 1 : usual.columns }, (_, i) => usual.columns - i);
  const most =
    fewer.find((columns) => across(columns) >= Math.max(least, captionWidth / EARS) - 1e-6) ??
    fewer[fewer.length - 1];
  const within = (columns: number): number => Math.min(across(columns), down(columns));
  const best = fewer
    .filter((columns) => columns <= most)
    .reduce((a, b) => (within(b) > 1.15 * within(a) ? b : a));
  const diameter = Math.min(
    across(best),
    Math.max(least, down(best), best < usual.columns ? down(usual.columns) : 0),
  );
  return {
    columns: usual.isFixed ? best : Math.ceil(count / Math.ceil(count / best)),
    diameter: Math.max(24, Math.floor(diameter + 1e-6)),
  };
}

/** Moved so that its top left corner is the origin. */
export function fromCorner(drawing: Drawing): Drawing {
  return move(drawing, -Math.floor(drawing.left), -Math.floor(drawing.top));
}

function usualDiameter({ layout: { sensors }, maps }: MapSet, { showNames }: MapOptions): number {
  if (showNames) return sensors.length > 40 ? 560 : 280;
  return maps.length === 1 ? 200 : sensors.length > 70 ? 140 : 116;
}

/** The warning for channels whose values are missing in any of the maps. Only those that no cross shows get a notice. */
function missingOnMaps(
  { layout, maps, missing = [] }: MapSet,
  { chNames }: Info,
  options: NoticeOptions,
): string {
  const crossed = layout.sensors
    .filter((_, i) => maps.some(({ values }) => !Number.isFinite(values[i])))
    .flatMap(({ indices }) => indices.map((index) => chNames[index]));
  return listed(
    crossed.length > 0 && `missing values in ${someChannels(crossed)} (crossed out)`,
    missingIn(
      missing.filter((name) => !crossed.includes(name)),
      options,
    ),
  );
}

/** Maps in rows with their colour bars, as one of `count` panels. */
export function mapPanel(
  set: MapSet,
  { info, mask, count }: { readonly info: Info; readonly mask?: Mask; readonly count: number },
  options: MapOptions & ColorOptions & FigureOptions,
): Figure {
  const { layout, maps, opens } = set;
  const scaleFor = (some: MapSet["maps"]): MapContent["scale"] =>
    colorScale(
      some.map(({ values }) => values),
      { ...set, type: layout.type },
      { ...options, cmap: options.cmap ?? set.cmap },
    );
  const shared = set.ownScales && !options.vlim ? null : scaleFor(maps);
  const contents = maps.map((map) => ({
    layout,
    opens,
    values: map.values,
    scale: shared ?? scaleFor([map]),
    marked: markedSensors(info, layout, map, mask),
  }));
  const gap = shared ? 8 : 16;
  const rows = Math.ceil(maps.length / (shared ? MAPS_IN_A_ROW : MAPS_IN_A_ROW / 2));
  const usual = {
    count: maps.length,
    columns: Math.ceil(maps.length / rows),
    diameter: checkedSide(options.width ?? usualDiameter(set, options), "width"),
    around: {
      width: gap + (shared || options.colorbar === false ? 0 : BAR_ROOM),
      height: gap + 14 * maps[0].caption.length,
    },
  };
  const paired = layout.sensors.some(({ indices }) => indices.length > 1);
  const name = `${typeName(layout.type)}${paired ? ", RMS of pairs" : ""}`;
  const title = panelTitle(name, count, options);
  const note = noteUnder(title, [set.note, mask?.note], missingOnMaps(set, info, options));

  const draw = (size: Size): Drawing => {
    const { columns, diameter } = rowsWithin(usual, size);
    const height = clamp(Math.round(diameter * 0.85), 70, 200);
    const bar = { height, top: -(height >> 1), show: options.colorbar };
    const cells = contents.map((content, i) => {
      const drawing = captioned(drawMap(content, diameter, options), maps[i].caption);
      return shared ? drawing : withColorbar(drawing, content.scale, bar);
    });
    const all = grid(cells, columns, gap);
    const body = fromCorner(shared ? withColorbar(all, shared, bar) : all);
    return titled(body, body.right, title, note);
  };
  return new Figure({ size: frameOfRows(usual), draw }, `${set.quantity.name} on the head: ${name}`);
}
