import { Events, expectValue, Rational, type RationalLike, type Raw, timeToSample } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument } from "@epochal/core-spec/plugin";

export interface MakeFixedLengthEventsOptions {
  /** The code of the events. The default is 1. */
  readonly id?: number;
  /** Seconds from the first sample. The default is the whole recording. */
  readonly start?: RationalLike;
  readonly stop?: RationalLike | null;
  /** Seconds that must follow each event before `stop`. The default is 1. */
  readonly duration?: RationalLike;
  /** Seconds that one stretch shares with the next. The default is 0. */
  readonly overlap?: RationalLike;
}

const MAKE_FIXED_LENGTH_EVENTS: Declared<MakeFixedLengthEventsOptions> = {
  of: "makeFixedLengthEvents",
  keys: { id: true, start: true, stop: "nullable", duration: true, overlap: true },
  mne: { firstSamp: { same: [true], note: "Sample numbers always include the recording's first sample." } },
};

/** Evenly spaced events. A step that is no whole number of samples never drifts: each time is rounded down on its own. */
export function makeFixedLengthEvents(raw: Raw, options: MakeFixedLengthEventsOptions = {}): Events {
  options = takeOptions(options, MAKE_FIXED_LENGTH_EVENTS);
  const { sfreq, nTimes, firstSample } = expectValue(raw, "raw");
  const { id = 1, start = 0, stop = null, duration = 1, overlap = 0 } = options;
  const step = Rational.from(duration).sub(overlap).mul(sfreq);
  if (Rational.from(overlap).sign < 0 || step.lt(1))
    throw badArgument("The overlap must be from 0, and shorter than the duration by at least a sample.");
  const first = timeToSample(start, sfreq);
  const last =
    Math.min(nTimes, stop === null ? nTimes : timeToSample(stop, sfreq)) - timeToSample(duration, sfreq);
  if (first < 0 || last < first) {
    const [length, from] = [duration, start].map((time) => Rational.from(time).toNumber());
    throw badArgument(
      `No stretch of ${length} s fits between ${from} s and the stop, in a recording of ${raw.duration.toNumber()} s.`,
    );
  }
  const length = Rational.of(last + 1 - first)
    .div(step)
    .ceil();
  const items = Array.from({ length }, (_, i) => ({
    sample: firstSample + first + step.mul(i).floor(),
    code: id,
  }));
  return new Events({ items, eventId: { [id]: id }, sfreq });
}
