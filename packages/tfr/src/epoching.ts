import {
  type DataSource,
  type EdgeFree,
  EpochalError,
  EpochsTFR,
  expectValue,
  Rational,
  type Raw,
  type RawTFR,
  timeToSample,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  allocateArray,
  badArgument,
  boundsOf,
  counted,
  defineSource,
  indicesOf,
  selectionLength,
} from "@epochal/core-spec/plugin";
import { type MakeEpochsOptions, makeEpochs, type TriggerOptions } from "@epochal/signal";
import { TRIGGERS } from "@epochal/signal/kernel";
import { figure } from "./arguments.js";

/** Which epochs to cut, as for `makeEpochs`. `detrend` and `decim` shape only the data that the limits judge. */
export type MakeEpochsTfrOptions = Pick<
  MakeEpochsOptions,
  | "events"
  | "eventId"
  | "tmin"
  | "tmax"
  | "metadata"
  | "rejectByAnnotation"
  | "reject"
  | "flat"
  | "rejectTmin"
  | "rejectTmax"
  | "detrend"
  | "decim"
  | keyof TriggerOptions
  | "signal"
  | "onNotice"
>;

const MAKE_EPOCHS_TFR: Declared<MakeEpochsTfrOptions> = {
  of: "makeEpochsTfr",
  keys: {
    events: true,
    eventId: "nullable",
    tmin: true,
    tmax: true,
    metadata: "nullable",
    rejectByAnnotation: true,
    reject: "nullable",
    flat: "nullable",
    rejectTmin: "nullable",
    rejectTmax: "nullable",
    detrend: "nullable",
    decim: true,
    ...TRIGGERS,
  },
  mne: { eventRepeated: { same: ["error"], note: "Events on one sample each get an epoch." } },
};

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

/** The time in `raw` of the TFR's time zero. Of a TFR that does not say where it began, that is the first sample. */
function originIn(raw: Raw, { annotations: { origTime, offset }, tmin, tmax }: RawTFR): Rational {
  const advice = "Give the one that it came from.";
  if (origTime !== null && raw.info.measDate !== null && origTime !== raw.info.measDate)
    throw badArgument(`The TFR is of ${origTime}, and this recording of ${raw.info.measDate}. ${advice}`);
  const origin = offset?.sub(raw.firstTime) ?? Rational.ZERO;
  const [start, end] = [tmin.add(origin), tmax.add(origin)];
  if (start.sign < 0)
    throw badArgument(`The TFR starts ${figure(-start.toNumber())} s before this recording. ${advice}`);
  if (end.ge(raw.duration))
    throw badArgument(
      `The TFR runs to ${figure(end.toNumber())} s, past the end of this recording. ${advice}`,
    );
  return origin;
}

/** The TFR's channels, and those of the types that have an amplitude limit, such as EOG. */
function withLimitedChannels(tfr: RawTFR, { info }: Raw, { reject, flat }: MakeEpochsTfrOptions): string[] {
  const limited = info.channels.filter(({ type }) => type in { ...reject, ...flat });
  return [...tfr.chNames, ...limited.map(({ name }) => name)];
}

/** The times of epochs from `start` to `end` that are free of edge effects in all of them. `zeros` are the TFR's indices. */
function sharedEdgeFree(
  tfr: RawTFR,
  zeros: readonly number[],
  start: Rational,
  end: Rational,
): EdgeFree[] | undefined {
  const [earliest, latest] = [Math.min, Math.max].map((pick) =>
    tfr.timeAt(zeros.reduce((a, b) => pick(a, b))),
  );
  return tfr.edgeFree?.map((span) => {
    if (!span) return null;
    const [from, to] = [Rational.max(start, span[0].sub(earliest)), Rational.min(end, span[1].sub(latest))];
    return from.le(to) ? [from, to] : null;
  });
}

/**
 * Cuts the TFR of a recording, or of a part of it, into epochs, lazily. `raw` is that recording, which has the events
 * and bad spans. The epochs have no edge effects of their own. After decimation each event goes to the nearest
 * time that was kept, and a notice says how far; an epoch that the TFR does not cover is dropped.
 */
export async function makeEpochsTfr(
  tfr: RawTFR,
  raw: Raw,
  options: MakeEpochsTfrOptions = {},
): Promise<EpochsTFR> {
  options = takeOptions(options, MAKE_EPOCHS_TFR);
  const { tmin = -0.2, tmax = 0.5, onNotice } = options;
  const { sfreq, nTimes } = expectValue(tfr, "raw_tfr");
  const origin = originIn(expectValue(raw, "raw"), tfr);
  const picks = withLimitedChannels(tfr, raw, options);
  const epochs = await makeEpochs(raw, { ...options, picks, baseline: null, proj: false });
  const first = timeToSample(tmin, sfreq);
  const length = timeToSample(tmax, sfreq) - first + 1;
  const onsets = epochs.events.items.map(({ sample }) => raw.timeAt(sample - raw.firstSample).sub(origin));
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
      facts: { count: zeros.length - kept.length, total: zeros.length },
    });
  }
  const shifts = kept
    .map((i) => Math.abs(tfr.timeAt(zeros[i]).sub(onsets[i]).toNumber()))
    .filter((shift) => shift > 0);
  if (shifts.length > 0) {
    const largest = shifts.reduce((a, b) => Math.max(a, b));
    onNotice?.({
      code: "events-moved",
      message: `Decimation puts time zero of ${counted(shifts.length, "epoch")} up to ${figure(1000 * largest)} ms from its event.`,
      facts: { count: shifts.length, largestSeconds: largest },
    });
  }

  const [start, end] = [first, first + length - 1].map((index) => Rational.from(index).div(sfreq));
  const centres = kept.map((i) => zeros[i]);
  const starts = centres.map((centre) => centre + first);
  return new EpochsTFR({
    ...tfr,
    data: windowsOf(tfr.source, starts, length),
    annotations: epochs.pick(tfr.chNames).annotations,
    trials: epochs.trials.take(kept, () => ["NO_DATA"]),
    tmin: start,
    edgeFree: sharedEdgeFree(tfr, centres, start, end),
    // A window on the recording's clock means nothing on an epoch's.
    baseline: tfr.baseline && { mode: tfr.baseline.mode, window: null },
  });
}
