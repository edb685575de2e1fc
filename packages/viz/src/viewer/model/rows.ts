// Which channels each row of the stage holds.
import { type ChannelType, channelPosition, type Info } from "@epochal/core-spec";
import { typeName } from "../../channels/units.js";
import { layoutOf, type Point } from "../../head/layout.js";

export type Order = "file" | "type" | "region";

export interface Row {
  /** Its channel's name, or in a butterfly its group's. */
  readonly name: string;
  readonly channels: readonly number[];
  /** The name of the group that starts with this row. */
  readonly heading?: string;
}

interface Group {
  readonly name: string;
  readonly channels: number[];
}

const ON_THE_HEAD: readonly ChannelType[] = ["eeg", "csd", "mag", "grad"];
const REGIONS = ["frontal", "temporal", "central", "parietal", "occipital"];
const SIDES = ["Left", "Midline", "Right"];
/** In head radii: the half width of the midline and of the central band, and where the outer ring starts. */
const [MIDLINE, CENTRAL, OUTER] = [0.06, 0.3, 0.78];

/** As places in `SIDES` and `REGIONS`. */
function regionAt([x, y]: Point): [side: number, region: number] {
  const side = Math.abs(x) < MIDLINE ? 1 : x < 0 ? 0 : 2;
  const isOuter = Math.hypot(x, y) > OUTER;
  if (isOuter && -y > Math.abs(x)) return [side, 4];
  if (isOuter && y < 0.6 * Math.abs(x)) return [side, 1];
  return [side, y > CENTRAL ? 0 : y < -CENTRAL ? 3 : 2];
}

export function hasRegions({ channels }: Info): boolean {
  return channels.some((channel) => ON_THE_HEAD.includes(channel.type) && channelPosition(channel));
}

/** The left side from the front to the back, then the midline and the right side. Those without a position come last. */
function regionsOf(info: Info, type: ChannelType, indices: number[], hasOthers: boolean): Group[] {
  const { sensors } = ON_THE_HEAD.includes(type)
    ? layoutOf(info, { name: type, type, indices }, {})
    : { sensors: [] };
  const placed = sensors
    .map(({ indices: [index], point }) => {
      const [side, region] = regionAt(point);
      const name = side === 1 ? SIDES[side] : `${SIDES[side]} ${REGIONS[region]}`;
      return { index, side, region: side === 1 ? 0 : region, y: point[1], name };
    })
    .sort((a, b) => a.side - b.side || a.region - b.region || b.y - a.y);
  const groups = [...new Set(placed.map(({ name }) => name))].map((name) => ({
    name: hasOthers ? `${name}, ${type}` : name,
    channels: placed.filter((one) => one.name === name).map(({ index }) => index),
  }));
  const rest = indices.filter((index) => !placed.some((one) => one.index === index));
  return rest.length > 0 ? [...groups, { name: typeName(type), channels: rest }] : groups;
}

function groupsOf(info: Info, order: Order): Group[] {
  const present = [...new Set(info.chTypes)];
  const onHead = present.filter((type) => ON_THE_HEAD.includes(type));
  return [...new Set([...onHead, ...present])].flatMap((type) => {
    const channels = [...info.channels.keys()].filter((index) => info.channels[index].type === type);
    return order === "region"
      ? regionsOf(info, type, channels, onHead.length > 1)
      : { name: typeName(type), channels };
  });
}

/** A row for each channel, or in a butterfly for each type or region. */
export function rowsOf(info: Info, order: Order, isButterfly: boolean): Row[] {
  const single = (index: number): Row => ({ name: info.channels[index].name, channels: [index] });
  if (order === "file" && !isButterfly) return [...info.channels.keys()].map(single);
  const groups = groupsOf(info, order);
  if (isButterfly) return groups;
  return groups.flatMap(({ name, channels }) =>
    channels.map((index, i) => ({ ...single(index), heading: i === 0 ? name : undefined })),
  );
}
