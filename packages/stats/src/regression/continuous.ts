import {
  EpochalError,
  Evoked,
  expectValue,
  type Picks,
  type Range,
  type RationalLike,
  type Raw,
  type Row,
  type Trials,
  timeToSample,
} from "@epochal/core-spec";
import { overTrials } from "@epochal/core-spec/analysis";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  arraySource,
  badArgument,
  counted,
  quote,
  quoteList,
  selectionLength,
} from "@epochal/core-spec/plugin";
import { type EventsLike, type MakeEpochsOptions, makeEpochs } from "@epochal/signal";
import { partsOf } from "@epochal/signal/kernel";
import { pickedChannels, reportUndefined } from "../trials/values.js";
import { factorise } from "./cholesky.js";
import { type CoverageOptions, cleanRuns, within, without } from "./coverage.js";
import { type Kind, kindsOf } from "./kinds.js";
import { gramOf, type Layout, type Placed, projectionsOf, type Stretch } from "./normal-equations.js";
import { predicted } from "./prediction.js";
import { backward, checkNearlyCollinear, collinear, forward, type Triangle } from "./triangle.js";

/** Terms times lags. Their triangle takes 400 MB, and minutes to solve. */
const MAX_UNKNOWNS = 10_000;

export interface LinearRegressionRawOptions extends CoverageOptions {
  /** One formula for all events, by default `"1"`, or one for each tag: `{ fixation: "amplitude", stimulus: "1" }`. */
  readonly formula?: string | Readonly<Record<string, string>>;
  /** As in `makeEpochs`. The default is the tags of the formulas, or else every event. */
  readonly events?: EventsLike;
  /** As in `makeEpochs`: more variables, beside the extras of each event's annotation. */
  readonly metadata?: NonNullable<MakeEpochsOptions["metadata"]>;
  /** The window of a response, in seconds from its event, ends included. The defaults are -0.1 and 1. */
  readonly tmin?: RationalLike;
  readonly tmax?: RationalLike;
  /** The default is the good data channels. */
  readonly picks?: Picks;
}

const LINEAR_REGRESSION_RAW: Declared<LinearRegressionRawOptions> = {
  of: "linearRegressionRaw",
  keys: {
    formula: true,
    events: true,
    metadata: true,
    tmin: true,
    tmax: true,
    picks: true,
    rejectByAnnotation: true,
    reject: true,
    flat: true,
    tstep: true,
  },
  mne: {
    eventId: { use: "formula", note: 'Give each kind of event the formula "1".' },
    covariates: { use: "metadata", note: "Name its columns in the formula." },
    decim: { same: [1], note: "Call resample first." },
    solver: { same: ["cholesky"] },
  },
};

/** The responses that a deconvolution has taken apart. */
export interface Deconvolution {
  /** Of each kind of event, the intercept and then the formula's terms. With several kinds: `fixation: amplitude`. */
  readonly names: readonly string[];
  /** The coefficients of each term, with its name as their comment. */
  readonly beta: readonly Evoked[];
  /** The response that the model gives for an event with these values. With several formulas, name its tag. */
  predict(values: Row, tag?: string): Evoked;
}

/** The events by stretch. One that lacks a predictor still has a response, so the samples that it reaches are left out. */
function place(
  raw: Raw,
  { events }: Trials,
  kinds: readonly Kind[],
  window: Range,
  clean: readonly Range[],
): Stretch[] {
  const all = kinds
    .flatMap(({ positions, design, first }) =>
      positions.map((position, i) => ({
        start: events.items[position].sample - raw.firstSample + window.start,
        term: first,
        values: design.rows[i],
      })),
    )
    .sort((a, b) => a.start - b.start);
  return partsOf(raw).map((stretch) => {
    const own = all.filter(
      ({ start }) => start - window.start >= stretch.start && start - window.start < stretch.stop,
    );
    const unknown = own
      .filter(({ values }) => !values)
      .map(({ start }) => ({ start, stop: start + selectionLength(window) }));
    return {
      events: own.filter((event): event is Placed => event.values !== null),
      runs: without(within(clean, stretch), unknown),
    };
  });
}

function layoutOf(names: readonly string[], window: Range): Layout {
  const [terms, lags] = [names.length, selectionLength(window)];
  if (terms * lags <= MAX_UNKNOWNS) return { terms, lags };
  const problem = `${counted(terms, "term")} of ${lags} samples are ${terms * lags} unknowns, and the limit is ${MAX_UNKNOWNS}.`;
  throw new EpochalError("limit-exceeded", problem, {
    facts: { count: terms * lags, limit: MAX_UNKNOWNS },
    remedies: [{ goal: "get fewer", step: "shorten the window, or resample the recording to a lower rate" }],
  });
}

