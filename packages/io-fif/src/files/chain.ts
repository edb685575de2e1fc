// The parts of a split file are replaced one by one, from the last, so a crash can leave old ones before new ones.
// Each part therefore ends with a checksum of all the parts before it, and one that includes itself.
import type { NoticeOptions } from "@epochal/core-spec";
import type { Checksum } from "@epochal/core-spec/plugin";
import { TAG } from "../tags/codes.js";
import { decodeLatin1, textTag } from "../tags/text.js";
import { type Tag, tagOf } from "../tags/tree.js";
import type { FifFile } from "./open.js";
import type { Sink } from "./sink.js";

/** One byte of the samples in so many counts. A prime reaches every channel, and every byte of a value. */
const SAMPLE_STRIDE = 61;

export function summingSamples(sink: Sink, sum: Checksum): Sink {
  return {
    write(bytes) {
      sum.add(bytes, SAMPLE_STRIDE);
      return sink.write(bytes);
    },
  };
}

export function chainTag(before: string, after: Checksum): Tag {
  return textTag(TAG.partChecksums, `${before} ${after}`);
}

function checksumsOf({ root }: FifFile): string[] {
  const tag = tagOf(root, TAG.partChecksums);
  return tag ? decodeLatin1(tag.bytes).split(" ") : [];
}

/** Says when a part was not written after the one before it. Parts that other programs wrote cannot be checked. */
export function checkChain(previous: FifFile, part: FifFile, { onNotice }: NoticeOptions): void {
  if (previous.damage || part.damage || checksumsOf(previous)[1] === checksumsOf(part)[0]) return;
  const message =
    "This part was not saved together with the one before it, so it may hold other data. Saving may have been interrupted.";
  onNotice?.({ code: "corrupt-file", message, place: { file: part.source.name } });
}
