// A reader that takes the wrong field for the time puts every event in one place.
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Annotation } from "../../spec/annotations/annotation.js";
import type { AnnotationsJson } from "../../spec/generated/wire-types.js";
import { Rational } from "../../spec/time/rational.js";
import type { Value } from "../../spec/values/value.js";

/** A few marks at the start of a recording are usual. */
const FEWEST = 5;
const NEARLY_ALL = 0.9;

function reportTimes<Time>(
  times: readonly Time[],
  describe: (time: Time) => string,
  { onNotice }: NoticeOptions,
): void {
  // A time that most events have is the one left over when unequal ones cancel in pairs.
  let [common, lead] = [times[0], 0];
  for (const time of times) {
    if (lead === 0) common = time;
    lead += time === common ? 1 : -1;
  }
  const count = times.reduce((sum, time) => sum + Number(time === common), 0);
  const total = times.length;
  if (count < FEWEST || count < NEARLY_ALL * total) return;
  const share = count === total ? `All ${total}` : `${count} of the ${total}`;
  onNotice?.({
    code: "events-piled-up",
    message: `${share} events are at ${describe(common)}. Their times may be wrong in the file, or in another unit.`,
    facts: { count, total },
  });
}

/** Notes on single channels, such as impedances, and bad spans do often start together. */
function isEvent(description: string, chNames: readonly string[] = []): boolean {
  return chNames.length === 0 && !/^bad/i.test(description);
}

function onsetsOf(items: readonly Annotation[]): number[] {
  return items.filter((item) => isEvent(item.description, item.chNames)).map(({ onset }) => onset.toNumber());
}

/** Says when nearly all events of a value lie on one sample, or at one time where there is no rate. */
export function reportPileUp(value: Value, options: NoticeOptions): void {
  if (value.type === "annotations") {
    reportTimes(onsetsOf(value.items), (seconds) => `${seconds} s`, options);
  } else if (value.type === "raw") {
    const hertz = value.sfreq.toNumber();
    const samples = onsetsOf(value.annotations.items).map((seconds) => Math.round(seconds * hertz));
    reportTimes(samples, (sample) => `${sample / hertz} s`, options);
  } else if (value.type === "events") {
    const samples = value.items.map(({ sample }) => sample);
    reportTimes(samples, (sample) => `sample ${sample}`, options);
  }
}

/** The same for a valid document, in which equal times have equal texts. */
export function reportPileUpInDocument({ items }: AnnotationsJson, options: NoticeOptions): void {
  const onsets = items.filter((item) => isEvent(item.description, item.ch_names)).map(({ onset }) => onset);
  reportTimes(onsets, (onset) => `${Rational.from(onset).toNumber()} s`, options);
}
