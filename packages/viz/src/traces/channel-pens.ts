// The colours of channels' lines, and the key to them.
import type { Info, NoticeOptions } from "@epochal/core-spec";
import type { ChannelGroup } from "../channels/groups.js";
import { below, beside, block, type Drawing, move, overlay } from "../draw/drawing.js";
import { legend, withLegend } from "../draw/legend.js";
import type { Size } from "../draw/plot.js";
import { element } from "../draw/scene.js";
import { categoryColor, INK, MISSING, MUTED } from "../draw/theme.js";
import { layoutOf, type Point, reachOf, type Sensor } from "../head/layout.js";
import { headOutline, toPixels } from "../head/outline.js";
import type { SphereOptions } from "../head/sphere.js";
import type { Line } from "./line-plot.js";

const NAMED_CHANNELS = 8;
const KEY_RADIUS = 26;

type Pen = Pick<Line, "name" | "color" | "weight" | "opacity">;

/** Red grows to the right, green to the front and blue to the top, much as in MNE; dark enough for a thin line. */
function colorAt([x, y]: Point): string {
  const shares = [(1 + x) / 2, 0.85 * ((1 + y) / 2), 1 - 0.85 * Math.hypot(x, y)];
  return `rgb(${shares.map((share) => Math.round(235 * share))})`;
}

export interface ChannelColorOptions extends SphereOptions {
  /** Whether to colour more than 8 channels by position, with a small head as the key. The default is true. */
  readonly spatialColors?: boolean | "auto";
}

/** A small head with a dot for each sensor, whose top left corner is the origin. */
function keyHead(sensors: readonly Sensor[], colorOf: (name: string) => string | undefined): Drawing {
  const reach = reachOf(sensors);
  const dots = sensors.map(({ name, point }) => {
    const [cx, cy] = toPixels(point, KEY_RADIUS / reach);
    const look = { r: sensors.length > 70 ? 1.5 : 2.1, fill: colorOf(name) };
    return element("circle", { cx, cy, ...look }, [], { kind: "note", text: name });
  });
  const side = 2 * (KEY_RADIUS + 4);
  const head = overlay([headOutline(KEY_RADIUS / reach, MUTED), block(0, 0, dots)]);
  return overlay([block(side, side), move(head, side / 2, side / 2)]);
}

/** A head on which the channels of a group are dark, among the others of their type. */
export function groupHead(info: Info, group: ChannelGroup, { onNotice }: NoticeOptions): Drawing | undefined {
  const indices = [...info.channels.keys()].filter((index) => info.channels[index].type === group.type);
  const { sensors } = layoutOf(info, { ...group, indices }, {});
  const isOwn = (name: string): boolean => group.indices.includes(info.indexOf(name));
  if (sensors.some(({ name }) => isOwn(name)))
    return keyHead(sensors, (name) => (isOwn(name) ? INK : MISSING));
  onNotice?.({ code: "missing-position", message: "No head is drawn, as the channels have no position." });
  return undefined;
}

/** A pen for each channel's line. Their key is a legend of those that are `named`, or a head. */
export function channelPens(
  info: Info,
  group: ChannelGroup,
  { spatialColors = true, sphere }: ChannelColorOptions,
): { pens: Pen[]; named: Pen[]; head?: Drawing } {
  const names = group.indices.map((index) => info.channels[index].name);
  if (names.length <= NAMED_CHANNELS) {
    const pens = names.map((name, i) => ({ name, color: categoryColor(i), weight: 1.2 }));
    return { pens, named: pens };
  }
  const sensors = spatialColors ? layoutOf(info, group, { sphere }).sensors : [];
  const reach = reachOf(sensors);
  const colors = new Map(sensors.map(({ name, point: [x, y] }) => [name, colorAt([x / reach, y / reach])]));
  const weight = names.length > 70 ? 0.5 : 0.75;
  const pens = names.map((name) => ({
    name,
    color: colors.get(name) ?? (colors.size > 0 ? MUTED : INK),
    weight,
  }));
  // Many opaque lines of one colour would merge into a blot.
  const opacity = names.length > 70 ? 0.25 : 0.45;
  if (sensors.length === 0) return { pens: pens.map((pen) => ({ ...pen, opacity })), named: [] };
  return { pens, named: [], head: keyHead(sensors, (name) => colors.get(name)) };
}

/** A plot of lines with a legend of those that are named, and with a head beside it. */
export function withKeys(plot: Drawing, { width }: Size, named: readonly Pen[], head?: Drawing): Drawing {
  const entries = named.map((pen) => ({ ...pen, shape: "line" as const }));
  if (head && entries.length === 1 && entries[0].name.length < 6)
    return beside(plot, below(head, legend(entries), 4), 4);
  return withLegend(beside(plot, head, 4), width, entries);
}
