import { Info, type JsonObject, type NoticeOptions, Rational } from "@epochal/core-spec";
import { quoteList, withPlace } from "@epochal/core-spec/plugin";
import { BLOCK, TAG, TYPE } from "../tags/codes.js";
import { dateOfStamp, isNoDate } from "../tags/dates.js";
import { holdsNumbers, numberOf, numbersOf, optionalNumber } from "../tags/numbers.js";
import { namesOf } from "../tags/text.js";
import { type Block, corrupt, findBlock, findBlocks, requireTag, type Tag, tagOf } from "../tags/tree.js";
import { noteChannels } from "./channel-references.js";
import { decodeChannels } from "./channels.js";
import { decodeCompensations } from "./compensations.js";
import { DIGITISATION_TAGS, decodeDigitisation } from "./digitisation.js";
import { DEVICE_FIELDS, decodeFields, INFO_FIELDS, isField, SUBJECT_FIELDS } from "./fields.js";
import { leftovers } from "./foreign.js";
import { decodeProjections } from "./projections.js";
import { decodeTransforms, isModelledTransform } from "./transforms.js";

const MODELLED = {
  tags: [TAG.channelCount, TAG.sfreq, TAG.sampleType, TAG.channel, TAG.date, TAG.customRef, TAG.oldCustomRef],
  blocks: [
    BLOCK.subject,
    BLOCK.device,
    BLOCK.digitisation,
    BLOCK.channel,
    BLOCK.projections,
    BLOCK.compensations,
    BLOCK.badChannels,
  ],
  also: (tag: Tag): boolean =>
    isField(INFO_FIELDS, tag) || (tag.kind === TAG.transform && isModelledTransform(tag)),
};

/** A rate is the float32 itself: 300.3074951171875 Hz is what the device's clock gave. */
export function rateOf(tag: Tag): Rational {
  const rate = numberOf(tag);
  if (!(rate > 0 && Number.isFinite(rate))) throw corrupt(tag, `${rate} Hz is not a sampling rate.`);
  return tag.type === TYPE.float64 ? Rational.from(rate) : Rational.fromBinary(rate);
}

/** An id is a version, two numbers for the machine, and a stamp. */
function stampOfId(id: Tag | undefined): number[] | undefined {
  return id?.bytes.length === 20 ? numbersOf({ ...id, type: TYPE.int32 }).slice(3) : undefined;
}

function decodeDate(info: Block, id: Tag | undefined, { onNotice }: NoticeOptions): string | null {
  const tag = tagOf(info, TAG.date);
  const stamp = tag && holdsNumbers(tag) ? numbersOf(tag) : stampOfId(id);
  const date = stamp ? dateOfStamp(stamp) : null;
  if (stamp && date === null && !isNoDate(stamp)) {
    const message = `The measurement date was left out, as ${stamp[0]} s from 1970 is no date.`;
    onNotice?.({ code: "date-ignored", message, place: { byte: tag?.at } });
  }
  return date;
}

function decodeBads(
  info: Block,
  { channels, longName }: ReturnType<typeof decodeChannels>,
  { onNotice }: NoticeOptions,
): string[] {
  const bads = namesOf(tagOf(findBlocks(info, BLOCK.badChannels).at(-1), TAG.channelNames)).map(longName);
  const names = new Set(channels.map(({ name }) => name));
  const strays = bads.filter((name) => !names.has(name));
  if (strays.length > 0)
    onNotice?.({
      code: "unknown-channel",
      facts: { channels: [...strays] },
      message: `These bad channels are not in the data: ${quoteList(strays)}.`,
    });
  return bads;
}

export interface InfoContext extends NoticeOptions {
  /** More for `foreign.fif`, from the block that holds the data. */
  readonly foreign?: JsonObject;
  /** A block with channels, and perhaps a rate, that replace those of the info block. */
  readonly local?: Block;
}

/** The info as the usual tags state it. */
export function decodeInfo(root: Block, context: InfoContext = {}): Info {
  const measurement = findBlock(root, BLOCK.measurement);
  const info = findBlock(measurement, BLOCK.info);
  if (!measurement || !info) throw corrupt(measurement ?? root, "The file has no measurement info.");
  const shared = decodeChannels(info, context);
  const { channels } = context.local ? decodeChannels(context.local, context) : shared;
  const names = new Set(channels.map(({ name }) => name));
  const bads = decodeBads(info, shared, context);
  const [subject, device, digitisation] = [BLOCK.subject, BLOCK.device, BLOCK.digitisation].map((kind) =>
    findBlock(info, kind),
  );
  const fileId = tagOf(root, TAG.fileId);
  const blockId =
    tagOf(info, TAG.parentBlockId) ??
    tagOf(info, TAG.blockId) ??
    tagOf(measurement, TAG.blockId) ??
    tagOf(measurement, TAG.parentBlockId);
  // With no other id, the file's own names the measurement, and has to outlast the file.
  const inherited =
    !blockId && fileId && !isNoDate(stampOfId(fileId) ?? []) ? [{ ...fileId, kind: TAG.blockId }] : [];
  const fif = {
    ...leftovers("root", root, { tags: [TAG.fileId, TAG.directoryPointer, TAG.freeList, TAG.partChecksums] }),
    ...leftovers("measurement", { ...measurement, items: [...inherited, ...measurement.items] }, {}),
    ...leftovers("info", info, MODELLED),
    ...leftovers("subject", subject, { also: (tag) => isField(SUBJECT_FIELDS, tag) }),
    ...leftovers("device", device, { also: (tag) => isField(DEVICE_FIELDS, tag) }),
    ...leftovers("digitisation", digitisation, { tags: DIGITISATION_TAGS }),
    ...noteChannels(info, channels),
    ...context.foreign,
  };
  return withPlace(
    { byte: info.at },
    () =>
      new Info({
        ...decodeFields(INFO_FIELDS, info, context),
        ...decodeTransforms(info),
        sfreq: rateOf(tagOf(context.local, TAG.sfreq) ?? requireTag(info, TAG.sfreq, "the sampling rate")),
        channels,
        bads: bads.filter((name) => names.has(name)),
        measDate: decodeDate(info, blockId ?? fileId, context),
        subject: subject && decodeFields(SUBJECT_FIELDS, subject, context),
        device: device && decodeFields(DEVICE_FIELDS, device, context),
        dig: decodeDigitisation(digitisation),
        projs: decodeProjections(info, shared.longName),
        comps: decodeCompensations(info, shared, context),
        customRefApplied: optionalNumber(tagOf(info, TAG.customRef, TAG.oldCustomRef)),
        foreign: Object.keys(fif).length > 0 ? { fif } : {},
      }),
  );
}
