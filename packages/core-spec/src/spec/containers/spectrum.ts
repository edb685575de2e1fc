import { checkChoice } from "../../diagnostics/choices.js";
import { badArgument } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import type { AnyDeclared } from "../../diagnostics/options/strays.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import type { NdArray } from "../arrays/array.js";
import { reduceFirstAxis } from "../arrays/reduce.js";
import { takeFrom } from "../arrays/selection.js";
import { arraySource, type DataSource } from "../arrays/source.js";
import type { TrialSelector, Trials, TrialsInit } from "../events/trials.js";
import type { SpectrumJson } from "../generated/wire-types.js";
import { squaredUnit } from "../info/units.js";
import type { Table } from "../tables/table.js";
import { frozenCopy } from "../values/json.js";
import { type Composition, compositionFields, overTrials, toComposition } from "./composition.js";
import {
  CONTAINER_FIELDS,
  CONTAINER_INIT,
  Container,
  type ContainerInit,
  GET_DATA,
  type GetDataOptions,
  type NamedSelection,
} from "./container.js";
import {
  AVERAGE,
  describeConditions,
  MNE_TRIALS,
  type ReduceOptions,
  selectEpochs,
  toTrials,
} from "./epoch-axis.js";
import { toNave } from "./evoked.js";
import { FREQUENCY_WINDOW, type FrequencyWindow, frequencyIndices, toFrequencies } from "./frequency-axis.js";
import { longTable } from "./long-table.js";

export interface SpectrumInit extends ContainerInit {
  /** Hertz. */
  readonly freqs: ArrayLike<number>;
  /** `welch`, `multitaper`, or a name of the caller's. The default is `unknown`. */
  readonly method?: string;
  /** With trials, the first axis is the epochs. */
  readonly trials?: TrialsInit | null;
  /** One per taper. With weights, there is a taper axis before the frequencies. */
  readonly weights?: ArrayLike<number> | null;
  /** How many epochs were averaged, or null for the spectrum of a recording or of single epochs. */
  readonly nave?: number | null;
  /** The name of an average's condition. Like `composition`, it is left out of `equals` and `contentHash`. */
  readonly comment?: string;
  /** What an average is, and its true number of trials or subjects. Null when that is not known. */
  readonly composition?: Composition | null;
  /** How many windows of the data Welch's method used, when known. */
  readonly nWindows?: number | null;
  /** `full`, the default, is a density per hertz. `length` is that times the sampling rate, as MNE's multitaper gives. */
  readonly normalization?: "full" | "length";
}

const NEW_SPECTRUM: Declared<SpectrumInit> = {
  of: "new Spectrum",
  keys: {
    ...CONTAINER_INIT,
    freqs: true,
    method: true,
    trials: "nullable",
    weights: "nullable",
    nave: "nullable",
    comment: true,
    composition: "nullable",
    nWindows: "nullable",
    normalization: true,
  },
  mne: {
    ...MNE_TRIALS,
    dimNames: {
      same: [["channel", "freq"]],
      note: "Trials add the axis of epochs, and weights that of tapers.",
    },
  },
  derived: CONTAINER_FIELDS,
};

const GET_SPECTRUM_DATA: Declared<GetDataOptions & FrequencyWindow> = {
  ...GET_DATA,
  keys: { ...GET_DATA.keys, ...FREQUENCY_WINDOW },
};

/**
 * Power spectral density, or Fourier coefficients: (epoch) x channel x (taper) x frequency x (segment).
 * Data with one axis more than the other fields call for have the segment axis.
 */
export class Spectrum extends Container<SpectrumInit> {
  readonly type = "spectrum";
  readonly freqs: readonly number[];
  readonly method: string;
  readonly trials: Trials | null;
  readonly weights: readonly number[] | null;
  readonly nave: number | null;
  readonly comment: string;
  readonly composition: Composition | null;
  readonly nWindows: number | null;
  readonly normalization: "full" | "length";

