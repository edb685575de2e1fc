import { type DataSource, type EpochsTFR, expectValue, type NoticeOptions, Table } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  allocateArray,
  badArgument,
  defineSource,
  indicesOf,
  selectionLength,
} from "@epochal/core-spec/plugin";
import { checkReal } from "../trials/values.js";
import { landmarksOf, mapped } from "./landmarks.js";

/** In samples. A time this close to a sample is on it. */
const ROUNDING = 1e-6;

export interface WarpTfrOptions extends NoticeOptions {
  /** Columns of the metadata that hold times in seconds from each trial's event. `duration` is the end of its annotation. */
  readonly landmarks: string | readonly string[];
  /** The times at which they line up. The default is each one's median, on its nearest sample. */
  readonly to?: number | readonly number[];
}

const WARP_TFR: Declared<WarpTfrOptions> = { of: "warpTfr", keys: { landmarks: true, to: true } };

/** `length` times for each row, by straight lines between the samples around `positionOf` a trial and a time. */
function interpolated(
  source: DataSource,
  length: number,
  positionOf: (trial: number, time: number) => number,
): DataSource {
  const axis = source.shape.length - 1;
  const width = source.shape[axis];
  return defineSource({
    shape: source.shape.with(axis, length),
    async read(selection, options) {
      const { data } = await source.read(selection.with(axis, { start: 0, stop: width }), options);
      const result = allocateArray({ shape: selection.map(selectionLength) });
      const [trials, times] = [indicesOf(selection[0]), indicesOf(selection[axis])];
      const rows = data.length / width / trials.length;
      for (const [k, trial] of trials.entries()) {
        const positions = Float64Array.from(times, (time) =>
          Math.min(width - 1, Math.max(0, positionOf(trial, time))),
        );
        for (let row = k * rows; row < (k + 1) * rows; row++) {
          for (let i = 0; i < positions.length; i++) {
            const before = Math.floor(positions[i]);
            const share = positions[i] - before;
            const at = row * width + before;
            result.data[row * positions.length + i] =
              share === 0 ? data[at] : data[at] + share * (data[at + 1] - data[at]);
          }
        }
      }
      return result;
    },
  });
}

/**
 * Stretches each trial's power along time, lazily, so that its landmarks fall on the same times as every other's. Time 0
 * stays. Outside the landmarks time only shifts, and the result has the times that every trial reaches. Each landmark's
 * new time goes into the metadata, as `warped_` and its name. A trial without a usable landmark is dropped with a notice.
 */
export function warpTfr(tfr: EpochsTFR, options: WarpTfrOptions): EpochsTFR {
  options = takeOptions(options, WARP_TFR);
  checkReal(expectValue(tfr, "epochs_tfr"));
  const names = [options.landmarks ?? []].flat();
  const { reasons, own, targets, to } = landmarksOf(
    tfr,
    names,
    options.to === undefined ? undefined : [options.to].flat(),
    options,
  );
  const [tmin, tmax, rate] = [tfr.tmin, tfr.tmax, tfr.sfreq].map((value) => value.toNumber());

  /** The first and the last sample of the result that lies between these times in every trial. */
  const reached = (from: number, until: number): [number, number] => {
    const positions = (time: number): number[] =>
      own.map((times) => (mapped(time, times, targets) - tmin) * rate);
    return [
      Math.ceil(positions(from).reduce((a, b) => Math.max(a, b)) - ROUNDING),
      Math.floor(positions(until).reduce((a, b) => Math.min(a, b)) + ROUNDING),
    ];
  };
  if (to.some((time) => time < tmin || time > tmax))
    throw badArgument(`The landmarks line up within the epochs, which run from ${tmin} to ${tmax} s.`, "to");
  const [first, last] = reached(tmin, tmax);
  if (first > last) throw badArgument("After the warp, the trials have no time in common.", "landmarks");
  const edgeFree = tfr.edgeFree?.map((span) => {
    const ends = span && reached(span[0].toNumber(), span[1].toNumber());
    return ends && ends[0] <= ends[1] ? ([tfr.timeAt(ends[0]), tfr.timeAt(ends[1])] as const) : null;
  });
  const positions = [...reasons.keys()].filter((position) => !reasons[position]);
  const data = interpolated(
    tfr.select(positions).source,
    last - first + 1,
    (trial, time) => (mapped(tmin + (first + time) / rate, targets, own[trial]) - tmin) * rate,
  );
  const lined = new Table(
    names.map((name, k) => ({
      name: `warped_${name}`,
      type: "number" as const,
      values: positions.map(() => to[k]),
    })),
  );
  const trials = tfr.trials.take(positions, () => ["NO_LANDMARK"]).addMetadata(lined);
  return tfr.with({ data, trials, tmin: tfr.timeAt(first), edgeFree });
}
