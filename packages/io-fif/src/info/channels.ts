import type { Channel, ChannelInit, NoticeOptions } from "@epochal/core-spec";
import { uniqueNames } from "@epochal/core-spec/plugin";
import { BLOCK, TAG, TYPE } from "../tags/codes.js";
import { floatTag, integerOf, intTag, numberOf, numbersOf, viewOf } from "../tags/numbers.js";
import { decodeLatin1, encodeLatin1, optionalText, textTag } from "../tags/text.js";
import { type Block, block, corrupt, findBlocks, type Item, type Tag, tagOf, tagsOf } from "../tags/tree.js";

const RECORD_BYTES = 96;
const LOC_AT = 24;
const NAME_AT = 80;
/** What the record's 16 bytes hold for every reader, and what a list of names can: no colon. */
const SHORT_NAME = /^[ -9;-~]{1,15}$/;

/** Each number of a channel: its offset in the record, and its tag in an extension block. */
const INTEGERS = [
  ["scanNo", 0, TAG.channelScanNo],
  ["logNo", 4, TAG.channelLogNo],
  ["kind", 8, TAG.channelKind],
  ["coilType", 20, TAG.channelCoilType],
  ["unitCode", 72, TAG.channelUnit],
  ["unitMul", 76, TAG.channelUnitMul],
] as const;
const FLOATS = [
  ["range", 12, TAG.channelRange],
  ["cal", 16, TAG.channelCal],
] as const;

export type StoredChannel = ChannelInit & Pick<Channel, "cal" | "range" | "scanNo">;

/** Lists in the info name channels by their short names. This turns one kind of name into the other. */
export type Rename = (name: string) => string;

function decodeName(field: Uint8Array): string {
  const bytes = field.subarray(0, field.includes(0) ? field.indexOf(0) : field.length);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeLatin1(bytes);
  }
}

function decodeRecord(tag: Tag): StoredChannel {
  if (tag.type !== TYPE.channel || tag.bytes.length !== RECORD_BYTES) {
    throw corrupt(tag, `A channel must be a record of ${RECORD_BYTES} bytes.`);
  }
  const view = viewOf(tag.bytes);
  return Object.fromEntries([
    ...INTEGERS.map(([field, at]) => [field, view.getInt32(at)]),
    ...FLOATS.map(([field, at]) => [field, view.getFloat32(at)]),
    ["loc", Array.from({ length: 12 }, (_, i) => view.getFloat32(LOC_AT + 4 * i))],
    ["name", decodeName(tag.bytes.subarray(NAME_AT))],
  ]);
}

function decodeExtension(extension: Block): Partial<StoredChannel> {
  const read = (field: string, kind: number, decode: (tag: Tag) => unknown): unknown[] => {
    const tag = tagOf(extension, kind);
    return [field, tag && decode(tag)];
  };
  const entries = [
    ...INTEGERS.map(([field, , kind]) => read(field, kind, integerOf)),
    ...FLOATS.map(([field, , kind]) => read(field, kind, numberOf)),
    read("loc", TAG.channelLoc, numbersOf),
    read("name", TAG.channelName, optionalText),
  ];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export function decodeChannels(
  parent: Block,
  options: NoticeOptions,
): { channels: StoredChannel[]; longName: Rename } {
  const records = tagsOf(parent, TAG.channel).map(decodeRecord);
  const extensions = findBlocks(parent, BLOCK.channel).map(decodeExtension);
  const stated = tagOf(parent, TAG.channelCount);
  const count = stated ? integerOf(stated) : records.length;
  if (count === 0 || records.length !== count || (extensions.length > 0 && extensions.length !== count)) {
    const found = records.length === count ? extensions.length : records.length;
    throw corrupt(stated ?? parent, `The info states ${count} channels and describes ${found}.`);
  }
  const stored = records.map((record, i) => ({ ...record, ...extensions[i] }));
  const names = uniqueNames(
    stored.map(({ name }) => name),
    { onNotice: options.onNotice },
  );
  const channels = stored.map((channel, i) => ({ ...channel, name: names[i] }));
  const longNames = new Map(extensions.map((_, i) => [records[i].name, channels[i].name]));
  return { channels, longName: (name) => longNames.get(name) ?? name };
}

function shortNames(channels: readonly Channel[]): Map<string, string> {
  const taken = new Set(channels.map(({ name }) => name));
  const short = new Map<string, string>();
  let serial = 0;
  for (const { name } of channels) {
    if (SHORT_NAME.test(name) && !name.includes("{COLON}")) continue;
    const stem = name.replace(/[^ -9;-z]/g, "_").slice(0, 15);
    let candidate = stem;
    while (taken.has(candidate)) {
      const suffix = `-${serial++}`;
      candidate = stem.slice(0, 15 - suffix.length) + suffix;
    }
    taken.add(candidate);
    short.set(name, candidate);
  }
  return short;
}

const locOf = (channel: Channel): number[] => channel.loc.map((value) => value ?? Number.NaN);

function encodeRecord(channel: Channel, shortName: string): Tag {
  const bytes = new Uint8Array(RECORD_BYTES);
  for (const [field, at] of INTEGERS) bytes.set(intTag(0, channel[field]).bytes, at);
  for (const [field, at] of FLOATS) viewOf(bytes).setFloat32(at, channel[field]);
  bytes.set(floatTag(0, locOf(channel)).bytes, LOC_AT);
  bytes.set(encodeLatin1(shortName), NAME_AT);
  return { kind: TAG.channel, type: TYPE.channel, bytes };
}

function encodeExtension(channel: Channel): Block {
  return block(BLOCK.channel, [
    ...INTEGERS.map(([field, , kind]) => intTag(kind, channel[field])),
    ...FLOATS.map(([field, , kind]) => floatTag(kind, channel[field])),
    floatTag(TAG.channelLoc, locOf(channel)),
    textTag(TAG.channelName, channel.name),
    intTag(TAG.channelCoordFrame, channel.coordFrame),
  ]);
}

/** A record for each channel and, when some name does not fit its record, an extension block for each. */
export function encodeChannels(channels: readonly Channel[]): { items: Item[]; shortName: Rename } {
  const short = shortNames(channels);
  const shortName: Rename = (name) => short.get(name) ?? name;
  const records = channels.map((channel) => encodeRecord(channel, shortName(channel.name)));
  return { items: [...records, ...(short.size > 0 ? channels.map(encodeExtension) : [])], shortName };
}
