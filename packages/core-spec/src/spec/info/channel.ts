import { badArgument } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { quote } from "../../diagnostics/phrases.js";
import { frozenCopy, type JsonObject } from "../values/json.js";
import {
  CHANNEL_TYPES,
  type ChannelType,
  codeOfUnit,
  defaultsOfType,
  typeOfCodes,
  unitOfCode,
} from "./channel-codes.js";

/** x, y and z in metres. In the head frame, x points right, y to the nose and z up. */
export type Position = readonly [number, number, number];

export interface Channel {
  readonly name: string;
  readonly type: ChannelType;
  /** The unit of the data, without a prefix: `V`, `T`, `T/m`, `px`, `%`. Empty when unknown. */
  readonly unit: string;
  /** MNE's 12 numbers: the position, then a coil's three axes or an electrode's reference. Null is unknown. */
  readonly loc: readonly (number | null)[];
  /** The FIFF number of the frame that `loc` is in. */
  readonly coordFrame: number;
  /** FIFF numbers, which say more than `type` and `unit` do. */
  readonly kind: number;
  readonly coilType: number;
  readonly unitCode: number;
  readonly unitMul: number;
  /** `cal * range` is the step of the stored integers. Readers have applied it already. */
  readonly cal: number;
  readonly range: number;
  readonly scanNo: number;
  readonly logNo: number;
  /** Wire fields from a later version of the specification, kept as they came. */
  readonly unknownFields?: JsonObject;
}

/**
 * A name, with a type (the default is `misc`) or FIFF numbers. Where `type` or `unit` disagrees with the
 * numbers, it wins. `loc` may be just a position.
 */
export interface ChannelInit extends Partial<Omit<Channel, "loc">> {
  readonly name: string;
  readonly loc?: ArrayLike<number | null>;
}

export const CHANNEL: Declared<ChannelInit> = {
  of: "a channel",
  keys: {
    name: true,
    type: true,
    unit: true,
    loc: true,
    coordFrame: true,
    kind: true,
    coilType: true,
    unitCode: true,
    unitMul: true,
    cal: true,
    range: true,
    scanNo: true,
    logNo: true,
    unknownFields: true,
  },
  mne: { chName: { use: "name" } },
};

/** The channels that `toChannel` has made. Each step of an analysis makes a new info from them. */
const finished = /* @__PURE__ */ new WeakSet<ChannelInit>();

export function isChannel(init: ChannelInit): init is Channel {
  return finished.has(init);
}

export function toChannel(init: ChannelInit, index: number): Channel {
  if (isChannel(init)) return init;
  if (typeof init.name !== "string")
    throw badArgument(`A channel's name is a string, not ${quote(init.name)}.`);
  const coded = init.kind === undefined ? null : typeOfCodes(init.kind, init.coilType, init.unitCode);
  const type = init.type ?? coded ?? "misc";
  if (!CHANNEL_TYPES.includes(type)) {
    throw badArgument(
      `${quote(type)} is not a channel type. The types are: ${CHANNEL_TYPES.join(", ")}.`,
      init.name,
    );
  }
  const usual = defaultsOfType(type);
  const codes = coded === null || coded === type ? init : usual;
  const unit = init.unit ?? (init.unitCode === undefined ? usual.unit : unitOfCode(init.unitCode));
  const loc = new Array<number | null>(12).fill(null);
  for (let i = 0; i < loc.length; i++) if (Number.isFinite(init.loc?.[i])) loc[i] = init.loc?.[i] as number;
  const channel = Object.freeze({
    name: init.name,
    type,
    unit,
    loc: Object.freeze(loc),
    coordFrame: init.coordFrame ?? usual.coordFrame,
    kind: codes.kind ?? usual.kind,
    coilType: codes.coilType ?? usual.coilType,
    unitCode:
      init.unitCode !== undefined && unitOfCode(init.unitCode) === unit ? init.unitCode : codeOfUnit(unit),
    unitMul: init.unitMul ?? 0,
    cal: init.cal ?? 1,
    range: init.range ?? 1,
    scanNo: init.scanNo ?? index + 1,
    logNo: init.logNo ?? index + 1,
    ...(init.unknownFields && { unknownFields: frozenCopy(init.unknownFields) }),
  });
  finished.add(channel);
  return channel;
}

/** A sensor's position in its own frame, or null when it has none. Older files write zeros for none. */
export function channelPosition({ loc: [x, y, z] }: Channel): Position | null {
  return x === null || y === null || z === null || (x === 0 && y === 0 && z === 0) ? null : [x, y, z];
}
