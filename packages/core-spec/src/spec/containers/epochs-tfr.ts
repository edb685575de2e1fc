import { badArgument } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import type { AnyDeclared } from "../../diagnostics/options/strays.js";
import { passOn, takeOptions } from "../../diagnostics/options/take.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import { Annotations } from "../annotations/annotations.js";
import { reduceFirstAxis } from "../arrays/reduce.js";
import { arraySource } from "../arrays/source.js";
import type { Events } from "../events/events.js";
import type { TrialSelector, Trials, TrialsInit } from "../events/trials.js";
import type { EpochsTfrJson } from "../generated/wire-types.js";
import type { Table } from "../tables/table.js";
import { AverageTFR } from "./average-tfr.js";
import { overTrials } from "./composition.js";
import { CONTAINER_FIELDS } from "./container.js";
import {
  AVERAGE,
  describeConditions,
  dropEpochs,
  type EpochAxis,
  eachEpoch,
  epochAnnotations,
  MNE_TRIALS,
  type ReduceOptions,
  selectEpochs,
  TRIAL_FIELDS,
  type TrialData,
  toTrials,
} from "./epoch-axis.js";
import { Epochs } from "./epochs.js";
import { FREQUENCY_WINDOW, type FrequencyWindow } from "./frequency-axis.js";
import { TFR_INIT, TfrContainer, type TfrInit } from "./tfr.js";
import {
  angle,
  combineNumbers,
  meanOverFrequencies,
  meanOverTapers,
  phasors,
  squaredModulus,
  squareRoot,
} from "./tfr-values.js";

export interface EpochsTfrInit extends TfrInit {
  readonly trials?: TrialsInit;
  /** Those of the recording that the epochs came from. */
  readonly annotations?: Annotations;
  /** A name, by which it is found in a file of several. */
  readonly comment?: string;
}

const NEW_EPOCHS_TFR: Declared<EpochsTfrInit> = {
  of: "new EpochsTFR",
  keys: { ...TFR_INIT, trials: true, annotations: true, comment: true },
  mne: MNE_TRIALS,
  derived: [...CONTAINER_FIELDS, ...TRIAL_FIELDS],
};

/** Time-frequency data of single trials: epoch x channel x (taper) x frequency x time. */
export class EpochsTFR extends TfrContainer<EpochsTfrInit> implements EpochAxis {
  readonly type = "epochs_tfr";
  readonly trials: Trials;
  readonly annotations: Annotations;
  readonly comment: string;

  constructor(init: EpochsTfrInit) {
    init = takeOptions(init, NEW_EPOCHS_TFR);
    const trials = toTrials(init);
    super(init, { epoch: trials.length });
    this.trials = trials;
    this.annotations = init.annotations ?? new Annotations();
    this.comment = init.comment ?? "";
    Object.freeze(this);
  }

  get length(): number {
    return this.trials.length;
  }

  get events(): Events {
    return this.trials.events;
  }

  get metadata(): Table | null {
    return this.trials.metadata;
  }

  get dropLog(): Trials["dropLog"] {
    return this.trials.dropLog;
  }

  select(selector: TrialSelector): this {
    return this.with(selectEpochs(this, selector));
  }

  drop(selector: TrialSelector, reason?: string): this {
    return this.with(dropEpochs(this, selector, reason));
  }

  setMetadata(metadata: Table | null): this {
    return this.with({ trials: this.trials.with({ metadata }) });
  }

  annotationsPerEpoch(): Annotations[] {
    return epochAnnotations(this);
  }

  /** Gives each epoch's event, metadata and data in turn. */
  [Symbol.asyncIterator](): AsyncGenerator<TrialData> {
    return eachEpoch(this);
  }

  /**
   * The mean (the default) or the median over epochs, or what a function makes of each point's values. The
   * mean of phases is the direction of their sum on the circle.
   */
  async average(options: ReduceOptions = {}): Promise<AverageTFR> {
    options = takeOptions(options, AVERAGE);
    const { method = "mean" } = options;
    const circular = this.output === "phase" && typeof method === "string";
    if (circular && method === "median")
      throw badArgument("Phases lie on a circle and have no median.", "method");
    const mean = arraySource(
      await reduceFirstAxis(circular ? phasors(this.source) : this.source, method, options),
    );
    return this.#averaged({ data: circular ? angle(mean) : mean });
  }

  /** The inter-trial coherence of complex values or phases, from 0 to 1, averaged over any tapers. */
  async itc(options: TaskOptions = {}): Promise<AverageTFR> {
    options = takeOptions(options, { of: "itc", keys: {} });
    const mean = await reduceFirstAxis(phasors(this.valuesFor("ITC", ["complex", "phase"])), "mean", options);
    const lengths = combineNumbers(squareRoot(squaredModulus(arraySource(mean))), 1, Math.min);
    const data = this.axes.includes("taper") ? meanOverTapers(lengths, null) : lengths;
    return this.#averaged({ data, output: "itc", weights: null }).load();
  }

  /** The mean over a band of frequencies, ends included, as epochs in the unit of this TFR. Nothing is read. */
  toEpochs(band: FrequencyWindow = {}): Epochs {
    const { fmin, fmax } = takeOptions(band, { of: "toEpochs", keys: FREQUENCY_WINDOW });
    const { source, freqs, info, tmin, trials, baseline } = this.crop({ fmin, fmax });
    if (source.complex || this.axes.includes("taper") || (this.output === "phase" && freqs.length > 1)) {
      throw badArgument(`A band of ${this.output} values has no mean.`, undefined, {
        goal: "get one",
        call: "toPower",
        step: "use toPower or toAmplitude first",
      });
    }
    const channels = info.channels.map((channel, index) => ({ ...channel, unit: this.unit(index) }));
    return new Epochs({
      info: info.with({ channels }),
      data: meanOverFrequencies(source),
      tmin,
      trials,
      annotations: this.annotations,
      baseline,
    });
  }

  override toJSON(): EpochsTfrJson {
    return {
      ...super.toJSON(),
      type: this.type,
      trials: this.trials.toJSON(),
      annotations: this.annotations.toJSON(),
      comment: this.comment,
    };
  }

  protected get declared(): AnyDeclared {
    return NEW_EPOCHS_TFR;
  }

  protected override coordinates(): Record<string, unknown> {
    return { ...super.coordinates(), events: this.events.toRows() };
  }

  #averaged(changes: Pick<TfrInit, "data" | "output" | "weights">): AverageTFR {
    const comment = this.comment || describeConditions(this.trials);
    return new AverageTFR(
      passOn({ ...this, ...changes, nave: this.length, comment, composition: overTrials(this.length) }),
    );
  }
}
