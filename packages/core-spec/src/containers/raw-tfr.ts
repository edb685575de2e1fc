import type { RawTfrJson } from "../generated/wire-types.js";
import { TfrContainer, type TfrInit } from "./tfr.js";

/** Time-frequency data of a continuous recording: channel x (taper) x frequency x time. */
export class RawTFR extends TfrContainer {
  readonly type = "raw_tfr";

  constructor(init: TfrInit) {
    super(init);
    Object.freeze(this);
  }

  override toJSON(): RawTfrJson {
    return { ...super.toJSON(), type: this.type };
  }
}
