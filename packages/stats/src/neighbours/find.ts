import {
  type AnyContainer,
  type ChannelType,
  CONTAINER_TYPES,
  channelPosition,
  expectValue,
  type Info,
  type Neighbours,
  type NoticeOptions,
  type Picks,
  type Position,
} from "@epochal/core-spec";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { quoteList } from "@epochal/core-spec/plugin";
import { Delaunay } from "d3-delaunay";

export interface FindNeighboursOptions extends NoticeOptions {
  /** The default is the good data channels. */
  readonly picks?: Picks;
}

const FIND_NEIGHBOURS: Declared<FindNeighboursOptions> = {
  of: "findNeighbours",
  keys: { picks: true },
  mne: { chType: { use: "picks" } },
};

/** These lie in the head or on a part of the brain, so a view from above says nothing of which touch. */
const INSIDE: readonly ChannelType[] = ["seeg", "dbs", "ecog"];
/** Sensors whose distance is less than this share of their distance from the origin are in one place. */
const SAME_PLACE = 0.01;

interface Place {
  readonly position: Position;
  readonly names: string[];
}

/** The angle from the top of the head becomes the distance from the centre. */
function flatten([x, y, z]: Position, factor: number): [number, number] {
  const across = Math.hypot(x, y);
  const scale = across && (factor * Math.atan2(across, z) * Math.hypot(x, y, z)) / across;
  return [x * scale, y * scale];
}

function linksOf(places: readonly Place[]): [string, string[]][] {
  // In millimetres, as the library takes points with a tiny area between them to lie on a line.
  const triangles = Delaunay.from(places.map(({ position }) => flatten(position, 1000)));
  return places.flatMap((place, index) => {
    const near = [index, ...triangles.neighbors(index)].flatMap((other) => places[other]?.names ?? []);
    return place.names.map((name): [string, string[]] => [name, near.filter((other) => other !== name)]);
  });
}

/**
 * Which channels are next to each other. The sensors of each type are seen from above, and those that a Delaunay
 * triangulation joins are neighbours, as are those in one place. A channel without a position has none.
 */
export function findNeighbours(data: Info | AnyContainer, options: FindNeighboursOptions = {}): Neighbours {
  const { picks = "data", onNotice } = takeOptions(options, FIND_NEIGHBOURS);
  const info = data?.type === "info" ? data : expectValue(data, ...CONTAINER_TYPES).info;
  const channels = info.pickIndices(picks).map((index) => info.channels[index]);
  const byType = new Map<ChannelType, Place[]>();
  const alone: string[] = [];
  // Where four sensors lie on a circle, their order decides. It must not be that of the file.
  for (const channel of channels.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const { name, type } = channel;
    const position = INSIDE.includes(type) ? null : channelPosition(channel);
    if (!position) {
      if (channels.some((other) => other !== channel && other.type === type)) alone.push(name);
      continue;
    }
    const places = byType.get(type) ?? [];
    const isHere = (place: Place): boolean =>
      Math.hypot(...position.map((value, i) => value - place.position[i])) <
      SAME_PLACE * Math.hypot(...position);
    const shared = places.find(isHere);
    if (shared) shared.names.push(name);
    else byType.set(type, [...places, { position, names: [name] }]);
  }
  if (alone.length > 0) {
    onNotice({
      code: "no-neighbours",
      facts: { channels: alone },
      ...advised(
        `These channels have no position on the scalp, and so no neighbours: ${quoteList(alone)}.`,
        { goal: "give them positions", call: "setMontage" },
        { goal: "name their neighbours", option: "neighbours" },
      ),
    });
  }
  const links = new Map([...byType.values()].flatMap(linksOf));
  const names = channels.map(({ name }) => name);
  return Object.fromEntries(
    names.map((name) => [name, names.filter((other) => links.get(name)?.includes(other))]),
  );
}
