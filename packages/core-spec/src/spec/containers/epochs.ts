import { checkOptions } from "../../diagnostics/options/form.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import { Annotations } from "../annotations/annotations.js";
import { type Reduction, reduceFirstAxis } from "../arrays/reduce.js";
import { arraySource } from "../arrays/source.js";
import type { Events } from "../events/events.js";
import type { TrialSelector, Trials, TrialsInit } from "../events/trials.js";
import type { EpochsJson } from "../generated/wire-types.js";
import type { Picks } from "../info/picks.js";
import type { Table } from "../tables/table.js";
import {
  describeConditions,
  dropEpochs,
  type EpochAxis,
  eachEpoch,
  epochAnnotations,
  selectEpochs,
  type TrialData,
  toTrials,
} from "./epoch-axis.js";
import { Evoked, type EvokedKind } from "./evoked.js";
import { SegmentContainer, type SegmentInit } from "./segment.js";

export interface EpochsInit extends SegmentInit {
  readonly trials?: TrialsInit;
  /** Those of the recording that the epochs came from. */
  readonly annotations?: Annotations;
}

export interface AverageOptions extends TaskOptions {
  /** The default is the data channels, bad ones too, as in MNE; or all channels when there are none. */
  readonly picks?: Picks;
}

/** Windows of equal length around events: epoch x channel x time. Times count from each epoch's event. */
export class Epochs extends SegmentContainer<EpochsInit> implements EpochAxis {
  readonly type = "epochs";
  readonly trials: Trials;
  readonly annotations: Annotations;

  constructor(init: EpochsInit) {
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
  average(options: AverageOptions & { method?: Exclude<Reduction, "standard_error"> } = {}): Promise<Evoked> {
    return this.#reduce(options.method ?? "mean", "average", options);
  }

  /** The standard error of the mean over epochs. As in MNE, the variance has n as its divisor. */
  standardError(options: AverageOptions = {}): Promise<Evoked> {
    return this.#reduce("standard_error", "standard_error", options);
  }

  override toJSON(): EpochsJson {
    return {
      ...super.toJSON(),
      type: this.type,
      trials: this.trials.toJSON(),
      annotations: this.annotations.toJSON(),
    };
  }

  protected override coordinates(): Record<string, unknown> {
    return { ...super.coordinates(), events: this.events.toRows() };
  }

  async #reduce(how: Reduction, kind: EvokedKind, options: AverageOptions): Promise<Evoked> {
    const { picks } = checkOptions(options, "{ picks, method }");
    const { info, source } = picks === undefined ? this.#usualChannels() : this.pick(picks);
    const data = arraySource(await reduceFirstAxis(source, how, options));
    const { tmin, baseline, length: nave } = this;
    return new Evoked({ info, data, tmin, baseline, nave, kind, comment: describeConditions(this.trials) });
  }

  /** Reference sensors stay, as the compensation needs them. */
  #usualChannels(): this {
    return this.hasChannelType("data") ? this.pick(["data", "ref_meg"], { exclude: [] }) : this;
  }
}
