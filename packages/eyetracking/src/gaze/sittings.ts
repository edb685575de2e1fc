import type { Rational, Raw } from "@epochal/core-spec";
import type { EyeChannels } from "./channels.js";
import { uniteRanges } from "./ranges.js";
import { skippedRanges } from "./trace.js";

/** Seconds. A pause takes no memory in a recording, but as much as samples do once it is read. */
const LONG_PAUSE = 600;

/** The parts of a recording between its long pauses, each with its start. Most recordings are one part. */
export function sittingsOf(raw: Raw, eyes: readonly EyeChannels[]): { part: Raw; onset: Rational }[] {
  const [own, ...others] = eyes.map(({ x }) =>
    uniteRanges(skippedRanges(raw, x.name)).filter(({ start, stop }) =>
      raw.timeAt(stop - start).gt(LONG_PAUSE),
    ),
  );
  const pauses = own.filter(({ start, stop }) =>
    others.every((ranges) => ranges.some((other) => other.start <= start && other.stop >= stop)),
  );
  if (pauses.length === 0) return [{ part: raw, onset: raw.timeAt(0) }];
  return [...pauses, { start: raw.nTimes }].flatMap(({ start: stop }, k) => {
    const start = pauses[k - 1]?.stop ?? 0;
    if (stop <= start) return [];
    const onset = raw.timeAt(start);
    return {
      onset,
      part: raw.crop({ tmin: onset, tmax: raw.timeAt(stop), includeTmax: false, onNotice() {} }),
    };
  });
}