  constructor(init: SpectrumInit) {
    init = takeOptions(init, NEW_SPECTRUM);
    const freqs = toFrequencies(init.freqs);
    const trials = init.trials ? toTrials(init) : null;
    const weights = init.weights ? frozenCopy(Array.from(init.weights)) : null;
    const axes = {
      ...(trials && { epoch: trials.length }),
      channel: null,
      ...(weights && { taper: weights.length }),
      frequency: freqs.length,
    };
    super(
      init,
      init.data?.shape?.length === Object.keys(axes).length + 1 ? { ...axes, segment: null } : axes,
    );
    this.freqs = freqs;
    this.method = init.method ?? "unknown";
    this.trials = trials;
    this.weights = weights;
    this.nave = typeof init.nave === "number" ? toNave(init.nave) : null;
    this.comment = init.comment ?? "";
    this.composition = toComposition(init.composition);
    this.nWindows = init.nWindows ?? null;
    this.normalization = checkChoice(init.normalization ?? "full", ["full", "length"], "normalization");
    Object.freeze(this);
  }

  /** The unit of a channel's values: `V²/Hz`, `V²` with normalization `length`, or the channel's own for Fourier coefficients. */
  unit(channel: string | number = 0): string {
    const { unit } = this.info.channels[this.info.pickIndices([channel])[0]];
    if (this.source.complex) return unit;
    return this.normalization === "full" ? `${squaredUnit(unit) || "1"}/Hz` : squaredUnit(unit);
  }

  override async getData(options: GetDataOptions & FrequencyWindow = {}): Promise<NdArray> {
    return super.getData(takeOptions(options, GET_SPECTRUM_DATA));
  }

  /** With the frequencies from `fmin` to `fmax`, both included. */
  crop(window: FrequencyWindow): this {
    window = takeOptions(window, { of: "Spectrum.crop", keys: FREQUENCY_WINDOW });
    const frequency = frequencyIndices(this.freqs, window);
    return this.take({ frequency }, { freqs: takeFrom(this.freqs, frequency) });
  }

  /** With the chosen epochs. */
  select(selector: TrialSelector): this {
    return this.with(selectEpochs(this.#epoched(), selector));
  }

  /** The mean (the default) or the median over epochs. */
  async average(options: ReduceOptions = {}): Promise<this> {
    options = takeOptions(options, AVERAGE);
    const { method = "mean" } = options;
    const { source, trials } = this.#epoched();
    const data = arraySource(await reduceFirstAxis(source, method, options));
    const comment = this.comment || describeConditions(trials);
    return this.with({
      data,
      trials: null,
      nave: trials.length,
      comment,
      composition: overTrials(trials.length),
    });
  }

  /** A long table with a row for each value, as for a TFR. */
  toTable(options?: TaskOptions): Promise<Table> {
    return longTable(this, options);
  }

  override toJSON(): SpectrumJson {
    const { freqs, method, weights, nave, nWindows, normalization } = this;
    return {
      ...super.toJSON(),
      type: this.type,
      freqs,
      method,
      weights,
      nave,
      n_windows: nWindows,
      normalization,
      trials: this.trials?.toJSON() ?? null,
      ...(this.comment !== "" && { spec: "1.1", comment: this.comment }),
      ...compositionFields(this.composition),
    };
  }

  protected get declared(): AnyDeclared {
    return NEW_SPECTRUM;
  }

  protected override locate(options: GetDataOptions & FrequencyWindow): NamedSelection {
    return { ...super.locate(options), frequency: frequencyIndices(this.freqs, options) };
  }

  protected override coordinates(): Record<string, unknown> {
    return {
      ...super.coordinates(),
      frequencies: this.freqs,
      normalizations: this.normalization,
      events: this.trials?.events.toRows(),
    };
  }

  #epoched(): { source: DataSource; trials: Trials } {
    if (!this.trials) throw badArgument("This spectrum has no epochs.");
    return { source: this.source, trials: this.trials };
  }
}
