// All that a file says of its epochs, the samples and the annotations aside.
import {
  type Epochs,
  type Info,
  type Json,
  type NoticeOptions,
  sampleToTime,
  type Trials,
} from "@epochal/core-spec";
import { isJsonObject, type WireFields } from "@epochal/core-spec/plugin";
import { decodeInfo, rateOf } from "../info/decode.js";
import { foreignItems, leftovers } from "../info/foreign.js";
import { BLOCK, TAG } from "../tags/codes.js";
import { jsonOf, jsonTag } from "../tags/json.js";
import { floatTag, integerOf, intTag } from "../tags/numbers.js";
import {
  type Block,
  corrupt,
  findBlock,
  type Item,
  isBlock,
  requireTag,
  type Tag,
  tagOf,
} from "../tags/tree.js";
import { BASELINE_TAGS, baselineToJson, decodeBaseline, encodeBaseline } from "./baseline.js";

const MODELLED = {
  tags: [
    TAG.firstSample,
    TAG.lastSample,
    TAG.epoch,
    TAG.selection,
    TAG.dropLog,
    TAG.rawSfreq,
    ...BASELINE_TAGS,
  ],
  blocks: [BLOCK.events, BLOCK.metadata],
};

export type Header = Pick<Epochs, "info" | "tmin" | "nTimes" | "baseline">;

export function decodeHeader(root: Block, parent: Block, options: NoticeOptions = { onNotice() {} }): Header {
  const foreign = {
    ...leftovers("processed", findBlock(root, BLOCK.processed), {}),
    ...leftovers("epochs", parent, MODELLED),
  };
  const info = decodeInfo(root, { ...options, foreign });
  const first = integerOf(requireTag(parent, TAG.firstSample, "the first sample"));
  const last = integerOf(requireTag(parent, TAG.lastSample, "the last sample"));
  if (last < first) throw corrupt(parent, `The epochs run from sample ${first} back to ${last}.`);
  const times = [first, last].map((sample) => sampleToTime(sample, info.sfreq));
  return {
    info,
    tmin: times[0],
    nTimes: last - first + 1,
    baseline: decodeBaseline(parent, info.sfreq, times),
  };
}

/** With the rate that the events count at, which is the recording's and outlasts decimation. */
export function withEventRate(trials: Trials, parent: Block, info: Info): Trials {
  const tag = tagOf(parent, TAG.rawSfreq);
  return trials.with({ events: trials.events.with({ sfreq: tag ? rateOf(tag) : info.sfreq }) });
}

export function fieldsOf({ info, tmin, baseline }: Header, trials: Trials): WireFields {
  return { info, tmin, baseline: baselineToJson(baseline), trials };
}

/** MNE refuses limits for a type of channel that is gone, and a window that reaches outside the epochs. */
function fitLimits(tag: Tag, { info, tmin, tmax }: Epochs): Tag {
  const limits = jsonOf(tag);
  if (!isJsonObject(limits)) return tag;
  const types = new Set<string>(info.chTypes);
  const fitted = Object.entries(limits).flatMap(([key, value]): [string, Json][] => {
    if (isJsonObject(value))
      return [[key, Object.fromEntries(Object.entries(value).filter(([type]) => types.has(type)))]];
    const outside =
      typeof value === "number" && (value < tmin.toNumber() - 1e-8 || value > tmax.toNumber() + 1e-8);
    return outside ? [] : [[key, value]];
  });
  const json = JSON.stringify(Object.fromEntries(fitted));
  return json === JSON.stringify(limits) ? tag : jsonTag(tag.kind, json);
}

export function encodeHeader(epochs: Epochs): Item[] {
  const { info, tmin, sfreq, nTimes, events, baseline } = epochs;
  const first = tmin.mul(sfreq).round();
  return [
    intTag(TAG.firstSample, first),
    intTag(TAG.lastSample, first + nTimes - 1),
    floatTag(TAG.rawSfreq, (events.sfreq ?? sfreq).toNumber()),
    ...encodeBaseline(baseline),
    ...foreignItems(info, "epochs").map((item) =>
      !isBlock(item) && item.kind === TAG.rejectionLimits ? fitLimits(item, epochs) : item,
    ),
  ];
}