/** Refuses a term and a lag that no usable sample tells of. */
function checkCovered(
  gram: Triangle,
  names: readonly string[],
  lags: number,
  secondsAt: (lag: number) => number,
): void {
  for (const [term, name] of names.entries()) {
    const squares = gram.slice(term * lags, (term + 1) * lags).map((row) => row[row.length - 1]);
    const most = Math.max(...squares);
    const lag = squares.findIndex((square) => square <= 1e-12 * most);
    if (lag < 0) continue;
    const problem = `Nothing tells of ${quote(name)} at ${secondsAt(lag)} s: it is 0 in every event, or all those samples are left out.`;
    throw new EpochalError("collinear-terms", problem, { field: "formula", facts: { terms: [name] } });
  }
}

/**
 * Fits the responses to all events at once to a continuous recording, so that those which overlap come apart. Bad
 * samples are left out one by one, and no window reaches across a joint. Nothing is centred, and no baseline or
 * projection is applied. The model has no constant, so high-pass the recording first.
 */
export async function linearRegressionRaw(
  raw: Raw,
  options: LinearRegressionRawOptions = {},
): Promise<Deconvolution> {
  options = takeOptions(options, LINEAR_REGRESSION_RAW);
  const { formula = "1", tmin = -0.1, tmax = 1, tstep = 1, metadata, signal, onNotice } = options;
  const { sfreq } = expectValue(raw, "raw");
  if (raw.source.complex) throw badArgument("This needs real values, and the recording is complex.");
  if (!(Number.isFinite(tstep) && tstep > 0))
    throw badArgument(`A stretch lasts more than 0 s, not ${quote(tstep)}.`, "tstep");
  const window = { start: timeToSample(tmin, sfreq), stop: timeToSample(tmax, sfreq) + 1 };
  if (window.start >= window.stop) throw badArgument("The window ends before it starts.", "tmin");
  const events = options.events ?? (typeof formula === "object" ? Object.keys(formula) : undefined);
  // An event in a bad span stays in the model, since its response reaches good samples.
  const { trials } = await makeEpochs(raw, {
    ...{
      events,
      metadata,
      tmin: 0,
      tmax: 0,
      baseline: null,
      proj: false,
      rejectByAnnotation: false,
      signal,
      onNotice,
    },
  });
  const kinds = kindsOf(trials, formula, options);
  const names = kinds.flatMap((kind) => kind.names);
  const layout = layoutOf(names, window);
  const { lags } = layout;
  const picked = raw.pick(pickedChannels(raw.info, options), { exclude: [] });
  const stretches = place(raw, trials, kinds, window, await cleanRuns(raw, picked, options));

  const lower = gramOf(stretches, layout);
  checkCovered(lower, names, lags, (lag) => Number(raw.timeAt(window.start + lag).toFixed(4)));
  const termOf = (column: number): string => names[Math.floor(column / lags)];
  const dependent = await factorise(lower, signal);
  if (dependent !== undefined)
    throw collinear(
      lower,
      dependent,
      termOf,
      "The events lie at a fixed distance from each other, or one predictor follows from the others.",
    );
  checkNearlyCollinear(lower, termOf, options);
  const solved = (await projectionsOf(picked.source, stretches, layout, options)).map((sums) =>
    backward(lower, forward(lower, sums)),
  );
  const missing = picked.chNames.filter((_, channel) => !solved[channel].every(Number.isFinite));
  reportUndefined(missing, "The coefficients are NaN, as samples outside bad spans are missing in", options);

  const beta = kinds.flatMap(({ names: own, first }) => {
    const used = stretches.flatMap(({ events: placed, runs }) =>
      placed.filter(
        ({ term, start }) => term === first && within(runs, { start, stop: start + lags }).length > 0,
      ),
    );
    const header = {
      info: picked.info,
      tmin: raw.timeAt(window.start),
      nave: used.length,
      composition: overTrials(used.length, "coefficient"),
    };
    return own.map((comment, i) => {
      const data = new Float64Array(solved.length * lags);
      for (const [channel, all] of solved.entries())
        data.set(all.subarray((first + i) * lags, (first + i + 1) * lags), channel * lags);
      return new Evoked({ ...header, comment, data: arraySource({ data, shape: [solved.length, lags] }) });
    });
  });
  const predict = (values: Row, tag = kinds.length === 1 ? kinds[0].tag : undefined): Evoked => {
    const kind = kinds.find((one) => one.tag === tag);
    if (!kind) throw badArgument(`Name the kind of event, one of ${quoteList(kinds.map((one) => one.tag))}.`);
    return predicted(beta.slice(kind.first, kind.first + kind.names.length), kind.design, values);
  };
  return { names, beta, predict };
}
