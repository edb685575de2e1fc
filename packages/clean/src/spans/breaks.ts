import {
  type Annotations,
  EpochalError,
  type Events,
  expectValue,
  type NoticeOptions,
  Rational,
  type RationalLike,
  type Raw,
  sampleToTime,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument } from "@epochal/core-spec/plugin";
import { startingWith } from "@epochal/signal/kernel";

export interface AnnotateBreakOptions extends NoticeOptions {
  /** The events of the task. The default is the recording's annotations. */
  readonly events?: Events;
  /** Seconds without an event that make a break. The default is 15. */
  readonly minBreakDuration?: RationalLike;
  /** Seconds that stay unmarked after the last event and before the next. The defaults are 5. */
  readonly tStartAfterPrevious?: RationalLike;
  readonly tStopBeforeNext?: RationalLike;
  /** Annotations whose descriptions start with one of these words are no events. The default is `bad` and `edge`. */
  readonly ignore?: readonly string[];
}

const ANNOTATE_BREAK: Declared<AnnotateBreakOptions> = {
  of: "annotateBreak",
  keys: {
    events: true,
    minBreakDuration: true,
    tStartAfterPrevious: true,
    tStopBeforeNext: true,
    ignore: true,
  },
};

function busySpans(
  raw: Raw,
  { events, ignore = ["bad", "edge"] }: AnnotateBreakOptions,
): { onset: Rational; end: Rational }[] {
  if (events === undefined) {
    const ignored = new Set(
      startingWith(raw.annotations, [ignore].flat()).map(({ description }) => description),
    );
    return raw.annotations.items.filter(({ description }) => !ignored.has(description));
  }
  return expectValue(events, "events")
    .items.map(({ sample }) => sampleToTime(sample, events.sfreq ?? raw.sfreq).sub(raw.firstTime))
    .filter((onset) => onset.sign >= 0 && onset.lt(raw.duration))
    .sort((a, b) => a.compare(b))
    .map((onset) => ({ onset, end: onset }));
}

/** Spans `BAD_break` where nothing happens for long, also before the first event and after the last. The extra `gap` is that time in seconds. */
export function annotateBreak(raw: Raw, options: AnnotateBreakOptions = {}): Annotations {
  options = takeOptions(options, ANNOTATE_BREAK);
  const { minBreakDuration = 15, tStartAfterPrevious = 5, tStopBeforeNext = 5 } = options;
  const [least, after, before] = [minBreakDuration, tStartAfterPrevious, tStopBeforeNext].map(Rational.from);
  if (after.sign < 0 || before.sign < 0 || !least.gt(after.add(before)))
    throw badArgument(
      "A break must be longer than its two unmarked ends together, and those cannot be negative.",
      "minBreakDuration",
    );
  const busy = busySpans(expectValue(raw, "raw"), options);
  if (busy.length === 0)
    throw new EpochalError(
      "no-matching-event",
      "A break is a long time between events, and the recording has no events.",
    );
  let last: Rational | null = null;
  const items = [...busy, null].flatMap((next) => {
    const gap = (next?.onset ?? raw.duration).sub(last ?? 0);
    const [onset, end] = [last?.add(after) ?? Rational.ZERO, next?.onset.sub(before) ?? raw.duration];
    if (next) last = Rational.max(last ?? 0, next.end);
    return gap.lt(least)
      ? []
      : { onset, duration: end.sub(onset), description: "BAD_break", extras: { gap: gap.toNumber() } };
  });
  return raw.annotations.with({ items });
}
