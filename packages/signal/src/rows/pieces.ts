// A filter's input is the end of one read and all of the next. Joining the two would copy every sample.
import type { FloatArray, Range } from "@epochal/core-spec";
import { placeRow } from "../kernel/signals.js";

/** The samples of one row, in parts that follow each other. */
export type Pieces = readonly FloatArray[];

export function lengthOf(pieces: Pieces): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}

/** Views of the samples in a range, as far as the row has them. */
export function within(pieces: Pieces, { start, stop }: Range): Pieces {
  let at = 0;
  return pieces.flatMap((piece) => {
    const part = piece.subarray(Math.max(0, start - at), Math.max(0, stop - at));
    at += piece.length;
    return part.length > 0 ? [part] : [];
  });
}

/** Fills `target` with the samples from `start` on. */
export function copyPieces(pieces: Pieces, start: number, target: FloatArray): FloatArray {
  let at = -start;
  for (const piece of pieces) {
    placeRow(piece, target, at);
    at += piece.length;
  }
  return target;
}

/** The row as one array, which is a copy only if it has to be. */
export function joined(pieces: Pieces): FloatArray {
  return pieces.length === 1 ? pieces[0] : copyPieces(pieces, 0, new Float64Array(lengthOf(pieces)));
}
