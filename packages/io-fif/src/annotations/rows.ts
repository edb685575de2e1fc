// The usual tags of an annotations block. MNE borrowed their kinds from other uses.
import type { Scalar } from "@epochal/core-spec";
import { isJsonObject } from "@epochal/core-spec/plugin";
import { TAG, TYPE } from "../tags/codes.js";
import { dateOfStamp, stampOfDate } from "../tags/dates.js";
import { jsonOf, jsonTag, nameListsOf } from "../tags/json.js";
import { doubleTag, floatTag, numbersOf } from "../tags/numbers.js";
import { namesOf, namesTag } from "../tags/text.js";
import { type Block, corrupt, type Tag, tagOf } from "../tags/tree.js";

const KIND = {
  onsets: TAG.baselineMin,
  ends: TAG.baselineMax,
  descriptions: TAG.comment,
  chNames: TAG.dropLog,
  extras: TAG.freeList,
} as const;

/** An annotation as MNE sees it. */
export interface Row {
  readonly onset: number;
  readonly end: number;
  readonly description: string;
  readonly chNames: readonly string[];
  readonly extras: Readonly<Record<string, Scalar>>;
}

export interface Rows {
  readonly rows: readonly Row[];
  readonly origTime: string | null;
  /** Whether the times are float64. MNE writes float32, and reads both. */
  readonly wide: boolean;
}

function extrasOf(tag: Tag): Row["extras"][] {
  const list = jsonOf(tag);
  const isExtras = (item: unknown): boolean =>
    item === null ||
    (isJsonObject(item) && Object.values(item).every((value) => value === null || typeof value !== "object"));
  if (!Array.isArray(list) || !list.every(isExtras))
    throw corrupt(tag, "The extras must be a list of flat objects.");
  // An extra of ours is finite, so Python's `Infinity` is kept as that word.
  const isInfinite = (value: unknown): boolean => value === Infinity || value === -Infinity;
  return list.map((item) => {
    for (const name in item) if (isInfinite(item[name])) item[name] = String(item[name]);
    return item ?? {};
  });
}

export function hasWideTimes(parent: Block): boolean {
  return tagOf(parent, KIND.onsets)?.type === TYPE.float64;
}

export function decodeRows(parent: Block): Rows {
  const read = <Value>(kind: number, decode: (tag: Tag) => Value[]): Value[] | undefined => {
    const tag = tagOf(parent, kind);
    return tag?.bytes.length ? decode(tag) : undefined;
  };
  const onsets = read(KIND.onsets, numbersOf) ?? [];
  const ends = read(KIND.ends, numbersOf) ?? [];
  const descriptions = read(KIND.descriptions, namesOf) ?? (onsets.length === 1 ? [""] : []);
  const chNames = read(KIND.chNames, nameListsOf);
  const extras = read(KIND.extras, extrasOf);
  for (const [what, list] of Object.entries({ ends, descriptions, "channel lists": chNames, extras })) {
    if (list && list.length !== onsets.length) {
      throw corrupt(parent, `The annotations have ${onsets.length} onsets but ${list.length} ${what}.`);
    }
  }
  const stamp = read(TAG.date, numbersOf);
  return {
    rows: onsets.map((onset, i) => ({
      onset,
      end: ends[i],
      description: descriptions[i],
      chNames: chNames?.[i] ?? [],
      extras: extras?.[i] ?? {},
    })),
    origTime: stamp ? dateOfStamp(stamp) : null,
    wide: hasWideTimes(parent),
  };
}

export function encodeRows({ rows, origTime, wide }: Rows): Tag[] {
  const column = <Key extends keyof Row>(key: Key): Row[Key][] => rows.map((row) => row[key]);
  const timesTag = wide ? doubleTag : floatTag;
  const tags = [
    timesTag(KIND.onsets, column("onset")),
    timesTag(KIND.ends, column("end")),
    namesTag(KIND.descriptions, column("description")),
  ];
  if (origTime !== null) tags.push(doubleTag(TAG.date, stampOfDate(origTime)));
  for (const key of ["chNames", "extras"] as const) {
    const values = column(key);
    if (values.some((value) => Object.keys(value).length > 0))
      tags.push(jsonTag(KIND[key], JSON.stringify(values)));
  }
  return tags;
}
