import type { Declared } from "../../diagnostics/options/declared.js";
import type { AnyDeclared } from "../../diagnostics/options/strays.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import { Annotations } from "../annotations/annotations.js";
import { type Reduction, reduceFirstAxis } from "../arrays/reduce.js";
import { arraySource } from "../arrays/source.js";
import type { Events } from "../events/events.js";
import type { TrialSelector, Trials, TrialsInit } from "../events/trials.js";
import type { EpochsJson } from "../generated/wire-types.js";
import type { Picks } from "../info/picks.js";
import type { Table } from "../tables/table.js";
import { overTrials } from "./composition.js";
import { CONTAINER_FIELDS } from "./container.js";
import {
  AVERAGE,
  describeConditions,
  dropEpochs,
  type EpochAxis,
  eachEpoch,
  epochAnnotations,
  MNE_AVERAGE,
  MNE_TRIALS,
  type ReduceOptions,
  selectEpochs,
  TRIAL_FIELDS,
  type TrialData,
  toTrials,
} from "./epoch-axis.js";
import { Evoked, type EvokedKind } from "./evoked.js";
import { longTable } from "./long-table.js";
import { SEGMENT_INIT, SegmentContainer, type SegmentInit } from "./segment.js";

export interface EpochsInit extends SegmentInit {
  readonly trials?: TrialsInit;
  /** Those of the recording that the epochs came from. */
  readonly annotations?: Annotations;
}

export interface AverageOptions extends TaskOptions {
  /** The default is the data channels, bad ones too, as in MNE; or all channels when there are none. */
  readonly picks?: Picks;
}

const REJECTION = { note: "Call dropBad of @epochal/signal on the epochs." };

const NEW_EPOCHS: Declared<EpochsInit> = {
  of: "new Epochs",
  keys: { ...SEGMENT_INIT, trials: true, annotations: true },
  mne: {
    ...MNE_TRIALS,
    reject: REJECTION,
    flat: REJECTION,
    rejectTmin: REJECTION,
    rejectTmax: REJECTION,
    proj: { same: [false], note: "Call applyProj of @epochal/signal on the epochs." },
    rawSfreq: { note: "Give the events that rate, as in new Events({ items, sfreq })." },
  },
  derived: [...CONTAINER_FIELDS, ...TRIAL_FIELDS],
};

const AVERAGE_EPOCHS: Declared<AverageOptions & ReduceOptions> = {
  ...AVERAGE,
  keys: { picks: true, method: true },
};
const STANDARD_ERROR: Declared<AverageOptions> = {
  of: "standardError",
  keys: { picks: true },
  mne: MNE_AVERAGE,
};

/** Windows of equal length around events: epoch x channel x time. Times count from each epoch's event. */
export class Epochs extends SegmentContainer<EpochsInit> implements EpochAxis {
  readonly type = "epochs";
  readonly trials: Trials;
  readonly annotations: Annotations;

  constructor(init: EpochsInit) {
    init = takeOptions(init, NEW_EPOCHS);
    const trials = toTrials(init);
    super(init, { epoch: trials.length, channel: null, time: null });
    this.trials = trials;
    this.annotations = init.annotations ?? new Annotations();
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

  /** The mean (the default) or the median over epochs, or what a function makes of each sample's values. */
  async average(options: AverageOptions & ReduceOptions = {}): Promise<Evoked> {
    options = takeOptions(options, AVERAGE_EPOCHS);
    return this.#reduce(options.method ?? "mean", "average", options);
  }

  /** The standard error of the mean over epochs. As in MNE, the variance has n as its divisor. */
  async standardError(options: AverageOptions = {}): Promise<Evoked> {
    return this.#reduce("standard_error", "standard_error", takeOptions(options, STANDARD_ERROR));
  }

  /** A long table with a row for each value: `epoch`, `condition`, `channel`, `ch_type`, `time` (s) and `value`. */
  toTable(options?: TaskOptions): Promise<Table> {
    return longTable(this, options);
  }

  override toJSON(): EpochsJson {
    return {
      ...super.toJSON(),
      type: this.type,
      trials: this.trials.toJSON(),
      annotations: this.annotations.toJSON(),
    };
  }

  protected get declared(): AnyDeclared {
    return NEW_EPOCHS;
  }

  protected override coordinates(): Record<string, unknown> {
    return { ...super.coordinates(), events: this.events.toRows() };
  }

  async #reduce(how: Reduction, kind: EvokedKind, options: AverageOptions): Promise<Evoked> {
    const { picks } = options;
    const { info, source } = picks === undefined ? this.#usualChannels() : this.pick(picks);
    const data = arraySource(await reduceFirstAxis(source, how, options));
    const { tmin, baseline, length: nave } = this;
    const comment = describeConditions(this.trials);
    return new Evoked({ info, data, tmin, baseline, nave, kind, comment, composition: overTrials(nave) });
  }

  /** Reference sensors stay, as the compensation needs them. */
  #usualChannels(): this {
    return this.hasChannelType("data") ? this.pick(["data", "ref_meg"], { exclude: [] }) : this;
  }
}
