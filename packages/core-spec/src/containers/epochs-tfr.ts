import { type Reduction, reduceFirstAxis } from "../arrays/reduce.js";
import { arraySource } from "../arrays/source.js";
import type { TaskOptions } from "../diagnostics/tasks.js";
import type { Events } from "../events/events.js";
import type { TrialSelector, Trials, TrialsInit } from "../events/trials.js";
import type { EpochsTfrJson } from "../generated/wire-types.js";
import type { Table } from "../tables/table.js";
import { AverageTFR } from "./average-tfr.js";
import { describeConditions, dropEpochs, selectEpochs, toTrials } from "./epoch-axis.js";
import { TfrContainer, type TfrInit } from "./tfr.js";

export interface EpochsTfrInit extends TfrInit {
  readonly trials?: TrialsInit;
  /** A name, by which it is found in a file of several. */
  readonly comment?: string;
}

/** Time-frequency data of single trials: epoch x channel x (taper) x frequency x time. */
export class EpochsTFR extends TfrContainer<EpochsTfrInit> {
  readonly type = "epochs_tfr";
  /** The events, metadata, original indices and drop log. */
  readonly trials: Trials;
  readonly comment: string;

  constructor(init: EpochsTfrInit) {
    const trials = toTrials(init.trials, init);
    super(init, { epoch: trials.length });
    this.trials = trials;
    this.comment = init.comment ?? "";
    Object.freeze(this);
  }

  /** The number of epochs. */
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

  /** With the chosen epochs, in the order of the indices when those are given. */
  select(selector: TrialSelector): this {
    return this.with(selectEpochs(this, selector));
  }

  /** Without the chosen epochs. The drop log gets `reason`. */
  drop(selector: TrialSelector, reason = "USER"): this {
    return this.with(dropEpochs(this, selector, reason));
  }

  /** The mean (the default) or the median over epochs, or what a function makes of each point's values. */
  async average(
    options: TaskOptions & { method?: Exclude<Reduction, "standard_error"> } = {},
  ): Promise<AverageTFR> {
    const data = arraySource(await reduceFirstAxis(this.source, options.method ?? "mean", options));
    return new AverageTFR({
      ...this,
      data,
      nave: this.length,
      comment: this.comment || describeConditions(this.trials),
    });
  }

  override toJSON(): EpochsTfrJson {
    return { ...super.toJSON(), type: this.type, trials: this.trials.toJSON(), comment: this.comment };
  }

  protected override coordinates(): Record<string, unknown> {
    return { ...super.coordinates(), events: this.events.toRows() };
  }
}
