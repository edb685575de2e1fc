import type { Composition, DataSource, NoticeOptions } from "@epochal/core-spec";
import { ofWeightedSum, overSubjects } from "@epochal/core-spec/analysis";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  allocateArray,
  badArgument,
  counted,
  defineSource,
  selectionLength,
} from "@epochal/core-spec/plugin";
import { interpolated } from "../channels/interpolation.js";
import { expectList, sharedInfo } from "../channels/matching.js";
import { type Average, alignAverages } from "./agreement.js";

export interface CombineAveragesOptions extends NoticeOptions {
  /** `nave` (the default) weighs each by its share of the epochs and `equal` all alike. `[1, -1]` is a difference. */
  readonly weights?: "nave" | "equal" | readonly number[];
}

const COMBINE_AVERAGES: Declared<CombineAveragesOptions> = { of: "combineAverages", keys: { weights: true } };

export interface GrandAverageOptions extends NoticeOptions {
  /** The default, true, leaves out a channel that is bad in any input. False keeps it, marked as bad. */
  readonly dropBads?: boolean;
  /** Interpolates each evoked input's bad EEG channels first, so that they stay. The default is false. */
  readonly interpolateBads?: boolean;
}

const GRAND_AVERAGE: Declared<GrandAverageOptions> = {
  of: "grandAverage",
  keys: { dropBads: true, interpolateBads: true },
};

function weightsOf(
  values: readonly Average[],
  weights: NonNullable<CombineAveragesOptions["weights"]>,
): readonly number[] {
  if (weights === "equal") return values.map(() => 1 / values.length);
  if (weights === "nave") {
    const naves = values.map(({ nave }) => nave ?? Number.NaN);
    const total = naves.reduce((a, b) => a + b);
    if (total > 0) return naves.map((nave) => nave / total);
    throw badArgument("Not every input says how many epochs went into it.", "weights", {
      goal: "weigh them alike",
      option: "weights",
      value: "equal",
    });
  }
  if (
    Array.isArray(weights) &&
    weights.length === values.length &&
    weights.every(Number.isFinite) &&
    weights.some(Boolean)
  )
    return weights;
  throw badArgument(
    `The weights are "nave", "equal" or ${counted(values.length, "number")}, not all 0.`,
    "weights",
  );
}

/** Reads one input at a time, so that a hundred take no more memory than two. */
function weightedSum(values: readonly Average[], weights: readonly number[]): DataSource {
  const { shape, complex } = values[0].source;
  return defineSource({
    shape,
    complex,
    async read(selection, { signal, onNotice, onProgress }) {
      const result = allocateArray({ shape: selection.map(selectionLength), complex });
      for (const [k, { source }] of values.entries()) {
        const { data } = await source.read(selection, { signal, onNotice });
        for (let i = 0; i < data.length; i++) result.data[i] += weights[k] * data[i];
        onProgress?.({ done: k + 1, total: values.length });
      }
      return result;
    },
  });
}

/** As in `0.500 × left + 0.500 × right`, or `left - right`. */
function describeSum(values: readonly Average[], weights: readonly number[]): string {
  const terms = values.map((value, i) => {
    const name = value.comment || "unknown";
    const factor = Math.abs(weights[i]) === 1 ? "" : `${Math.abs(weights[i]).toFixed(3)} × `;
    const sign = i > 0 ? (weights[i] < 0 ? " - " : " + ") : weights[i] < 0 ? "-" : "";
    return `${sign}${factor}${/ [+-] /.test(name) ? `(${name})` : name}`;
  });
  return terms.join("");
}

function combined<Value extends Average>(
  values: readonly Value[],
  weights: readonly number[],
  { nave, comment, composition }: { nave: number | undefined; comment: string; composition: Composition },
): Value {
  const [first]: readonly Average[] = values;
  const changes = {
    nave,
    comment,
    composition,
    info: sharedInfo(values.map(({ info }) => info)),
    data: weightedSum(values, weights),
  };
  return (
    first.type === "spectrum" ? first.with({ ...changes, nWindows: null }) : first.with(changes)
  ) as Value;
}

/**
 * The weighted sum of evoked data, averaged TFRs or spectra, lazily. Channels are matched by name, and those that
 * some inputs lack are left out with a notice. `nave` becomes the number of epochs that would give the same noise.
 */
export function combineAverages<Value extends Average>(
  values: readonly Value[],
  options: CombineAveragesOptions = {},
): Value {
  options = takeOptions(options, COMBINE_AVERAGES);
  const aligned = alignAverages(values, { ...options, dropBads: false });
  const weights = weightsOf(aligned, options.weights ?? "nave");
  const variance = aligned.reduce((sum, { nave }, i) => sum + weights[i] ** 2 / (nave ?? Number.NaN), 0);
  // The shares of the epochs, in floating point, must give their count back and not a hair less.
  const nave = Number.isNaN(variance) ? undefined : Number((1 / variance).toPrecision(14));
  const composition = ofWeightedSum(aligned, weights);
  return combined(aligned, weights, { nave, comment: describeSum(aligned, weights), composition });
}

function withoutBadEeg<Value extends Average>(values: readonly Value[], options: NoticeOptions): Value[] {
  return expectList(values, "evoked", "average_tfr", "spectrum").map((value: Average) => {
    if (value.type === "evoked") return interpolated(value, options) as Value;
    const problem =
      "Power is not a potential, so only evoked data can be interpolated. Interpolate the recordings first.";
    throw badArgument(problem, "interpolateBads");
  });
}

/** The plain mean over subjects of evoked data, averaged TFRs or spectra, lazily. `nave` becomes their number. */
export function grandAverage<Value extends Average>(
  values: readonly Value[],
  options: GrandAverageOptions = {},
): Value {
  options = takeOptions(options, GRAND_AVERAGE);
  const inputs = options.interpolateBads ? withoutBadEeg(values, options) : values;
  const aligned = alignAverages(inputs, { ...options, dropBads: options.dropBads ?? true });
  return combined(aligned, weightsOf(aligned, "equal"), {
    nave: aligned.length,
    composition: overSubjects(aligned),
    comment: `Grand average (n = ${aligned.length})`,
  });
}
