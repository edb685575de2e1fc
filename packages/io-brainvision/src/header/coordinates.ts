// A position is `radius,theta,phi`: millimetres, degrees from the vertex (negative on the left), and degrees
// from the axis through the right ear. A radius of 1 means an ideal head, and 0 no position.
import { type Channel, channelPosition, type Montage, type Position } from "@epochal/core-spec";
import { badEntry, type Entry, splitFields } from "../text/sections.js";

/** Metres, as in MNE. */
const IDEAL_RADIUS = 0.095;
const DEGREE = Math.PI / 180;

export function decodePosition(entry: Entry): Position | null {
  const numbers = splitFields(entry).slice(0, 3).map(Number);
  if (numbers.length < 3 || !numbers.every(Number.isFinite))
    throw badEntry(entry, entry.value, "a radius and two angles");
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
