import { badArgument } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import { counted, quoteList } from "../../diagnostics/phrases.js";
import { firstIndexWhere } from "../arrays/search.js";
import { Rational } from "../time/rational.js";
import { Annotation } from "./annotation.js";
import { isCut } from "./breaks.js";
import { partOfMembers } from "./members.js";
import { compare } from "./order.js";
import { endBound } from "./overlap-index.js";

export interface CropWindow {
  /** Null leaves that side open. */
  readonly start: Rational | null;
  readonly stop: Rational | null;
  /** Keeps an instant that lies exactly on `stop`. */
  readonly includeStop: boolean;
}

export function checkOrder(start: Rational, stop: Rational): void {
  if (stop.lt(start))
    throw badArgument(`The start (${start.toNumber()} s) is after the end (${stop.toNumber()} s).`, "tmin");
}

/** What of a set's members lies in a half-open window, with spans cut at its edges. Notices say what went. */
export function cropItems(
  items: readonly Annotation[],
  { start, stop, includeStop }: CropWindow,
  { onNotice }: NoticeOptions,
): readonly Annotation[] {
  if (start && stop) checkOrder(start, stop);
  const startSeconds = start?.toNumber() ?? Number.NEGATIVE_INFINITY;
  const stopSeconds = stop?.toNumber() ?? Number.POSITIVE_INFINITY;
  const kept: Annotation[] = [];
  const dropped: Annotation[] = [];
  const shortened: Annotation[] = [];
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    // Doubles settle all but the annotations that touch an edge.
    const onsetSeconds = item.onset.toNumber();
    const endSeconds = endBound(item);
    if (onsetSeconds > startSeconds && endSeconds < stopSeconds) {
      kept.push(item);
    } else if (onsetSeconds > stopSeconds || endSeconds < startSeconds) {
      dropped.push(item);
    } else if (!item.duration?.sign || isCut(item.description)) {
      const beforeStop = !stop || (includeStop ? item.onset.le(stop) : item.onset.lt(stop));
      (beforeStop && !start?.gt(item.onset) ? kept : dropped).push(item);
    } else {
      const onset = Rational.max(item.onset, start ?? item.onset);
      const duration = Rational.min(item.end, stop ?? item.end).sub(onset);
      if (duration.sign <= 0) dropped.push(item);
      else if (duration.equals(item.duration)) kept.push(item);
      else {
        shortened.push(item);
        kept.push(new Annotation(item, onset, duration));
      }
    }
  }
  const report = (
    code: "annotations-dropped" | "annotations-shortened",
    verb: string,
    where: string,
    lost: readonly Annotation[],
  ): void => {
    if (!onNotice || lost.length === 0) return;
    const [from, to] = [startSeconds, stopSeconds].map((seconds) => Number(seconds.toPrecision(9)));
    const window = `${start ? from : "the start"} to ${stop ? `${to} s` : "the end"}`;
    const descriptions = quoteList(new Set(lost.map((item) => item.description)));
    onNotice({
      code,
      message: `${verb} ${counted(lost.length, "annotation")} ${where} ${window}: ${descriptions}.`,
      facts: { count: lost.length },
    });
  };
  report("annotations-dropped", "Left out", "outside", dropped);
  report("annotations-shortened", "Shortened", "to fit in", shortened);
  if (shortened.length === 0 && dropped.length === 0) return items;
  // Only the spans that now begin at the window's start can have changed their order.
  const atStart = start ? firstIndexWhere(kept.length, (i) => kept[i].onset.gt(start)) : 0;
  for (const [index, item] of kept.slice(0, atStart).sort(compare).entries()) kept[index] = item;
  return partOfMembers(items, kept);
}
