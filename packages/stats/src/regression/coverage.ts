// Which samples of a recording a deconvolution may use, and which of them each event reaches.
import { type Range, Rational, type Raw, type TaskOptions, timeToSample } from "@epochal/core-spec";
import { counted, firstIndexWhere } from "@epochal/core-spec/plugin";
import { type AmplitudeLimits, makeEpochs } from "@epochal/signal";
import { concernsAny, freeRuns, startingWith } from "@epochal/signal/kernel";

export interface CoverageOptions extends TaskOptions {
  /** Leaves out samples under a bad annotation on one of the channels. The default is true. */
  readonly rejectByAnnotation?: boolean;
  /** Leaves out each stretch of `tstep` in which a good channel spans more than this: `{ eeg: 150e-6 }`. */
  readonly reject?: AmplitudeLimits;
  /** Likewise for one that spans less. */
  readonly flat?: AmplitudeLimits;
  /** The length of those stretches, in seconds. The default is 1. */
  readonly tstep?: number;
}

/** The parts of sorted runs that lie within a range. */
export function within(runs: readonly Range[], { start, stop }: Range): Range[] {
  const parts: Range[] = [];
  if (start >= stop) return parts;
  for (
    let i = firstIndexWhere(runs.length, (k) => runs[k].stop > start);
    i < runs.length && runs[i].start < stop;
    i++
  )
    parts.push({ start: Math.max(start, runs[i].start), stop: Math.min(stop, runs[i].stop) });
  return parts;
}

/** The runs without the samples of these ranges. */
export function without(runs: readonly Range[], ranges: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let start = Number.NEGATIVE_INFINITY;
  for (const range of ranges.toSorted((a, b) => a.start - b.start)) {
    gaps.push({ start, stop: range.start });
    start = Math.max(start, range.stop);
  }
  return [...gaps, { start, stop: Number.POSITIVE_INFINITY }].flatMap((gap) => within(runs, gap));
}

async function beyondLimits(
  raw: Raw,
  { reject, flat, tstep = 1, signal, onNotice }: CoverageOptions,
): Promise<Range[]> {
  if (!reject && !flat) return [];
  const step = Math.min(raw.nTimes, Math.max(2, timeToSample(Rational.from(tstep), raw.sfreq)));
  // The last one ends with the recording, so that every sample is judged.
  const starts = Array.from({ length: Math.ceil(raw.nTimes / step) }, (_, i) =>
    Math.min(i * step, raw.nTimes - step),
  );
  const { dropLog } = await makeEpochs(raw, {
    ...{
      events: starts.map((start) => [raw.firstSample + start, 0, 1] as const),
      tmin: 0,
      tmax: raw.timeAt(step - 1),
    },
    ...{ baseline: null, proj: false, rejectByAnnotation: false, reject, flat, signal },
    onNotice: (notice) => notice.code.endsWith("epochs-dropped") || onNotice?.(notice),
  });
  return starts.filter((_, i) => dropLog[i].length > 0).map((start) => ({ start, stop: start + step }));
}

/** The runs of samples that are fit to use. The limits hold for all channels of `raw`, and annotations for those of `picked`. */
export async function cleanRuns(raw: Raw, picked: Raw, options: CoverageOptions): Promise<Range[]> {
  const { rejectByAnnotation = true, onNotice } = options;
  // A pause holds no data, so it is left out in any case.
  const bad = startingWith(raw.annotations, [rejectByAnnotation ? "bad" : "bad_acq_skip"]);
  const unmarked = freeRuns(
    raw,
    bad.filter((item) => concernsAny(item, picked.info)),
  );
  const runs = without(unmarked, await beyondLimits(raw, options));
  const count = raw.nTimes - runs.reduce((sum, { start, stop }) => sum + stop - start, 0);
  if (count > 0) {
    const share = Number(((100 * count) / raw.nTimes).toPrecision(2));
    const message = `Left out ${counted(count, "bad sample")}, which is ${share}% of the recording.`;
    onNotice?.({ code: "samples-left-out", message, facts: { count, total: raw.nTimes } });
  }
  return runs;
}
