// Sensors as seen from above. Points are in head radii from the head's centre: x to the right, y to the nose.
import {
  type ChannelType,
  COORD_FRAME,
  channelPosition,
  EpochalError,
  type Info,
  type NoticeOptions,
  type Position,
} from "@epochal/core-spec";
import { quoteList } from "@epochal/core-spec/plugin";
import type { ChannelGroup } from "../channels/groups.js";
import { type SphereOptions, sphereOf } from "./sphere.js";

export type Point = readonly [number, number];

export interface Sensor {
  readonly name: string;
  /** One channel, or the planar gradiometers that share a place. */
  readonly indices: readonly number[];
  readonly point: Point;
}

export interface Layout {
  readonly type: ChannelType;
  readonly sensors: readonly Sensor[];
}

/** Metres within which two gradiometers count as a pair. */
const SAME_PLACE = 1e-3;
const MOST_SENSORS = 2048;

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** Interpolating and spreading sensors take time that grows with the cube of their number. */
export function checkSensorCount(count: number): void {
  if (count > MOST_SENSORS)
    throw new EpochalError(
      "limit-exceeded",
      `${count} sensors of one type are over the limit of ${MOST_SENSORS} on a head.`,
      { remedies: [{ goal: "draw fewer", option: "picks" }] },
    );
}

export function noPositions(what: string): EpochalError {
  return new EpochalError("no-positions", what, {
    remedies: [
      {
        goal: "give the channels positions",
        call: "setMontage",
        step: "use a montage: setMontage(data, standardMontage(...)), or one read from a file",
      },
    ],
  });
}

/** The angle from the top of the sphere becomes the distance from the centre, so the equator is the outline. */
function flatten([x, y, z]: Position, radius: number): Point {
  const across = Math.hypot(x, y);
  const reach = ((Math.atan2(across, z) / (Math.PI / 2)) * Math.hypot(x, y, z)) / radius;
  return across === 0 ? [0, 0] : [(reach * x) / across, (reach * y) / across];
}

/** A helmet is flattened in its own frame, about the point of its middle plane that the head is under. */
function centreInDevice({ devHeadT }: Info, centre: readonly number[]): Position {
  if (!devHeadT) return [0, 0, 0];
  const { matrix } = devHeadT;
  const along = (axis: number): number =>
    [0, 1, 2].reduce((sum, row) => sum + matrix[row][axis] * (centre[row] - matrix[row][3]), 0);
  return [along(0), along(1), 0];
}

/** The sensors of a group that have a position. With `pairs`, gradiometers in one place become one sensor. */
export function layoutOf(
  info: Info,
  { type, indices }: ChannelGroup,
  options: SphereOptions & NoticeOptions & { pairs?: boolean },
): Layout {
  const places: { position: Position; indices: number[] }[] = [];
  const missing: string[] = [];
  for (const index of indices) {
    const position = channelPosition(info.channels[index]);
    const isHere = (place: { position: Position }): boolean =>
      position !== null && Math.hypot(...place.position.map((value, i) => value - position[i])) < SAME_PLACE;
    const partner = options.pairs && type === "grad" ? places.find(isHere) : undefined;
    if (partner) partner.indices.push(index);
    else if (position) places.push({ position, indices: [index] });
    else missing.push(info.channels[index].name);
  }
  if (places.length === 0) return { type, sensors: [] };
  if (missing.length > 0) {
    const message = `These channels have no position, and are not on the head: ${quoteList(missing)}.`;
    options.onNotice?.({ code: "missing-position", message });
  }
  const inDevice = info.channels[indices[0]].coordFrame === COORD_FRAME.device;
  const sphere = sphereOf(info, inDevice ? [] : places.map(({ position }) => position), options);
  const [cx, cy, cz] = inDevice ? centreInDevice(info, sphere) : sphere;
  const sensors = places.map(({ position: [x, y, z], indices }) => ({
    name: indices.map((index) => info.channels[index].name).reduce(pairName),
    indices,
    point: flatten([x - cx, y - cy, z - cz], sphere[3]),
  }));
  return { type, sensors };
}

/** `MEG 0112` and `MEG 0113` are `MEG 011x`. */
function pairName(first: string, second: string): string {
  return first.slice(0, -1) === second.slice(0, -1) ? `${first.slice(0, -1)}x` : `${first} + ${second}`;
}

/** How far the sensors or the head reach from the centre, in head radii. */
export function reachOf(sensors: readonly Sensor[]): number {
  return sensors.reduce((most, { point }) => Math.max(most, Math.hypot(...point)), 1);
}
