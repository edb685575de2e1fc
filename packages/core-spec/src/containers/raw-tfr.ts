import { TfrContainer, type TfrInit } from "./tfr.js";

/** Time-frequency data of a continuous recording: channel x (taper) x frequency x time. */
export class RawTFR extends TfrContainer {
  readonly type = "raw_tfr";

  constructor(init: TfrInit) {
    super(init);
    Object.freeze(this);
  }
}
