import {
  AverageTFR,
  type DataSource,
  type Epochs,
  type EpochsTFR,
  Evoked,
  expectValue,
  type Picks,
  type Row,
  type Spectrum,
  type TaskOptions,
} from "@epochal/core-spec";
import { overTrials } from "@epochal/core-spec/analysis";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { arraySource, badArgument, counted, mapSource } from "@epochal/core-spec/plugin";
import type { Average } from "@epochal/signal";
import { tDistribution } from "../distributions/distributions.js";
import { checkReal, pickedChannels, reportUndefined } from "../trials/values.js";
import { reportLeftOut, variablesOf } from "../trials/variables.js";
import { designOf } from "./design.js";
import { leastSquares } from "./least-squares.js";
import { predicted } from "./prediction.js";

export interface LinearRegressionOptions extends TaskOptions {
  /** The predictors, from the metadata: `"amplitude + side"`. There is an intercept unless it has `0 +`. */
  readonly formula: string;
  /** The default is the good data channels. */
  readonly picks?: Picks;
}

const LINEAR_REGRESSION: Declared<LinearRegressionOptions> = {
  of: "linearRegression",
  keys: { formula: true, picks: true },
  mne: {
    designMatrix: { use: "formula", note: "Put its columns into the metadata." },
    names: { use: "formula" },
  },
};

/** A fitted model. Each list has an average for each term, with the term's name as its comment. */
export interface Regression<Value extends Average> {
  /** The intercept first, and then in the formula's order. */
  readonly names: readonly string[];
  /** The coefficients, in the data's unit per unit of the term. */
  readonly beta: readonly Value[];
  readonly stderr: readonly Value[];
  /** They have no unit, whatever their channels say. NaN where the data leave no residual. */
  readonly tVal: readonly Value[];
  /** Two-tailed, and not corrected for the number of points. */
  readonly pVal: readonly Value[];
  /** The degrees of freedom of the residuals. */
  readonly df: number;
  /** The response that the model gives for these values of its variables: `{ amplitude: 2, side: "left" }`. */
  predict(values: Row): Value;
}

type Trialwise = Epochs | EpochsTFR | Spectrum;

/** An average on the axes of these trials. */
function averageLike(value: Trialwise, data: DataSource, comment: string): Average {
  const [nave] = value.shape;
  const fields = { data, comment, nave, composition: overTrials(nave, "coefficient") };
  if (value.type === "spectrum") return value.with({ ...fields, trials: null });
  const { info, tmin, baseline } = value;
  if (value.type === "epochs") return new Evoked({ info, tmin, baseline, ...fields });
  const { freqs, method, output, edgeFree } = value;
  return new AverageTFR({ info, tmin, baseline, freqs, method, output, edgeFree, ...fields });
}

/**
 * Fits a linear model of the trials' metadata at every channel, time and frequency, by ordinary least squares. A trial
 * that lacks a predictor is left out with a notice. Nothing is centred, and no baseline is applied.
 */
export function linearRegression(data: Epochs, options: LinearRegressionOptions): Promise<Regression<Evoked>>;
export function linearRegression(
  data: EpochsTFR,
  options: LinearRegressionOptions,
): Promise<Regression<AverageTFR>>;
export function linearRegression(
  data: Spectrum,
  options: LinearRegressionOptions,
): Promise<Regression<Spectrum>>;
export function linearRegression(
  data: Trialwise,
  options: LinearRegressionOptions,
): Promise<Regression<Average>>;
export async function linearRegression(
  data: Trialwise,
  options: LinearRegressionOptions,
): Promise<Regression<Average>> {
  options = takeOptions(options, LINEAR_REGRESSION);
  checkReal(expectValue(data, "epochs", "epochs_tfr", "spectrum"));
  if (!data.trials) throw badArgument("A regression needs single trials, and this spectrum has none.");
  const design = designOf(options.formula, variablesOf(data.trials));
  const { names } = design;
  reportLeftOut(design.reasons, options);
  const rows = design.rows.filter((row) => row !== null);
  const df = rows.length - names.length;
  if (df < 1) {
    const problem = `A model of ${counted(names.length, "term")} needs more than ${counted(rows.length, "trial")}.`;
    throw badArgument(problem, "formula");
  }
  const value = data
    .select(design.rows.map((row) => row !== null))
    .pick(pickedChannels(data.info, options), { exclude: [] });
  const { betas, residuals, errors } = await leastSquares(rows, names, value.source, options);

  const perChannel = residuals.length / value.chNames.length;
  const pointsOf = (channel: number): Float64Array =>
    residuals.subarray(channel * perChannel, (channel + 1) * perChannel);
  const missing = value.chNames.filter((_, i) => !pointsOf(i).every(Number.isFinite));
  const exact = value.chNames.filter((_, i) => pointsOf(i).every((sum) => sum === 0));
  reportUndefined(missing, "Some coefficients are NaN, as samples are missing in", options);
  reportUndefined(exact, "There are no t values for channels that are flat or fit exactly", options);

  const shape = value.shape.slice(1);
  const beta = betas.map((values, j) => averageLike(value, arraySource({ data: values, shape }), names[j]));
  const derived = (at: (term: number, point: number) => number): Average[] =>
    names.map((name, j) =>
      averageLike(value, arraySource({ data: residuals.map((_, i) => at(j, i)), shape }), name),
    );
  const errorAt = (j: number, i: number): number => errors[j] * Math.sqrt(residuals[i] / df);
  const tVal = derived((j, i) => (residuals[i] === 0 ? Number.NaN : betas[j][i] / errorAt(j, i)));
  const { survival } = tDistribution(df);
  // These cost more than the fit, so they wait until they are read.
  const pVal = tVal.map(({ source, comment }) => {
    const chances = mapSource(source, {}, (block) => ({
      ...block,
      data: block.data.map((t) => 2 * survival(Math.abs(t))),
    }));
    return averageLike(value, chances, comment);
  });
  return {
    names,
    beta,
    stderr: derived(errorAt),
    tVal,
    pVal,
    df,
    predict: (values) => predicted(beta, design, values),
  };
}
