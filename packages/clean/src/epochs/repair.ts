import { type DataSource, type Epochs, expectValue, Table } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, defineSource, indicesOf, quote } from "@epochal/core-spec/plugin";
import { applyProj, type RejectOptions } from "@epochal/signal";
import {
  brokenLimits,
  dropWithReasons,
  eegSpline,
  FEWEST_KNOTS,
  REPAIRED_COLUMN,
  rowsOf,
  type Spline,
  type SplineOptions,
  splineWeights,
} from "@epochal/signal/kernel";

export interface RepairEpochsOptions extends Omit<RejectOptions, "rejectTmin" | "rejectTmax">, SplineOptions {
  /** The most channels that are interpolated in one epoch. An epoch with more is dropped. */
  readonly maxChannels: number;
  /** Counts the channels that a bad span names, and drops an epoch for a span that names none. The default is true. */
  readonly rejectByAnnotation?: boolean;
}

const REPAIR_EPOCHS: Declared<RepairEpochsOptions> = {
  of: "repairEpochs",
  keys: { maxChannels: true, reject: "nullable", flat: "nullable", rejectByAnnotation: true, origin: true },
  mne: { nInterpolate: { use: "maxChannels" } },
};

/** What is wrong with one epoch: the descriptions of its bad spans, and the good channels that they or the limits name. */
interface Faults {
  readonly spans: readonly string[];
  readonly channels: readonly string[];
  readonly isWhole: boolean;
}

function faultsOf(epochs: Epochs, broken: readonly (readonly string[])[], useSpans: boolean): Faults[] {
  const { info, tmin } = epochs;
  const isGood = (name: string): boolean => info.indexOf(name) >= 0 && !info.bads.includes(name);
  const marks = useSpans ? epochs.annotationsPerEpoch() : [];
  return broken.map((own, i) => {
    const spans = (marks[i]?.items ?? []).filter(
      ({ isBad, end, chNames }) => isBad && end.gt(tmin) && (chNames.length === 0 || chNames.some(isGood)),
    );
    const channels = new Set([...spans.flatMap(({ chNames }) => chNames.filter(isGood)), ...own]);
    return {
      spans: [...new Set(spans.map(({ description }) => description))],
      channels: [...channels].sort((a, b) => info.indexOf(a) - info.indexOf(b)),
      isWhole: spans.some(({ chNames }) => chNames.length === 0),
    };
  });
}

/** Each epoch with its own `missing` channels interpolated. Only a read of such a channel costs more than before. */
function repairedSource(
  source: DataSource,
  spline: Spline,
  missing: readonly (readonly number[])[],
): DataSource {
  return defineSource({
    shape: source.shape,
    dtype: source.dtype,
    async read(selection, options) {
      const block = await source.read(selection, options);
      const [rows, wanted] = [rowsOf(block), indicesOf(selection[1])];
      for (const [i, epoch] of indicesOf(selection[0]).entries()) {
        if (!missing[epoch].some((channel) => wanted.includes(channel))) continue;
        const weights = splineWeights(spline, missing[epoch]);
        const donors = [...weights[0].keys()];
        const { signal, onNotice } = options;
        const given = rowsOf(await source.read([[epoch], donors, selection[2]], { signal, onNotice }));
        for (const [k, channel] of wanted.entries()) {
          const own = weights[missing[epoch].indexOf(channel)];
          if (!own) continue;
          const target = rows[i * wanted.length + k].fill(0);
          for (const [j, weight] of [...own.values()].entries())
            for (let t = 0; t < target.length; t++) target[t] += weight * given[j][t];
        }
      }
      return block;
    },
  });
}

/**
 * Interpolates, in each epoch alone, the EEG channels that a bad span names or that break a limit. An epoch is dropped
 * when they are more than `maxChannels`, or when one cannot be interpolated. The drop log names the spans and the
 * channels of a dropped epoch, and the metadata's column `repaired` those channels of a kept one.
 */
export async function repairEpochs(epochs: Epochs, options: RepairEpochsOptions): Promise<Epochs> {
  options = takeOptions(options, REPAIR_EPOCHS);
  const { info } = expectValue(epochs, "epochs");
  const { maxChannels, rejectByAnnotation = true, signal, onNotice } = options;
  if (!(Number.isInteger(maxChannels) && maxChannels >= 0))
    throw badArgument(
      `Give the most channels to repair in an epoch, as a whole number, not ${quote(maxChannels)}.`,
      "maxChannels",
    );
  const spline = eegSpline(info, [], { ...options, exclude: info.bads });
  const most = Math.min(maxChannels, spline.channels.length - FEWEST_KNOTS);
  const faults = faultsOf(epochs, await brokenLimits(epochs, options), rejectByAnnotation);
  const isKept = faults.map(
    ({ channels, isWhole }) =>
      !isWhole &&
      channels.length <= most &&
      channels.every((name) => spline.channels.includes(info.indexOf(name))),
  );
  // A missing sample in one of the other electrodes would pass into the repaired ones.
  for (const [i, { channels }] of faults.entries()) {
    if (!isKept[i] || channels.length === 0) continue;
    const donors = spline.channels.filter((channel) => !channels.includes(info.channels[channel].name));
    const { data } = await epochs.source.read([[i], donors, { start: 0, stop: epochs.nTimes }], {
      signal,
      onNotice,
    });
    isKept[i] = data.every(Number.isFinite);
  }
  const repaired = faults.map(({ channels }, i) => (isKept[i] ? channels : []));
  const count = repaired.filter(({ length }) => length > 0).length;

  // An applied projection, such as an average reference, has spread each fault over the channels. Again, it takes that back.
  const applied = info.projs.filter(
    ({ active, chNames }) => active && chNames.every((name) => info.indexOf(name) >= 0),
  );
  const mended = epochs.with({
    info: info.with({ projs: applied.map((proj) => ({ ...proj, active: false })) }),
    data: repairedSource(
      epochs.source,
      spline,
      repaired.map((names) => names.map((name) => info.indexOf(name))),
    ),
  });
  const values = repaired.map((names, i) => {
    const earlier = String(epochs.metadata?.row(i)[REPAIRED_COLUMN] ?? "")
      .split(", ")
      .filter(Boolean);
    return [...new Set([...earlier, ...names])].join(", ");
  });
  const trials = epochs.trials.addMetadata(new Table([{ name: REPAIRED_COLUMN, type: "string", values }]));
  const data = count > 0 ? applyProj(mended, { onNotice() {} }).source : epochs.source;
  if (count > 0) {
    const message = `Repaired ${count} of ${counted(epochs.length, "epoch")}, by interpolating up to ${counted(Math.max(...repaired.map(({ length }) => length)), "channel")} in each.`;
    onNotice?.({ code: "epochs-repaired", message, facts: { count, total: epochs.length } });
  }
  const reasons = faults.map(({ spans, channels }, i) => (isKept[i] ? [] : [...spans, ...channels]));
  return dropWithReasons(epochs.with({ trials, data }), reasons, options);
}
