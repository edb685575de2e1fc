import { expectValue, Rational, type RationalLike, type Raw, type TaskOptions } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, quote, withPlace } from "@epochal/core-spec/plugin";
import { partsOf } from "@epochal/signal/kernel";
import { findRuns, maskOf } from "../gaze/ranges.js";
import { drawLine } from "../gaze/series.js";
import { skippedRanges } from "../gaze/trace.js";
import { withChangedRows } from "./rows.js";
import { removePupilSpikes } from "./spikes.js";

export interface CleanPupilOptions extends TaskOptions {
  /** Seconds. A gap up to this long is filled with a straight line. The default is 0.1, and 0 fills none. */
  readonly maxDropoutDuration?: RationalLike;
  /**
   * A spike is a speed of dilation this many median absolute deviations above the median. The default is 16, and
   * null removes none.
   */
  readonly spikeFactor?: number | null;
}

const CLEAN_PUPIL: Declared<CleanPupilOptions> = {
  of: "cleanPupil",
  keys: { maxDropoutDuration: true, spikeFactor: "nullable" },
};

/** Seconds. A longer dropout was meant as milliseconds. */
const MOST_DROPOUT = 10;

/** Fills the gaps of up to `longest` samples that have a sample on each side. Returns the samples filled. */
function fillDropouts(values: Float64Array, skipped: Uint8Array, longest: number): number {
  let filled = 0;
  for (const { start, stop } of findRuns(values.length, (i) => Number.isNaN(values[i]))) {
    const isInside = start > 0 && stop < values.length && !skipped.subarray(start, stop).includes(1);
    if (!isInside || stop - start > longest) continue;
    drawLine(values, { start, stop });
    filled += stop - start;
  }
  return filled;
}

/**
 * With the spikes taken out of each pupil channel, and then its short gaps filled. A size of 0 is a gap. No line crosses
 * a pause or a joint, and annotations stay as they are. A notice counts the samples that changed.
 */
export async function cleanPupil(raw: Raw, options: CleanPupilOptions = {}): Promise<Raw> {
  options = takeOptions(options, CLEAN_PUPIL);
  const { sfreq, nTimes } = expectValue(raw, "raw");
  const { maxDropoutDuration = 0.1, spikeFactor = 16, onNotice } = options;
  const longest = withPlace({ field: "maxDropoutDuration" }, () => Rational.from(maxDropoutDuration));
  if (longest.sign < 0 || longest.gt(MOST_DROPOUT))
    throw badArgument(`This is in seconds, from 0 to ${MOST_DROPOUT}.`, "maxDropoutDuration");
  if (spikeFactor !== null && !(spikeFactor > 0))
    throw badArgument(`This is a number above 0, not ${quote(spikeFactor)}.`, "spikeFactor");
  const data = await withChangedRows(raw, ["pupil"], options, (values, { name }) => {
    const skipped = maskOf(nTimes, skippedRanges(raw, name));
    for (let i = 0; i < nTimes; i++)
      if (skipped[i] || values[i] === 0 || !Number.isFinite(values[i])) values[i] = Number.NaN;
    let [spikes, filled, missing] = [0, 0, 0];
    for (const { start, stop } of partsOf(raw)) {
      const part = values.subarray(start, stop);
      if (spikeFactor !== null) spikes += removePupilSpikes(part, sfreq.toNumber(), spikeFactor);
      filled += fillDropouts(part, skipped.subarray(start, stop), longest.mul(sfreq).floor());
    }
    for (let i = 0; i < nTimes; i++) if (!skipped[i] && Number.isNaN(values[i])) missing++;
    if (spikes + filled === 0) return;
    const message = `Of ${counted(nTimes, "sample")} of ${name}, took out ${spikes} as spikes and filled ${filled}, which leaves ${missing} missing.`;
    onNotice?.({ code: "pupil-cleaned", message, facts: { channel: name, spikes, filled, missing } });
  });
  return raw.with({ data });
}
