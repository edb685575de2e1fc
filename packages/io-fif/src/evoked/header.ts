// An evoked block is a condition. Each aspect block in it is a set of data: the average, or its error.

import { type Evoked, type Info, type JsonObject, sampleToTime } from "@epochal/core-spec";
import type { WireFields } from "@epochal/core-spec/plugin";
import { timeStoredAs } from "../annotations/float-times.js";
import { BASELINE_TAGS, baselineToJson, decodeBaseline, encodeBaseline } from "../epochs/baseline.js";
import { foreignItems, leftovers } from "../info/foreign.js";
import { isShielded, noteShielding } from "../info/shielding.js";
import { BLOCK, TAG } from "../tags/codes.js";
import { floatTag, integerOf, intTag, optionalNumber } from "../tags/numbers.js";
import { optionalText, textTag } from "../tags/text.js";
import { type Block, block, corrupt, findBlock, requireTag, type Tag, tagOf } from "../tags/tree.js";

const ASPECT = { average: 100, standard_error: 101 } as const;
const CONDITION = {
  tags: [
    TAG.comment,
    TAG.firstSample,
    TAG.lastSample,
    TAG.firstTime,
    TAG.sampleCount,
    TAG.channelCount,
    TAG.channel,
    TAG.sfreq,
    ...BASELINE_TAGS,
  ],
  blocks: [BLOCK.channel],
};

export type Header = Pick<
  Evoked,
  "info" | "tmin" | "nTimes" | "baseline" | "nave" | "comment" | "composition" | "kind"
>;

/** What `foreign.fif` gets from these blocks. An aspect of another kind reads as an average, and keeps its tag. */
export function foreignOfAspect(root: Block, condition: Block, aspect: Block): JsonObject {
  const isKnownKind = (tag: Tag): boolean =>
    tag.kind === TAG.aspectKind && Object.values<number>(ASPECT).includes(integerOf(tag));
  return {
    ...leftovers("processed", findBlock(root, BLOCK.processed), {}),
    ...leftovers("evoked", condition, CONDITION),
    ...leftovers("aspect", aspect, { tags: [TAG.comment, TAG.nave, TAG.epoch], also: isKnownKind }),
    ...noteShielding(aspect),
  };
}

function decodeTimes(condition: Block, { sfreq }: Info): Pick<Header, "tmin" | "nTimes"> {
  const firstTime = optionalNumber(tagOf(condition, TAG.firstTime));
  const count = tagOf(condition, TAG.sampleCount);
  if (firstTime !== undefined && count)
    return { tmin: timeStoredAs(firstTime, { sfreq }), nTimes: integerOf(count) };
  const first = integerOf(requireTag(condition, TAG.firstSample, "the first sample"));
  const last = integerOf(requireTag(condition, TAG.lastSample, "the last sample"));
  return { tmin: sampleToTime(first, sfreq), nTimes: last - first + 1 };
}

export function decodeHeader(condition: Block, aspect: Block, info: Info): Header {
  const { tmin, nTimes } = decodeTimes(condition, info);
  const nave = optionalNumber(tagOf(aspect, TAG.nave)) ?? 1;
  if (nTimes < 1 || nave < 0)
    throw corrupt(condition, `There cannot be ${nTimes} samples of ${nave} averages.`);
  return {
    info,
    tmin,
    nTimes,
    nave,
    composition: null,
    baseline: decodeBaseline(condition, info.sfreq, [tmin, tmin.add(sampleToTime(nTimes - 1, info.sfreq))]),
    comment: optionalText(tagOf(aspect, TAG.comment) ?? tagOf(condition, TAG.comment)) ?? "",
    kind:
      optionalNumber(tagOf(aspect, TAG.aspectKind)) === ASPECT.standard_error ? "standard_error" : "average",
  };
}

/** Without a composition there is no such key, since a reader of version 1.0 must find what it would have made itself. */
export function fieldsOf({ info, tmin, baseline, nave, comment, composition, kind }: Header): WireFields {
  return {
    info,
    tmin,
    baseline: baselineToJson(baseline),
    nave,
    comment,
    kind,
    ...(composition && { composition }),
  };
}

export function encodeCondition(
  { info, tmin, nTimes, baseline, nave, comment, kind }: Header,
  matrix: Tag,
): { condition: Block; aspect: Block } {
  const position = tmin.mul(info.sfreq);
  const others = foreignItems(info, "aspect");
  const aspect = block(isShielded(info) ? BLOCK.shieldedAspect : BLOCK.aspect, [
    !others.some((item) => item.kind === TAG.aspectKind) && intTag(TAG.aspectKind, ASPECT[kind]),
    intTag(TAG.nave, Math.max(Math.sign(nave), Math.round(nave))),
    ...others,
    matrix,
  ]);
  const condition = block(BLOCK.evoked, [
    comment !== "" && textTag(TAG.comment, comment),
    intTag(TAG.firstSample, position.round()),
    intTag(TAG.lastSample, position.round() + nTimes - 1),
    // Readers prefer these two, but sample numbers are exact where they will do.
    ...(position.isInteger
      ? []
      : [floatTag(TAG.firstTime, tmin.toNumber()), intTag(TAG.sampleCount, nTimes)]),
    ...encodeBaseline(baseline),
    ...foreignItems(info, "evoked"),
  ]);
  return { condition, aspect };
}
