// Where each channel's small plot goes: at its place on the head, or where the caller's layout has it.
import type { Info } from "@epochal/core-spec";
import { badArgument, quote } from "@epochal/core-spec/plugin";
import type { ChannelGroup } from "../channels/groups.js";
import type { Drawing } from "../draw/drawing.js";
import { extent, type Interval } from "../draw/numbers.js";
import type { Size } from "../draw/plot.js";
import { layoutOf, type Point, reachOf } from "./layout.js";
import { headOutline, toPixels } from "./outline.js";
import type { SphereOptions } from "./sphere.js";
import { spacingOf, spreadTiles } from "./tiles.js";

/**
 * Places by channel name, as `[x, y]` in any unit, with y upwards. Or a layout of MNE's, whose `pos` has
 * `[x, y, width, height]` for each of its `names`.
 */
export type TileLayout =
  | Readonly<Record<string, readonly number[]>>
  | { readonly names: readonly string[]; readonly pos: readonly ArrayLike<number>[] };

export interface TilePlaceOptions extends SphereOptions {
  /** In place of the channels' positions. Channels that it lacks are set in rows below. */
  readonly layout?: TileLayout;
}

interface Places {
  /** By the channel's index, in pixels. */
  readonly centres: Map<number, Point>;
  readonly head?: Drawing;
}

function onTheHead(info: Info, group: ChannelGroup, cell: Size, { sphere }: SphereOptions): Places {
  const { sensors } = layoutOf(info, group, { sphere });
  const points = sensors.map(({ point }) => point);
  const perPlace = group.type === "grad" ? 2 : 1;
  const wanted = (0.98 * Math.max(cell.width, perPlace * cell.height)) / spacingOf(points);
  // A few close sensors on a whole head would otherwise give a huge, empty figure.
  const radius = Math.min(wanted, (cell.width * (1.5 + Math.sqrt(sensors.length))) / reachOf(sensors));
  const spread = spreadTiles(
    points.map((point) => toPixels(point, radius)),
    cell,
  );
  return {
    centres: new Map(sensors.map(({ indices }, i) => [indices[0], spread.centres[i]])),
    head: sensors.length > 0 ? headOutline(radius * spread.growth, "#bbbbbb") : undefined,
  };
}

function boxesOf(layout: TileLayout): Map<string, Point> {
  const { names, pos } = layout as { names?: unknown; pos?: readonly ArrayLike<number>[] };
  const entries: [string, ArrayLike<number> | undefined][] =
    Array.isArray(names) && typeof names[0] === "string"
      ? names.map((name, i) => [name, pos?.[i]])
      : Object.entries(layout);
  return new Map(
    entries.map(([name, box]) => {
      const [x, y, width = 0, height = 0] = Array.from(box ?? []);
      if ([x, y, width, height].every(Number.isFinite)) return [name, [x + width / 2, y + height / 2]];
      throw badArgument(`The place of ${quote(name)} is not [x, y] or [x, y, width, height].`, "layout");
    }),
  );
}

function inLayout({ chNames }: Info, { indices }: ChannelGroup, cell: Size, layout: TileLayout): Places {
  const boxes = boxesOf(layout);
  if (!chNames.some((name) => boxes.has(name)))
    throw badArgument("The layout names none of the channels.", "layout");
  const placed = indices.filter((index) => boxes.has(chNames[index]));
  const given = placed.map((index) => boxes.get(chNames[index]) as Point);
  const [across, up] = [0, 1].map((axis): Interval => extent([given.map((point) => point[axis])]) ?? [0, 0]);
  const side = Math.max(across[1] - across[0], up[1] - up[0]) || 1;
  const points = given.map(([x, y]): Point => [(x - across[0]) / side, (y - up[0]) / side]);
  // Nearest neighbours come a cell apart along each axis, so the rows and columns of a grid stay straight.
  const pitch = spacingOf(points);
  const { centres } = spreadTiles(
    points.map(([x, y]) => [Math.round((x / pitch) * cell.width), Math.round((-y / pitch) * cell.height)]),
    cell,
  );
  return { centres: new Map(placed.map((index, i) => [index, centres[i]])) };
}

/** The centre of each channel's cell. Channels without a place go in rows, under the others. */
export function placeTiles(info: Info, group: ChannelGroup, cell: Size, options: TilePlaceOptions): Places {
  const { centres, head } = options.layout
    ? inLayout(info, group, cell, options.layout)
    : onTheHead(info, group, cell, options);
  const loose = group.indices.filter((index) => !centres.has(index));
  const taken = [...centres.values()];
  const top = taken.reduce((most, [, y]) => Math.max(most, y), head?.bottom ?? 0) + 1.5 * cell.height;
  const perRow = Math.max(6, Math.ceil(Math.sqrt(group.indices.length)));
  const left = options.layout ? 0 : -((Math.min(perRow, loose.length) - 1) * cell.width) / 2;
  for (const [i, index] of loose.entries())
    centres.set(index, [
      Math.round(left + (i % perRow) * cell.width),
      Math.round(top + Math.floor(i / perRow) * cell.height),
    ]);
  return { centres, head };
}
