import {
  allocateArray,
  badArgument,
  boundsOf,
  counted,
  type DataSource,
  defineSource,
  type EdgeFree,
  EpochalError,
  EpochsTFR,
  expectValue,
  indicesOf,
  Rational,
  type Raw,
  type RawTFR,
  selectionLength,
  timeToSample,
} from "@epochal/core-spec";
import { type MakeEpochsOptions, makeEpochs } from "@epochal/signal";
import { figure } from "./arguments.js";

/** Which epochs to cut, as for `makeEpochs`. */
export type EpochsTfrOptions = Pick<
  MakeEpochsOptions,
  | "events"
  | "eventId"
  | "tmin"
  | "tmax"
  | "metadata"
  | "rejectByAnnotation"
  | "reject"
  | "flat"
  | "signal"
  | "onNotice"
>;

/** `length` times from each of `starts`, along a new first axis. */
function windowsOf(source: DataSource, starts: readonly number[], length: number): DataSource {
  return defineSource({
    ...source,
    shape: [starts.length, ...source.shape.with(-1, length)],
    async read([epochs, ...rest], { signal, onNotice, onProgress }) {
      const result = allocateArray({ ...source, shape: [epochs, ...rest].map(selectionLength) });
      const times = rest[rest.length - 1];
      for (const [i, epoch] of indicesOf(epochs).entries()) {
        const [origin, { start, stop }] = [starts[epoch], boundsOf(times)];
        const shifted =
          "start" in times
            ? { start: origin + start, stop: origin + stop }
            : times.map((time) => origin + time);
        const { data } = await source.read(rest.with(-1, shifted), { signal, onNotice });
        result.data.set(data, i * data.length);
        onProgress?.({ done: i + 1, total: result.shape[0] });
      }
      return result;
    },
  });
}

/**
 * Cuts the TFR of a recording into epochs, lazily. `raw` is that recording, which has the events and bad
 * spans. The epochs have no edge effects of their own. After decimation each event goes to the nearest
 * time that was kept, and a notice says how far; an epoch that the TFR does not cover is dropped.
 */
export async function makeEpochsTfr(
  tfr: RawTFR,
  raw: Raw,
  options: EpochsTfrOptions = {},
): Promise<EpochsTFR> {
  const { tmin = -0.2, tmax = 0.5, onNotice } = options;
  const { sfreq, nTimes } = expectValue(tfr, "raw_tfr");
  if (tfr.tmax.ge(expectValue(raw, "raw").duration)) {
    throw badArgument(
      `The TFR runs to ${figure(tfr.tmax.toNumber())} s, past the end of this recording. Give the one that it came from.`,
    );
  }
  const epochs = await makeEpochs(raw, { ...options, picks: tfr.chNames, baseline: null, proj: false });
  const first = timeToSample(tmin, sfreq);
  const length = timeToSample(tmax, sfreq) - first + 1;
  const onsets = epochs.events.items.map(({ sample }) => raw.timeAt(sample - raw.firstSample));
  const zeros = onsets.map((onset) => tfr.timeAsIndex(onset));
  const kept = [...zeros.keys()].filter((i) => zeros[i] + first >= 0 && zeros[i] + first + length <= nTimes);
  if (kept.length === 0) {
    throw new EpochalError(
      "no-epochs",
      `No epoch lies within the TFR, which runs from ${figure(tfr.tmin.toNumber())} to ${figure(tfr.tmax.toNumber())} s.`,
    );
  }
  if (kept.length < zeros.length) {
    onNotice?.({
      code: "epochs-dropped",
      message: `Dropped ${counted(zeros.length - kept.length, "epoch")} that the TFR does not cover.`,
    });
  }
  const shifts = kept
    .map((i) => Math.abs(tfr.timeAt(zeros[i]).sub(onsets[i]).toNumber()))
    .filter((shift) => shift > 0);
  if (shifts.length > 0) {
    const largest = figure(1000 * shifts.reduce((a, b) => Math.max(a, b)));
    onNotice?.({
      code: "events-moved",
      message: `Decimation puts time zero of ${counted(shifts.length, "epoch")} up to ${largest} ms from its event.`,
    });
  }

  const [start, end] = [first, first + length - 1].map((index) => Rational.from(index).div(sfreq));
  const centres = kept.map((i) => zeros[i]).sort((a, b) => a - b);
  const edgeFree = tfr.edgeFree?.map((span): EdgeFree => {
    if (!span) return null;
    const from = Rational.max(start, span[0].sub(tfr.timeAt(centres[0])));
    const to = Rational.min(end, span[1].sub(tfr.timeAt(centres[centres.length - 1])));
    return from.le(to) ? [from, to] : null;
  });
  return new EpochsTFR({
    ...tfr,
    data: windowsOf(
      tfr.source,
      kept.map((i) => zeros[i] + first),
      length,
    ),
    trials: epochs.trials.take(kept, () => ["NO_DATA"]),
    tmin: start,
    edgeFree,
    // A window on the recording's clock means nothing on an epoch's.
    baseline: tfr.baseline && { mode: tfr.baseline.mode, window: null },
  });
}
