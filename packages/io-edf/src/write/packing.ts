// Which record holds each annotation list. Every record has the same room for them.

export interface Packing {
  /** The bytes that each record needs for its lists. */
  readonly room: number;
  /** By record, the positions of its lists. */
  readonly records: ReadonlyMap<number, readonly number[]>;
  /** How many lists are not in the record of their time. */
  readonly moved: number;
}

/**
 * Puts each list in its own record, where readers of a window look for it. Where a burst would need more than
 * `mostRoom` in every record, what does not fit goes to the next records that have room.
 */
export function packLists(
  lists: readonly { readonly length: number; readonly record: number }[],
  count: number,
  mostRoom: number,
): Packing {
  const needs = new Map<number, number>();
  let [total, longest] = [0, 0];
  for (const { length, record } of lists) {
    needs.set(record, (needs.get(record) ?? 0) + length);
    total += length;
    longest = Math.max(longest, length);
  }
  const fitting = [...needs.values()].filter((need) => need <= mostRoom);
  // With an even share and the longest list, some record always has room for the next.
  const least = fitting.length < needs.size ? Math.min(total, Math.ceil(total / count) + longest) : 0;
  const room = fitting.reduce((most, need) => Math.max(most, need), least);

  const records = new Map<number, number[]>();
  const used = new Map<number, number>();
  const put = (position: number, record: number): boolean => {
    const after = (used.get(record) ?? 0) + lists[position].length;
    if (after > room) return false;
    used.set(record, after);
    if (!records.get(record)?.push(position)) records.set(record, [position]);
    return true;
  };
  const moved = [...lists.keys()].filter((position) => !put(position, lists[position].record));
  let next = 0;
  for (const position of moved) {
    next = Math.max(next, lists[position].record);
    while (!put(position, next % count)) next++;
  }
  return { room, records, moved: moved.length };
}
