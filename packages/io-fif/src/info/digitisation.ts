import { COORD_FRAME, type DigPoint } from "@epochal/core-spec";
import { BLOCK, TAG, TYPE } from "../tags/codes.js";
import { floatTag, intTag, optionalNumber, viewOf } from "../tags/numbers.js";
import { type Block, block, corrupt, type Item, type Tag, tagOf, tagsOf } from "../tags/tree.js";

export const DIGITISATION_TAGS: readonly number[] = [TAG.digPoint, TAG.digString, TAG.coordFrame];

/** A point is its kind, its number and a position. A string has a count, and that many positions. */
function decodePoints(tag: Tag, coordFrame: number): DigPoint[] {
  const view = viewOf(tag.bytes);
  const start = tag.kind === TAG.digString ? 12 : 8;
  const count = (view.byteLength - start) / 12;
  if (!Number.isInteger(count) || count < 0) throw corrupt(tag, "This digitised point has the wrong size.");
  return Array.from({ length: count }, (_, i) => {
    const at = start + 12 * i;
    const position = [view.getFloat32(at), view.getFloat32(at + 4), view.getFloat32(at + 8)] as const;
    return { kind: view.getInt32(0), ident: view.getInt32(4), position, coordFrame };
  });
}

export function decodeDigitisation(parent: Block | undefined): DigPoint[] {
  const frame = optionalNumber(tagOf(parent, TAG.coordFrame)) ?? COORD_FRAME.head;
  return tagsOf(parent, TAG.digPoint, TAG.digString).flatMap((tag) => decodePoints(tag, frame));
}

/** The block has one frame for all of its points. */
export function encodeDigitisation(points: readonly DigPoint[], others: readonly Item[]): Block | null {
  if (points.length === 0) return null;
  const [{ coordFrame }] = points;
  const tags = points.map(({ kind, ident, position }) => {
    const { bytes } = floatTag(0, [0, 0, ...position]);
    bytes.set(intTag(0, [kind, ident]).bytes);
    return { kind: TAG.digPoint, type: TYPE.digPoint, bytes };
  });
  const frame = coordFrame !== COORD_FRAME.head && intTag(TAG.coordFrame, coordFrame);
  return block(BLOCK.digitisation, [frame, ...tags, ...others]);
}
