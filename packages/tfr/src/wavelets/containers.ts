// From epochs, evoked data or a recording to the TFR container that fits.

import {
  type AnyTFR,
  AverageTFR,
  type EdgeFree,
  type Epochs,
  EpochsTFR,
  type Evoked,
  type NdArray,
  RawTFR,
  type TfrInit,
} from "@epochal/core-spec";
import { overTrials } from "@epochal/core-spec/analysis";
import type { Declared, Keys } from "@epochal/core-spec/diagnostics";
import { arraySource, badArgument, describeConditions, quote } from "@epochal/core-spec/plugin";
import type { KernelOptions, Signals } from "@epochal/signal/kernel";
import { INPUT, type Input, type InputOptions, type TimeSeries } from "../input.js";
import { reportJoints } from "../joints.js";
import { splitParts } from "./parts.js";
import {
  averageTrials,
  checkOutput,
  computeWhole,
  isPerTrial,
  type TransformOutput,
  type TrialOutput,
  trialSource,
  type Wavelets,
} from "./transform.js";

/** Which epochs an average is over. */
export interface KeepingOptions {
  /**
   * Leaves the epochs for which it is false out of an average. It gets each one's position just before that epoch is
   * read, so it can judge them as they go by. It may be asked again, and must then give the same answer.
   */
  keeps?(epoch: number): boolean | Promise<boolean>;
}

/** The options of a TFR of a container. */
export interface TfrOptions extends InputOptions, KeepingOptions {
  /**
   * The default is "power". On epochs, "avg_power" and "itc" give one average and "avg_power_itc" gives both.
   * On other data "avg_power" is the same as "power".
   */
  readonly output?: TransformOutput;
  /** Averages power over epochs, which are read in batches. Single trials are never held. The default is false. */
  readonly average?: boolean;
  /** With an average of epochs, returns `{ power, itc }`. The default is false. */
  readonly returnItc?: boolean;
  /**
   * False computes nothing until the result is read, and then only what is read, so that a writer can stream a
   * result larger than memory. An average over epochs is always computed at once. The default is true.
   */
  readonly preload?: boolean;
}

export const TFR: Keys<TfrOptions> = {
  output: true,
  average: true,
  returnItc: true,
  preload: true,
  keeps: true,
  ...INPUT,
};

/** The declaration for these data. Only MNE's TFR of a recording can leave out bad spans. */
export function declaredFor<Options>(data: TimeSeries, declared: Declared<Options>): Declared<Options> {
  if (data?.type !== "raw") return declared;
  const rejectByAnnotation = {
    same: [false],
    note: "The TFR of a recording includes its bad spans. makeEpochsTfr drops the epochs that meet one.",
  };
  return { ...declared, mne: { ...declared.mne, rejectByAnnotation } };
}

export interface PowerAndItc {
  readonly power: AverageTFR;
  readonly itc: AverageTFR;
}

type Option<Options, Key extends keyof TfrOptions> = Key extends keyof Options ? Options[Key] : undefined;

type EpochsResult<Output, Average, Itc> = Itc extends true
  ? PowerAndItc
  : Output extends "avg_power_itc"
    ? PowerAndItc
    : Output extends "avg_power" | "itc"
      ? AverageTFR
      : Average extends true
        ? AverageTFR
        : EpochsTFR;

/** The container that some data and options give. */
export type TfrResult<Data extends TimeSeries, Options extends TfrOptions> = Data extends Epochs
  ? EpochsResult<Option<Options, "output">, Option<Options, "average">, Option<Options, "returnItc">>
  : Data extends Evoked
    ? AverageTFR
    : RawTFR;

/** The one output that `output`, `average` and `returnItc` name together. */
export function resolveOutput({ value }: Input, options: TfrOptions): TransformOutput {
  const { average = false, returnItc = false } = options;
  const output = checkOutput(options.output ?? "power");
  if ((average || returnItc) && (output === "complex" || output === "phase")) {
    throw badArgument(`Only power and ITC are averaged.`, "output", {
      goal: `get ${output} values`,
      option: average ? "average" : "returnItc",
      value: false,
      step: "leave out average and returnItc",
    });
  }
  if (value.type !== "epochs") {
    if (!returnItc && output !== "itc" && output !== "avg_power_itc")
      return output === "avg_power" ? "power" : output;
    throw badArgument(`ITC compares epochs, and these are ${value.type} data.`, "output", {
      goal: "cut a recording into epochs first",
      call: "makeEpochs",
    });
  }
  if (!returnItc) return average && output === "power" ? "avg_power" : output;
  if (average || output !== "power") return "avg_power_itc";
  throw badArgument("ITC is a measure over epochs.", "returnItc", {
    goal: "average them",
    option: "average",
    value: true,
  });
}

