import { Annotations } from "../annotations/annotations.js";
import type { RawTfrJson } from "../generated/wire-types.js";
import { TfrContainer, type TfrInit } from "./tfr.js";

export interface RawTfrInit extends TfrInit {
  /** Those of the recording that was analysed. */
  readonly annotations?: Annotations;
}

/** Time-frequency data of a continuous recording: channel x (taper) x frequency x time. */
export class RawTFR extends TfrContainer<RawTfrInit> {
  readonly type = "raw_tfr";
  /** Those of the recording, on the clock of `times`. Their `offset` places time zero in the acquisition. */
  readonly annotations: Annotations;

  constructor(init: RawTfrInit) {
    super(init);
    this.annotations = init.annotations ?? new Annotations();
    Object.freeze(this);
  }

  override toJSON(): RawTfrJson {
    return { ...super.toJSON(), type: this.type, annotations: this.annotations.toJSON() };
  }
}
