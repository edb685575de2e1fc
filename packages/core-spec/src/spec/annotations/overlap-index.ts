import { firstIndexWhere } from "../arrays/search.js";
import type { Rational } from "../time/rational.js";
import type { Annotation } from "./annotation.js";

/** A double that is certainly not below an annotation's end, found without exact arithmetic. */
export function endBound({ onset, duration }: Annotation): number {
  const start = onset.toNumber();
  const length = duration?.toNumber() ?? 0;
  const bound = start + length + (Math.abs(start) + length) * 2 ** -50 + Number.MIN_VALUE;
  return Number.isNaN(bound) ? Number.POSITIVE_INFINITY : bound;
}

/** Finds the k annotations that meet a span in O((k + 1) log n): a tree of latest ends over sorted items. */
export class OverlapIndex {
  readonly #items: readonly Annotation[];
  readonly #leaves: number;
  readonly #latestEnd: Float64Array;

  constructor(items: readonly Annotation[]) {
    const leaves = 2 ** Math.ceil(Math.log2(Math.max(1, items.length)));
    const tree = new Float64Array(2 * leaves).fill(Number.NEGATIVE_INFINITY);
    for (let i = 0; i < items.length; i++) tree[leaves + i] = endBound(items[i]);
    for (let node = leaves - 1; node > 0; node--) tree[node] = Math.max(tree[2 * node], tree[2 * node + 1]);
    this.#items = items;
    this.#leaves = leaves;
    this.#latestEnd = tree;
  }

  /** What meets [start, stop), in order. With `stop` equal to `start`, what holds that instant. */
  find(start: Rational, stop: Rational): Annotation[] {
    const items = this.#items;
    const firstInside = firstIndexWhere(items.length, (i) => items[i].onset.ge(start));
    const firstAfter = firstIndexWhere(
      items.length,
      (i) => items[i].onset.ge(stop) && items[i].onset.gt(start),
    );
    const startSeconds = start.toNumber();
    const reachingIn: Annotation[] = [];
    const visit = (node: number, first: number, count: number): void => {
      if (first >= firstInside || this.#latestEnd[node] < startSeconds) return;
      if (count > 1) {
        visit(2 * node, first, count / 2);
        visit(2 * node + 1, first + count / 2, count / 2);
      } else if (items[first].end.gt(start)) {
        reachingIn.push(items[first]);
      }
    };
    visit(1, 0, this.#leaves);
    return reachingIn.concat(items.slice(firstInside, firstAfter));
  }
}
