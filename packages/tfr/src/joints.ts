// The places within an input at which its recording was paused or cut.
import type { NoticeOptions, Range } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { partsOf } from "@epochal/signal/kernel";
import type { Input } from "./input.js";

/** The input's samples, in parts between the joints. */
export function partsOfInput({ value, window, signals: { samples } }: Input): Range[] {
  if (value.type !== "raw") return [{ start: 0, stop: samples }];
  return partsOf(value)
    .map(({ start, stop }) => ({
      start: Math.max(0, start - window.start),
      stop: Math.min(samples, stop - window.start),
    }))
    .filter(({ start, stop }) => start < stop);
}

/** What lies in both of two lists of ranges, each of which is in order. */
export function shared(first: readonly Range[], second: readonly Range[]): Range[] {
  const both: Range[] = [];
  for (let i = 0, j = 0; i < first.length && j < second.length; first[i].stop < second[j].stop ? i++ : j++) {
    const [start, stop] = [
      Math.max(first[i].start, second[j].start),
      Math.min(first[i].stop, second[j].stop),
    ];
    if (start < stop) both.push({ start, stop });
  }
  return both;
}

/** For a method that takes the input as one signal. */
export function reportJoints(input: Input, { onNotice }: NoticeOptions): void {
  const count = partsOfInput(input).length - 1;
  if (count < 1) return;
  const message = `The recording was taken as one signal, although it is paused or cut in ${counted(count, "place")}.`;
  onNotice?.({ code: "joint-crossed", message, facts: { count } });
}
