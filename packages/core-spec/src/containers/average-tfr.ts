import type { AverageTfrJson } from "../generated/wire-types.js";
import { type AverageInit, toNave } from "./evoked.js";
import { TfrContainer, type TfrInit } from "./tfr.js";

export interface AverageTfrInit extends TfrInit, AverageInit {}

/** Time-frequency data averaged over epochs, or of evoked data: channel x (taper) x frequency x time. */
export class AverageTFR extends TfrContainer<AverageTfrInit> {
  readonly type = "average_tfr";
  readonly nave: number;
  readonly comment: string;

  constructor(init: AverageTfrInit) {
    super(init);
    this.nave = toNave(init.nave);
    this.comment = init.comment ?? "";
    Object.freeze(this);
  }

  override toJSON(): AverageTfrJson {
    return { ...super.toJSON(), type: this.type, nave: this.nave, comment: this.comment };
  }
}
