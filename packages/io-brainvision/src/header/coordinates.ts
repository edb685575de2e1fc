// A position is `radius,theta,phi`: millimetres, degrees from the vertex (negative on the left), and degrees
// from the axis through the right ear. A radius of 1 means an ideal head, and 0 no position.
import {
  type Channel,
  channelPosition,
  type Montage,
  type NoticeOptions,
  type Position,
} from "@epochal/core-spec";
import { median, quote } from "@epochal/core-spec/plugin";
import { type Entry, numberedEntries, type Sections, splitFields } from "../text/sections.js";

/** Metres, as in MNE. */
const IDEAL_RADIUS = 0.095;
const DEGREE = Math.PI / 180;

/** Metres. No head is smaller or larger. */
const [LEAST_RADIUS, MOST_RADIUS] = [0.03, 0.2];

/** Null for a channel that has no position, and undefined for an entry that cannot be read. */
function decodePosition(entry: Entry): Position | null | undefined {
  const numbers = splitFields(entry).map((field) => (field.trim() === "" ? Number.NaN : Number(field)));
  // More numbers are those of a file with decimal commas.
  if (numbers.length < 3 || numbers.some((number, i) => Number.isFinite(number) !== i < 3)) return undefined;
  const radius = numbers[0] === 1 ? IDEAL_RADIUS : numbers[0] / 1000;
  const [theta, phi] = [numbers[1] * DEGREE, numbers[2] * DEGREE];
  return radius === 0
    ? null
    : [
        radius * Math.sin(theta) * Math.cos(phi),
        radius * Math.sin(theta) * Math.sin(phi),
        radius * Math.cos(theta),
      ];
}

/** The positions that can be read, by the channel's index. */
export function decodePositions(header: Sections, { onNotice }: NoticeOptions): Map<number, Position | null> {
  const positions = new Map<number, Position | null>();
  const unread: Entry[] = [];
  for (const [number, entry] of numberedEntries(header, "Coordinates", "Ch")) {
    const position = decodePosition(entry);
    if (position === undefined) unread.push(entry);
    else positions.set(number - 1, position);
  }
  if (unread.length > 0) {
    const [{ value, place }] = unread;
    const others = unread.length > 1 ? `, nor have ${unread.length - 1} more like it` : "";
    const message = `${quote(value)} is not a radius and two angles, so the channel has no position${others}.`;
    onNotice?.({ code: "field-dropped", message, place });
  }
  const radii = [...positions.values()].flatMap((position) => (position ? Math.hypot(...position) : []));
  const radius = radii.length > 0 ? median(Float64Array.from(radii)) : IDEAL_RADIUS;
  if (radius < LEAST_RADIUS || radius > MOST_RADIUS) {
    onNotice?.({
      code: "unit-assumed",
      message: `The coordinates were taken as millimetres, which gives a head with a radius of ${Number((radius * 1000).toPrecision(3))} mm.`,
      facts: { unit: "mm" },
      place: { file: header.file, field: "Coordinates" },
    });
  }
  return positions;
}

export function encodePosition(channel: Channel): string {
  const position = channel.type === "eeg" ? channelPosition(channel) : null;
  if (!position) return "0,0,0";
  const [x, y, z] = position;
  const side = x < 0 ? -1 : 1;
  const numbers = [
    Math.hypot(x, y, z) * 1000,
    (side * Math.atan2(Math.hypot(x, y), z)) / DEGREE,
    Math.atan2(side * y, side * x) / DEGREE,
  ];
  return numbers.map((number) => Number(number.toFixed(4))).join(",");
}

/** The file has no landmarks. They lie on the head frame's axes by definition, so they go there at the mean radius. */
export function toMontage(positions: readonly (readonly [string, Position])[]): Montage {
  const radius = positions.reduce((sum, [, position]) => sum + Math.hypot(...position), 0) / positions.length;
  return {
    positions: Object.fromEntries(positions),
    lpa: [-radius, 0, 0],
    nasion: [0, radius, 0],
    rpa: [radius, 0, 0],
  };
}
