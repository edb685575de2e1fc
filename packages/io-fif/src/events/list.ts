import { type EventId, Events, type NoticeOptions } from "@epochal/core-spec";
import { quoteList, withPlace } from "@epochal/core-spec/plugin";
import { BLOCK, TAG } from "../tags/codes.js";
import { intTag, numbersOf } from "../tags/numbers.js";
import { decodeLatin1, optionalText, textTag } from "../tags/text.js";
import { type Block, block, corrupt, tagOf } from "../tags/tree.js";

/** The code map is `name:code;name:code`. A name may hold either mark, so only a whole ending counts. */
const ENTRY_END = /:(-?\d+)(?:;|$)/;

function decodeCodeMap(parent: Block, codes: readonly number[]): EventId {
  const map = tagOf(parent, TAG.comment);
  const pieces = optionalText(map)?.split(ENTRY_END);
  if (pieces) {
    if (pieces.pop() !== "") throw corrupt(map ?? parent, "The code map is not a list of name:code.");
    return Object.fromEntries(
      pieces.flatMap((name, i) => (i % 2 === 0 ? [[name, Number(pieces[i + 1])]] : [])),
    );
  }
  // mne_browse_raw ends a comment for each event with a zero.
  const comments = decodeLatin1(tagOf(parent, TAG.eventComments)?.bytes ?? new Uint8Array(0)).split("\0");
  return Object.fromEntries(codes.flatMap((code, i) => (comments[i] ? [[comments[i], code]] : [])));
}

export function decodeEventsBlock(parent: Block): Events {
  const tag = tagOf(parent, TAG.eventList);
  const numbers = tag?.bytes.length ? numbersOf(tag) : [];
  if (numbers.length % 3 !== 0)
    throw corrupt(tag ?? parent, `${numbers.length} numbers are not events of three each.`);
  const items = Array.from({ length: numbers.length / 3 }, (_, i) => numbers.slice(3 * i, 3 * i + 3));
  const eventId = decodeCodeMap(
    parent,
    items.map(([, , code]) => code),
  );
  return withPlace({ byte: parent.at }, () => new Events({ items, eventId }));
}

/** MNE cuts the code map at every semicolon, so it gets commas in their place. */
function namesForMne(eventId: EventId, { onNotice }: NoticeOptions): [string, number][] {
  const taken = new Set(Object.keys(eventId));
  const changed = [...taken].filter((name) => name.includes(";"));
  if (changed.length > 0) {
    const message = `MNE cannot read a semicolon in a condition's name, and will see a comma in ${quoteList(changed)}.`;
    onNotice?.({ code: "changed-for-mne", message });
  }
  return Object.entries(eventId).map(([name, code]) => {
    if (!name.includes(";")) return [name, code];
    let plain = name.replaceAll(";", ",");
    while (taken.has(plain)) plain += "_";
    taken.add(plain);
    return [plain, code];
  });
}

export function encodeCodeMap(eventId: EventId, options: NoticeOptions): string {
  return namesForMne(eventId, options)
    .map(([name, code]) => `${name}:${code}`)
    .join(";");
}

export function encodeEventsBlock(rows: readonly (readonly number[])[], codeMap: string): Block {
  return block(BLOCK.events, [
    intTag(TAG.eventList, rows.flat()),
    codeMap !== "" && textTag(TAG.comment, codeMap),
  ]);
}
