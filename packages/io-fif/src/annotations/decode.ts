import {
  type Annotation,
  type AnnotationInit,
  Annotations,
  type NoticeOptions,
  Rational,
} from "@epochal/core-spec";
import { counted, reportExactIgnored, unlessInvalid } from "@epochal/core-spec/plugin";
import { decodeAnnotations } from "@epochal/core-spec/protobuf";
import { exactTagOf } from "../exact/values.js";
import { BLOCK, TAG } from "../tags/codes.js";
import { type Block, block, corrupt, findBlock, type Tag, tagOf } from "../tags/tree.js";
import { type Host, rowsOf, storedOffset, stretchOf } from "./encode.js";
import { endStoredAs, type Grid, samplesPerStep, timeStoredAs } from "./float-times.js";
import { decodeRows, encodeRows, hasWideTimes, type Row, type Rows } from "./rows.js";

function fromRow(
  { onset: start, end, extras, ...row }: Row,
  wide: boolean,
  grid: Grid | null,
): AnnotationInit & { onset: Rational } {
  const onset = wide ? Rational.from(start) : timeStoredAs(start, grid);
  let duration: Rational | null = Number.isFinite(end) ? Rational.ZERO : null;
  if (duration && end > start)
    duration = Rational.max(0, (wide ? Rational.from(end) : endStoredAs(end, onset, grid)).sub(onset));
  const { HED, ...others } = extras;
  return {
    ...row,
    onset,
    duration,
    ...(typeof HED === "string" && HED ? { hed: HED, extras: others } : { extras }),
  };
}

function usualItems(
  parent: Block,
  { rows, wide }: Rows,
  grid: Grid | null,
  { onNotice }: NoticeOptions,
): ReturnType<typeof fromRow>[] {
  if (!rows.every(({ onset }) => Number.isFinite(onset)))
    throw corrupt(parent, "An onset is not a finite number.");
  const backwards = rows.filter(({ onset, end }) => end < onset).length;
  if (backwards > 0) {
    const message = `${counted(backwards, "annotation")} with a negative duration got a duration of 0.`;
    onNotice?.({ code: "negative-duration", message, place: { byte: parent.at } });
  }
  const coarse = grid && !wide ? rows.filter(({ onset }) => samplesPerStep(onset, grid) > 1) : [];
  if (grid && coarse.length > 0) {
    const samples = Math.ceil(
      coarse.reduce((most, { onset }) => Math.max(most, samplesPerStep(onset, grid)), 0) / 2,
    );
    const message = `The file has too few digits for times this late, so ${counted(coarse.length, "annotation")} may be up to ${counted(samples, "sample")} off.`;
    onNotice?.({
      code: "onsets-coarse",
      message,
      facts: { count: coarse.length, samples },
      place: { byte: parent.at },
    });
  }
  return rows.map((row) => fromRow(row, wide, grid));
}

function holdsJust(parent: Block, tags: readonly Tag[]): boolean {
  const isThere = ({ kind, bytes }: Tag): boolean => {
    const found = tagOf(parent, kind)?.bytes;
    return found?.length === bytes.length && found.every((byte, i) => byte === bytes[i]);
  };
  return parent.items.length === tags.length && tags.every(isThere);
}

/** The exact annotations, as far as the usual tags still say the same. Undefined when none can be used. */
function reconcile(
  parent: Block,
  tag: Tag,
  host: Host | null,
  options: NoticeOptions,
): Annotations | undefined {
  const reporting = { onNotice: options.onNotice, place: { byte: tag.at } };
  const exact = unlessInvalid(() => decodeAnnotations(tag.bytes));
  if (!exact) {
    reportExactIgnored("damaged", reporting);
    return undefined;
  }
  const wide = hasWideTimes(parent);
  const expected = encodeRows({ rows: rowsOf(exact, host, wide), origTime: exact.origTime, wide });
  if (holdsJust(parent, expected)) return exact;

  const [written, found] = [block(BLOCK.annotations, expected), parent].map(decodeRows);
  const twins = new Map<string, Annotation[]>();
  for (const [index, row] of [...written.rows.entries()].reverse()) {
    const key = JSON.stringify(row);
    if (!twins.get(key)?.push(exact.items[index])) twins.set(key, [exact.items[index]]);
  }
  const matches = found.rows.map((row) => twins.get(JSON.stringify(row))?.pop());
  const sameOrigin = written.origTime === found.origTime;
  if (!sameOrigin || matches.length !== exact.length || !matches.every(Boolean))
    reportExactIgnored("edited", reporting);
  if (!sameOrigin) return undefined;
  const offset = storedOffset(exact, host);
  const stretch = wide ? stretchOf(host).toNumber() : 1;
  const rows = found.rows.map((row) => ({ ...row, onset: row.onset / stretch, end: row.end / stretch }));
  const items = usualItems(parent, { ...found, rows }, host, options).map(
    (item, i) => matches[i] ?? { ...item, onset: item.onset.sub(offset) },
  );
  return exact.with({ items });
}

/** A file's annotations, if it has any. With a host, their origin is the start of the acquisition. */
export function decodeAnnotationsBlock(
  root: Block,
  host: Host | null,
  options: NoticeOptions,
): Annotations | undefined {
  const parent = findBlock(root, BLOCK.annotations);
  if (!parent || parent.cut) return undefined;
  const tag = exactTagOf(root, TAG.exactAnnotations);
  const exact = tag && reconcile(parent, tag, host, options);
  if (exact) return exact;
  const rows = decodeRows(parent);
  return new Annotations({
    origTime: rows.origTime,
    offset: host && 0,
    items: usualItems(parent, rows, host, options),
  });
}
