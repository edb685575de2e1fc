import type { Declared } from "../../diagnostics/options/declared.js";
import type { AnyDeclared } from "../../diagnostics/options/strays.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { Annotations } from "../annotations/annotations.js";
import type { RawTfrJson } from "../generated/wire-types.js";
import { CONTAINER_FIELDS } from "./container.js";
import { TFR_INIT, TfrContainer, type TfrInit } from "./tfr.js";

export interface RawTfrInit extends TfrInit {
  /** Those of the recording that was analysed. */
  readonly annotations?: Annotations;
}

const NEW_RAW_TFR: Declared<RawTfrInit> = {
  of: "new RawTFR",
  keys: { ...TFR_INIT, annotations: true },
  derived: CONTAINER_FIELDS,
};

/** Time-frequency data of a continuous recording: channel x (taper) x frequency x time. */
export class RawTFR extends TfrContainer<RawTfrInit> {
  readonly type = "raw_tfr";
  /** Those of the recording, on the clock of `times`. Their `offset` places time zero in the acquisition. */
  readonly annotations: Annotations;

  constructor(init: RawTfrInit) {
    init = takeOptions(init, NEW_RAW_TFR);
    super(init);
    this.annotations = init.annotations ?? new Annotations();
    Object.freeze(this);
  }

  override toJSON(): RawTfrJson {
    return { ...super.toJSON(), type: this.type, annotations: this.annotations.toJSON() };
  }

  protected get declared(): AnyDeclared {
    return NEW_RAW_TFR;
  }
}
