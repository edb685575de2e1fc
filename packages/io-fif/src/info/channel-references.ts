// A few tags that pass through refer to channels. Scan numbers outlast picking and renaming, so they tell
// what became of those channels.
import type { Info, JsonObject, NoticeOptions } from "@epochal/core-spec";
import { BLOCK, TAG, TYPE } from "../tags/codes.js";
import { textOf, textTag } from "../tags/text.js";
import { type Block, findBlock, type Item, isBlock, tagOf, tagsOf } from "../tags/tree.js";
import type { StoredChannel } from "./channels.js";
import { foreignItems, foreignOf } from "./foreign.js";

/** Tags that go by the position of a channel. */
const POSITIONAL: readonly number[] = [TAG.badChannelNumbers, TAG.channelCals];

/** What `foreign.fif` must remember of the channels as they were read. */
export function noteChannels(info: Block, channels: readonly StoredChannel[]): JsonObject {
  const named = tagOf(findBlock(info, BLOCK.hpiSubsystem), TAG.eventChannel);
  const name = named?.type === TYPE.text ? textOf(named) : undefined;
  const eventChannel = channels.find((channel) => channel.name === name);
  return {
    ...(tagsOf(info, ...POSITIONAL).length > 0 && { scan_order: channels.map(({ scanNo }) => scanNo) }),
    ...(eventChannel && { hpi_event_scan_no: eventChannel.scanNo }),
  };
}

/** The other items of the info block, true to the present channels. */
export function followChannels(info: Info, { onNotice }: NoticeOptions): Item[] {
  const { scan_order: order, hpi_event_scan_no: eventScanNo } = foreignOf(info);
  const sameOrder = String(order) === String(info.channels.map(({ scanNo }) => scanNo));
  const heirs = info.channels.filter(({ scanNo }) => scanNo === eventScanNo);
  const rename = (item: Item): Item =>
    !isBlock(item) && item.kind === TAG.eventChannel && heirs.length === 1
      ? textTag(item.kind, heirs[0].name)
      : item;
  return foreignItems(info, "info").flatMap((item) => {
    if (isBlock(item))
      return item.kind === BLOCK.hpiSubsystem ? { ...item, items: item.items.map(rename) } : item;
    if (sameOrder || !POSITIONAL.includes(item.kind)) return item;
    const message = `Tag ${item.kind} was left out, as it lists the channels as they were before.`;
    onNotice?.({ code: "not-kept", message });
    return [];
  });
}
