import { expectValue, type NdArray, type Range, type Raw, type RawDataOptions } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { allocateArray, badArgument, checkChoice, selectionLength } from "@epochal/core-spec/plugin";
import { rowsOf } from "../rows/rows.js";
import { concernsAny, concernsGood, freeRuns, freeRunsByChannel } from "./spans.js";

export interface GetCleanDataOptions extends Omit<RawDataOptions, "out"> {
  /**
   * `omit` (the default) leaves out the samples that are bad on any picked channel. `nan` keeps every sample, and
   * sets it to NaN on the channels where it is bad.
   */
  readonly rejectByAnnotation?: "omit" | "nan" | "NaN";
}

const GET_CLEAN_DATA: Declared<GetCleanDataOptions> = {
  of: "getCleanData",
  keys: {
    picks: true,
    exclude: "nullable",
    tmin: "nullable",
    tmax: "nullable",
    includeTmax: true,
    start: true,
    stop: true,
    rejectByAnnotation: true,
  },
  mne: {
    units: { note: "The values are in the units of their channels." },
    returnTimes: { same: [true, false] },
  },
};

function windowOf(raw: Raw, options: RawDataOptions): Range {
  const { start, stop, tmin = null, tmax = null, includeTmax = false } = options;
  if (start === undefined && stop === undefined) return raw.timeRange({ ...options, includeTmax });
  if (tmin !== null || tmax !== null)
    throw badArgument("Give `start` and `stop`, or `tmin` and `tmax`, but not both.");
  return { start: start ?? 0, stop: stop ?? raw.nTimes };
}

/** `raw.getData` without the spans whose descriptions start with `bad`, and the time of each sample that it gives. */
export async function getCleanData(
  raw: Raw,
  options: GetCleanDataOptions = {},
): Promise<NdArray & { readonly times: Float64Array }> {
  options = takeOptions(options, GET_CLEAN_DATA);
  const { picks, exclude, rejectByAnnotation = "omit" } = options;
  checkChoice(rejectByAnnotation, ["omit", "nan", "NaN"], "rejectByAnnotation");
  const window = windowOf(expectValue(raw, "raw"), options);
  const picked = picks === undefined && exclude === undefined ? raw : raw.pick(picks ?? "all", { exclude });
  const array = await picked.source.read([{ start: 0, stop: picked.shape[0] }, window], options);
  // Leaving samples out takes them from every channel, which a span on a bad channel does not call for.
  const concerns = rejectByAnnotation === "omit" ? concernsGood : concernsAny;
  const bad = picked.annotations.items.filter((item) => item.isBad && concerns(item, picked.info));
  const inWindow = (runs: readonly Range[]): Range[] =>
    runs
      .map(({ start, stop }) => ({
        start: Math.max(start, window.start) - window.start,
        stop: Math.min(stop, window.stop) - window.start,
      }))
      .filter(({ start, stop }) => start < stop);
  const [p, q] = [Number(raw.sfreq.numerator), Number(raw.sfreq.denominator)];
  const times = new Float64Array(selectionLength(window)).map((_, i) => ((window.start + i) * q) / p);
  const rows = rowsOf(array);

  if (rejectByAnnotation !== "omit") {
    for (const [channel, runs] of freeRunsByChannel(picked, bad).entries()) {
      let from = 0;
      for (const { start, stop } of inWindow(runs)) {
        rows[channel].fill(Number.NaN, from, start);
        from = stop;
      }
      rows[channel].fill(Number.NaN, from);
    }
    return { ...array, times };
  }
  const runs = inWindow(freeRuns(picked, bad));
  const length = runs.reduce((sum, run) => sum + selectionLength(run), 0);
  const kept = {
    ...allocateArray({ shape: [rows.length, length], dtype: raw.source.dtype }),
    times: new Float64Array(length),
  };
  const targets = rowsOf(kept);
  let at = 0;
  for (const { start, stop } of runs) {
    for (const [channel, row] of rows.entries()) targets[channel].set(row.subarray(start, stop), at);
    kept.times.set(times.subarray(start, stop), at);
    at += stop - start;
  }
  return kept;
}
