import type { NoticeOptions, Table } from "@epochal/core-spec";
import { tableFromRecords, tableToRecords, withPlace } from "@epochal/core-spec/plugin";
import { BLOCK, TAG } from "../tags/codes.js";
import { jsonTag } from "../tags/json.js";
import { decodeLatin1 } from "../tags/text.js";
import { type Block, block, corrupt, tagOf } from "../tags/tree.js";

export function decodeMetadata(
  parent: Block | undefined,
  length: number,
  options: NoticeOptions,
): Table | null {
  const tag = tagOf(parent, TAG.comment);
  if (!tag) return null;
  const table = withPlace({ byte: tag.at }, () => tableFromRecords(decodeLatin1(tag.bytes), options));
  if (table.length === length) return table;
  throw corrupt(tag, `The metadata must be a list of ${length} records, one for each epoch.`);
}

export function encodeMetadata(
  table: Table,
  selection: readonly number[],
  { onNotice }: NoticeOptions,
): Block {
  return block(BLOCK.metadata, [jsonTag(TAG.comment, tableToRecords(table, selection, { onNotice }))]);
}
