import { allocateArray, layoutOf, type NdArray, stridesOf } from "./array.js";
import { indicesOf, isRange, type Selection, selectAll, selectionLength } from "./selection.js";

/** Below this many numbers, a loop is faster than making a view to copy from. */
const SHORT_RUN = 16;

/** Copies the values that `fromSelection` names to those that `toSelection` names. Their shapes agree. */
export function copySelection(
  from: NdArray,
  fromSelection: Selection,
  to: NdArray,
  toSelection: Selection,
): void {
  const [source, target] = [from.data, to.data];
  const [fromStrides, toStrides] = [stridesOf(from), stridesOf(to)];
  let [fromStart, toStart] = [0, 0];
  // The innermost axes that are contiguous on both sides are copied as one run.
  let run = from.complex ? 2 : 1;
  let outerAxes = from.shape.length;
  for (; outerAxes > 0; outerAxes--) {
    const axis = outerAxes - 1;
    const [a, b] = [fromSelection[axis], toSelection[axis]];
    if (!isRange(a) || !isRange(b) || fromStrides[axis] !== run || toStrides[axis] !== run) break;
    fromStart += a.start * run;
    toStart += b.start * run;
    run *= selectionLength(a);
  }
  const fromIndices = fromSelection.slice(0, outerAxes).map(indicesOf);
  const toIndices = toSelection.slice(0, outerAxes).map(indicesOf);

  const copyRun = (a: number, b: number): void => {
    if (run >= SHORT_RUN) target.set(source.subarray(a, a + run), b);
    else for (let i = 0; i < run; i++) target[b + i] = source[a + i];
  };
  const copyAxis = (axis: number, a: number, b: number): void => {
    const [reads, writes] = [fromIndices[axis], toIndices[axis]];
    for (let i = 0; i < reads.length; i++) {
      const nextA = a + reads[i] * fromStrides[axis];
      const nextB = b + writes[i] * toStrides[axis];
      if (axis + 1 === outerAxes) copyRun(nextA, nextB);
      else copyAxis(axis + 1, nextA, nextB);
    }
  };
  if (outerAxes === 0) copyRun(fromStart, toStart);
  else copyAxis(0, fromStart, toStart);
}

/** A new array of the selected values. */
export function gather(array: NdArray, selection: Selection): NdArray {
  const result = allocateArray({ ...layoutOf(array), shape: selection.map(selectionLength) });
  copySelection(array, selection, result, selectAll(result.shape));
  return result;
}

/** Writes all of `block` to the selected places of `array`. */
export function scatter(block: NdArray, array: NdArray, selection: Selection): void {
  copySelection(block, selectAll(block.shape), array, selection);
}
