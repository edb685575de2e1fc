import type { Info, NoticeOptions } from "@epochal/core-spec";
import { withValidBirthday } from "@epochal/core-spec/plugin";
import { BLOCK, TAG } from "../tags/codes.js";
import { NO_DATE, stampOfDate } from "../tags/dates.js";
import { doubleTag, floatTag, intTag } from "../tags/numbers.js";
import { namesTag } from "../tags/text.js";
import { type Block, block, type Item, type Tag } from "../tags/tree.js";
import { followChannels } from "./channel-references.js";
import { encodeChannels } from "./channels.js";
import { encodeCompensations } from "./compensations.js";
import { encodeDigitisation } from "./digitisation.js";
import { DEVICE_FIELDS, encodeFields, INFO_FIELDS, SUBJECT_FIELDS } from "./fields.js";
import { foreignItems } from "./foreign.js";
import { encodeProjections } from "./projections.js";
import { encodeTransforms } from "./transforms.js";

/** Even no date is stated, or readers would take that of an id. Past 32 bits MNE reads float64 as well. */
function dateTag(date: string | null): Tag {
  const stamp = date === null ? NO_DATE : stampOfDate(date);
  return (stamp[0] | 0) === stamp[0] ? intTag(TAG.date, stamp) : doubleTag(TAG.date, stamp);
}

/** The info block. `sampleType` is that of a recording's buffers. */
export function encodeInfo(
  info: Info,
  { sampleType, ...options }: NoticeOptions & { sampleType?: number },
): Block {
  const { items: channels, shortName } = encodeChannels(info.channels);
  const { subject } = withValidBirthday(info, { onNotice: options.onNotice });
  const { device, bads, customRefApplied } = info;
  return block(BLOCK.info, [
    ...followChannels(info, options),
    intTag(TAG.channelCount, info.channels.length),
    floatTag(TAG.sfreq, info.sfreq.toNumber()),
    sampleType !== undefined && intTag(TAG.sampleType, sampleType),
    dateTag(info.measDate),
    ...encodeFields(INFO_FIELDS, info),
    customRefApplied !== 0 && intTag(TAG.customRef, customRefApplied),
    ...encodeTransforms(info),
    ...channels,
    encodeDigitisation(info.dig, foreignItems(info, "digitisation")),
    subject &&
      block(BLOCK.subject, [...encodeFields(SUBJECT_FIELDS, subject), ...foreignItems(info, "subject")]),
    device && block(BLOCK.device, [...encodeFields(DEVICE_FIELDS, device), ...foreignItems(info, "device")]),
    encodeProjections(info.projs, shortName),
    encodeCompensations(info.comps, info.channels, shortName),
    bads.length > 0 && block(BLOCK.badChannels, [namesTag(TAG.channelNames, bads.map(shortName))]),
  ]);
}

/** The tree of a file that holds a measurement: its info block, then `content`. */
export function measurementTree(
  info: Info,
  infoBlock: Block,
  content: readonly (Item | null | undefined)[],
): Block {
  // Readers take a file's first events for those of its epochs, so any others must come last.
  const others = foreignItems(info, "measurement");
  const isLate = (item: Item): boolean => item.kind === BLOCK.events;
  const items = [...others.filter((item) => !isLate(item)), infoBlock, ...content, ...others.filter(isLate)];
  return block(BLOCK.root, [block(BLOCK.measurement, items), ...foreignItems(info, "root")]);
}
