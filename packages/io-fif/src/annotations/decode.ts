import { type AnnotationInit, Annotations, counted, type NoticeOptions, Rational } from "@epochal/core-spec";
import { type Block, corrupt } from "../tags/tree.js";
import { endStoredAs, type Grid, timeStoredAs } from "./float-times.js";
import { decodeRows, type Row } from "./rows.js";

function fromRow(
  { onset: start, end, extras, ...row }: Row,
  wide: boolean,
  grid: Grid | null,
): AnnotationInit {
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

/** The annotations of a block. With a grid, they count from the start of the acquisition. */
export function decodeAnnotationsBlock(
  parent: Block,
  grid: Grid | null,
  { onNotice }: NoticeOptions,
): Annotations {
  const { rows, origTime, wide } = decodeRows(parent);
  if (!rows.every(({ onset }) => Number.isFinite(onset)))
    throw corrupt(parent, "An onset is not a finite number.");
  const backwards = rows.filter(({ onset, end }) => end < onset).length;
  if (backwards > 0) {
    const message = `${counted(backwards, "annotation")} with a negative duration got a duration of 0.`;
    onNotice?.({ code: "negative-duration", message, place: { byte: parent.at } });
  }
  return new Annotations({ origTime, offset: grid && 0, items: rows.map((row) => fromRow(row, wide, grid)) });
}