function describe({ value, window }: Input, wavelets: Wavelets, method: string): Omit<TfrInit, "data"> {
  const { start, step } = wavelets.bank.outputs;
  const edgeFree = wavelets.reaches.map(([before, after]): EdgeFree => {
    const [first, last] = [window.start + before, window.stop - 1 - after];
    return first <= last ? [value.timeAt(first), value.timeAt(last)] : null;
  });
  const info = value.info.with({ sfreq: value.sfreq.div(step) });
  return { info, tmin: value.timeAt(window.start + start), freqs: wavelets.freqs, method, edgeFree };
}

function rowsOf({ data, shape: [rows, columns] }: NdArray): number[][] {
  return Array.from({ length: rows }, (_, row) => [...data.subarray(row * columns, (row + 1) * columns)]);
}

/** The average, and the positions of the trials that are in it. */
async function averageKept(
  signals: Signals,
  wavelets: Wavelets,
  output: Exclude<TransformOutput, TrialOutput>,
  options: KeepingOptions & KernelOptions,
): Promise<[NdArray, number[]]> {
  const { keeps: asked } = options;
  if (asked !== undefined && typeof asked !== "function")
    throw badArgument(`Give a function, not ${quote(asked)}.`, "keeps");
  const isKept: boolean[] = new Array(signals.trials).fill(true);
  const keeps = async (trial: number): Promise<boolean> => {
    isKept[trial] = Boolean(await asked?.(trial));
    return isKept[trial];
  };
  const settings = { ...options, keeps: asked && keeps };
  const result = await averageTrials(signals, wavelets, output, settings);
  const trials = [...isKept.keys()].filter((trial) => isKept[trial]);
  if (trials.length === 0) throw badArgument("No epoch is left to average.", "keeps");
  return [result, trials];
}

export async function transformInput(
  input: Input,
  wavelets: Wavelets,
  method: string,
  output: TransformOutput,
  options: TfrOptions & KernelOptions,
): Promise<AnyTFR | PowerAndItc> {
  const { value, signals } = input;
  reportJoints(input, options);
  const header = describe(input, wavelets, method);
  if (!isPerTrial(output)) {
    const [result, trials] = await averageKept(signals, wavelets, output, options);
    const comment = value.type === "epochs" ? describeConditions(value.trials.take(trials)) : "";
    const composition = overTrials(trials.length);
    const wrap = (array: NdArray, kind: "power" | "itc"): AverageTFR =>
      new AverageTFR({
        ...header,
        data: arraySource(array),
        output: kind,
        nave: trials.length,
        comment,
        composition,
      });
    if (output !== "avg_power_itc") return wrap(result, output === "itc" ? "itc" : "power");
    const [power, itc] = splitParts(result);
    return { power: wrap(power, "power"), itc: wrap(itc, "itc") };
  }
  if (options.keeps) throw badArgument("Only an average over epochs can leave some of them out.", "keeps");
  const source = trialSource(signals, wavelets, output, options, { epochAxis: value.type === "epochs" });
  const streaming = {
    goal: "stream it into a file",
    option: "preload",
    value: false,
    step: "set preload: false, and give the result to writeTfr",
  };
  const { preload = true } = options;
  const data = preload ? arraySource(await computeWhole(source, options, streaming)) : source;
  const weights = wavelets.weights && output !== "power" ? rowsOf(wavelets.weights) : null;
  const init = { ...header, data, output, weights };
  if (value.type === "evoked") {
    const { nave, comment, composition } = value;
    // The power of a difference is no difference of powers.
    return new AverageTFR({
      ...init,
      nave,
      comment,
      composition: composition?.operation === "mean" ? composition : null,
    });
  }
  const { annotations } = value;
  return value.type === "epochs"
    ? new EpochsTFR({ ...init, annotations, trials: value.trials })
    : new RawTFR({ ...init, annotations });
}
