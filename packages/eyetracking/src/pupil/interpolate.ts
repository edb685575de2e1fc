import {
  type Annotation,
  expectValue,
  type Range,
  type RationalLike,
  type Raw,
  spanToSamples,
  type TaskOptions,
  timeToSample,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, counted } from "@epochal/core-spec/plugin";
import { findRuns, maskOf } from "../gaze/ranges.js";
import { drawLine } from "../gaze/series.js";
import { skippedRanges } from "../gaze/trace.js";
import { withChangedRows } from "./rows.js";

export interface InterpolateBlinksOptions extends TaskOptions {
  /** Seconds before and after each blink that are replaced too: one number, or one for each side. The default is 0.05. */
  readonly buffer?: RationalLike | readonly [RationalLike, RationalLike];
  /** The descriptions of the spans to fill. The default is `BAD_blink`. */
  readonly match?: string | readonly string[];
  /** Fills the gaze channels too. The default is false, as the eye may move during a blink. */
  readonly interpolateGaze?: boolean;
}

const INTERPOLATE_BLINKS: Declared<InterpolateBlinksOptions> = {
  of: "interpolateBlinks",
  keys: { buffer: true, match: true, interpolateGaze: true },
};

/** Draws lines across the spans, from the nearest measured samples. Returns a mask of what could not be filled. */
function fillSpans(
  values: Float64Array,
  spans: readonly Range[],
  skipped: Uint8Array,
  isPupil: boolean,
): Uint8Array {
  const wanted = maskOf(values.length, spans);
  const isMissing = (i: number): boolean =>
    skipped[i] === 1 || Number.isNaN(values[i]) || (isPupil && values[i] === 0);
  const unfilled: Range[] = [];
  for (const run of findRuns(values.length, (i) => wanted[i] === 1 || isMissing(i))) {
    if (!wanted.subarray(run.start, run.stop).includes(1)) continue;
    const hasBothSides =
      run.start > 0 && run.stop < values.length && !skipped.subarray(run.start, run.stop).includes(1);
    if (hasBothSides) drawLine(values, run);
    else unfilled.push(run);
  }
  return maskOf(values.length, unfilled);
}

/**
 * With a straight line in the pupil size across each blink. As in MNE, a filled `BAD_blink` becomes `blink`,
 * so that it no longer rejects epochs. One at an edge of the recording or of a gap stays, with a notice.
 */
export async function interpolateBlinks(raw: Raw, options: InterpolateBlinksOptions = {}): Promise<Raw> {
  options = takeOptions(options, INTERPOLATE_BLINKS);
  const { annotations, sfreq, nTimes } = expectValue(raw, "raw");
  const { buffer = 0.05, match = "BAD_blink", interpolateGaze = false, onNotice } = options;
  const [before, after = before] = [buffer].flat().map((seconds) => timeToSample(seconds, sfreq));
  if (!(before >= 0 && after >= 0)) throw badArgument("The buffer is in seconds, from 0 up.", "buffer");
  const types = interpolateGaze ? ["pupil", "eyegaze"] : ["pupil"];
  const descriptions = [match].flat();
  const blinks = annotations.items.filter(({ description }) => descriptions.includes(description));
  const [filled, left] = [new Set<Annotation>(), new Set<Annotation>()];
  const data = await withChangedRows(raw, types, options, (values, { name, type }) => {
    const own = blinks.filter(({ chNames }) => chNames.length === 0 || chNames.includes(name));
    const spans = own.map((blink) => spanToSamples(blink, sfreq));
    const widened = spans.map(({ start, stop }) => ({ start: start - before, stop: stop + after }));
    const unfilled = fillSpans(values, widened, maskOf(nTimes, skippedRanges(raw, name)), type === "pupil");
    for (const [k, blink] of own.entries()) (unfilled[spans[k].start] ? left : filled).add(blink);
  });
  if (left.size > 0)
    onNotice?.({
      code: "blinks-left",
      facts: { count: left.size },
      message: `Left ${counted(left.size, "blink")} with no data on one side.`,
    });
  if (blinks.length === 0)
    onNotice?.({
      code: "no-blinks",
      message: `Nothing was filled, as no annotation is ${descriptions.join(" or ")}.`,
    });
  return raw.with({
    data,
    annotations: annotations.map((item) =>
      filled.has(item) && !left.has(item)
        ? { ...item, description: item.description.replace(/^bad_/i, "") }
        : item,
    ),
  });
}
