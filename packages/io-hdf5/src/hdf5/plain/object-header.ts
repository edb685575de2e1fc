import { Cursor, type Fetch, need } from "./cursor.js";

/** The types of message that are read, by HDF5's numbers. */
export const MESSAGE = { space: 1, linkInfo: 2, type: 3, link: 6, layout: 8, attribute: 12, symbols: 17 };
const [CONTINUATION, ATTRIBUTE_INFO] = [16, 21];
/** Padding, fill values, a group's hints, filters (which only chunks have), times and counts of links. */
const IGNORED = [0, 4, 5, 10, 11, 14, 18, 22];
const KNOWN = Object.values(MESSAGE);
const SHARED = 2;
const MOST_CHUNKS = 1000;

export interface Message {
  readonly type: number;
  readonly body: Cursor;
}

/** The messages of version 2 lie between a prefix of any length and a checksum. */
function firstChunk(fetch: Fetch, address: number): { chunk: Cursor; padding: number } {
  const flags = fetch(address, 6).expect("OHDR", 2).number(1);
  const sizeAt = 6 + (flags & 32 ? 16 : 0) + (flags & 16 ? 4 : 0);
  const width = 1 << (flags & 3);
  const size = fetch(address + sizeAt, width).number(width);
  const whole = fetch(address, sizeAt + width + size + 4).verified();
  return { chunk: whole.skip(sizeAt + width).part(size), padding: flags & 4 ? 2 : 0 };
}

/** The messages that describe a group or a dataset. */
export function messagesAt(fetch: Fetch, address: number): Message[] {
  const head = fetch(address, 16);
  const isOld = head.number(1) === 1;
  const { chunk, padding } = isOld
    ? { chunk: fetch(address + 16, head.skip(7).number(4)), padding: 3 }
    : firstChunk(fetch, address);
  const typeWidth = isOld ? 2 : 1;
  const chunks = [chunk];
  const messages: Message[] = [];
  for (const rest of chunks) {
    while (rest.left >= typeWidth + 3 + padding) {
      const type = rest.number(typeWidth);
      const size = rest.number(2);
      const flags = rest.number(1);
      const body = rest.skip(padding).part(size);
      if (IGNORED.includes(type)) continue;
      need((flags & SHARED) === 0);
      if (type === CONTINUATION) {
        const next = fetch(body.number(8), body.number(8));
        need(
          chunks.push(
            isOld
              ? next
              : next
                  .verified()
                  .expect("OCHK")
                  .part(next.left - 4),
          ) < MOST_CHUNKS,
        );
      } else if (type === ATTRIBUTE_INFO) {
        // Many attributes move to a heap, whose address then stands here.
        need(body.skip(body.skip(1).number(1) & 1 ? 2 : 0).number(8) > Number.MAX_SAFE_INTEGER);
      } else {
        need(KNOWN.includes(type));
        messages.push({ type, body });
      }
    }
  }
  return messages;
}

/** A cursor at the start of each message of a type. */
export function bodiesOf(messages: readonly Message[], wanted: number): Cursor[] {
  const bodies: Cursor[] = [];
  for (const { type, body } of messages)
    if (type === wanted) bodies.push(new Cursor(body.bytes, body.start, body.end));
  return bodies;
}
