import type { Projection } from "@epochal/core-spec";
import { BLOCK, TAG } from "../tags/codes.js";
import { floatTag, integerOf, intTag, matrixOf, matrixTag, optionalNumber } from "../tags/numbers.js";
import { namesOf, namesTag, optionalText, textTag } from "../tags/text.js";
import { type Block, block, corrupt, findBlock, findBlocks, requireTag, tagOf } from "../tags/tree.js";
import type { Rename } from "./channels.js";

const FIELD_PATTERN = 1;

function decodeProjection(item: Block, longName: Rename): Projection {
  const chNames = namesOf(requireTag(item, TAG.projectionNames, "the projection's channels")).map(longName);
  const tag = requireTag(item, TAG.projectionVectors, "the projection's vectors");
  const stored = matrixOf(tag);
  // Some writers store a column per vector.
  const transposed = stored.length === chNames.length && stored[0]?.length !== chNames.length;
  const vectors = transposed ? (stored[0] ?? []).map((_, i) => stored.map((row) => row[i])) : stored;
  if (vectors.some((vector) => vector.length !== chNames.length)) {
    throw corrupt(tag, `The projection's vectors do not fit its ${chNames.length} channels.`);
  }
  return {
    description: optionalText(tagOf(item, TAG.comment) ?? tagOf(item, TAG.name)) ?? "",
    kind: integerOf(requireTag(item, TAG.projectionKind, "the projection's kind")),
    active: Boolean(optionalNumber(tagOf(item, TAG.projectionActive))),
    explainedVariance: optionalNumber(tagOf(item, TAG.explainedVariance)) ?? null,
    chNames,
    vectors,
  };
}

export function decodeProjections(info: Block, longName: Rename): Projection[] {
  const items = findBlocks(findBlock(info, BLOCK.projections), BLOCK.projection);
  return items.map((item) => decodeProjection(item, longName));
}

export function encodeProjections(projections: readonly Projection[], shortName: Rename): Block | null {
  const items = projections.map(({ description, kind, active, explainedVariance, chNames, vectors }) =>
    block(BLOCK.projection, [
      intTag(TAG.channelCount, chNames.length),
      namesTag(TAG.projectionNames, chNames.map(shortName)),
      textTag(TAG.name, description),
      intTag(TAG.projectionKind, kind),
      kind === FIELD_PATTERN && floatTag(TAG.projectionTime, 0),
      intTag(TAG.projectionCount, vectors.length),
      intTag(TAG.projectionActive, Number(active)),
      matrixTag(TAG.projectionVectors, vectors),
      explainedVariance !== null && floatTag(TAG.explainedVariance, explainedVariance),
    ]),
  );
  return items.length > 0 ? block(BLOCK.projections, items) : null;
}
