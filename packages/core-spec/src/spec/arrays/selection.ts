import { badArgument } from "../../diagnostics/errors.js";

/** The indices from `start` up to, but without, `stop`. */
export interface Range {
  readonly start: number;
  readonly stop: number;
}

/** Indices along one axis: a range, or a list in any order. */
export type AxisSelection = Range | readonly number[];

/** One selection per axis. */
export type Selection = readonly AxisSelection[];

export function isRange(selection: AxisSelection): selection is Range {
  return !Array.isArray(selection);
}

/** How many indices of one axis are selected. */
export function selectionLength(selection: AxisSelection): number {
  return isRange(selection) ? selection.stop - selection.start : selection.length;
}

/** The selected indices of one axis as a list, in their order. */
export function indicesOf(selection: AxisSelection): readonly number[] {
  if (!isRange(selection)) return selection;
  return Array.from({ length: selectionLength(selection) }, (_, i) => selection.start + i);
}

/** The smallest range that holds a selection. */
export function boundsOf(selection: AxisSelection): Range {
  if (isRange(selection)) return selection;
  if (selection.length === 0) return { start: 0, stop: 0 };
  return {
    start: selection.reduce((a, b) => Math.min(a, b)),
    stop: selection.reduce((a, b) => Math.max(a, b)) + 1,
  };
}

/** A selection as ranges of consecutive indices, in its own order. */
export function runsOf(selection: AxisSelection): Range[] {
  if (isRange(selection)) return [selection];
  const runs: { start: number; stop: number }[] = [];
  for (const index of selection) {
    const last = runs.at(-1);
    if (last?.stop === index) last.stop++;
    else runs.push({ start: index, stop: index + 1 });
  }
  return runs;
}

/** Everything in an array of this shape. */
export function selectAll(shape: readonly number[]): Range[] {
  return shape.map((stop) => ({ start: 0, stop }));
}

/** The indices that `inner` names within the result of `outer`. */
export function composeSelection(outer: AxisSelection, inner: AxisSelection): AxisSelection {
  if (!isRange(outer)) {
    return isRange(inner) ? outer.slice(inner.start, inner.stop) : inner.map((index) => outer[index]);
  }
  if (isRange(inner)) return { start: outer.start + inner.start, stop: outer.start + inner.stop };
  return inner.map((index) => outer.start + index);
}

/** The members of `list` that a selection names. */
export function takeFrom<Item>(list: readonly Item[], selection: AxisSelection): Item[] {
  return isRange(selection) ? list.slice(selection.start, selection.stop) : selection.map((i) => list[i]);
}

/** A checked copy of a selection, in which a list of consecutive indices has become a range. */
export function checkSelection(selection: Selection, shape: readonly number[]): AxisSelection[] {
  if (selection.length !== shape.length) {
    throw badArgument(`The array has ${shape.length} axes, but the selection has ${selection.length}.`);
  }
  return selection.map((part, axis) => {
    if (((part as { step?: number | null }).step ?? 1) !== 1)
      throw badArgument(`A range has no step. Give a list of the indices on axis ${axis}.`);
    const runs = runsOf(part);
    for (const { start, stop } of runs) {
      if (
        Number.isInteger(start) &&
        Number.isInteger(stop) &&
        start >= 0 &&
        start <= stop &&
        stop <= shape[axis]
      ) {
        continue;
      }
      throw badArgument(
        `Indices ${start} to ${stop - 1} are not all on axis ${axis}, of length ${shape[axis]}.`,
      );
    }
    return runs.length === 1 ? { start: runs[0].start, stop: runs[0].stop } : [...indicesOf(part)];
  });
}
