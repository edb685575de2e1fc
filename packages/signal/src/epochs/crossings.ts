import type { Events, NoticeOptions, Range, Raw } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { crossedBreak } from "../continuous/spans.js";

/** Says how many epochs, of these samples around their events, were kept although they cross a joint or a pause. */
export function reportCrossings(raw: Raw, events: Events, span: Range, { onNotice }: NoticeOptions): void {
  const { length: count } = events.items.filter(({ sample }) => {
    const [start, stop] = [span.start, span.stop].map((index) => sample - raw.firstSample + index);
    return crossedBreak(raw, raw.annotations.overlapping(raw.timeAt(start), raw.timeAt(stop)), {
      start,
      stop,
    });
  });
  if (count === 0) return;
  const message = `With the bad spans, ${counted(count, "epoch")} across a pause or a cut of the recording ${count === 1 ? "was" : "were"} kept.`;
  onNotice?.({ code: "joint-crossed", message, facts: { count } });
}
